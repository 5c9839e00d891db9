using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Tests.Sampling;

/// <summary>
/// A one-arm trial whose only parameters are those of a one-off cost on one covariate, under priors too wide to matter.
/// </summary>
internal sealed class OneRegression
{
    public OneRegression(string family, int people, Func<double, Random, double> cost)
    {
        var random = new Random(11);
        double[] x = [.. Enumerable.Range(0, people).Select(_ => 4 * random.NextDouble())];
        (X, Y) = ([.. x.Select(value => value - 2)], [.. x.Select(value => cost(value - 2, random))]);
        var centre = X.Average();
        X = [.. X.Select(value => value - centre)];
        double[] utility = [.. x.Select(_ => 0.5)];
        var trial = new Trial(
            "trial.csv",
            ["arm"],
            [0, 12],
            [.. x.Select((_, person) => $"{person}")],
            new int[people],
            new Dictionary<string, IReadOnlyList<CovariateColumn>> { ["x"] = [new("x", X)] },
            new Dictionary<string, double[][]> { ["utility"] = [utility, utility], ["cost"] = [Y] }
        );
        var item = new CostSpec("cost")
        {
            Timing = Timing.OneOff,
            Family = family,
            Covariates = ["x"],
            UnitCost = family.StartsWith("poisson", StringComparison.Ordinal) ? 1 : null,
        };
        Model = GraphBuilder.Build(
            trial,
            new Analysis(new DataSpec("trial.csv", "id", "arm", "arm"), new UtilitySpec("utility"), [item])
            {
                Model = new ModelSpec { CostScale = 1 },
                Priors = new Priors
                {
                    CoefficientSd = 1e6,
                    SdUpper = 1e6,
                    PersonSdUpper = 2,
                },
            }
        );
    }

    /// <summary>Centred.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    public ModelGraph Model { get; }

    public (double Mean, double Slope, double Sxx, double Rss) LeastSquares()
    {
        var (mean, sxx) = (Y.Average(), X.Sum(x => x * x));
        var slope = X.Zip(Y, (x, y) => x * y).Sum() / sxx;
        return (mean, slope, sxx, X.Zip(Y, (x, y) => Math.Pow(y - mean - slope * x, 2)).Sum());
    }
}
