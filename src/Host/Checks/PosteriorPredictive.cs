using System.Runtime.CompilerServices;
using GpuCea.Economics;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Sampling;

namespace GpuCea.Checks;

/// <summary>
/// Replicates each node's observed cells, given their predictors and person intercepts, and compares.
/// </summary>
internal static class PosteriorPredictive
{
    public const int Replicates = 100;

    /// <summary>
    /// Every node that has a regression: those that miss the most statistics first, and then by their gap.
    /// </summary>
    public static IReadOnlyList<NodeCheck> Of(IReadOnlyList<KeptDraws> arms)
    {
        var checks = Cores.Map(arms.Count, null, arm => OfArm(arms[arm], new Random(arm)));
        return [.. checks.SelectMany(arm => arm).OrderByDescending(check => check.Misses + check.Gap / 2)];
    }

    private static List<NodeCheck> OfArm(KeptDraws draws, Random random)
    {
        var completed = new CompletedArm(draws.Arm);
        List<Tally> tallies =
        [
            .. draws
                .Arm.Nodes.Select(
                    (node, n) =>
                        node.IsModelled && node.Observed.Any(person => node.InFit[person])
                            ? new Tally(draws.Arm, n)
                            : null
                )
                .OfType<Tally>(),
        ];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            draws.Load((int)((long)replicate * draws.Count / Replicates), completed);
            foreach (var tally in tallies)
            {
                tally.Replicate(completed, random);
            }
        }

        return tallies.ConvertAll(tally => tally.Finish(draws.Arm.Name));
    }

    private sealed class Tally
    {
        private const int MostRejections = 200;

        private readonly Node node;
        private readonly int index;
        private readonly int levels;
        private readonly int[] people;
        private readonly double[] observed;
        private readonly double[] replicate;
        private readonly DesignRows? hurdle;
        private readonly DesignRows? amount;
        private readonly double[] ofHurdle;
        private readonly double[] ofAmount;
        private readonly PlotPoints points;
        private readonly List<double[]> heights = [];
        private readonly List<float[]> statistics = [];

        // The distinct observed values in order. Slot 2i + 1 counts the values that equal the i-th, and slot 2i those just
        // below it.
        private readonly double[] steps;
        private readonly long[] slots;

        public Tally(ArmGraph arm, int index)
        {
            node = arm.Nodes[index];
            this.index = index;
            levels = node is { Amount.Law: OrdinalLaw law, ImputedBins: null } ? law.Levels : 0;
            people =
            [
                .. Enumerable
                    .Range(0, node.Values.Length)
                    .Where(person => node.InFit[person] && !node.IsMissing(person)),
            ];
            observed = Array.ConvertAll(people, person => node.Values[person]);
            replicate = new double[people.Length];
            hurdle = node.OffHurdle is null ? null : new DesignRows(arm, node.OffHurdle, people);
            amount = node.Amount is null ? null : new DesignRows(arm, node.Amount, people);
            (ofHurdle, ofAmount) = (new double[people.Length], new double[people.Length]);
            points = PlotPoints.For(node, observed);
            steps = [.. observed.Distinct()];
            Array.Sort(steps);
            slots = new long[2 * steps.Length + 1];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Replicate(CompletedArm completed, Random random)
        {
            hurdle?.Predict(completed, ofHurdle);
            amount?.Predict(completed, ofAmount);
            for (var i = 0; i < people.Length; i++)
            {
                var cell = new Cell(index, people[i]);
                replicate[i] = node.Missingness is { } missingness
                    ? ReplicateIfSeen(completed, cell, missingness, random)
                    : completed.Replicate(cell, ofHurdle[i], ofAmount[i], random);
                slots[Slot(replicate[i])]++;
            }

            heights.Add(points.Heights(replicate));
            statistics.Add(Statistics(replicate));
        }

        public NodeCheck Finish(string arm)
        {
            foreach (var value in observed)
            {
                slots[Slot(value)] -= heights.Count;
            }

            var (excess, gap) = (0L, 0L);
            foreach (var slot in slots)
            {
                gap = Math.Max(gap, Math.Abs(excess += slot));
            }

            var own = Statistics(observed);
            Comparison Compare(int s, string name) =>
                new(name, own[s], Interval.Of([.. statistics.Select(values => values[s])]));
            return new NodeCheck(
                arm,
                node,
                people.Length,
                points,
                points.Heights(observed),
                heights,
                Compare(0, node.Outcome.IsUtility || node.Outcome.IsAnswer ? "ones" : "zeros"),
                Compare(1, "mean"),
                Compare(2, node.Outcome.IsUtility ? "minimum" : "maximum"),
                (double)gap / (people.Length * (long)heights.Count)
            )
            {
                Levels =
                [
                    .. Enumerable
                        .Range(0, levels)
                        .Select(level =>
                            Compare(3 + level, FormattableString.Invariant($"level {node.Outcome.Lowest + level}"))
                        ),
                ],
            };
        }

        // Under a selection model the observed cells are no random sample, so a replicate must pass the same selection.
        private static double ReplicateIfSeen(CompletedArm completed, Cell cell, Regression missingness, Random random)
        {
            var (recorded, rejections) = (completed.Value(cell), 0);
            do
            {
                completed.SetValue(cell, completed.Replicate(cell, random));
            } while (
                Law.Bernoulli.Sample(random, completed.LinearPredictor(missingness, cell.Person), []) > 0
                && ++rejections < MostRejections
            );

            var seen = completed.Value(cell);
            completed.SetValue(cell, recorded);
            return seen;
        }

        private int Slot(double value)
        {
            var below = 0;
            for (var length = steps.Length; length > 1; length -= length / 2)
            {
                below += (steps[below + length / 2 - 1] < value ? 1 : 0) * (length / 2);
            }

            return 2 * below + (steps[below] <= value ? 1 : 0) + (steps[below] < value ? 1 : 0);
        }

        private float[] Statistics(double[] values)
        {
            var (spike, sign) = node.Outcome.IsUtility ? (1, -1) : (node.Outcome.IsAnswer ? 1 : 0, 1);
            float ShareAt(int level) => (float)values.AsSpan().Count(node.Outcome.Lowest + level) / values.Length;
            var onSpike = 0;
            var sum = 0.0;
            var extreme = double.NegativeInfinity;
            foreach (var value in values)
            {
                onSpike += (value == spike ? 1 : 0);
                sum += value;
                extreme = double.MaxNative(extreme, sign * value);
            }

            return
            [
                (float)onSpike / values.Length,
                (float)(sum / values.Length),
                (float)(sign * extreme),
                .. Enumerable.Range(0, levels).Select(ShareAt),
            ];
        }
    }
}
