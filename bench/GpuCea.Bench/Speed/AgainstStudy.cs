using System.CommandLine;
using GpuCea.Models.Graph.Variants;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>The working tree's speed, memory and start-up beside those of a commit.</summary>
internal sealed class AgainstStudy : IStudy
{
    private static readonly string[] Parts = ["cases", "designs", "host", "jobs", "start-up"];

    private readonly Argument<string> commit = new("commit") { Description = "The commit to build and time." };
    private readonly Option<string[]> cases = Case.Option(
        "orbit-like-beta-gamma",
        "orbit-like-normal",
        "orbit-like-poisson-fe",
        "orbit-like-poisson-re"
    );
    private readonly Option<int> runs = new("--runs")
    {
        Description = "Seeds for each case.",
        DefaultValueFactory = _ => 5,
    };
    private readonly Option<string[]> designs = new("--design")
    {
        Description = "Analysis files of real designs.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [Path.Combine(Case.Checkout, "examples", "pragmatic", "analysis.toml")],
    };
    private readonly Option<string[]> parts = new("--part")
    {
        Description = "The tables to make.",
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => Parts,
    };

    public AgainstStudy()
    {
        Command = new Command("against", "Builds a commit and times it beside the working tree.")
        {
            commit,
            cases,
            designs,
            parts.AcceptOnlyFromAmong(Parts),
            runs,
        };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult given)
    {
        var name = given.GetRequiredValue(commit);
        var turns = new Turns(name, Build(name), given.GetValue(runs));
        foreach (var part in given.GetRequiredValue(parts))
        {
            Action table = part switch
            {
                "cases" => () => Sampling(turns, given.GetRequiredValue(cases)),
                "designs" => () => Designs(turns, given.GetRequiredValue(designs)),
                "host" => () => Host(turns),
                "jobs" => () => WholeJobs(turns),
                _ => () => StartUp(name, turns.Other),
            };
            table();
        }
    }

    private static void Sampling(Turns turns, string[] cases)
    {
        var table = turns.Table("Whole processes at --ess 10000, by seconds for 10,000 effective draws");
        var ratios = new List<double>();
        foreach (var timed in cases.Select(Case.Named))
        {
            var fits = turns.Fits(timed, timed, "--ess", "10000");
            ratios.Add(Turns.Row(table, timed.Name, fits, fit => 10_000 / fit.EssPerSecond));
        }

        table.Row("geometric mean", "", "", ratios.GeometricMean(), "", "", "");
    }

    private static void Designs(Turns turns, string[] analyses)
    {
        var table = turns.Table("Real designs");
        foreach (var analysis in analyses)
        {
            Case Under(Variant variant) => new(Path.GetFullPath(analysis), $"model.variant={variant.Name}");
            var (name, pooled) = (Path.GetFileName(analysis), Under(Variant.Pooled));
            Turns.Row(table, $"{name}, pooled at --ess 2000", turns.Fits(pooled, pooled, "--ess", "2000"), fit =>
                fit.Seconds
            );
            Turns.Row(
                table,
                $"{name} by default, {Variant.Recommended.Name} beside pooled",
                turns.Fits(pooled, Under(Variant.Recommended)),
                fit => fit.Seconds
            );
        }
    }

    private static void Host(Turns turns)
    {
        var timed = Case.Named("orbit-like-beta-gamma");
        var (fits, table) = (turns.Fits(timed, timed, "--ess", "50000"), turns.Table($"{timed.Name} at --ess 50000"));
        Turns.Row(table, "whole", fits, fit => fit.Seconds);
        Turns.Row(table, "all but the sampling", fits, fit => fit.Seconds - fit.SamplingSeconds);
    }

    private static void WholeJobs(Turns turns)
    {
        var table = turns.Table("Whole jobs, with their reports");
        string[] paper = ["sweep", Path.Combine(Case.Checkout, "examples", "paper.toml"), "--set", "model.fit_on=all"];
        Turns.Row(table, "demo", turns.Jobs("demo"), job => job.Seconds);
        Turns.Row(table, "the paper's 32 fits", turns.Jobs(paper), job => job.Seconds);
        Turns.Row(table, "the same at --ess 1000", turns.Jobs([.. paper, "--ess", "1000"]), job => job.Seconds);
    }

    private static void StartUp(string commit, string other)
    {
        var table = new MarkdownTable("Start-up", "job", "seconds", $"÷ {commit}'s", "± percent", "pairs of runs");
        void Row(string name, Func<string, TimedProcess> run)
        {
            var times = PairedTimes.Of(() => run(other).Seconds, () => run(Case.Checkout).Seconds);
            table.Row(name, times.Seconds, times.Ratio, 100 * times.Margin, times.Pairs.Count);
        }

        string[] fit = ["fit", Case.Named("orbit-like-normal").AnalysisPath, "--no-report", "--quiet"];
        string[] tiny = ["--backend", "simd", "--chains", "4", "--warmup", "20", "--draws", "10", "--thin", "1"];
        Row("--version", checkout => TimedProcess.Succeed(TimedProcess.GpuCeaOf(checkout), "--version"));
        Row("a fit of 40 draws, with no report", checkout => TimedProcess.Job(checkout, [.. fit, .. tiny]));
    }

    // The copy is kept, so that the next comparison with this commit starts at once.
    private static string Build(string commit)
    {
        var hash = TimedProcess
            .Succeed("git", "-C", Case.Checkout, "rev-parse", "--verify", "--end-of-options", commit + "^{commit}")
            .Output.Trim();
        var copy = Path.Combine(Case.Cache, "commits", hash);
        if (!Directory.Exists(copy))
        {
            TimedProcess.Succeed("git", "clone", "--quiet", "--no-checkout", Case.Checkout, copy);
        }

        TimedProcess.Succeed("git", "-C", copy, "checkout", "--quiet", "--detach", hash);
        TimedProcess.Succeed("dotnet", "build", Path.Combine(copy, "src", "Cli"), "--configuration", "Release");
        return copy;
    }
}
