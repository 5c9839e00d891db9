using System.CommandLine;

namespace GpuCea.Bench.Speed;

/// <summary>A grid of shifts beside one fit, and peak memory against the number of scenarios.</summary>
internal sealed class SweepStudy : IStudy
{
    private static readonly string Examples = Path.Combine(Case.BenchFolder, "..", "examples");
    private static readonly string Demo = Path.Combine(Examples, "analysis.toml");

    public SweepStudy()
    {
        var part = new Option<string[]>("--part")
        {
            Description = "Which tables to make.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => ["shifts", "memory"],
        };
        Command = new Command("sweeps", "Whole-process time and peak memory of sweeps.")
        {
            part.AcceptOnlyFromAmong("shifts", "memory"),
        };
        Command.SetAction(arguments =>
        {
            foreach (var name in arguments.GetRequiredValue(part))
            {
                (name == "shifts" ? Shifts : (Action)Memory)();
            }
        });
    }

    public Command Command { get; }

    private static void Shifts()
    {
        var table = new MarkdownTable(
            "41 × 41 shifts of the demo, the median of three runs",
            "run",
            "report",
            "seconds",
            "times one fit",
            "peak MB",
            "note"
        );
        (string Name, string[] Grid)[] grids =
        [
            ("costs by utility", ShiftGrid(41, 41)),
            (
                "utility in one arm by the other",
                [
                    .. Range("mnar.add.utility.control", -0.2, 0.2, 41),
                    .. Range("mnar.add.utility.intervention", -0.2, 0.2, 41),
                    "--set",
                    "mnar.kind=shift",
                ]
            ),
        ];
        foreach (var (report, options) in new (string, string[])[] { ("yes", []), ("no", ["--no-report"]) })
        {
            var fit = Median(["fit", Demo, .. options]);
            table.Row("one fit", report, fit.Seconds, 1.0, fit.PeakMegabytes, Note(fit));
            foreach (var (name, grid) in grids)
            {
                var sweep = Median(["sweep", Demo, .. grid, .. options]);
                table.Row(name, report, sweep.Seconds, sweep.Seconds / fit.Seconds, sweep.PeakMegabytes, Note(sweep));
            }
        }
    }

    private static void Memory()
    {
        var table = new MarkdownTable(
            "Peak memory against scenarios, on the demo",
            "sweep",
            "scenarios",
            "seconds",
            "peak MB",
            "note"
        );
        foreach (var fits in (int[])[10, 40, 160])
        {
            var sweep = Run([
                "sweep",
                Demo,
                "--set",
                "model.variant=normal",
                .. Range("priors.coefficient_sd", 10, 100, fits),
            ]);
            table.Row("a Normal fit for each", fits, sweep.Seconds, sweep.PeakMegabytes, Note(sweep));
        }

        foreach (var side in (int[])[21, 41, 81, 161])
        {
            var sweep = Run(["sweep", Demo, .. ShiftGrid(side, side)]);
            table.Row("shifts of one fit", side * side, sweep.Seconds, sweep.PeakMegabytes, Note(sweep));
        }
    }

    private static string[] ShiftGrid(int costs, int utilities) =>
        [
            .. Range("mnar.factor.costs.intervention", 1, 3, costs),
            .. Range("mnar.add.utility.intervention", -0.2, 0, utilities),
            "--set",
            "mnar.kind=shift",
        ];

    private static string[] Range(string key, double from, double to, int steps) =>
        ["--set", $"sweep.{key}={{ from = {from}, to = {to}, steps = {steps} }}"];

    private static string Note(TimedProcess run) => run.ExitCode == 0 ? "" : "not all converged";

    private static TimedProcess Median(string[] arguments) =>
        Enumerable.Range(0, 3).Select(_ => Run(arguments)).OrderBy(run => run.Seconds).ElementAt(1);

    private static TimedProcess Run(params string[] arguments) =>
        TimedProcess.Job(Case.Checkout, [.. arguments, "--quiet"]);
}
