using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Doubts;

/// <summary>
/// A difference between an arm and control that is far beyond chance. It goes by ranks, which no outlier can move, and
/// allows for any clusters.
/// </summary>
/// <param name="Arm">The arm's name.</param>
/// <param name="Mean">Its mean.</param>
/// <param name="Control">The control arm's name.</param>
/// <param name="ControlMean">Its mean.</param>
/// <param name="Size">The difference in mean rank, in standard deviations.</param>
internal sealed record ArmGap(string Arm, double Mean, string Control, double ControlMean, double Size)
{
    // Chance passes this z about once in 150,000 tries. The size keeps out a large trial's clusters, if none are declared.
    private const double FarZ = 4.5,
        LeastSize = 0.5;

    /// <summary>The largest of them; null where there is none.</summary>
    /// <param name="trial">The trial.</param>
    /// <param name="values">By person. NaN is left out.</param>
    public static ArmGap? Of(Trial trial, double[] values) =>
        Enumerable
            .Range(1, trial.Arms.Count - 1)
            .Select(arm => Between(trial, values, arm))
            .OfType<ArmGap>()
            .MaxBy(gap => gap.Size);

    /// <summary>A mean to three figures or so, for a message.</summary>
    public static string Rough(double mean) =>
        Math.Abs(mean) >= 100 ? Invariant($"{mean:N0}") : Invariant($"{mean:G3}");

    public override string ToString() =>
        $"a mean of {Rough(Mean)} in arm {Arm}, and {Rough(ControlMean)} in arm {Control}";

    private static ArmGap? Between(Trial trial, double[] values, int arm)
    {
        int[] people =
        [
            .. Enumerable
                .Range(0, values.Length)
                .Where(person =>
                    !double.IsNaN(values[person]) && (trial.ArmOf[person] == 0 || trial.ArmOf[person] == arm)
                ),
        ];
        var ranks = CentredRanks(values, people);
        int Side(int person) => trial.ArmOf[person] == 0 ? 0 : 1;
        var (counts, sums, totals, squares) = (new double[2], new double[2], new double[2], 0.0);
        foreach (var person in people)
        {
            counts[Side(person)]++;
            sums[Side(person)] += ranks[person];
            totals[Side(person)] += values[person];
            squares += ranks[person] * ranks[person];
        }

        var (difference, variance) = (
            Math.Abs(sums[1] / counts[1] - sums[0] / counts[0]),
            squares / (people.Length - 1)
        );
        var chance = variance * (1 / counts[0] + 1 / counts[1]);
        if (trial.Clusters is { } clusters)
        {
            var ofCluster = new double[clusters.Levels.Count];
            foreach (var person in people)
            {
                var side = Side(person);
                ofCluster[clusters.LevelOf[person]] +=
                    (2 * side - 1) * (ranks[person] - sums[side] / counts[side]) / counts[side];
            }

            // Few clusters give Student's tails, for which this leaves room.
            chance = Math.Max(chance, (1 + 16.0 / ofCluster.Length) * ofCluster.Sum(part => part * part));
        }

        var size = difference / Math.Sqrt(variance);
        return difference > FarZ * Math.Sqrt(chance) && size > LeastSize
            ? new(trial.Arms[arm], totals[1] / counts[1], trial.Arms[0], totals[0] / counts[0], size)
            : null;
    }

    // By person. Ties share their mean rank.
    private static double[] CentredRanks(double[] values, int[] people)
    {
        int[] order = [.. people];
        var sorted = Array.ConvertAll(people, person => values[person]);
        Array.Sort(sorted, order);
        var ranks = new double[values.Length];
        for (var (first, next) = (0, 0); first < order.Length; first = next)
        {
            while (next < order.Length && sorted[next] == sorted[first])
            {
                next++;
            }

            for (var tied = first; tied < next; tied++)
            {
                ranks[order[tied]] = (first + next - order.Length) / 2.0;
            }
        }

        return ranks;
    }
}
