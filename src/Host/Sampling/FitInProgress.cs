using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

internal enum NextMove { Continue, Restart, Finished }

/// <summary>One job's stopping rule, and its posterior once it stops. Every decision rests on its own draws alone.</summary>
internal sealed class FitInProgress(int index, SamplingJob job, IBackend backend, IReadOnlyList<string> backendWarnings)
{
    // Reports and exports need no more completed data sets than this, or than fit in so many floats.
    private const int MostImputations = 1000, FewestImputations = 20, ImputationFloats = 16_000_000;

    private SamplingPlan plan = null!;
    private Posterior? best;
    private double diagnosticsSeconds;

    public int Index => index;

    public SamplingJob Job => job;

    public IReadOnlyList<ArmChains> Arms { get; private set; } = [];

    /// <summary>The draws a chain at which to look next.</summary>
    public int Target { get; private set; }

    public double WarmupSeconds { get; set; }

    public double SamplingSeconds { get; set; }

    public double Seconds => WarmupSeconds + SamplingSeconds + diagnosticsSeconds;

    public bool IsOutOfTime => Seconds >= plan.Settings.MaxSeconds;

    /// <summary>Whether an earlier attempt has left draws to fall back on.</summary>
    public bool HasFallback => best is not null;

    public int Draws => Math.Min(Target, Arms.Min(arm => arm.Draws));

    /// <summary>The floats that one more draw of every chain takes: as kept, and again as columns.</summary>
    public long FloatsPerDraw => 2L * plan.Chains * Arms.Sum(arm => (long)(job.KeepEveryImputation ? arm.Tables.Slots.Private : arm.Tables.Slots.Values) - arm.Tables.Slots.Parameters);

    private string? Shortfall { get; set; }

    private int ImputationCount =>
        Math.Clamp(ImputationFloats / Math.Max(Arms.Sum(arm => arm.Tables.Slots.Weights - arm.Tables.Slots.Values), 1), FewestImputations, MostImputations);

    private int DetailedDraws => (ImputationCount + plan.Chains - 1) / plan.Chains;

    public void Begin(SamplingPlan attempt, IReadOnlyList<ArmChains> arms)
    {
        (plan, Arms, Target) = (attempt, arms, attempt.FirstDraws);
        foreach (var arm in arms)
        {
            arm.DetailedDraws = Math.Max(arm.DetailedDraws, DetailedDraws);
            arm.KeepsEverything |= job.KeepEveryImputation;
        }
    }

    /// <summary>Call when the target is reached, or time is up.</summary>
    public NextMove Review()
    {
        var clock = Stopwatch.StartNew();
        var verdict = Decide(IsOutOfTime);
        diagnosticsSeconds += clock.Elapsed.TotalSeconds;
        return verdict;
    }

    /// <summary>Hands over the posterior, and keeps no copy.</summary>
    public Posterior TakeResult()
    {
        (var result, best) = (best!, null);
        return result with
        {
            Sampling = result.Sampling with { WarmupSeconds = WarmupSeconds, SamplingSeconds = SamplingSeconds, DiagnosticsSeconds = diagnosticsSeconds },
            Warnings = [.. backendWarnings, .. result.Warnings, .. Shortfall is null ? [] : new[] { Shortfall }],
        };
    }

    private NextMove Decide(bool outOfTime)
    {
        var layout = new ChainLayout(plan.Chains, Draws);
        var lastChance = outOfTime || plan.Settings.Draws is not null;
        if (layout.Draws >= Math.Min(SamplingPlan.UsableDraws, Target))
        {
            var (estimands, columns) = Columns(layout.Draws);

            // The quick estimate spares the full diagnostics while they would only say "more".
            var shortBy = lastChance ? 0 : plan.Ess!.Value / Map(columns, column => Summariser.QuickEss(column, layout)).Min();
            if (shortBy > 1 && TryExtend(shortBy))
            {
                return NextMove.Continue;
            }

            var summaries = Map(columns, column => Summariser.Summarise(column, layout));
            var converged = summaries.All(summary => Convergence.IsMet(summary, plan.Ess));
            if (!converged && !lastChance && TryExtend(summaries.Max(ShortBy)))
            {
                return NextMove.Continue;
            }

            if (converged || best is null || SmallestEss(summaries) > SmallestEss(best.Parameters.Select(p => p.Summary).Concat(best.Estimands.Select(e => e.Summary))))
            {
                best = Assemble(layout, estimands, columns, summaries, converged);
            }

            if (plan.Settings.Draws is { } asked ? layout.Draws == asked : converged)
            {
                return NextMove.Finished;
            }
        }

        if (!outOfTime && plan.CanRestart)
        {
            return NextMove.Restart;
        }

        Shortfall = outOfTime
            ? FormattableString.Invariant($"Sampling stopped at the limit of {plan.Settings.MaxSeconds} seconds; --max-seconds raises it.")
            : "Sampling stopped because more draws would not fit in memory. Leave out --warmup and --thin, or raise --thin.";
        return NextMove.Finished;
    }

    private static double SmallestEss(IEnumerable<DrawSummary> summaries) =>
        summaries.Where(summary => summary.Sd != 0).Select(summary => double.IsNaN(summary.EssBulk) ? 0 : summary.EssBulk).DefaultIfEmpty().Min();

    // About how many times as many draws the variable needs. R̂ − 1 falls as their inverse.
    private double ShortBy(DrawSummary summary) => Convergence.IsMet(summary, plan.Ess) ? 1 : Math.Max(
        Math.Max(plan.Ess!.Value / summary.EssBulk, Convergence.SmallestEss / Math.Min(summary.EssBulk, summary.EssTail)),
        1.2 * (summary.Rhat - 1) / (Convergence.LargestRhat - 1));

    private bool TryExtend(double shortBy)
    {
        var wanted = Math.Ceiling(Target * (double.IsNaN(shortBy) ? 4 : Math.Max(1.04 * shortBy, 1.06)));

        // The worst of many estimates from short chains is too low, so a long way is gone in stages.
        var next = (int)Math.Min(wanted > 1.5 * Target ? Math.Min(0.8 * wanted, 3.0 * Target) : wanted, int.MaxValue);
        if ((plan.CanRestart && wanted > plan.MostDraws) || !MemoryBudget.HoldsDraws(next * FloatsPerDraw))
        {
            return false;
        }

        Target = next;
        return true;
    }

    private T[] Map<TItem, T>(IReadOnlyList<TItem> items, Func<TItem, T> function)
    {
        var results = new T[items.Count];
        Cores.For(items.Count, plan.Settings.Threads, i => results[i] = function(items[i]));
        return results;
    }

    // The estimands' columns come first, then the parameters'.
    private (EstimandName[] Estimands, float[][] Columns) Columns(int draws)
    {
        List<(EstimandName Name, float[] Draws)> estimands = [];
        List<Func<float[]?>> tasks =
        [
            () =>
            {
                estimands = Estimands.Of(job.Model, Arms, draws);
                return null;
            },
            .. from arm in Arms
               from slot in Enumerable.Range(arm.Tables.Slots.Parameters, arm.Tables.Slots.Sums - arm.Tables.Slots.Parameters)
               select (Func<float[]?>)(() => arm.Column(slot, draws)),
        ];
        var parameters = Map(tasks, task => task());
        return ([.. estimands.Select(e => e.Name)], [.. estimands.Select(e => e.Draws), .. parameters.OfType<float[]>()]);
    }

    private Posterior Assemble(ChainLayout layout, EstimandName[] names, float[][] columns, DrawSummary[] summaries, bool converged)
    {
        List<Variable<EstimandName>> estimands = [.. names.Select((name, i) => new Variable<EstimandName>(name, columns[i], summaries[i]))];
        List<Variable<ParameterName>> parameters =
            [.. job.Model.Arms.SelectMany(arm => arm.Parameters).Select((name, i) => new Variable<ParameterName>(name, columns[names.Length + i], summaries[names.Length + i]))];

        // Spread evenly over the draws that kept their imputations, which are each chain's first.
        var detailed = Math.Min(DetailedDraws, layout.Draws);
        var count = Math.Min(ImputationCount, detailed * layout.Chains);
        int[] sample = [.. Enumerable.Range(0, count).Select(i => (int)((long)i * detailed * layout.Chains / count)).Select(i => i / detailed * layout.Draws + i % detailed)];
        var totals = Map(Arms, arm => Enumerable.Range(arm.Tables.Slots.ImputedTotals, arm.Tables.Slots.Values - arm.Tables.Slots.ImputedTotals)
            .Select(slot => (double)arm.Column(slot, layout.Draws).Average()).ToArray());

        var record = new SamplingRecord(
            backend.Name, backend.Device, plan.Settings.Seed, layout.Chains, Arms.Max(arm => arm.Warmup), layout.Draws, plan.Thin, plan.Ess, converged, 0, 0, 0);
        List<string> warnings = [.. HeavyTails.Warnings(job.Model, Arms, layout.Draws, estimands), .. HeavyTails.Runaways(job.Model, totals)];
        return new Posterior(record, parameters, estimands, ImputationsAt(sample, layout, weights: false), totals, warnings)
        {
            EveryImputation = job.KeepEveryImputation ? ImputationsAt([.. Enumerable.Range(0, layout.Chains * layout.Draws)], layout, weights: true) : null,
        };
    }

    private Imputations ImputationsAt(int[] indices, ChainLayout layout, bool weights) => new(indices, Map(Arms, arm =>
    {
        SlotMap slots = arm.Tables.Slots;
        float[][] Slots(int first, int end) => arm.Columns(first, end, indices, layout.Draws);
        return new ArmImputations(Slots(slots.Values, slots.PersonIntercepts), Slots(slots.PersonIntercepts, slots.Weights), weights ? Slots(slots.Weights, slots.Private) : []);
    }));
}
