using System.Runtime.Intrinsics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics;

/// <summary>
/// The one definition of the estimands: from completed data to each arm's means and increments. It serves a fit as its draws arrive,
/// and afterwards shifts, new questions, subgroups and complete cases.
/// </summary>
internal sealed class Estimator : IMonitor
{
    private readonly ModelGraph model;
    private readonly ScaledTotal[] totals;
    private readonly Lazy<ArmSums>[] arms;

    /// <param name="trial">The trial.</param>
    /// <param name="model">Its graph, for its cells.</param>
    /// <param name="question">What to adjust for, and unless <paramref name="totals"/> are given what to add up.</param>
    /// <param name="seed">The fit's seed.</param>
    /// <param name="totals">Totals other than the question's own.</param>
    /// <param name="counts">Which of the trial's people are analysed; null for everyone.</param>
    public Estimator(
        Trial trial,
        ModelGraph model,
        EconomicsSpec question,
        long seed,
        IReadOnlyList<Total>? totals = null,
        Func<int, bool>? counts = null
    )
    {
        counts ??= _ => true;
        List<double[]> covariates =
        [
            .. question
                .AdjustFor.SelectMany(name => trial.Trait(name)!.Terms)
                .Select(term => Standardised(term.Values)),
        ];
        (this.model, this.totals) = (
            model,
            [.. (totals ?? Total.Of(trial, question)).Select(total => ScaledTotal.Of(total, model.Arms[0]))]
        );
        Layout = new SumLayout(covariates.Count, this.totals.Length, model.Arms[0].Nodes.Count);
        ArmSums Sums(ArmGraph arm) =>
            new(
                arm,
                [.. Enumerable.Range(0, arm.People.Length).Where(person => counts(arm.People[person]))],
                this.totals,
                covariates,
                new BootstrapWeights(trial, arm, counts, seed)
            );
        arms = [.. model.Arms.Select(arm => new Lazy<ArmSums>(() => Sums(arm)))];
    }

    public SumLayout Layout { get; }

    /// <summary>The names of what <see cref="Combine"/> gives: by estimand, then arm, then quantity.</summary>
    public IEnumerable<EstimandName> Names =>
        from estimand in Enum.GetValues<Estimand>()
        from place in Places
        let total = totals[place.Total].Total
        select new EstimandName(estimand, model.Arms[place.Arm].Name, place.IsIncrement ? total.Increment : total.Mean);

    // The first two totals' means come before their increments, as summary.csv has always had them.
    private IEnumerable<Place> Places =>
        from arm in Enumerable.Range(0, arms.Length)
        from pair in Enumerable.Range(0, totals.Length).Chunk(2)
        from kind in Enumerable.Range(0, arm == 0 ? 1 : 2)
        from total in pair
        select new Place(arm, total, kind == 1);

    public int SumCount(int arm) => Layout.Count;

    public void Reduce(int arm, CompletedDraws draws, Span<Vector256<float>> sums) =>
        arms[arm].Value.Reduce(draws, sums);

    public float[][] Combine(Func<int, int, float[]> sum)
    {
        var means = Means(sum);
        return
        [
            .. from estimand in Enum.GetValues<Estimand>()
            from place in Places
            let own = means[place.Total][estimand]
            select Difference(own[place.Arm], place.IsIncrement ? own[0] : null),
        ];
    }

    /// <summary>By total, estimand, arm and draw.</summary>
    public Dictionary<Estimand, double[][]>[] Means(Func<int, int, float[]> sum)
    {
        float[][][] sums =
        [
            .. arms.Select(
                (_, arm) => Enumerable.Range(0, Layout.FirstNode).Select(index => sum(arm, index)).ToArray()
            ),
        ];
        return
        [
            .. totals.Select(
                (total, t) =>
                {
                    var (unadjusted, adjusted) = new LeastSquares(sums, Layout, t).Means();
                    var modelled = Array.ConvertAll(sums, arm =>
                        Array.ConvertAll(arm[Layout.Total(t) + SumLayout.Model], mean => (double)mean)
                    );
                    foreach (var draws in (double[][])[.. unadjusted, .. adjusted, .. modelled])
                    {
                        for (var d = 0; d < draws.Length; d++)
                        {
                            draws[d] = total.Centre + total.Unit * draws[d];
                        }
                    }

                    return new Dictionary<Estimand, double[][]>
                    {
                        [Estimand.Adjusted] = adjusted,
                        [Estimand.Unadjusted] = unadjusted,
                        [Estimand.Model] = modelled,
                    };
                }
            ),
        ];
    }

    /// <summary>One arm's sums over stored draws, by sum and then by draw and replicate.</summary>
    public float[][] Reduce(int arm, ArmImputations stored, Replay replay)
    {
        var (draws, lanes) = (
            new CompletedDraws(Layout.Nodes, model.Arms[arm].Nodes.Sum(node => node.Missing.Length)),
            new Vector256<float>[Layout.Count]
        );
        float[][] sums = [.. lanes.Select(_ => new float[replay.Keys.Length * replay.Replicates])];
        for (var first = 0; first < replay.Keys.Length; first += CompletedDraws.Width)
        {
            draws.Load(stored, replay.Keys, first);
            for (draws.Replicate = 0; draws.Replicate < replay.Replicates; draws.Replicate++)
            {
                Reduce(arm, draws, lanes);
                Scatter(lanes, sums, first * replay.Replicates + draws.Replicate, replay.Replicates);
            }
        }

        return sums;
    }

    public static float[] Difference(double[] draws, double[]? less)
    {
        var result = new float[draws.Length];
        for (var d = 0; d < result.Length; d++)
        {
            result[d] = (float)(draws[d] - (less?[d] ?? 0));
        }

        return result;
    }

    private static void Scatter(Vector256<float>[] lanes, float[][] sums, int first, int stride)
    {
        var values = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector256<float>, float>(lanes.AsSpan());
        for (var sum = 0; sum < sums.Length; sum++)
        {
            for (int lane = 0, at = first; lane < CompletedDraws.Width && at < sums[sum].Length; lane++, at += stride)
            {
                sums[sum][at] = values[sum * CompletedDraws.Width + lane];
            }
        }
    }

    // An indicator keeps its zeros, which cost nothing.
    private static double[] Standardised(double[] values)
    {
        var (mean, sd) = values.MeanStandardDeviation();
        return values.Count(value => value is 0 or 1) > values.Length / 2 && values.Max(Math.Abs) <= 1
            ? values
            : Array.ConvertAll(values, value => sd > 0 ? (value - mean) / sd : 0);
    }

    private sealed record Place(int Arm, int Total, bool IsIncrement);
}
