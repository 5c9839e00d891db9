using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;

namespace GpuCea.Tests.Windows;

/// <summary>What shows that the app has started: its page and its script are served, and only with the token.</summary>
internal static partial class FirstPage
{
    [GeneratedRegex(@"http://127\.0\.0\.1:\d+/\S+")]
    private static partial Regex Address { get; }

    /// <summary>Starts the app, asks for its page at the address that it prints, and ends it.</summary>
    public static async Task AssertServedBy(ProcessStartInfo start)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var app = Process.Start(start)!;
        var error = app.StandardError.ReadToEndAsync(patience.Token);
        try
        {
            while (await app.StandardOutput.ReadLineAsync(patience.Token) is { } line)
            {
                if (Address.IsMatch(line))
                {
                    await AssertServedAt(line);
                    return;
                }
            }

            Assert.Fail($"It ended without an address: {await error}");
        }
        finally
        {
            app.Kill();
            await app.WaitForExitAsync(CancellationToken.None);
        }
    }

    /// <param name="text">Something with the address in it, or with one that leads there.</param>
    public static async Task AssertServedAt(string text)
    {
        Assert.Matches(Address, text);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var cancellation = TestContext.Current.CancellationToken;

        using var page = await client.GetAsync(Address.Match(text).Value, cancellation);
        var home = page.RequestMessage!.RequestUri!;
        using var stranger = await client.GetAsync(new Uri(home, "/"), cancellation);

        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        Assert.Contains("<title>GpuCea</title>", await page.Content.ReadAsStringAsync(cancellation));
        Assert.Contains("Blazor", await client.GetStringAsync(new Uri(home, "_framework/blazor.web.js"), cancellation));
        Assert.Equal(HttpStatusCode.Forbidden, stranger.StatusCode);
    }
}
