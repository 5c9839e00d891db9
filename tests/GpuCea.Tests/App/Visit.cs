using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using GpuCea.Tests.Harness;
using Microsoft.Playwright;

namespace GpuCea.Tests.App;

/// <summary>One Chromium for the tests of a class, started when the first needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? driver;
    private IBrowser? browser;

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? default);
        driver?.Dispose();
    }

    internal async Task<Visit> Open(Uri address)
    {
        var path = Programs.Require("chromium");
        driver ??= await Playwright.CreateAsync();
        browser ??= await driver.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] }
        );
        var visit = new Visit(
            await browser.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = 1280, Height = 720 },
                }
            ),
            address
        );
        await visit.Page.GotoAsync(address.ToString());
        await visit.Rest();
        return visit;
    }
}

/// <summary>One tab on a small laptop, used by what its labels say.</summary>
internal sealed class Visit : IAsyncDisposable
{
    private static readonly float Patience = (float)Eventually.Patience.TotalMilliseconds;

    private readonly List<string> faults = [];

    public Visit(IPage page, Uri address)
    {
        Page = page;
        page.SetDefaultTimeout(Patience);
        Assertions.SetDefaultExpectTimeout(Patience);
        page.Console += (_, message) => Fault(message.Type is "error", message.Text);
        page.PageError += (_, error) => Fault(true, error);
        page.Dialog += (_, dialog) => Fault(true, $"A script showed {dialog.Message}.");
        page.Request += (_, request) =>
            Fault(!request.Url.StartsWith(address.ToString(), StringComparison.Ordinal), request.Url);
    }

    public IPage Page { get; }

    public ILocator Main => Page.Locator("main");

    public ILocator Button(string name) =>
        Page.GetByRole(AriaRole.Button, new() { NameRegex = new($"^{Regex.Escape(name)}") }).First;

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public Task Sees(string words) =>
        Assertions.Expect(Page.Locator("body")).ToContainTextAsync(words, new() { UseInnerText = true });

    /// <summary>Waits until nothing is being read, checked or run.</summary>
    public Task Rest() =>
        Page.Locator("body:has(main h1):not(:has([data-state=busy], [aria-busy=true], .waiting, .strip.running))")
            .WaitForAsync();

    public async Task Go(string step)
    {
        await Page.Locator($"nav a[href={step}]").ClickAsync();
        await Page.Locator($"nav a.active[href={step}]").WaitForAsync();
        await Rest();
    }

    public async Task Type(string label, string text)
    {
        await Field(label).FillAsync(text);
        await Field(label).PressAsync("Enter");
    }

    public async Task Download(string name, string path) =>
        await (await Page.RunAndWaitForDownloadAsync(() => Button(name).ClickAsync())).SaveAsAsync(path);

    /// <summary>The cells of the page's first table of results.</summary>
    public async Task<string[]> Results() =>
        [
            .. (await Page.Locator(".gpucea table").First.Locator("th, td").AllTextContentsAsync()).Select(cell =>
                cell.Trim()
            ),
        ];

    /// <summary>No serious fault of accessibility, nothing wider than the window, no error and no request elsewhere.</summary>
    public async Task Audit()
    {
        await Rest();
        var violations = (
            await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] })
        ).Violations.Where(each => each.Impact is "serious" or "critical");
        Assert.False(
            violations.Any(),
            string.Join('\n', violations.Select(each => $"{Page.Url}: {each.Id} at {each.Nodes[0].Html}"))
        );
        Assert.False(
            await Page.EvaluateAsync<bool>(
                "document.documentElement.scrollWidth > document.documentElement.clientWidth"
            )
        );
        Assert.DoesNotContain("cannot be shown", await Main.InnerTextAsync());
        Assert.Empty(faults);
    }

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Fault(bool isOne, string what) => faults.AddRange(isOne ? [what] : []);
}
