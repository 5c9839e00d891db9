using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Models.Graph;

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
    private const double Margin = 1.04,
        LeastExtension = 1.06;

    // The worst of many estimates from short chains is too low, so a long way is gone in stages: most of
    // it, and at most a doubling.
    private const double LongWay = 1.5,
        FirstStage = 0.8,
        LongestStage = 2;

    // What is taken to be needed where the diagnostics cannot tell, and the margin on R̂, which
    // is noisier than the ESS.
    private const double Unknown = 4,
        RhatMargin = 1.2;

    private const int Suspects = 8;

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
            var (quantities, columns) = Columns(layout.Draws);

            var shortBy = lastChance ? 0 : plan.Ess!.Value / LikelySmallestEss(columns, layout);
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

            var bestSoFar = best?.Parameters.Select(p => p.Summary).Concat(best.Monitored!.Summaries);
            if (converged || bestSoFar is null || SmallestEss(summaries) > SmallestEss(bestSoFar))
            {
                best = Assemble(layout, quantities, columns, summaries, converged);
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

    // This spares the full diagnostics while they would only say "more". The quick estimate only picks the suspects:
    // it has no ranks, so one excursion into a long tail would ask for several times the draws that are needed.
    private double LikelySmallestEss(float[][] columns, ChainLayout layout)
    {
        var quick = Map(columns, column => Summariser.QuickEss(column, layout));
        int[] suspects =
        [
            .. Enumerable
                .Range(0, columns.Length)
                .Where(column => quick[column] < plan.Ess)
                .OrderBy(column => quick[column])
                .Take(Suspects),
        ];
        return Map(suspects, column => Summariser.Summarise(columns[column], layout).EssBulk)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
    }

    private static double SmallestEss(IEnumerable<DrawSummary> summaries) =>
        summaries
            .Where(summary => summary.Sd != 0)
            .Select(summary => double.IsNaN(summary.EssBulk) ? 0 : summary.EssBulk)
            .DefaultIfEmpty()
            .Min();

    // About how many times as many draws the variable needs. R̂ − 1 falls as their inverse.
    private double ShortBy(DrawSummary summary) =>
        Convergence.IsMet(summary, plan.Ess)
            ? 1
            : Math.Max(
                Math.Max(
                    plan.Ess!.Value / summary.EssBulk,
                    Convergence.SmallestEss / Math.Min(summary.EssBulk, summary.EssTail)
                ),
                RhatMargin * (summary.Rhat - 1) / (Convergence.LargestRhat - 1)
            );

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

    private T[] Map<TItem, T>(IReadOnlyList<TItem> items, Func<TItem, T> function)
    {
        var results = new T[items.Count];
        Cores.For(items.Count, plan.Settings.Threads, i => results[i] = function(items[i]));
        return results;
    }

    // The monitor's quantities come first, then the parameters.
    private (int Quantities, float[][] Columns) Columns(int draws)
    {
        List<Func<float[][]>> tasks =
        [
            () => job.Monitor?.Combine((arm, sum) => Arms[arm].Store.Sum(job.Monitor, sum, draws)) ?? [],
            .. from arm in Arms.Index()
            from parameter in Enumerable.Range(0, job.Model.Arms[arm.Index].Parameters.Count)
            select (Func<float[][]>)(() => [arm.Item.Store.Parameter(parameter, draws)]),
        ];
        var columns = Map(tasks, task => task());
        return (columns[0].Length, [.. columns.SelectMany(own => own)]);
    }

    private Posterior Assemble(
        ChainLayout layout,
        int quantities,
        float[][] columns,
        DrawSummary[] summaries,
        bool converged
    )
    {
        var names = job.Model.Arms.SelectMany(arm => arm.Parameters);
        List<Variable<ParameterName>> parameters =
        [
            .. names.Select(
                (name, i) => new Variable<ParameterName>(name, columns[quantities + i], summaries[quantities + i])
            ),
        ];
        float[][] Sums(int arm) =>
            [
                .. Enumerable
                    .Range(0, job.Monitor?.SumCount(arm) ?? 0)
                    .Select(sum => Arms[arm].Store.Sum(job.Monitor!, sum, layout.Draws)),
            ];
        Imputations At(int[] indices) => new(indices, Map(Arms, arm => arm.Store.Imputations(indices, layout.Draws)));

        var warmup = Arms.Max(arm => arm.Warmup);
        var record = new SamplingRecord(
            backend.Name,
            backend.Device,
            plan.Settings.Seed,
            layout.Chains,
            warmup,
            layout.Draws,
            plan.Thin,
            plan.Ess,
            converged,
            0,
            0,
            0
        );
        return new Posterior(record, parameters, At(Sample(layout)), [])
        {
            EveryImputation = KeepsEvery ? At([.. Enumerable.Range(0, layout.Chains * layout.Draws)]) : null,
            Monitored = new Monitored(
                columns[..quantities],
                summaries[..quantities],
                Map([.. Enumerable.Range(0, Arms.Count)], Sums)
            ),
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
