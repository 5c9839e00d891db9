using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Sampling;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Calibration;

/// <summary>
/// Simulation-based calibration (Talts et al. 2018): draw parameters from the prior and data from the model, fit, and
/// rank the truth among the posterior's draws. A right sampler gives uniform ranks. Arms share nothing, so each is a
/// replicate.
/// </summary>
internal sealed class CalibrationRanks(CalibrationModel model, Sabotage? sabotage = null)
{
    public const int PerFit = 2;
    private const int Draws = 99;

    // A fixed length keeps the study repeatable. The ranked draws are six scans apart, or from different chains.
    private static readonly SamplerSettings Settings = new()
    {
        Backend = "simd",
        Chains = 16,
        Draws = 37,
        Threads = 1,
    };

    private readonly ModelGraph template = model.Template();

    /// <summary>
    /// What is ranked: each parameter; the spreads together; and of each node, the sum of its missing cells and the
    /// log-density of its observed ones.
    /// </summary>
    public IReadOnlyList<string> Quantities =>
        [
            .. template.Arms[0].Parameters.Select(p => $"{p.Outcome}{p.Month} {p.Term}"),
            "log spreads",
            .. template
                .Arms[0]
                .Nodes.SelectMany(node =>
                    new[] { $"{node.Outcome.Name}{node.Month} imputed", $"{node.Outcome.Name}{node.Month} log-density" }
                ),
        ];

    /// <summary>
    /// For each arm of one simulated trial, each quantity's rank, scaled to be exactly uniform on (0, 1);
    /// and whether every parameter has as many effective draws as are ranked.
    /// </summary>
    public (double[] Ranks, bool Mixed)[] Fit(int seed)
    {
        var random = new Xoshiro256StarStar(seed);
        var arms = template.Arms.Select(arm => Simulate(arm, random)).ToList();
        var graph = template with { Arms = arms.ConvertAll(arm => arm.Observed) };
        var job = sabotage is null ? new SamplingJob(graph) : new SamplingJob(graph) { Lower = sabotage.Lower };
        var posterior = Sampler.Sample(job, Settings with { Seed = seed }, null, CancellationToken.None);
        bool Mixed(ArmGraph arm) =>
            posterior.Parameters.All(parameter => parameter.Name.Arm != arm.Name || parameter.Summary.EssBulk >= Draws);
        return
        [
            .. KeptDraws
                .Of(graph, posterior)
                .Select((kept, a) => (Ranks(kept, Measure(kept.Arm, arms[a].Truth), random), Mixed(kept.Arm))),
        ];
    }

    private static double[] Ranks(KeptDraws kept, double[] truth, Random random)
    {
        var completed = new CompletedArm(kept.Arm);
        var draws = Enumerable
            .Range(0, Draws)
            .Select(draw =>
            {
                kept.Load(draw * kept.Count / Draws, completed);
                return Measure(kept.Arm, completed);
            })
            .ToList();

        // The truth takes a random place among the draws that equal it.
        return
        [
            .. truth.Select(
                (value, q) =>
                    (draws.Count(d => d[q] < value) + random.NextDouble() * (1 + draws.Count(d => d[q] == value)))
                    / (Draws + 1)
            ),
        ];
    }

    // Parameters alone cannot show a sampler that ignores some of the data, and log-densities can (Modrák et al. 2023).
    private static double[] Measure(ArmGraph arm, CompletedArm completed) =>
        [
            .. completed.Parameters,
            LogSpreads(arm, completed),
            .. arm.Nodes.SelectMany(
                (node, n) =>
                    new[]
                    {
                        node.Missing.Sum(person => completed.Value(new Cell(n, person))),
                        node.Observed.Sum(person => completed.LogDensity(arm, new Cell(n, person))),
                    }
            ),
        ];

    // A fault in their prior moves them all one way, which their sum shows long before any one does.
    private static double LogSpreads(ArmGraph arm, CompletedArm completed) =>
        arm
            .Nodes.SelectMany(node => node.Regressions)
            .Where(regression => regression.Spread?.Prior is Models.Families.SpreadPrior.LogNormal)
            .DistinctBy(regression => regression.FirstParameter)
            .Sum(regression => completed.Spreads(regression).ToArray().Sum(Math.Log));

    // Discarding data sets by their observed cells alone leaves each posterior, and so the ranks' uniformity, as it is.
    private static (ArmGraph Observed, CompletedArm Truth) Simulate(ArmGraph arm, Random random)
    {
        while (true)
        {
            var truth = new CompletedArm(arm);
            truth.DrawFromPrior(random);
            double[][] values =
            [
                .. arm.Nodes.Select(
                    (node, n) =>
                        arm.People.Select((_, person) => Observe(node, new Cell(n, person), truth, random)).ToArray()
                ),
            ];
            Hide(arm, values, truth);
            List<Node> nodes = [.. arm.Nodes.Select((node, n) => node with { Values = values[n] })];
            if (nodes.TrueForAll(IsUsable))
            {
                return (arm with { Nodes = nodes }, truth);
            }
        }
    }

    private static double Observe(Node node, Cell cell, CompletedArm truth, Random random)
    {
        truth.SetValue(cell, truth.Replicate(cell, random));
        var missing = node.Missingness is { } selection
            ? Law.Bernoulli.Sample(random, truth.LinearPredictor(selection, cell.Person), []) == 1
            : node.IsMissing(cell.Person);
        return missing ? double.NaN : truth.Value(cell);
    }

    // Under a selection model, answers go missing together, with their utility.
    private static void Hide(ArmGraph arm, double[][] values, CompletedArm truth)
    {
        foreach (
            var (n, utility) in arm
                .Nodes.Index()
                .Where(node => node.Item is { Scoring: not null, Missingness: not null })
        )
        {
            foreach (var answer in utility.Scoring!.Answers)
            {
                values[answer] =
                [
                    .. values[n]
                        .Select((value, person) => double.IsNaN(value) ? value : truth.Value(new Cell(answer, person))),
                ];
            }
        }
    }

    // A node must be one that GpuCea would fit with these regressions, and no value may have been rounded to the edge
    // of its range.
    private static bool IsUsable(Node node)
    {
        const double Edge = 1e-12;
        if (node.Amount?.Law is not { } law)
        {
            return node.Missing.Length > 0;
        }

        double[] observed = [.. node.Observed.Select(person => node.Values[person])];
        var amounts = Array.FindAll(observed, value => !node.IsOnHurdle(value));
        return node.Missing.Length > 0
            && observed.Length >= Math.Min(node.Amount.Terms.Count + 2, 8)
            && amounts.Distinct().Count() > 1
            && (node.OffHurdle is null || amounts.Length < observed.Length)
            && (
                law.Support is Support.Real
                || law.IsDiscrete
                || amounts
                    .Select(node.Coding.Modelled)
                    .All(y => y > Edge && (law.Support is Support.Positive || y < 1 - Edge))
            );
    }
}
