using System.CommandLine;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>The working tree's speed, memory and start-up beside those of a commit.</summary>
internal sealed class AgainstStudy : IStudy
{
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

    public AgainstStudy()
    {
        Command = new Command("against", "Builds a commit and times it beside the working tree.")
        {
            commit,
            cases,
            runs,
        };
        Command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(commit), parsed.GetRequiredValue(cases), parsed.GetValue(runs))
        );
    }

    public Command Command { get; }

    private static void Run(string commit, string[] cases, int runs)
    {
        var other = Build(commit);
        Sampling(commit, other, cases, runs);
        WholeJobs(commit, other, runs);
        StartUp(commit, other);
    }

    private static void Sampling(string commit, string other, string[] cases, int runs)
    {
        var table = new MarkdownTable(
            $"The working tree against {commit}, whole process, at --ess 10000",
            "case",
            "ESS per second",
            $"÷ {commit}'s",
            "peak MB",
            $"÷ {commit}'s"
        );
        var ratios = new List<double>();
        foreach (var timed in cases.Select(Case.Named))
        {
            TimedFit Fit(string checkout, int seed) =>
                TimedFit.Once(checkout, timed, "--backend", "simd", "--ess", "10000", "--seed", $"{seed}");

            // Taking turns shares out whatever else the machine is doing.
            var pairs = Enumerable
                .Range(1, runs)
                .Select(seed => (Then: Fit(other, seed), Now: Fit(Case.Checkout, seed)))
                .ToList();
            var speed = pairs.Select(pair => pair.Now.EssPerSecond).Median();
            var memory = pairs.Select(pair => pair.Now.PeakMegabytes).Median();
            ratios.Add(speed / pairs.Select(pair => pair.Then.EssPerSecond).Median());
            table.Row(
                timed.Name,
                speed,
                ratios[^1],
                memory,
                memory / pairs.Select(pair => pair.Then.PeakMegabytes).Median()
            );
        }

        table.Row("geometric mean", "", ratios.GeometricMean(), "", "");
    }

    private static void WholeJobs(string commit, string other, int runs)
    {
        var jobs = new MarkdownTable("Whole jobs, with their reports", "job", "seconds", $"÷ {commit}'s");
        string[] betaGamma = ["fit", Case.Named("orbit-like-beta-gamma").AnalysisPath];
        string[] paper =
        [
            "sweep",
            Path.Combine(Case.Checkout, "examples", "paper.toml"),
            "--set",
            "model.fit_on=all",
            "--ess",
            "1000",
        ];
        (string Name, string[] Arguments, int Runs)[] all =
        [
            ("demo", ["demo"], runs),
            ("its trial under beta-gamma", betaGamma, runs),
            ("the paper's 32 fits", paper, 1),
        ];
        foreach (var (name, arguments, count) in all)
        {
            double Seconds(string checkout) => TimedProcess.Job(checkout, [.. arguments, "--quiet"]).Seconds;
            var pairs = Enumerable
                .Range(0, count)
                .Select(_ => (Then: Seconds(other), Now: Seconds(Case.Checkout)))
                .ToList();
            var seconds = pairs.Select(pair => pair.Now).Median();
            jobs.Row(name, seconds, seconds / pairs.Select(pair => pair.Then).Median());
        }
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
