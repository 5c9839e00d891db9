using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Completed;
using GpuCea.Diagnostics;

namespace GpuCea.Sampling;

internal enum NextMove
{
    Continue,
    Restart,
    Finished,
}

/// <summary>
/// One job's stopping rule, and its posterior once it stops. Every decision rests on its own draws alone.
/// </summary>
internal sealed class FitInProgress(
    int index,
    SamplingJob job,
    IBackend backend,
    IReadOnlyList<Finding> backendFindings
)
{
    // Reports and exports need no more completed data sets than this, or than fit in so many floats.
    private const int MostImputations = 1000,
        FewestImputations = 24,
        ImputationFloats = 16_000_000;

    // The completed data of a first stretch of draws are few if they take no more floats than this.
    private const int FewFloats = 24_000_000;

    // A run is extended by a little more than it seems to need, and by at least this much, since each look costs time.
    private const double Margin = 1.02,
        LeastExtension = 1.04;

    // The worst of many estimates from short chains is too low, so a long way is gone in stages: most of
    // it, and at most so many times the draws.
    private const double LongWay = 1.3,
        FirstStage = 0.85,
        LongestStage = 1.5;

    // What is taken to be needed where the diagnostics cannot tell.
    private const double Unknown = 4;

    private const int MostSuspects = 12;

    // The parameters to look at first.
    private int[]? suspects;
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

    public int Draws => Math.Min(Target, Arms.Min(arm => arm.Store.Draws));

    /// <summary>The floats that one more draw of every chain takes: as kept, and again as columns.</summary>
    public long FloatsPerDraw =>
        2L
        * plan.Chains
        * Arms.Select(
                (arm, a) =>
                    job.Model.Arms[a].Parameters.Count
                    + (job.Monitor?.SumCount(a) ?? 0)
                    + (KeepsEvery ? arm.Store.Width : 0)
            )
            .Sum();

    private string? Shortfall { get; set; }

    private int Unknowns => Math.Max(Arms.Sum(arm => arm.Tables.Slots.Private - arm.Tables.Slots.Values), 1);

    private int ImputationCount => Math.Clamp(ImputationFloats / Unknowns, FewestImputations, MostImputations);

    private bool KeepsEvery =>
        job.Keeps is KeptImputations.Every
        || (job.Keeps is KeptImputations.EveryIfFew && (long)Unknowns * plan.Chains * plan.FirstDraws <= FewFloats);

    private int DetailedDraws => (ImputationCount + plan.Chains - 1) / plan.Chains;

    public void Begin(SamplingPlan attempt, IReadOnlyList<ArmChains> arms)
    {
        plan = attempt;
        Arms = arms;
        suspects = null;
        Target = attempt.FirstDraws;
        foreach (var arm in arms)
        {
            arm.Store.DetailedDraws = KeepsEvery ? int.MaxValue : Math.Max(arm.Store.DetailedDraws, DetailedDraws);
            if (job.Monitor is { } monitor)
            {
                arm.Store.Watch(monitor);
            }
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
            Sampling = result.Sampling with
            {
                WarmupSeconds = WarmupSeconds,
                SamplingSeconds = SamplingSeconds,
                DiagnosticsSeconds = diagnosticsSeconds,
            },
            Findings =
            [
                .. backendFindings,
                .. result.Findings,
                .. CutWarmup(result.Sampling) is { } cut ? [Codes.ShortWarmup.Says(cut)] : (Finding[])[],
                .. Shortfall is null ? [] : (Finding[])[Codes.StoppedEarly.Says(Shortfall)],
            ],
        };
    }

    private NextMove Decide(bool outOfTime)
    {
        var layout = new ChainLayout(plan.Chains, Draws);
        var lastChance = outOfTime || plan.Settings.Draws is not null;
        if (layout.Draws >= Math.Min(SamplingPlan.UsableDraws, Target))
        {
            var look = new Look(job, Arms, layout, plan.Settings.Threads);
            if (!lastChance && ShortBy(look) is not 1 and var shortBy && TryExtend(shortBy))
            {
                return NextMove.Continue;
            }

            var converged =
                look.Parameters.All(plan.Rule.Parameters.IsMet)
                && look.Monitored.Summaries.All(plan.Rule.Estimands.IsMet);
            var bestSoFar = best?.Parameters.Select(p => p.Summary).Concat(best.Monitored!.Summaries);
            if (
                converged
                || bestSoFar is null
                || SmallestEss([.. look.Parameters, .. look.Monitored.Summaries]) > SmallestEss(bestSoFar)
            )
            {
                best = Assemble(look, converged);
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
            ? FormattableString.Invariant(
                $"Sampling stopped at the limit of {plan.Settings.MaxSeconds} seconds; --max-seconds raises it."
            )
            : "Sampling stopped because more draws would not fit in memory. "
                + "Leave out --warmup and --thin, or raise --thin.";
        return NextMove.Finished;
    }

    // A fit may converge all the same, and must not then pass for one that had the warm-up that was asked for.
    private string? CutWarmup(SamplingRecord sampling) =>
        sampling.Warmup < plan.Settings.Warmup
            ? FormattableString.Invariant($"The warm-up stopped after {sampling.Warmup} of ")
                + FormattableString.Invariant($"{plan.Settings.Warmup} iterations, to leave time for sampling; ")
                + "--max-seconds gives it more."
            : null;

    // From the first kind of variable that is short of draws, the cheapest first; 1 where none is.
    private double ShortBy(Look look)
    {
        static double Worst(Convergence target, DrawSummary[] summaries) =>
            summaries.Aggregate(1.0, (worst, summary) => Math.Max(worst, target.ShortBy(summary)));

        var shortBy = Worst(plan.Rule.Parameters, look.Of(suspects ??= look.Suspects(MostSuspects)));
        if (shortBy is 1)
        {
            shortBy = Worst(plan.Rule.Estimands, look.Monitored.Summaries);
        }

        if (shortBy is 1)
        {
            shortBy = Worst(plan.Rule.Parameters, look.Parameters);
            var failing = Enumerable
                .Range(0, look.Parameters.Length)
                .Where(i => !plan.Rule.Parameters.IsMet(look.Parameters[i]));
            suspects = [.. suspects.Union(failing)];
        }

        return shortBy;
    }

    private static double SmallestEss(IEnumerable<DrawSummary> summaries) =>
        summaries
            .Where(summary => summary.Sd != 0)
            .Select(summary => double.IsNaN(summary.EssBulk) ? 0 : summary.EssBulk)
            .DefaultIfEmpty()
            .Min();

    private bool TryExtend(double shortBy)
    {
        var wanted = Math.Ceiling(
            Target * (double.IsNaN(shortBy) ? Unknown : Math.Max(Margin * shortBy, LeastExtension))
        );
        var next = (int)
            Math.Min(
                wanted > LongWay * Target ? Math.Min(FirstStage * wanted, LongestStage * Target) : wanted,
                int.MaxValue
            );
        if ((plan.CanRestart && wanted > plan.MostDraws) || !MemoryBudget.HoldsDraws(next * FloatsPerDraw))
        {
            return false;
        }

        Target = next;
        return true;
    }

    private Posterior Assemble(Look look, bool converged)
    {
        var layout = look.Layout;
        Imputations At(int[] indices) =>
            new(
                indices,
                Cores.Map(Arms.Count, plan.Settings.Threads, arm => Arms[arm].Store.Imputations(indices, layout.Draws))
            );

        var warmup = Arms.Max(arm => arm.Warmup);
        var record = new SamplingRecord(
            backend.Name,
            backend.Device,
            plan.Settings.Seed,
            layout.Chains,
            warmup,
            layout.Draws,
            plan.Thin,
            plan.Rule,
            converged,
            0,
            0,
            0
        );
        return new Posterior(record, look.Variables, At(Sample(layout)), [])
        {
            EveryImputation = KeepsEvery ? At([.. Enumerable.Range(0, layout.Chains * layout.Draws)]) : null,
            Monitored = look.Monitored,
        };
    }

    // Spread evenly over the draws that kept their imputations, which are each chain's first.
    private int[] Sample(ChainLayout layout)
    {
        var detailed = Math.Min(DetailedDraws, layout.Draws);
        var count = Math.Min(ImputationCount, detailed * layout.Chains);
        var places = Enumerable.Range(0, count).Select(i => (int)((long)i * detailed * layout.Chains / count));
        return [.. places.Select(place => place / detailed * layout.Draws + place % detailed)];
    }
}
