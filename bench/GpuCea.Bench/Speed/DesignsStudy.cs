using System.CommandLine;
using GpuCea.Models.Graph.Variants;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>
/// What a long questionnaire, a real design and each later question cost, as whole processes that take turns.
/// </summary>
internal sealed class DesignsStudy : IStudy
{
    private static readonly string Examples = Path.Combine(Case.Checkout, "examples");

    private readonly Option<string> items = new("--items")
    {
        Description = "An analysis with 18 items.",
        DefaultValueFactory = _ => Case.Named("pooled-18-items").AnalysisPath,
    };
    private readonly Option<string> whole = new("--whole")
    {
        Description = "The same with answers, deaths and clusters.",
        DefaultValueFactory = _ => Path.Combine(Examples, "pragmatic", "analysis.toml"),
    };
    private readonly Option<string[]> cases = new("--case")
    {
        Description = "Further folders with an analysis.toml, to time beside pooled.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [],
    };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "Seeds for each job; the median counts.",
        DefaultValueFactory = _ => 3,
    };

    public DesignsStudy()
    {
        Command = new Command(
            "designs",
            "Time long questionnaires, deaths and clusters, new questions and the standard sweep."
        )
        {
            items,
            whole,
            cases,
            runs,
        };
        Command.SetAction(given =>
            Run(
                given.GetRequiredValue(items),
                given.GetRequiredValue(whole),
                [.. given.GetRequiredValue(cases).Select(Case.Named)],
                given.GetValue(runs)
            )
        );
    }

    public Command Command { get; }

    private static void Run(string items, string whole, Case[] others, int runs)
    {
        using var folder = new TemporaryFolder();
        var demo = Path.Combine(Examples, "analysis.toml");
        var saved = Path.Combine(folder.FullName, "run");
        var nine = Path.Combine(folder.FullName, "nine.toml");
        var data = new Case(items).Build().Analysis.Data.File;
        File.WriteAllText(nine, FirstItems(File.ReadAllText(items), 9));
        TimedProcess.Succeed(TimedProcess.GpuCeaOf(Case.Checkout), "fit", demo, "--no-report", "--out", saved);
        string[] Under(Variant variant, string analysis) =>
            ["fit", analysis, "--no-report", "--set", $"model.variant={variant.Name}"];
        string[] Fit(string analysis, params string[] more) => [.. Under(Variant.Recommended, analysis), .. more];
        (string, string?, string[]) Pooled(string job, string analysis) =>
            ($"{job}, under pooled", job, Under(Variant.Pooled, analysis));
        (string Name, string? Beside, string[] Arguments)[] jobs =
        [
            (
                "beta-gamma at --ess 10000",
                null,
                ["fit", Case.Named("orbit-like-beta-gamma").AnalysisPath, "--no-report", "--ess", "10000"]
            ),
            ("9 items", null, Fit(nine, "--data", data)),
            ("18 items", "9 items", Fit(items)),
            (
                "18 items, deaths and clusters",
                "18 items",
                Fit(items, "--set", "data.died=died", "--set", "data.cluster=practice")
            ),
            ("the same with answers", "beta-gamma at --ess 10000", Fit(whole)),
            ("the demo's fit", null, Fit(demo)),
            .. others.Select(other => (other.Name, default(string), Fit(other.AnalysisPath))),
            Pooled("18 items", items),
            Pooled("the same with answers", whole),
            Pooled("the demo's fit", demo),
            .. others.Select(other => Pooled(other.Name, other.AnalysisPath)),
            ("a new question", "the demo's fit", ["export", saved, "--as", "bcea", "--set", "economics.horizon=3"]),
            (
                "that fit and 100 prices and rates",
                "the demo's fit",
                [
                    "sweep",
                    demo,
                    "--no-report",
                    "--set",
                    "data.months=[0, 12, 24]",
                    "--set",
                    "sweep.cost.gp.unit_cost={ from = 30, to = 60, steps = 10 }",
                    "--set",
                    "sweep.economics.discount_costs={ from = 0, to = 0.06, steps = 10 }",
                ]
            ),
            ("the demo's fit and report", null, ["fit", demo]),
            ("sweep --standard", "the demo's fit and report", ["sweep", demo, "--standard"]),
        ];
        // An export samples nothing, so it takes no seed and shows no progress.
        static string[] Seeded(string[] arguments, int seed) =>
            arguments[0] == "export" ? arguments : [.. arguments, "--quiet", "--seed", $"{seed}"];
        var timed = Enumerable
            .Range(1, runs)
            .SelectMany(_ => jobs, (seed, job) => (job.Name, Arguments: Seeded(job.Arguments, seed)))
            .ToLookup(job => job.Name, job => TimedProcess.Job(Case.Checkout, job.Arguments));
        double Seconds(string? name) => name is null ? double.NaN : timed[name].Select(run => run.Seconds).Median();
        var table = new MarkdownTable(
            "Whole processes, at the default ESS",
            "job",
            "seconds",
            "times",
            "that of",
            "peak MB",
            "note"
        );
        foreach (var (name, beside, _) in jobs)
        {
            table.Row(
                name,
                Seconds(name),
                Seconds(name) / Seconds(beside),
                beside,
                timed[name].Max(run => run.PeakMegabytes),
                timed[name].All(run => run.ExitCode == 0) ? "" : "not converged"
            );
        }
    }

    // One-off costs are kept, and not counted.
    private static string FirstItems(string analysis, int count)
    {
        var parts = analysis.Split("[[cost]]");
        var isOnce = parts.Skip(1).ToLookup(part => part.Contains("once = true", StringComparison.Ordinal));
        return string.Join("[[cost]]", [parts[0], .. isOnce[true], .. isOnce[false].Take(count)]);
    }
}
