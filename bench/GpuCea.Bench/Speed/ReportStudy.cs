using System.CommandLine;
using System.Diagnostics;
using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Estimation;
using GpuCea.Reports;
using GpuCea.Storage;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>The demo's report against its fit, each as a whole process.</summary>
internal sealed class ReportStudy : IStudy
{
    private readonly Option<int> runs = new("--runs")
    {
        Description = "How many times to time each; the median is shown.",
        DefaultValueFactory = _ => 7,
    };

    public ReportStudy()
    {
        Command = new Command("report", "Time the demo's report beside its fit, and weigh the page.") { runs };
        Command.SetAction(arguments => Run(Math.Max(arguments.GetValue(runs), 1)));
    }

    public Command Command { get; }

    private static void Run(int runs)
    {
        var folder = Directory.CreateTempSubdirectory("gpucea-bench-").FullName;
        try
        {
            Seconds("demo", "--out", folder);
            var table = new MarkdownTable(
                "The demo's report",
                "variant",
                "fit --no-report (s)",
                "fit with report (s)",
                "report alone (s)",
                "added / fit",
                "alone / fit",
                "report.html (MB)"
            );
            foreach (var variant in new[] { "pooled", "beta-gamma" })
            {
                // The three take turns, so that a change in the machine's load falls on all alike.
                string Out(int run, string kind) => Path.Combine(folder, $"{variant}-{kind}-{run}");
                string[] fit =
                [
                    "fit",
                    Path.Combine(folder, "analysis.toml"),
                    "--set",
                    $"model.variant={variant}",
                    "--out",
                ];
                var times = Enumerable
                    .Range(0, runs)
                    .Select(run =>
                        new[]
                        {
                            Seconds([.. fit, Out(run, "bare"), "--no-report"]),
                            Seconds([.. fit, Out(run, "full")]),
                            Seconds("report", Out(run, "bare")),
                        }
                    )
                    .ToList();
                double Median(int kind) => times.Select(time => time[kind]).Order().ElementAt((runs - 1) / 2);
                var (bare, full, alone) = (Median(0), Median(1), Median(2));
                table.Row(
                    variant,
                    bare,
                    full,
                    alone,
                    (full - bare) / bare,
                    alone / bare,
                    new FileInfo(Path.Combine(Out(0, "full"), Report.FileName)).Length / 1e6
                );
            }

            Console.WriteLine(
                "\nOnce compiled, the value of research takes "
                    + $"{ResearchShare(Path.Combine(folder, "run"), runs):P0} of the report's time."
            );
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static double ResearchShare(string run, int runs) =>
        Enumerable
            .Range(0, runs)
            .Select(number =>
            {
                var (fit, clock) = (RunFolder.Open(run), Stopwatch.StartNew());
                FitReport.Write(fit, Directory.CreateDirectory($"{run}-{number}").FullName);
                var (whole, results) = (clock.Elapsed, CostEffectiveness.Of(fit));
                var decisions = Curves.Of(results, fit.Analysis.Economics.Thresholds).Decisions;
                clock.Restart();
                _ = ValueOfResearch.Of(fit, results, decisions);
                return clock.Elapsed / whole;
            })
            .Median();

    private static double Seconds(params string[] arguments)
    {
        var process = TimedProcess.GpuCea(arguments);
        return process.ExitCode == 0 ? process.Seconds : throw new InvalidOperationException(process.Error);
    }
}
