using System.CommandLine;
using System.Diagnostics;
using GpuCea.Models.Graph.Variants;
using GpuCea.Reports;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>A report against its fit, each as a whole process; and a new question to the open run.</summary>
internal sealed class ReportStudy : IStudy
{
    private readonly Option<string> analysis = new("--analysis")
    {
        DefaultValueFactory = _ => Path.Combine(Case.Checkout, "examples", "pragmatic", "analysis.toml"),
    };
    private readonly Option<string> question = new("--question")
    {
        Description = "A key that needs no new fit, with its value.",
        DefaultValueFactory = _ => "cost.gp.unit_cost=60",
    };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "Seeds for each job; the median counts.",
        DefaultValueFactory = _ => 5,
    };

    public ReportStudy()
    {
        Command = new Command("report", "Time a report and a new question beside their fit, and weigh the page.")
        {
            analysis,
            question,
            runs,
        };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static double SecondsToAnswer(string folder, string question)
    {
        var run = SavedFit.Open(folder);
        var clock = Stopwatch.StartNew();
        _ = run.Ask([question]).Decisions;
        return clock.Elapsed.TotalSeconds;
    }

    private void Run(ParseResult given)
    {
        var table = new MarkdownTable(
            "A fit, its report and a new question, in seconds",
            "variant",
            "fit",
            "with its report",
            "added ÷ fit",
            "report.html (MB)",
            "a question",
            "the slowest question"
        );
        foreach (var variant in (Variant[])[Variant.Recommended, Variant.Pooled])
        {
            // They take turns, so that a change in the machine's load falls on all alike.
            Timings Time(int seed)
            {
                string[] fit =
                [
                    "fit",
                    given.GetRequiredValue(analysis),
                    "--set",
                    $"model.variant={variant.Name}",
                    "--quiet",
                    "--seed",
                    $"{seed}",
                ];
                var bare = TimedProcess.Job(Case.Checkout, [.. fit, "--no-report"]);
                return TimedProcess.Job(Case.Checkout, fit, (full, folder) =>
                    new Timings(
                        bare.Seconds,
                        full.Seconds,
                        new FileInfo(Path.Combine(folder, Report.FileName)).Length / 1e6,
                        SecondsToAnswer(folder, given.GetRequiredValue(question))
                    )
                );
            }

            List<Timings> all = [.. Enumerable.Range(Turns.FirstSeed, given.GetValue(runs)).Select(Time)];
            double Median(Func<Timings, double> figure) => all.Select(figure).Median();
            table.Row(
                variant.Name,
                Median(each => each.Bare),
                Median(each => each.Full),
                Median(each => each.Full / each.Bare - 1),
                Median(each => each.Megabytes),
                Median(each => each.Question),
                all.Max(each => each.Question)
            );
        }
    }

    private sealed record Timings(double Bare, double Full, double Megabytes, double Question);
}
