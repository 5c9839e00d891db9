using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.IntegralTransforms;

namespace GpuCea.Diagnostics;

/// <summary>
/// R̂ and the effective sample size of one series on a <see cref="ChainGrid"/>. Each is NaN where it is undefined.
/// </summary>
internal readonly ref struct Mixing
{
    // Past this lag, one Fourier transform is cheaper than more dot products.
    private const int LongestDirectLag = 1024;

    private readonly ChainGrid grid;
    private readonly ReadOnlySpan<float> centred;
    private readonly ReadOnlySpan<float> means;
    private readonly double meanSquare;
    private readonly double varianceOfMeans;

    /// <summary>
    /// Centres <paramref name="series"/> in place, and keeps the chains' means in <paramref name="chainMeans"/>.
    /// </summary>
    public Mixing(ChainGrid grid, Span<float> series, Span<float> chainMeans)
    {
        Sums.CentreColumns(series, chainMeans);
        this.grid = grid;
        centred = series;
        means = chainMeans;
        meanSquare = Sums.Products(series, 0) / series.Length;
        varianceOfMeans = Variance(chainMeans);
    }

    public double Rhat => grid.Layout.IsNested ? NestedRhat() : Math.Sqrt(PooledVariance / WithinVariance);

    public double Ess
    {
        get
        {
            if (!(PooledVariance > 0) || (!grid.Layout.IsNested && grid.Rows < 3))
            {
                return double.NaN;
            }

            // Independent chains' means have variance τ Var(x) / rows, however short the chains are.
            var tau = grid.Layout.IsNested ? grid.Rows * varianceOfMeans / PooledVariance : AutocorrelationTime();
            return grid.Size / Math.Max(tau, 1 / Math.Log10(grid.Size));
        }
    }

    // W and var⁺ of Vehtari et al. (2021), equations 2 and 3.
    private double WithinVariance => meanSquare * grid.Rows / (grid.Rows - 1);

    private double PooledVariance => meanSquare + varianceOfMeans;

    private static double Variance(ReadOnlySpan<float> values) => Math.Pow(Sums.Moments(values).Sd, 2);

    // Margossian et al. (2024): the variance between superchains' means, against all the variance within a superchain.
    private double NestedRhat()
    {
        Span<float> superchainMeans = stackalloc float[ChainLayout.Superchains];
        var betweenChains = 0.0;
        for (int superchain = 0, first = 0, end = 0; superchain < superchainMeans.Length; superchain++, first = end)
        {
            while (end < means.Length && grid.Layout.SuperchainOf(end) == superchain)
            {
                end++;
            }

            var (mean, sd) = Sums.Moments(means[first..end]);
            superchainMeans[superchain] = (float)mean;
            betweenChains += sd * sd / superchainMeans.Length;
        }

        return Math.Sqrt(1 + Variance(superchainMeans) / (betweenChains + (grid.Rows > 1 ? WithinVariance : 0)));
    }

    // Geyer's initial monotone sequence over pairs of lags, with the last even lag added as Stan
    // and R's posterior add it.
    private double AutocorrelationTime()
    {
        Span<double> batch = stackalloc double[Sums.Lags];
        double[]? allLags = null;
        var lag = 0;
        var even = 1.0;
        var sum = 0.0;
        var pair = even + Autocorrelation(1, batch, ref allLags);
        var smallest = pair;
        while (lag < grid.Rows - 5 && pair > 0)
        {
            smallest = Math.Min(smallest, pair);
            sum += smallest;
            lag += 2;
            even = Autocorrelation(lag, batch, ref allLags);
            pair = even + Autocorrelation(lag + 1, batch, ref allLags);
        }

        // Chains too short for a second pair count as half their draws, as they do in R.
        return lag == 0 ? 2 : 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
    }

    // Vehtari et al. (2021), equation 10. Lags are asked for in turn from 1, and the first of a batch fills it.
    private double Autocorrelation(int lag, Span<double> batch, ref double[]? allLags)
    {
        var place = (lag - 1) % Sums.Lags;
        if (place == 0 && lag <= LongestDirectLag)
        {
            Sums.LaggedProducts(centred, grid.Columns, lag, batch);
        }

        var products = lag <= LongestDirectLag ? batch[place] : (allLags ??= ProductsAtAllLags())[lag];
        return 1 - (WithinVariance - products / grid.Size) / PooledVariance;
    }

    // Wiener–Khinchin, with two real columns in each complex transform: their products are the real part of the result.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] ProductsAtAllLags()
    {
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * grid.Rows));
        var (signal, power) = (new Complex[length], new Complex[length]);
        for (var column = 0; column < grid.Columns; column += 2)
        {
            Array.Clear(signal);
            for (int row = 0, i = column; i < centred.Length; row++, i += grid.Columns)
            {
                signal[row] = new Complex(centred[i], centred[i + 1]);
            }

            Fourier.Forward(signal, FourierOptions.Matlab);
            for (var i = 0; i < length; i++)
            {
                power[i] += signal[i] * Complex.Conjugate(signal[i]);
            }
        }

        Fourier.Inverse(power, FourierOptions.Matlab);
        return Array.ConvertAll(power, products => products.Real);
    }
}
