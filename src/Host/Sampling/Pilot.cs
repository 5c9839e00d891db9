using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>
/// One arm's warm-up. Sixteen scattered chains find the posterior, tune each block's move, and find how many rounds a
/// scan each block needs for its draws to be nearly independent. All of that is then frozen, so kept chains are exact.
/// </summary>
internal sealed class Pilot
{
    public const int Chains = ChainLayout.Superchains;

    // The constants here were set by hand on the speed cases and the awkward trials of bench/. They change how fast a
    // fit mixes, never what it finds.

    // Bounds on a block's rounds a scan and on the repeats of the stage that waits for the chains, so that a
    // hopeless model still ends.
    private const int MostRounds = 200,
        MostRepeats = 40;

    // In standard errors, the drift over a window that one of a few hundred settled parameters shows by chance.
    private const double NoDrift = 4.5;

    // A chain is trapped if it accepts less than this share of what all do, in a move that they mostly accept.
    private const double TrappedShare = 0.3,
        MostlyAccepted = 0.5;

    // A cell that waits longer than this for a move gets so many extra proposals for each that
    // it waits, up to the most.
    private const double StickyAge = 0.7;
    private const int RetriesPerAge = 4,
        MostRetries = 64;

    // The largest of several noisy correlations is too large by about this many standard errors.
    private const double SelectionBias = 1.5;

    // Rounds are rounded up unless within this of the number below, and grow at most so many times in a stage.
    private const double RoundingSlack = 0.15,
        MostGrowth = 6;

    // Chains that share a start have forgotten it once this correlation is left. The scans for
    // that are kept within bounds.
    private const double Forgotten = 0.001;
    private const int FewestBurnIn = 6,
        MostBurnIn = 100;

    // What a scan should leave of each parameter's last value: where it needs as many effective draws as the estimands,
    // and where a fifth as many will do.
    private const double TargetCorrelation = 0.2,
        LooseCorrelation = 0.35;

    // With fewer rounds than this, a longer turn would swing a well-mixed parameter back to where it was.
    private const int SlowRounds = 4;

    private readonly ArmTables tables;
    private readonly MoveTuner[] tuners;
    private readonly RandomWalkTuner walks;
    private readonly int[] rounds;
    private readonly (Goal Goal, int Scans)[] stages;
    private readonly int effort;
    private readonly double targetCorrelation;
    private readonly int? length;
    private readonly IEnumerator<Step?> plan;
    private List<(CellBatch Of, Op Move)> retries = [];
    private double slowest = 0.5;

    /// <summary>A <c>--warmup</c> cuts the stages short, or pads them.</summary>
    public Pilot(ArmTables tables, SamplingPlan sampling)
    {
        this.tables = tables;
        effort = sampling.Effort;
        targetCorrelation = sampling.Rule.IsForDecision ? LooseCorrelation : TargetCorrelation;
        length = sampling.Settings.Warmup;

        // The longer the run, the more it gains from knowing its rounds exactly.
        var measure = (int)Math.Clamp((long)sampling.Chains * sampling.FirstDraws / 100, 24, 120);
        stages =
        [
            (Goal.Explore, 3),
            (Goal.Explore, 3),
            (Goal.Arrive, 4),
            (Goal.Explore, 6),
            (Goal.Refine, 8),
            (Goal.Refine, 10),
            (Goal.Pace, 16),
            (Goal.Pace, 16),
            (Goal.Measure, measure),
        ];
        tuners = [.. tables.Blocks.Select(block => new MoveTuner(tables, block))];
        walks = new RandomWalkTuner(tables);
        rounds = [.. tables.Blocks.Select(_ => 1)];
        Scan = ScanOrder.Once(tables);
        plan = Plan().GetEnumerator();
    }

    private enum Goal
    {
        /// <summary>Tune the moves.</summary>
        Explore,

        /// <summary>The same, repeated for as long as the chains drift.</summary>
        Arrive,

        /// <summary>Find the sticky cells too.</summary>
        Refine,

        /// <summary>Set the rounds too.</summary>
        Pace,

        /// <summary>Set only the rounds, for moves that no longer change.</summary>
        Measure,
    }

    /// <summary>The program of one scan, as tuned so far.</summary>
    public Op[] Scan { get; private set; }

    /// <summary>Chains to be overwritten by others before the next steps run.</summary>
    public Queue<(int From, int To)> Rescues { get; } = new();

    public int Scans { get; private set; }

    /// <summary>The scans after which chains that share a start have forgotten it.</summary>
    public int Forgetting =>
        length
        ?? (int)
            Math.Clamp(
                Math.Ceiling(Math.Log(Forgotten) / Math.Log(Math.Clamp(slowest, 0.3, 0.999))),
                FewestBurnIn,
                MostBurnIn
            ) * effort;

    /// <summary>
    /// The next steps, up to about a cost; none when warm-up is over. Those returned before must have run.
    /// </summary>
    public List<Step> Next(long budget)
    {
        var steps = new List<Step>();
        while (budget > 0 && plan.MoveNext() && (plan.Current is not null || steps.Count == 0))
        {
            if (plan.Current is { } step)
            {
                steps.Add(step);
                budget -= step.Ops.Sum(op => (long)op.Cost) + 1;
            }
        }

        return steps;
    }

    // A null waits for the steps so far to run.
    private IEnumerable<Step?> Plan()
    {
        yield return new Step(tables.Start, 0);
        var (slots, repeats) = (tables.Slots, 0);
        for (var s = 0; s < stages.Length && Scans + stages[s].Scans * effort <= (length ?? int.MaxValue); s++)
        {
            var kept = new List<float[]>();
            while (kept.Count < stages[s].Scans * effort)
            {
                kept.Add(new float[(slots.Means - slots.Traces) * Chains]);
                yield return new Step(Scan, (uint)++Scans, slots.Traces, kept[^1]);
            }

            var state = new float[(slots.Count - slots.Private) * Chains];
            yield return new Step([], 0, slots.Private, state);
            yield return null;

            var window = new Window(kept, slots.Traces);
            Adapt(stages[s].Goal, window, new Window([state], slots.Private));
            var parameters = Enumerable.Range(slots.Parameters, slots.Means - slots.Parameters);
            if (
                stages[s].Goal is Goal.Arrive
                && repeats++ < MostRepeats
                && parameters.Any(slot => window.Drift(slot) > NoDrift)
            )
            {
                s--;
            }
        }

        while (Scans < length)
        {
            yield return new Step(Scan, (uint)++Scans);
        }
    }

    private void Adapt(Goal goal, Window window, Window state)
    {
        if (goal >= Goal.Pace)
        {
            AdaptRounds(window);
        }

        for (var b = 0; b < tuners.Length && goal < Goal.Measure; b++)
        {
            tuners[b].Adapt(window, slow: rounds[b] >= SlowRounds, settled: goal >= Goal.Refine);
            if (goal <= Goal.Refine)
            {
                tuners[b].AdaptIntercepts(state);
            }
        }

        if (goal is Goal.Refine or Goal.Pace)
        {
            AdaptRetries(state);
            RescueTrapped(window);
        }

        walks.Adapt(state, rounds);
        Scan = ScanOrder.Of(tables, rounds, retries, walks.Chosen);
    }

    // A scattered start can impute an absurd value, such as a count of thousands, that then pins its node's parameters.
    // Such a chain rejects nearly every move while the others do not.
    private void RescueTrapped(Window window)
    {
        var acceptances = tables
            .Blocks.Where(block => block.Move.Kind is OpKind.Regress)
            .Select(block => tables.Words[block.Move.Target + RegressionEntry.Trace])
            .Select(slot => (Slot: slot, Pooled: window.Moments(slot).Mean))
            .Where(regression => regression.Pooled > MostlyAccepted)
            .ToList();
        var trapped = Enumerable
            .Range(0, Chains)
            .ToLookup(chain =>
                acceptances.Exists(regression =>
                    window.ChainMean(regression.Slot, chain) < TrappedShare * regression.Pooled
                )
            );
        foreach (var rescue in trapped[false].Zip(trapped[true]))
        {
            Rescues.Enqueue(rescue);
        }
    }

    // A cell's mean age is about how many proposals it takes to move it.
    private void AdaptRetries(Window cells) =>
        retries = RetryWriter.Write(tables, cell =>
            cells.Moments(cell + CellSlot.MeanAge).Mean is var age && age > StickyAge
                ? (int)Math.Min(RetriesPerAge * age, MostRetries)
                : 0
        );

    // r rounds leave a correlation of ρ^r. Two lags give ρ, as the AR(1) with the autocorrelation time of their AR(2).
    private void AdaptRounds(Window window)
    {
        slowest = 0;
        for (var b = 0; b < rounds.Length; b++)
        {
            var block = tables.Blocks[b];
            var correlation = 0.01;
            var firstSlot = tables.Slots.Parameters + block.FirstParameter;
            for (var slot = firstSlot; slot < firstSlot + block.Dimension; slot++)
            {
                var first = Math.Clamp(window.Autocorrelation(slot, 1), -0.9, 0.99);
                var partial = Math.Clamp(
                    (window.Autocorrelation(slot, 2) - first * first) / (1 - first * first),
                    0,
                    0.9
                );
                var time = (1 + first) / (1 - first) * (1 + partial) / (1 - partial);
                correlation = Math.Max(correlation, (time - 1) / (time + 1));
            }

            var standardError = (1 - correlation * correlation) / Math.Sqrt(Chains * window.Length);
            correlation = Math.Max(correlation - SelectionBias * standardError, 0.01);
            var needed = rounds[b] * Math.Log(targetCorrelation) / Math.Log(correlation);
            var wanted = Math.Clamp(
                Math.Ceiling(needed - RoundingSlack),
                Math.Max(rounds[b] / 2, 1),
                MostGrowth * rounds[b]
            );
            var next = (int)Math.Min(wanted, MostRounds);
            slowest = Math.Max(slowest, Math.Pow(correlation, (double)next / rounds[b]));
            rounds[b] = next;
        }
    }
}
