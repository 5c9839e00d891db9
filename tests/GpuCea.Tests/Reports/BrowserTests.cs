using System.Diagnostics;
using System.Text.Json;
using GpuCea.Reports;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Reports;

[Collection(nameof(SavedRuns))]
public sealed class BrowserTests(SavedRuns runs) : IDisposable
{
    // A report has no script, so a page beside it frames each one and measures what the browser drew.
    private const string Probe = """
        <!DOCTYPE html><meta charset="utf-8"><link rel="icon" href="data:,"><pre id="found"></pre>
        <script>
        onload = () => found.textContent = JSON.stringify([...document.querySelectorAll("iframe")].map(frame => {
          const page = frame.contentDocument, figures = [...page.querySelectorAll("figure svg")];
          const within = (inner, outer) => inner.left >= outer.left - 1 && inner.right <= outer.right + 1
            && inner.top >= outer.top - 1 && inner.bottom <= outer.bottom + 1;
          const spills = svg => [...svg.querySelectorAll("text")]
            .some(text => text.textContent && !within(text.getBoundingClientRect(), svg.getBoundingClientRect()));
          const drawn = svg => svg.getBoundingClientRect().height > 100
            && [...svg.querySelectorAll("path, circle, rect")].filter(mark => mark.getBBox().width > 0).length > 5;
          return {
            figures: figures.length,
            faulty: figures.filter(svg => !drawn(svg) || spills(svg)).map(svg => svg.getAttribute("aria-label")),
            references: page.querySelectorAll("script, [src], [href]:not([href^='#']):not([href^='data:'])").length,
            requests: frame.contentWindow.performance.getEntriesByType("resource").length,
            overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
            resultsEnd: page.querySelector("table").getBoundingClientRect().bottom,
          };
        }));
        </script>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Chromium_draws_every_figure_with_no_error_and_no_request()
    {
        var chromium = Programs.Require("chromium");
        var demo = Directory.CreateDirectory(scratch.Path("demo")).FullName;
        FitReport.Write(DemoFits.With(""), demo);
        string[] folders = [demo, runs.ThreeArms, runs.Shifts, runs.Thetas];
        var frames = folders.Select(folder =>
            $"<iframe width=1280 height=720 src='{new Uri(Path.Combine(folder, "report.html")).AbsoluteUri}'></iframe>"
        );
        var result = Programs.Run(
            new ProcessStartInfo(
                chromium,
                [
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                    $"--user-data-dir={scratch.Path("profile")}",
                    "--allow-file-access-from-files",
                    "--enable-logging=stderr",
                    "--dump-dom",
                    new Uri(
                        scratch.Write(
                            "probe.html",
                            Probe + string.Concat(frames) + "<script>console.log('listening')</script>"
                        )
                    ).AbsoluteUri,
                ]
            )
        );

        // The probe's own message shows that any other would have been caught.
        Assert.Contains("listening", Assert.Single(result.Error.Split('\n'), line => line.Contains(":CONSOLE")));
        using var found = JsonDocument.Parse(result.Output.Split("<pre id=\"found\">")[1].Split("</pre>")[0]);
        Assert.Equal(folders.Length, found.RootElement.GetArrayLength());
        foreach (var (folder, page) in folders.Zip(found.RootElement.EnumerateArray()))
        {
            Assert.Equal(
                Directory.GetFiles(Path.Combine(folder, "figures"), "*.svg", SearchOption.AllDirectories).Length,
                page.GetProperty("figures").GetInt32()
            );
            Assert.Equal("[]", page.GetProperty("faulty").GetRawText());
            Assert.Equal(
                [0, 0, 0],
                new[] { "references", "requests", "overflow" }.Select(name => page.GetProperty(name).GetInt32())
            );
            Assert.InRange(page.GetProperty("resultsEnd").GetDouble(), 100, 720);
        }

        // Two over time, four of the decision, three of research, the imputed values, 38 nodes, the priors, and two of the chains.
        Assert.Equal(51, found.RootElement[0].GetProperty("figures").GetInt32());
    }
}
