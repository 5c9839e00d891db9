using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics;

/// <summary>
/// The one definition of the estimands: from completed data to each arm's means and increments. It serves a fit as its
/// draws arrive, and afterwards shifts, new questions, subgroups and complete cases.
/// </summary>
internal sealed class Estimator
{
    private const int BlocksAtOnce = 4;

    private readonly TrialCells cells;
    private readonly Estimand[] estimands;
    private readonly ScaledTotal[] totals;
    private readonly Lazy<ArmSums>[] arms;
    private readonly SmallSamples correction;

    /// <param name="cells">The trial's.</param>
    /// <param name="question">
    /// What to adjust for, and unless <paramref name="totals"/> are given what to add up.
    /// </param>
    /// <param name="seed">The fit's seed.</param>
    /// <param name="totals">Totals other than the question's own.</param>
    /// <param name="counts">Which of the question's people are analysed; null for them all.</param>
    public Estimator(
        TrialCells cells,
        EconomicsSpec question,
        long seed,
        IReadOnlyList<Total>? totals = null,
        Func<int, bool>? counts = null
    )
    {
        var trial = cells.Trial;
        var cohort = new Cohort(trial, question);
        bool Counts(int person) => cohort.Has(person) && counts?.Invoke(person) != false;
        estimands = [.. question.Estimands];
        totals ??= Total.Of(trial, question);
        var columns = question.AdjustFor.SelectMany(name => trial.Trait(name)!.Terms);
        List<double[]> covariates = [.. columns.Select(column => Standardised(column.Values))];
        this.cells = cells;
        correction = new SmallSamples(trial, Counts);
        this.totals = [.. totals.Select(total => ScaledTotal.Of(total, cells.Arms[0]))];
        Layout = new SumLayout(covariates.Count, this.totals.Length, cells.Arms[0].Visits.Count);
        ArmSums Sums(ArmCells arm)
        {
            int[] people = [.. Enumerable.Range(0, arm.People.Length).Where(person => Counts(arm.People[person]))];
            return new(arm, people, this.totals, covariates, new BootstrapWeights(trial, arm, Counts, seed));
        }

        arms = [.. cells.Arms.Select(arm => new Lazy<ArmSums>(() => Sums(arm)))];
    }

    /// <summary>With the bootstrap of some completed data.</summary>
    public Estimator(
        CompletedData data,
        EconomicsSpec question,
        IReadOnlyList<Total>? totals = null,
        Func<int, bool>? counts = null
    )
        : this(data.Cells, question, data.Seed, totals, counts) => CorrectsSmallSamples = data.CorrectsSmallSamples;

    /// <summary>As <see cref="CompletedData.CorrectsSmallSamples"/>.</summary>
    public bool CorrectsSmallSamples { get; init; } = true;

    public SumLayout Layout { get; }

    /// <summary>The names of what <see cref="Combine"/> gives: by estimand, then arm, then quantity.</summary>
    public IEnumerable<EstimandName> Names =>
        from estimand in estimands
        from place in Places
        let total = totals[place.Total].Total
        select new EstimandName(estimand, cells.Arms[place.Arm].Name, place.IsIncrement ? total.Increment : total.Mean);

    // The first two totals' means come before their increments, as summary.csv has always had them.
    private IEnumerable<Place> Places =>
        from arm in Enumerable.Range(0, arms.Length)
        from pair in Enumerable.Range(0, totals.Length).Chunk(2)
        from kind in Enumerable.Range(0, arm == 0 ? 1 : 2)
        from total in pair
        select new Place(arm, total, kind == 1);

    public void Reduce(int arm, CompletedDraws draws, Span<Vector256<float>> sums) =>
        arms[arm].Value.Reduce(draws, sums);

    public float[][] Combine(Func<int, int, float[]> sum)
    {
        var means = Means(sum);
        return
        [
            .. from estimand in estimands
            from place in Places
            let own = means[place.Total][estimand]
            select Difference(own[place.Arm], place.IsIncrement ? own[0] : null),
        ];
    }

    /// <summary>By total, estimand, arm and draw.</summary>
    public Dictionary<Estimand, double[][]>[] Means(CompletedData data) => Means(Reduce(data));

    public Dictionary<Estimand, double[][]>[] Means(List<float[][]> sums) => Means((arm, sum) => sums[arm][sum]);

    /// <summary>One total's <see cref="Increments"/> with every bootstrap weight at 1.</summary>
    public List<float[]> PlainIncrements(List<float[][]> sums, int total, bool adjusted)
    {
        var plain = new LeastSquares([.. sums.Select(arm => arm[Layout.Unweighted..])], Layout, total);
        var solved = adjusted ? plain.Adjusted : plain.Unadjusted;
        double[][] means = [.. sums.Select(arm => new double[arm[SumLayout.Weight].Length])];
        for (var d = 0; d < means[0].Length; d++)
        {
            plain.Solve(d);
            for (var arm = 0; arm < means.Length; arm++)
            {
                means[arm][d] = totals[total].Unit * solved[arm];
            }
        }

        return Increments(means);
    }

    /// <summary>By arm, sum and draw.</summary>
    public List<float[][]> Reduce(CompletedData data) =>
        [.. data.Arms.Select((imputed, arm) => Reduce(arm, imputed, data.Resampling))];

    /// <summary>One arm's sums, by sum and then by data set and replicate.</summary>
    public float[][] Reduce(int arm, ArmImputations imputed, Resampling resampling)
    {
        var (keys, replicates) = resampling;
        var block = new Vector256<float>[Layout.Count];
        var sums = Array.ConvertAll(block, _ => new float[resampling.Draws]);
        var blocks = (keys.Length + CompletedDraws.Width - 1) / CompletedDraws.Width;
        CompletedDraws[] held =
        [
            .. Enumerable
                .Range(0, Math.Min(blocks, BlocksAtOnce))
                .Select(_ => new CompletedDraws(Layout.Visits, cells.Arms[arm].MissingCount)),
        ];
        foreach (var firsts in Enumerable.Range(0, blocks).Select(b => b * CompletedDraws.Width).Chunk(BlocksAtOnce))
        {
            CompletedDraws.Load(held[..firsts.Length], imputed, keys, firsts[0]);
            foreach (var (first, draws) in firsts.Zip(held))
            {
                for (draws.Replicate = 0; draws.Replicate < replicates; draws.Replicate++)
                {
                    Reduce(arm, draws, block);
                    Scatter(block, sums, first * replicates + draws.Replicate, replicates);
                }
            }
        }

        return sums;
    }

    /// <summary>Each other arm's draws less control's.</summary>
    public static List<float[]> Increments(double[][] arms) =>
        [.. arms.Skip(1).Select(arm => Difference(arm, arms[0]))];

    public static float[] Difference(double[] draws, double[]? less)
    {
        var result = new float[draws.Length];
        for (var d = 0; d < result.Length; d++)
        {
            result[d] = (float)(draws[d] - (less?[d] ?? 0));
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Vector256<float>[] block, float[][] sums, int first, int stride)
    {
        var values = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector256<float>, float>(block.AsSpan());
        for (var sum = 0; sum < sums.Length; sum++)
        {
            for (int draw = 0, at = first; draw < CompletedDraws.Width && at < sums[sum].Length; draw++, at += stride)
            {
                sums[sum][at] = values[sum * CompletedDraws.Width + draw];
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

    private Dictionary<Estimand, double[][]>[] Means(Func<int, int, float[]> sum)
    {
        float[][] OfArm(int arm) => [.. Enumerable.Range(0, Layout.FirstImputed).Select(index => sum(arm, index))];
        float[][][] sums = [.. Enumerable.Range(0, arms.Length).Select(OfArm)];
        return [.. totals.Select((_, total) => Means(sums, total))];
    }

    private Dictionary<Estimand, double[][]> Means(float[][][] sums, int total)
    {
        var (unadjusted, adjusted) = BootstrapMeans.Of(sums, Layout, total, CorrectsSmallSamples ? correction : null);
        var ofModel = Layout.Total(total) + SumLayout.Model;
        var modelled = Array.ConvertAll(sums, arm => Array.ConvertAll(arm[ofModel], mean => (double)mean));
        var (centre, unit) = (totals[total].Centre, totals[total].Unit);
        foreach (var draws in unadjusted.Concat(adjusted).Concat(modelled))
        {
            for (var d = 0; d < draws.Length; d++)
            {
                draws[d] = centre + unit * draws[d];
            }
        }

        return new()
        {
            [Estimand.Adjusted] = adjusted,
            [Estimand.Unadjusted] = unadjusted,
            [Estimand.Model] = modelled,
        };
    }

    private sealed record Place(int Arm, int Total, bool IsIncrement);
}
