using System.Diagnostics;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;

namespace GpuCea.Backends;

/// <summary>How many of a device's numbers matched the CPU's, and how many had to.</summary>
internal sealed record CheckResult(string Subject, int Agreeing, int Count, double RequiredShare)
{
    public bool Passed => Agreeing >= RequiredShare * Count;

    public override string ToString() => FormattableString.Invariant($"{Subject}: {Agreeing} of {Count} agree");
}

/// <summary>
/// Holds a back end to the CPU's vector path on the same random numbers. A last-bit difference can flip an
/// accept-or-reject decision, after which a chain goes its own way; so a few draws and chains may differ, but no
/// density.
/// </summary>
internal static class DeviceCheck
{
    private const int Chains = 64,
        Scans = 3;

    public static IReadOnlyList<CheckResult> Run(IBackend backend)
    {
        var reference = new VectorBackend(null);
        CheckResult Compare(string subject, Func<IBackend, IEnumerable<float[]>> cases, double tolerance, double share)
        {
            var agreement = cases(backend)
                .Zip(cases(reference), (got, want) =>
                    got.Zip(want).All(p => Math.Abs(p.First - p.Second) <= tolerance * (1 + Math.Abs(p.Second)))
                )
                .ToList();
            return new CheckResult(subject, agreement.Count(agrees => agrees), agreement.Count, share);
        }

        return
        [
            Compare("densities", Densities, tolerance: 1e-3, share: 1),
            Compare("random draws", RandomDraws, tolerance: 1e-3, share: 0.998),
            Compare("chains after three scans", Scan, tolerance: 1e-2, share: 0.9),
        ];
    }

    /// <summary>Scans of the check's models per second, over all chains.</summary>
    public static double Time(IBackend backend)
    {
        var count = backend.Capacity / Tables().Count ?? Chains;
        var tables = Tables();
        using var chains = Load(backend, tables, count);
        void Run(uint scan) =>
            chains.Run([.. tables.Select(t => new[] { new Step(ScanOrder.Once(t), scan) })], CancellationToken.None);

        Run(0);
        var (clock, scans) = (Stopwatch.StartNew(), 0u);
        while (clock.Elapsed.TotalSeconds < 1)
        {
            Run(++scans);
        }

        return (double)scans * count * tables.Count / clock.Elapsed.TotalSeconds;
    }

    private static IEnumerable<float[]> Densities(IBackend backend) =>
        from law in LawProbe.Laws
        from at in LawProbe.Densities(backend, law, Points(law)).Zip(LawProbe.LogRatios(backend, law, Points(law)))
        select new[] { at.First.LogDensity, at.First.Score, at.First.SpreadScore, at.Second };

    private static IEnumerable<float[]> RandomDraws(IBackend backend) =>
        from law in LawProbe.Laws
        from draw in LawProbe.Draws(backend, law, Points(law), seed: 1)
        select new[] { draw };

    private static LawPoint[] Points(Law law)
    {
        double[] responses = law.Support switch
        {
            Support.Real or Support.Positive => [0.01, 1, 30],
            Support.Proportion => [0.005, 0.6, 0.995],
            Support.Count => [0, 3, 40],
            Support.Binary => [0, 1],
            Support.Levels => [1, 2, 3],
        };
        double[] spreads = law.Code is LawCode.BetaBySd ? [0.05, 0.2, 0.45] : [0.3, 1, 8];
        return
        [
            .. from y in responses
            from eta in (double[])[-2, 0.3, 3]
            from spread in spreads
            select new LawPoint(y, eta, spread, Change: 0.5),
        ];
    }

    private static List<ArmTables> Tables() => [.. CheckTrial.Arms().Select(Lowering.Lower)];

    private static IChains Load(IBackend backend, List<ArmTables> tables, int count)
    {
        var chains = backend.Load([.. tables.Select(t => new ChainGroup(t.Words, t.Slots.Count, 0, 1))], count);
        chains.Run([.. tables.Select(t => new[] { new Step(t.Start, 0) })], CancellationToken.None);
        return chains;
    }

    // Each chain's kept draw, imputations and all.
    private static IEnumerable<float[]> Scan(IBackend backend)
    {
        var tables = Tables();
        using var chains = Load(backend, tables, Chains);
        var kept = tables.ConvertAll(t => new float[(t.Slots.Private - t.Slots.Parameters) * Chains]);
        Step[] Steps(ArmTables t, int g)
        {
            Op[] ops = [.. ScanOrder.Once(t), .. t.Blocks.SelectMany(block => block.Walks)];
            var scans = Enumerable.Range(0, Scans).Select(scan => new Step(ops, (uint)scan));
            return [.. scans, new Step(t.Keep, 0, t.Slots.Parameters, kept[g])];
        }

        chains.Run([.. tables.Select(Steps)], CancellationToken.None);
        var byChain =
            from draws in kept
            from chain in Enumerable.Range(0, Chains)
            select draws.Where((_, i) => i % Chains == chain).ToArray();
        return byChain;
    }
}
