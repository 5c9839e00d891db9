using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>
/// One arm's warm-up. Sixteen scattered chains find the posterior, tune each block's move, and find how many rounds a
/// sweep each block needs for its draws to be nearly independent. All of that is then frozen, so kept chains are exact.
/// </summary>
internal sealed class Pilot
{
    public const int Chains = ChainLayout.Superchains;

    private const int MostRounds = 200;
    private const double NoDrift = 4.5;
    private static readonly double TargetCorrelation = MoveTuner.Env("RHO", 0.2);

    private readonly ArmTables tables;
    private readonly MoveTuner[] tuners;
    private readonly int[] rounds;
    private readonly int effort;
    private readonly int? length;
    private readonly IEnumerator<Step?> plan;
    private double slowest = 0.5;

    /// <summary>Each window is <paramref name="effort"/> times as long as usual. A <paramref name="length"/> in sweeps cuts the plan short or pads it.</summary>
    public Pilot(ArmTables tables, int effort, int? length)
    {
        (this.tables, this.effort, this.length) = (tables, effort, length);
        tuners = [.. tables.Blocks.Select(block => new MoveTuner(tables, block))];
        rounds = [.. tables.Blocks.Select(_ => 1)];
        Sweep = Schedule.Sweep(tables, rounds);
        plan = Plan().GetEnumerator();
    }

    /// <summary>The program of one sweep, as tuned so far.</summary>
    public Op[] Sweep { get; private set; }

    public int Sweeps { get; private set; }

    /// <summary>The sweeps after which chains that share a start have forgotten it.</summary>
    public int Forgetting => length ?? (int)Math.Clamp(Math.Ceiling(Math.Log(0.001) / Math.Log(Math.Clamp(slowest, 0.3, 0.999))), 6, 100) * effort;

    /// <summary>The next steps, up to about a cost; none when warm-up is over. Those returned before must have run.</summary>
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
        int[] windows = [3, 3, 4, 6, 10, 16, 20, 24];
        const int Settling = 2, FirstTimed = 5;
        for (int w = 0, repeats = 0; w < windows.Length && Sweeps + windows[w] * effort <= (length ?? int.MaxValue); w++)
        {
            var kept = new List<float[]>();
            while (kept.Count < windows[w] * effort)
            {
                kept.Add(new float[(tables.Slots.Sums - tables.Slots.Traces) * Chains]);
                yield return new Step(Sweep, (uint)++Sweeps, tables.Slots.Traces, kept[^1]);
            }

            yield return null;
            var window = new Window(kept, tables.Slots.Traces);
            if (w >= FirstTimed)
            {
                AdaptRounds(window);
            }

            // The last window only measures.
            for (var b = 0; b < tuners.Length && w < windows.Length - 1; b++)
            {
                tuners[b].Adapt(window, rounds[b] > 1);
            }

            Sweep = Schedule.Sweep(tables, rounds);
            if (Environment.GetEnvironmentVariable("TRACE") is { } trace && (w == windows.Length - 1 || trace == "2"))
            {
                Console.Error.WriteLine($"w{w} sweeps {Sweeps} cost {Sweep.Sum(o => o.Cost)} " + string.Join(" ", tables.Blocks.Select((b, i) => b.Move.Kind is OpKind.Regress ? $"{rounds[i]}x{tables.Words[b.Move.Target + Part.Steps]}@{window.Moments(tables.Words[b.Move.Target + Part.Trace]).Mean * 100:F0}" : $"{rounds[i]}d")));
            }

            if (w == Settling && repeats++ < 40 && Enumerable.Range(tables.Slots.Parameters, tables.Slots.Sums - tables.Slots.Parameters).Any(slot => window.Drift(slot) > NoDrift))
            {
                w--;
            }
        }

        while (Sweeps < length)
        {
            yield return new Step(Sweep, (uint)++Sweeps);
        }
    }

    // r rounds leave a correlation of ρ^r. Two lags give ρ, as the AR(1) with the autocorrelation time of their AR(2).
    private void AdaptRounds(Window window)
    {
        slowest = 0;
        for (var b = 0; b < rounds.Length; b++)
        {
            var block = tables.Blocks[b];
            var correlation = 0.01;
            for (var slot = tables.Slots.Parameters + block.FirstParameter; slot < tables.Slots.Parameters + block.FirstParameter + block.Dimension; slot++)
            {
                var first = Math.Clamp(window.Autocorrelation(slot, 1), -0.9, 0.99);
                var partial = Math.Clamp((window.Autocorrelation(slot, 2) - first * first) / (1 - first * first), 0, 0.9);
                var time = (1 + first) / (1 - first) * (1 + partial) / (1 - partial);
                correlation = Math.Max(correlation, (time - 1) / (time + 1));
            }

            // The largest of several noisy estimates is too large, by about this much.
            correlation = Math.Max(correlation - 1.5 * (1 - correlation * correlation) / Math.Sqrt(Chains * window.Length), 0.01);
            var wanted = Math.Clamp(Math.Ceiling(rounds[b] * Math.Log(TargetCorrelation) / Math.Log(correlation) - 0.15), Math.Ceiling(0.6 * rounds[b]), 6.0 * rounds[b]);
            var next = (int)Math.Min(wanted, MostRounds);
            slowest = Math.Max(slowest, Math.Pow(correlation, (double)next / rounds[b]));
            rounds[b] = next;
        }
    }
}
