using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>One seed's run under an earlier program, and under today's.</summary>
internal sealed record Turn(TimedFit Then, TimedFit Now);

/// <summary>
/// Runs a commit's program and the working tree's in turn, seed by seed, which shares out whatever else the machine is
/// doing.
/// </summary>
internal sealed record Turns(string Commit, string Other, int Runs)
{
    /// <summary>The sampler's constants were set on the seeds below this.</summary>
    public const int FirstSeed = 101;

    /// <summary>Adds a row of medians, and returns how many times as fast today's program is.</summary>
    public static double Row(MarkdownTable table, string job, List<Turn> turns, Func<TimedFit, double> seconds)
    {
        var (then, now) = (turns.ConvertAll(turn => turn.Then), turns.ConvertAll(turn => turn.Now));
        double Median(List<TimedFit> fits, Func<TimedFit, double> figure) => fits.Select(figure).Median();
        var ratio = Median(then, seconds) / Median(now, seconds);
        table.Row(
            job,
            Median(then, seconds),
            Median(now, seconds),
            ratio,
            Median(then, fit => fit.PeakMegabytes),
            Median(now, fit => fit.PeakMegabytes),
            $"{then.Count(fit => !fit.Converged)}, {now.Count(fit => !fit.Converged)}"
        );
        return ratio;
    }

    public MarkdownTable Table(string title) =>
        new(
            title,
            "job",
            $"{Commit}'s seconds",
            "today's",
            "times as fast",
            $"{Commit}'s peak MB",
            "today's",
            "unconverged"
        );

    public List<Turn> Fits(Case then, Case now, params string[] options) =>
        Each(seed =>
        {
            string[] all = ["--backend", "simd", "--seed", seed, .. options];
            return new(TimedFit.Once(Other, then, all), TimedFit.Once(Case.Checkout, now, all));
        });

    /// <summary>Any command that samples. Its ESS is not read.</summary>
    public List<Turn> Jobs(params string[] arguments)
    {
        TimedFit Job(string checkout, string seed)
        {
            var ended = TimedProcess.Job(checkout, [.. arguments, "--quiet", "--seed", seed]);
            return new(ended.Seconds, ended.PeakMegabytes, double.NaN, ended.ExitCode == Cli.ExitCode.Done);
        }

        return Each(seed => new(Job(Other, seed), Job(Case.Checkout, seed)));
    }

    private List<Turn> Each(Func<string, Turn> run) =>
        [.. Enumerable.Range(FirstSeed, Runs).Select(seed => run($"{seed}"))];
}
