using System.CommandLine;
using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Microsoft.Playwright;

namespace GpuCea.Bench.Speed;

/// <summary>How long the app's page takes to follow a control, beside the same question on the command line.</summary>
internal sealed class AppStudy : IStudy
{
    private const string Shown = "document.querySelector('.answer[aria-busy=false]:has(svg) pre.command')?.textContent";

    private readonly Option<string> browser = new("--browser")
    {
        Description = "Chromium's path.",
        DefaultValueFactory = _ => "/usr/bin/chromium",
    };

    public AppStudy()
    {
        Command = new Command("app", "Time the app's answers in a browser, beside the command line's.") { browser };
        Command.SetAction((given, _) => Run(given.GetRequiredValue(browser)));
    }

    public Command Command { get; }

    private static async Task Run(string browserPath)
    {
        var table = new MarkdownTable(
            "Seconds from a control to its numbers and figures",
            "example",
            "control",
            "median",
            "slowest",
            "÷ the command's"
        );
        using var driver = await Playwright.CreateAsync();
        await using var chromium = await driver.Chromium.LaunchAsync(
            new() { ExecutablePath = browserPath, Args = ["--disable-gpu"] }
        );
        foreach (var example in (string[])["simple", "records", "pragmatic"])
        {
            using var folder = new TemporaryFolder();
            TimedProcess.Succeed(
                TimedProcess.GpuCeaOf(Case.Checkout),
                "demo",
                "--trial",
                example,
                "--no-report",
                "--out",
                folder.FullName
            );
            var start = new ProcessStartInfo(
                TimedProcess.GpuCeaOf(Case.Checkout),
                ["app", folder.FullName, "--no-browser"]
            )
            {
                RedirectStandardOutput = true,
            };
            using var app = Process.Start(start)!;
            try
            {
                await app.StandardOutput.ReadLineAsync();
                var page = await chromium.NewPageAsync(
                    new()
                    {
                        ViewportSize = new() { Width = 1280, Height = 720 },
                    }
                );
                await page.GotoAsync((await app.StandardOutput.ReadLineAsync())!);
                await page.Locator(".answer .gpucea svg").First.WaitForAsync();
                await page.EvaluateAsync("document.querySelectorAll('details').forEach(group => group.open = true)");
                await Time(page, example, folder.FullName, table);
                await page.CloseAsync();
            }
            finally
            {
                app.Kill();
                await app.WaitForExitAsync();
            }
        }
    }

    // The first move of each kind counts too, though it waits for code to be compiled.
    private static async Task Time(IPage page, string example, string folder, MarkdownTable table)
    {
        ILocator Box(string label) => page.Locator($".field:has(> label:has-text('{label}')) input[type=text]").First;
        Func<int, Task> Typing(string label, params string[] values) =>
            async turn =>
            {
                await Box(label).FillAsync(values[turn]);
                await Box(label).PressAsync("Enter");
            };
        Func<int, Task> Picking(string label, params int[] places) =>
            turn =>
                page.GetByLabel(label, new() { Exact = true })
                    .SelectOptionAsync(new SelectOptionValue { Index = places[turn] });
        List<(string Name, Func<int, Task> Move)> controls =
        [
            ("threshold", Typing("Threshold", "10000", "15000", "20000", "30000", "40000")),
            ("horizon", Typing("Horizon", "3", "4", "5", "3", "4")),
            ("discount rate", Typing("Discount costs", "1", "2", "3", "4", "5")),
            ("perspective", turn => page.Locator("details input[type=checkbox]").Nth(turn % 4).ClickAsync()),
            ("price", Typing("each", "11", "22", "33", "44", "55")),
            ("subgroup", Picking("Subgroup", 1, 0, 1, 0, 1)),
            ("missing-data shift", Typing("add to missing", "-0.02", "-0.04", "-0.06", "-0.08", "-0.1")),
        ];
        if (await page.GetByLabel("Value set").CountAsync() > 0)
        {
            controls.Add(("value set", Picking("Value set", 1, 2, 3, 1, 2)));
        }

        foreach (var (name, move) in controls)
        {
            List<double> seconds = [];
            for (var turn = 0; turn < 5; turn++)
            {
                var before = await page.EvaluateAsync<string?>(Shown);
                var clock = Stopwatch.StartNew();
                await move(turn);
                await page.WaitForFunctionAsync(
                    $"before => !document.querySelector('.answer[aria-busy=true]') && ({Shown} ?? null) !== before",
                    before
                );
                await page.EvaluateAsync("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))");
                seconds.Add(clock.Elapsed.TotalSeconds);
            }

            var command = (await page.EvaluateAsync<string>(Shown)).Replace("gpucea", "\"$0\"");
            var line = TimedProcess.Succeed(
                "sh",
                "-c",
                $"cd \"$1\" && {command} --no-report --force",
                TimedProcess.GpuCeaOf(Case.Checkout),
                folder
            );
            table.Row(example, name, seconds.Median(), seconds.Max(), seconds.Median() / line.Seconds);
            await page.GetByText("Back to the base case").ClickAsync();
            await page.Locator(".answer[aria-busy=false] h1:has-text('Base case')").WaitForAsync();
        }
    }
}
