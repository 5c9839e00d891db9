using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>The arms that will share launches, and what sampling them would ask of a back end.</summary>
internal sealed class Workload(IReadOnlyList<ArmTables[]> fits, SamplerSettings settings)
{
    public const int FewestOnDevice = ChainLayout.ManyChains,
        MostOnDevice = 32_768;

    // Before a model is tuned: about how many passes over the likelihood a scan makes, and the scans after which a
    // chain has forgotten its start.
    private const int PassesPerScan = 4,
        UsualBurnIn = 20;

    private const double TrialSeconds = 0.2;

    public int Fits => fits.Count;

    /// <summary>The density evaluations that it would take on the CPU.</summary>
    public double Evaluations
    {
        get
        {
            var plan = SamplingPlan.For(settings, null);
            return PassesPerScan
                * Arms.Sum(arm => ScanOrder.Once(arm).Sum(op => (double)op.Cost))
                * plan.Chains
                * plan.FirstDraws
                * plan.Thin;
        }
    }

    private List<ArmTables> Arms =>
        field ??=
            fits.Count == 1
                ? [.. fits[0]]
                :
                [
                    .. fits.SelectMany(arms => arms)
                        .Distinct(
                            EqualityComparer<ArmTables>.Create(
                                (a, b) => a!.Words.AsSpan().SequenceEqual(b!.Words),
                                arm => arm.Words.Length
                            )
                        ),
                ];

    /// <summary>
    /// The chains an arm that fill a device once, as far as its free memory allows; null for the CPU.
    /// </summary>
    public int? ChainsOn(IBackend backend)
    {
        if (backend.Capacity is not { } threads)
        {
            return null;
        }

        var held = MemoryBudget.On(backend) / (sizeof(float) * Arms.Sum(arm => (double)arm.Slots.Count));
        return Math.Clamp(
            (int)Math.Min(threads / Arms.Count, held) / FewestOnDevice * FewestOnDevice,
            FewestOnDevice,
            MostOnDevice
        );
    }

    /// <summary>
    /// How long its kept chains would take there, from a timed scan or two. A device that runs short gets fewer.
    /// </summary>
    public double Seconds(IBackend backend, TimeProvider clock, CancellationToken cancellation)
    {
        for (var chains = ChainsOn(backend); ; chains = Math.Max(chains.Value / 2, FewestOnDevice))
        {
            try
            {
                return Seconds(backend, SamplingPlan.For(settings, chains), clock, cancellation);
            }
            catch (DeviceException error)
                when (error.IsShortOfMemory && settings.Chains is null && chains > FewestOnDevice)
            {
                continue;
            }
        }
    }

    private double Seconds(IBackend backend, SamplingPlan plan, TimeProvider clock, CancellationToken cancellation)
    {
        using var chains = backend.Load(
            Arms.ConvertAll(arm => new ChainGroup(arm.Words, arm.Slots.Count, 0, 1)),
            plan.Chains
        );
        void Run(Func<ArmTables, Op[]> ops, uint scan) =>
            chains.Run(Arms.ConvertAll(arm => new[] { new Step(ops(arm), scan) }), cancellation);

        Run(arm => arm.Start, 0);
        var (began, scans) = (clock.GetTimestamp(), 0u);
        double seconds;
        do
        {
            Run(ScanOrder.Once, ++scans);
            seconds = clock.GetElapsedTime(began).TotalSeconds;
        } while (seconds < TrialSeconds);

        return seconds / scans * ((double)plan.FirstDraws * plan.Thin + (plan.Chains > Pilot.Chains ? UsualBurnIn : 0));
    }
}
