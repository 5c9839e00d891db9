using System.CommandLine;
using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;
using GpuCea.Sampling;

namespace GpuCea.Bench.Speed;

/// <summary>
/// How far the sampler is from the limit of one effective draw for each pass over the likelihood, by time on one
/// thread.
/// </summary>
internal sealed class EfficiencyStudy : IStudy
{
    private const int Chains = 32;
    private const int Passes = 1000;

    private readonly Option<string[]> cases = Case.Option();

    public EfficiencyStudy()
    {
        Command = new Command("efficiency", "Passes over the likelihood per effective draw.") { cases };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    // The kernels' own pass, with its gradient. It covers the rows with no unknown in them, or their stand-ins, so the
    // rest are added in proportion.
    private static double SecondsPerPass(ArmGraph arm)
    {
        var tables = Lowering.Lower(arm);
        var pass = Array.FindAll(tables.Start, op => op.Kind is OpKind.Refresh);
        var backend = new VectorBackend(1);
        using var chains = backend.Load([new ChainGroup(tables.Words, tables.Slots.Count, 1, 1)], Chains);
        chains.Run(
            [
                [new Step(tables.Start, 0)],
            ],
            CancellationToken.None
        );
        var clock = Stopwatch.StartNew();
        chains.Run(
            [
                [.. Enumerable.Repeat(new Step(pass, 0), Passes)],
            ],
            CancellationToken.None
        );
        var seconds = clock.Elapsed.TotalSeconds / Passes / Chains;
        double Rows(int count) => pass.Sum(op => tables.Words[op.Target + count]);
        var stoodFor = pass.Sum(op =>
            tables.Words[op.Target + RegressionEntry.FixedCount]
            * TableWriter.Float(tables.Words[op.Target + RegressionEntry.FixedWeight])
        );
        return seconds * (stoodFor + Rows(RegressionEntry.MovingCount)) / Rows(RegressionEntry.FixedCount);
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
