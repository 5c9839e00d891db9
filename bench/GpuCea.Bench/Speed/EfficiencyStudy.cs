using System.CommandLine;
using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;
using GpuCea.Sampling;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>
/// How far the sampler is from the limit of one effective draw for each pass over the likelihood, by time on one
/// thread.
/// </summary>
internal sealed class EfficiencyStudy : IStudy
{
    private const int Chains = 32;
    private const int Passes = 4,
        Scans = 20,
        Repeats = 9;

    private readonly Option<string[]> cases = Case.Option();

    public EfficiencyStudy()
    {
        Command = new Command("efficiency", "Passes over the likelihood per effective draw.") { cases };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    // The kernels' own pass, with its gradient, is what one more leapfrog step adds to every regression's move. Rows that
    // stand in for others are counted as those.
    private static double SecondsPerPass(ArmGraph arm)
    {
        var tables = Lowering.Lower(arm);
        Op[] moves = [.. tables.Blocks.Select(block => block.Move).Where(op => op.Kind is OpKind.Regress)];
        using var chains = new VectorBackend(1).Load([new ChainGroup(tables.Words, tables.Slots.Count, 1, 1)], Chains);
        double Seconds(Op[] ops, int steps, int scans)
        {
            Array.ForEach(moves, move => tables.Words[move.Target + RegressionEntry.Steps] = steps);
            var clock = Stopwatch.StartNew();
            chains.Run(
                [
                    [.. Enumerable.Range(0, scans).Select(scan => new Step(ops, (uint)scan))],
                ],
                CancellationToken.None
            );
            return clock.Elapsed.TotalSeconds / scans / Chains;
        }

        Seconds(tables.Start, 1, 1);
        Seconds(ScanOrder.Once(tables), 2, Scans);
        var seconds =
            Enumerable
                .Range(0, Repeats)
                .Select(_ => Seconds(moves, 1 + Passes, Scans) - Seconds(moves, 1, Scans))
                .Median() / Passes;
        double Rows(int count) => moves.Sum(op => tables.Words[op.Target + count]);
        var stoodFor = moves.Sum(op =>
            tables.Words[op.Target + RegressionEntry.FixedCount]
            * TableWriter.Float(tables.Words[op.Target + RegressionEntry.FixedWeight])
        );
        var moving = Rows(RegressionEntry.MovingCount);
        return seconds * (stoodFor + moving) / (Rows(RegressionEntry.FixedCount) + moving);
    }

    private void Run(ParseResult given)
    {
        var table = new MarkdownTable(
            "Against one effective draw per pass",
            "case",
            "µs per pass",
            "passes per sweep",
            "effective draws per sweep",
            "passes per effective draw",
            "with warm-up and diagnostics"
        );
        var settings = new SamplerSettings
        {
            Backend = "simd",
            Ess = 10_000,
            Threads = 1,
        };
        foreach (var timed in given.GetRequiredValue(cases).Select(Case.Named))
        {
            var job = timed.Build().Job(seed: 1);
            Sampler.Sample(job, settings with { Ess = 400 }, null, CancellationToken.None);
            var posterior = Sampler.Sample(job, settings, null, CancellationToken.None);
            var (record, ess) = (posterior.Sampling, posterior.Parameters.Min(parameter => parameter.Summary.EssBulk));
            var (pass, sweeps) = (
                job.Model.Arms.Sum(SecondsPerPass),
                (double)record.Chains * record.Draws * record.Thin
            );
            var whole = record.WarmupSeconds + record.SamplingSeconds + record.DiagnosticsSeconds;
            table.Row(
                timed.Name,
                1e6 * pass,
                record.SamplingSeconds / sweeps / pass,
                ess / sweeps,
                record.SamplingSeconds / ess / pass,
                whole / ess / pass
            );
        }
    }
}
