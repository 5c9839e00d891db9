using System.Runtime.CompilerServices;
using GpuCea.Models.Algebra;

namespace GpuCea.Estimation.Conventional;

/// <summary>
/// The log-link Gamma regression of cost in one data set. It solves Σ x (y/μ − 1) = 0, the quasi-likelihood equations for
/// a variance in proportion to μ², which a cost of 0 does not upset.
/// </summary>
internal static class GammaRegression
{
    private const int MostSteps = 100;
    private const int MostHalvings = 40;

    // Newton's decrement a person. The step that is then taken squares it.
    private const double Settled = 1e-10;

    public static List<Contrast> Of(Sample sample, Responses data)
    {
        var costs = data.Cost;
        var design = sample.Terms.With([Design.Centred(data.BaselineCost)]);

        // Under this link and variance, the expected information is XᵀX.
        var expected = new NormalEquations(design.Products(), [.. Enumerable.Range(0, design.Width)]);
        var freedom = sample.Freedom(expected.Terms);
        var coefficients = Solve(design, expected.Terms, costs, Start(sample, costs, design.Width));

        var (residuals, asControl) = (new double[costs.Length], design.Times(coefficients));
        for (var row = 0; row < costs.Length; row++)
        {
            var (eta, arm) = (asControl[row], sample.ArmOf[row]);
            residuals[row] = costs[row] * Math.Exp(-eta) - 1;
            asControl[row] = Math.Exp(arm == 0 ? eta : eta - coefficients[arm]) / costs.Length;
        }

        // The mean cost if everyone were in control, and then its slope in each coefficient but the arms'.
        var ofControl = design.Sums(asControl);
        var dispersion = Design.Dot(residuals, residuals) / (costs.Length - expected.Terms.Length);
        Contrast Increment(int arm)
        {
            var ratio = Math.Exp(coefficients[arm]);
            var gradient = Array.ConvertAll(ofControl, slope => (ratio - 1) * slope);
            Array.Clear(gradient, 1, sample.Arms - 1);
            gradient[arm] = ratio * ofControl[0];

            var direction = expected.Solve(gradient);
            var influence = design.Times(direction);
            for (var row = 0; row < influence.Length; row++)
            {
                influence[row] *= residuals[row];
            }

            // The model's own variance is too small where costs vary more than it says. The sandwich's leaves no room
            // for the link's bias where a treatment adds a fixed price. The larger covers in both cases.
            var ofModel = dispersion * Design.Dot(gradient, direction);
            var variance = Math.Max(ofModel, sample.RobustVariance(influence, freedom));
            return new(arm, true, (ratio - 1) * ofControl[0], variance, freedom);
        }

        return [.. Enumerable.Range(1, sample.Arms - 1).Select(Increment)];
    }

    // The solution where nothing is adjusted for.
    private static double[] Start(Sample sample, double[] costs, int width)
    {
        if (costs.Min() < 0)
        {
            throw new UnfitException("some total costs, recorded or imputed, are negative");
        }

        var (sums, people) = (new double[sample.Arms], new int[sample.Arms]);
        for (var row = 0; row < costs.Length; row++)
        {
            sums[sample.ArmOf[row]] += costs[row];
            people[sample.ArmOf[row]]++;
        }

        if (sums.Contains(0))
        {
            throw new UnfitException("every total cost in an arm is 0");
        }

        var start = new double[width];
        for (var arm = 0; arm < sample.Arms; arm++)
        {
            start[arm] = Math.Log(sums[arm] / people[arm]) - start[0];
        }

        return start;
    }

    // Newton's method, with halved steps, on the convex loss Σ (y/μ + log μ).
    private static double[] Solve(Design design, int[] terms, double[] costs, double[] coefficients)
    {
        var (ratios, plainSums) = (new double[costs.Length], design.Sums(Array.ConvertAll(costs, _ => 1.0)));
        var loss = Loss(design, costs, coefficients, ratios);
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var observed = new NormalEquations(design.Products(ratios), terms);
            if (observed.Terms.Length < terms.Length)
            {
                break;
            }

            var score = Plus(design.Sums(ratios), -1, plainSums);
            var step = observed.Solve(score);
            if (Design.Dot(score, step) <= Settled * costs.Length)
            {
                return Plus(coefficients, 1, step);
            }

            var (from, before) = (coefficients, loss);
            for (var halvings = 0; halvings < MostHalvings && !(loss < before); halvings++)
            {
                coefficients = Plus(from, Math.ScaleB(1, -halvings), step);
                loss = Loss(design, costs, coefficients, ratios);
            }

            if (!(loss < before))
            {
                break;
            }
        }

        throw new UnfitException("the regression did not converge, as happens where some group's costs are all 0");
    }

    // It leaves each y/μ in the ratios.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Loss(Design design, double[] costs, double[] coefficients, double[] ratios)
    {
        var (etas, loss) = (design.Times(coefficients), 0.0);
        for (var row = 0; row < costs.Length; row++)
        {
            ratios[row] = costs[row] * Math.Exp(-etas[row]);
            loss += ratios[row] + etas[row];
        }

        return loss;
    }

    private static double[] Plus(double[] values, double times, double[] others)
    {
        double[] sum = [.. values];
        Vectors.AddScaled<double>(others, times, sum);
        return sum;
    }
}
