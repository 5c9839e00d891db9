using System.Runtime.CompilerServices;
using static MathNet.Numerics.SpecialFunctions;

namespace GpuCea.Models.Algebra;

/// <summary>One response, from level 1, with its predictors and what is added to its η.</summary>
internal sealed record OrdinalRow(int Level, double[] X, double Offset = 0);

/// <summary>
/// The posterior mode of an ordered logistic regression, P(y &gt; k) = logistic(η − cut k) with the first cut at 0.
/// The log-posterior is concave in the coefficients and cuts (Pratt 1981), so Newton's method finds it.
/// </summary>
internal sealed class OrdinalFit
{
    private const int MostSteps = 40;

    // Newton stops once a step is expected to gain less than this much log-posterior.
    private const double Settled = 1e-4;

    // Each gap has the density of this much of a person at its level, which keeps an empty level's gap above 0;
    // and an exponential prior of this rate, which keeps a gap that separates the rows from growing without end.
    private const double PersonPerGap = 0.5,
        GapRate = 0.2;

    private readonly IReadOnlyList<OrdinalRow> rows;
    private readonly (double Mean, double Sd)[] priors;
    private readonly int levels;

    // The coefficients, and then the cuts after the first.
    private double[] position;
    private SquareMatrix root = null!;

    /// <param name="rows">The data.</param>
    /// <param name="levels">At least 2.</param>
    /// <param name="priors">Each coefficient's Normal prior.</param>
    public OrdinalFit(IReadOnlyList<OrdinalRow> rows, int levels, (double Mean, double Sd)[] priors)
    {
        this.rows = rows;
        this.levels = levels;
        this.priors = priors;
        var cuts = MarginalCuts(rows, levels);
        position = [.. priors.Select(prior => prior.Mean), .. cuts.Skip(1).Select(cut => cut - cuts[0])];
        Climb();
    }

    public ReadOnlySpan<double> Coefficients => position.AsSpan(0, priors.Length);

    public double[] Gaps =>
        [.. Enumerable.Range(2, levels - 2).Select(level => Cut(position, level) - Cut(position, level - 1))];

    /// <summary>The cuts with no predictors, after half a person is added to each level.</summary>
    public static double[] MarginalCuts(IReadOnlyList<OrdinalRow> rows, int levels)
    {
        var counts = new double[levels];
        foreach (var row in rows)
        {
            counts[row.Level - 1]++;
        }

        var (total, below) = (rows.Count + PersonPerGap * levels, 0.0);
        return [.. counts[..^1].Select(count => Math.Log((below += count + PersonPerGap) / (total - below)))];
    }

    /// <summary>A coefficient's posterior variance, from the curvature at the mode.</summary>
    public double Variance(int coefficient) =>
        Enumerable.Range(0, root.Size).Sum(k => root[coefficient, k] * root[coefficient, k]);

    /// <summary>The same of each gap's logarithm.</summary>
    public double[] LogGapVariances()
    {
        double Root(int cut, int k) => PlaceOfCut(cut) < 0 ? 0 : root[PlaceOfCut(cut), k];
        double Variance(int level) =>
            Enumerable.Range(0, root.Size).Sum(k => Math.Pow(Root(level, k) - Root(level - 1, k), 2));
        return [.. Gaps.Select((gap, g) => Variance(g + 2) / (gap * gap))];
    }

    /// <summary>
    /// For each gap: the slope in its logarithm of some rows' log-likelihood, and how many of them are expected at
    /// its level.
    /// </summary>
    public (double Score, double Expected)[] GapScores(IReadOnlyList<OrdinalRow> some)
    {
        var (gradient, above) = (Likelihood(some, position).Gradient, new double[levels]);
        foreach (var eta in some.Select(row => Eta(row, position)))
        {
            for (var cut = 1; cut < levels; cut++)
            {
                above[cut] += Logistic(eta - Cut(position, cut));
            }
        }

        // A wider gap moves its own level's upper cut, and every later one.
        return [.. Gaps.Select((gap, g) => (gap * gradient[PlaceOfCut(g + 2)..].Sum(), above[g + 1] - above[g + 2]))];
    }

    /// <summary>How far some rows' likelihood pulls each coefficient from the mode, in one step of Newton's.</summary>
    public double[] StepTowards(IEnumerable<OrdinalRow> some) => root.TimesSquare(Likelihood(some, position).Gradient);

    private static double Eta(OrdinalRow row, double[] at)
    {
        var eta = row.Offset;
        for (var t = 0; t < row.X.Length; t++)
        {
            eta += at[t] * row.X[t];
        }

        return eta;
    }

    private int PlaceOfCut(int k) => k > 1 && k < levels ? priors.Length + k - 2 : -1;

    private double Cut(double[] at, int k) =>
        k == 0 ? double.NegativeInfinity
        : k == levels ? double.PositiveInfinity
        : k == 1 ? 0
        : at[PlaceOfCut(k)];

    private void Climb()
    {
        var here = Posterior(position);
        for (var step = 0; step < MostSteps; step++)
        {
            root = here.Curvature.InverseRoot();
            var direction = root.TimesSquare(here.Gradient);
            if (!(direction.Zip(here.Gradient, (d, g) => d * g).Sum() > 2 * Settled))
            {
                return;
            }

            // Cuts out of order give NaN, which fails the comparison.
            for (var length = 1.0; length > 1e-6; length /= 2)
            {
                double[] tried = [.. position.Zip(direction, (x, d) => x + length * d)];
                if (Posterior(tried) is var there && there.Log > here.Log)
                {
                    (position, here) = (tried, there);
                    break;
                }
            }
        }
    }

    private Surface Posterior(double[] at)
    {
        var surface = Likelihood(rows, at);
        foreach (var (t, (mean, sd)) in priors.Index())
        {
            var pull = (at[t] - mean) / (sd * sd);
            surface.Log -= pull * (at[t] - mean) / 2;
            surface.Gradient[t] -= pull;
            surface.Curvature[t, t] += 1 / (sd * sd);
        }

        for (var level = 2; level < levels; level++)
        {
            AddGap(level, PersonPerGap, GapRate, at, surface);
        }

        return surface;
    }

    private Surface Likelihood(IEnumerable<OrdinalRow> some, double[] at)
    {
        var (surface, counts) = (new Surface(at.Length), new double[levels + 1]);
        foreach (var row in some)
        {
            AddRow(row, at, surface);
            counts[row.Level]++;
        }

        for (var level = 2; level < levels; level++)
        {
            AddGap(level, counts[level], rate: 0, at, surface);
        }

        return surface;
    }

    // A level between the cuts a and b has the probability σ(η − a) σ(b − η) (1 − exp(a − b)). These are the first two.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(OrdinalRow row, double[] at, Surface surface)
    {
        var (x, eta) = (row.X, Eta(row, at));
        var above = Logistic(eta - Cut(at, row.Level - 1));
        var below = Logistic(Cut(at, row.Level) - eta);
        var (ofLower, ofUpper) = (above * (1 - above), below * (1 - below));
        surface.Log += Math.Log(above * below);
        surface.Curvature.AddOuter(x, ofLower + ofUpper);
        for (var t = 0; t < x.Length; t++)
        {
            surface.Gradient[t] += (below - above) * x[t];
        }

        surface.AddCut(PlaceOfCut(row.Level - 1), above - 1, ofLower, x);
        surface.AddCut(PlaceOfCut(row.Level), 1 - below, ofUpper, x);
    }

    // And this is the third, for all the level's people.
    private void AddGap(int level, double people, double rate, double[] at, Surface surface)
    {
        var gap = Cut(at, level) - Cut(at, level - 1);
        var ratio = 1 / (Math.Exp(gap) - 1);
        var (slope, curvature) = (people * ratio - rate, people * ratio * (1 + ratio));
        var (lower, upper) = (PlaceOfCut(level - 1), PlaceOfCut(level));
        surface.Log += people * Math.Log(1 - Math.Exp(-gap)) - rate * gap;
        surface.AddCut(upper, slope, curvature, []);
        surface.AddCut(lower, -slope, curvature, []);
        if (lower >= 0)
        {
            surface.Curvature[upper, lower] -= curvature;
        }
    }

    // The log-posterior, its gradient, and the lower triangle of minus its second derivatives.
    private sealed class Surface(int size)
    {
        public double Log { get; set; }

        public double[] Gradient { get; } = new double[size];

        public SquareMatrix Curvature { get; } = new(size);

        public void AddCut(int place, double slope, double curvature, ReadOnlySpan<double> x)
        {
            if (place < 0)
            {
                return;
            }

            Gradient[place] += slope;
            Curvature[place, place] += curvature;
            for (var t = 0; t < x.Length; t++)
            {
                Curvature[place, t] -= curvature * x[t];
            }
        }
    }
}
