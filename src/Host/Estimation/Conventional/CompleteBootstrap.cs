using System.Runtime.CompilerServices;
using GpuCea.Models.Laws;
using MathNet.Numerics.Distributions;

namespace GpuCea.Estimation.Conventional;

/// <summary>Least squares on the complete cases, with Efron's (1987) BCa interval.</summary>
internal static class CompleteBootstrap
{
    public const int Resamples = 2000;

    // With fewer, the resamples are too alike for an interval to mean much.
    private const int FewestUnits = 5;

    public static List<ConventionalEstimate> Of(Sample sample, Responses data)
    {
        if (sample.FewestUnits < FewestUnits)
        {
            var units = sample.IsClustered ? "clusters with a complete case" : "complete cases";
            throw new UnfitException($"an arm has fewer than {FewestUnits} {units}");
        }

        var table = Equation.Table(sample, data);
        var equations = Equation.Both(table.Products());
        Array.ForEach(equations, equation => sample.Freedom(equation.Normal.Terms));

        var strata = Strata(sample);
        double[][]? Refit(int resample)
        {
            var refitted = Equation.Both(table.Products(Weights(sample, strata, resample)));

            // Where clusters serve several arms, a resample can lack an arm. It is left out.
            var hasEveryArm = refitted[0].Normal.Terms.ElementAtOrDefault(sample.Arms - 1) == sample.Arms - 1;
            return hasEveryArm ? Array.ConvertAll(refitted, each => each.Coefficients[..sample.Arms]) : null;
        }

        double[][][] refits = [.. Cores.Map(Resamples, null, Refit).OfType<double[][]>()];
        ConventionalEstimate Increment(int arm, int place)
        {
            var equation = equations[place];
            var (estimate, isExact) = (equation.Coefficients[arm], equation.IsExact);
            var acceleration = Acceleration(sample.SumByUnit(Influence(table, equation, arm)), strata);
            Ends Interval(double[] draws) => isExact ? new(estimate, estimate) : Bca(draws, estimate, acceleration);

            var draws = Array.ConvertAll(refits, refit => refit[place][arm]);
            var ((lower, upper), endError) = (Interval(draws), Ends.Error(draws, Interval));
            return new(ConventionalMethod.CompleteBootstrap, arm, equation.IsCost, estimate, lower, upper, 0, endError);
        }

        return
        [
            .. Enumerable.Range(1, sample.Arms - 1).SelectMany(arm => new[] { Increment(arm, 0), Increment(arm, 1) }),
        ];
    }

    /// <summary>The units that are resampled together: each arm's, or all of them where some serve several arms.</summary>
    public static int[][] Strata(Sample sample)
    {
        int[] Units(int arm) => [.. sample.UnitOf.Where((_, row) => sample.ArmOf[row] == arm).Distinct()];
        return sample.IsNested
            ? [.. Enumerable.Range(0, sample.Arms).Select(Units)]
            :
            [
                [.. Enumerable.Range(0, sample.Units)],
            ];
    }

    /// <summary>How many times each row is in a resample, whose number is its seed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Weights(Sample sample, int[][] strata, int resample)
    {
        var (random, counts) = (new Xoshiro(resample), new int[sample.Units]);
        foreach (var units in strata)
        {
            for (var drawn = 0; drawn < units.Length; drawn++)
            {
                counts[units[(int)(random.NextDouble() * units.Length)]]++;
            }
        }

        var weights = new double[sample.UnitOf.Length];
        for (var row = 0; row < weights.Length; row++)
        {
            weights[row] = counts[sample.UnitOf[row]];
        }

        return weights;
    }

    // The slope of a coefficient in each row's weight: that row of X (XᵀX)⁻¹, times its residual.
    private static double[] Influence(Design table, Equation equation, int term)
    {
        var influence = table.Times(equation.Normal.Inverse(term, table.Width));
        var residuals = table.Times(equation.ToResiduals(equation.Coefficients));
        for (var row = 0; row < influence.Length; row++)
        {
            influence[row] *= residuals[row];
        }

        return influence;
    }

    // Σ l³ / 6 (Σ l²)^1.5, where l is a unit's influence about its stratum's mean.
    private static double Acceleration(double[] influence, int[][] strata)
    {
        var (squares, cubes) = (0.0, 0.0);
        foreach (var units in strata)
        {
            var mean = units.Average(unit => influence[unit]);
            squares += units.Sum(unit => Math.Pow(influence[unit] - mean, 2));
            cubes += units.Sum(unit => Math.Pow(influence[unit] - mean, 3));
        }

        return squares > 0 ? cubes / (6 * Math.Pow(squares, 1.5)) : 0;
    }

    private static Ends Bca(double[] draws, double estimate, double acceleration)
    {
        double[] sorted = [.. draws];
        Array.Sort(sorted);

        // A resample that ties with the estimate is not below it, whichever way it was rounded.
        var tie = 1e-9 * (sorted[^1] - sorted[0]);
        var below = 0.0;
        foreach (var draw in sorted)
        {
            below += draw < estimate - tie ? 1 : 0;
        }

        var bias = Normal.InvCDF(0, 1, below / sorted.Length);
        double End(double probability)
        {
            var z = bias + Normal.InvCDF(0, 1, probability);
            return double.IsFinite(z) && acceleration * z < 1
                ? Quantile(sorted, bias + z / (1 - acceleration * z))
                : throw new UnfitException("nearly all the resamples fall on one side of the estimate");
        }

        return new(End(0.025), End(0.975));
    }

    // At the probability Φ(z), between order statistics on the Normal scale, as R's boot.ci has it.
    private static double Quantile(double[] sorted, double z)
    {
        var rank = (int)((sorted.Length + 1) * Normal.CDF(0, 1, z));
        if (rank < 1 || rank >= sorted.Length)
        {
            return rank < 1 ? sorted[0] : sorted[^1];
        }

        double Score(int of) => Normal.InvCDF(0, 1, of / (sorted.Length + 1.0));
        var along = (z - Score(rank)) / (Score(rank + 1) - Score(rank));
        return sorted[rank - 1] + along * (sorted[rank] - sorted[rank - 1]);
    }
}
