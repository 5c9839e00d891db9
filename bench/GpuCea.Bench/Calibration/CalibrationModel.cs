using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using GpuCea.Models.ValueSets;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Calibration;

/// <summary>
/// A small model that data can be simulated from exactly: a utility and one item at a few visits, with fixed centres,
/// scales and gaps, no clamp or added constant, and narrow priors. The variants that pool visits have a second item and a one-off
/// cost too.
/// </summary>
internal sealed record CalibrationModel(
    string Name,
    string UtilityFamily,
    string ItemFamily,
    int Order = 1,
    Mnar? Mnar = null
)
{
    private const int People = 30,
        ClustersPerArm = 5;
    private const double ShareMissing = 0.3,
        ShareMissingIfAbsent = 0.85;
    private static readonly Variant Pooled = Models.Graph.Variants.Variant.Pooled;
    private static readonly PatternMixture Pattern = new(["item"], 1);
    private static readonly Selection Selection = new(
        new([new("utility", ByOutcomeAndArm.EveryArm, -1.5), new("item", ByOutcomeAndArm.EveryArm, 1)])
    );
    private static readonly ValueSet TwoQuestions = new(
        "two",
        "",
        "",
        ["a", "b"],
        Scorer.Additive([4, 3], [0, 0.1, 0.2, 0.5, 0, 0.15, 0.4])
    );

    public static IReadOnlyList<CalibrationModel> All { get; } =
    [
        .. Family.All.Select(family =>
            (family.Holds & Holds.Costs) != 0 ? new CalibrationModel(family.Name, "normal", family.Name)
            : family.Holds.HasFlag(Holds.Utility) ? new(family.Name, family.Name, "normal")
            : new(family.Name, "normal", "normal") { MeasureFamily = family.Name }
        ),
        new("order-2", "beta", "gamma", Order: 2),
        new("pattern-normal", "normal", "normal", Mnar: Pattern),
        new("pattern-gamma", "normal", "gamma", Mnar: Pattern),
        new("pattern-poisson-re", "normal", "poisson-re", Mnar: Pattern),
        new("selection-gamma", "normal", "gamma", Mnar: Selection),
        new("selection-hurdle", "hurdle-beta", "negative-binomial", Order: 2, Mnar: Selection),
        new("clusters-normal", "normal", "normal") { HasClusters = true },
        new("pooled", Pooled.Utility, Pooled.Counts) { Variant = "pooled" },
        new("pooled-deaths-clusters", Pooled.Utility, Pooled.Counts)
        {
            Variant = "pooled",
            HasClusters = true,
            HasDeaths = true,
        },
        new("pooled-answers-selection", "ordinal", Pooled.Counts, Mnar: Selection) { Variant = "pooled" },
        new("empirical-variant", "empirical", "empirical") { Variant = "empirical" },
        new("empirical-answers-deaths-clusters", "ordinal", "empirical")
        {
            Variant = "empirical",
            HasClusters = true,
            HasDeaths = true,
        },
        new("empirical-absences", "empirical", "empirical") { Variant = "empirical", HasAbsences = true },
    ];

    private string? MeasureFamily { get; init; }

    private string Variant { get; init; } = "normal";

    private bool HasClusters { get; init; }

    private bool HasDeaths { get; init; }

    // Seven visits, of which every fourth person misses most.
    private bool HasAbsences { get; init; }

    private double[] Months => HasAbsences ? [0, 2, 4, 6, 8, 10, 12] : [0, 4, 12];

    public static CalibrationModel Named(string name) => All.First(model => model.Name == name);

    /// <summary>Two arms of one design. Only their structure and gaps matter: their values are stand-ins.</summary>
    public ModelGraph Template()
    {
        CostSpec[] others = Variant != "normal" ? [new("other"), new("once") { Timing = Timing.OneOff }] : [];
        var analysis = new Analysis(
            new DataSpec("", "id", "arm", "a"),
            new UtilitySpec("utility")
            {
                Family = UtilityFamily,
                Covariates = ["x"],
                ValueSet = UtilityFamily == "ordinal" ? TwoQuestions.Name : null,
            },
            [new CostSpec("item") { Family = ItemFamily, UnitCost = 1 }, .. others]
        )
        {
            Measures = MeasureFamily is null ? [] : [new("measure") { Family = MeasureFamily }],
            Model = new ModelSpec
            {
                CostScale = 1,
                Order = Order,
                Variant = Variant,
            },
            Mnar = Mnar,
        };
        var graph = GraphBuilder.Build(StandIn(analysis), analysis);
        var outcomes = graph.Outcomes.ToDictionary(outcome => outcome, outcome => outcome.Recoded(Exact));
        return new ModelGraph(
            [.. outcomes.Values],
            [
                .. graph.Arms.Select(arm =>
                    arm with
                    {
                        Nodes =
                        [
                            .. arm.Nodes.Select(node =>
                                node with
                                {
                                    Outcome = outcomes[node.Outcome],
                                    OffHurdle = Narrow(node.OffHurdle),
                                    Amount = Narrow(node.Amount),
                                    Missingness = Narrow(node.Missingness),

                                    // Donors are no part of the generative model that the sampler is held to.
                                    Donors = null,
                                }
                            ),
                        ],
                        Deltas = [.. arm.Deltas.Select(delta => delta with { Outcome = outcomes[delta.Outcome] })],
                    }
                ),
            ],
            []
        )
        {
            Attendance = graph.Attendance,
            Account = graph.Account,
        };
    }

    private static Coding Exact(Coding coding) =>
        coding with
        {
            Shift = coding.Log is null ? coding.Shift : 0,
            Margin = coding.Margin is null ? null : 0,
            SmallestValue = double.NegativeInfinity,

            // One value a bin, since the urn's weights are no part of the model that the sampler is held to.
            Binning = coding.Binning is { } bins ? new(bins.Means, [.. bins.Means.Select(_ => 1)], bins.Scores) : null,
        };

    private static Regression? Narrow(Regression? regression)
    {
        if (regression is null)
        {
            return null;
        }

        // A shortfall from 1 predicts the next by its value, through a log link, and must be small for the series to
        // stay so.
        var (intercept, effectSd) = regression.Law.Support switch
        {
            Support.Real => (0.5, 0.6),
            Support.Binary => (0, 0.6),
            Support.Proportion or Support.Levels => (0.3, 0.6),
            Support.Positive or Support.Count => (regression.Terms[0].PriorMean < -0.5 ? -1 : 0.6, 0.25),
        };
        return regression with
        {
            Terms =
            [
                .. regression.Terms.Select(
                    (term, t) => term with { PriorMean = t == 0 ? intercept : 0, PriorSd = t == 0 ? 0.3 : effectSd }
                ),
            ],
            Spread = regression.Spread is null
                ? null
                : regression.Spread with
                {
                    Upper = regression.Law.Code is LawCode.GammaBySd ? 2 : 1,
                    LogSd = 0.5,
                },
        };
    }

    private static double[] Twice(Func<int, double> value)
    {
        double[] arm = [.. Enumerable.Range(0, People).Select(value)];
        return [.. arm, .. arm];
    }

    // Values on both sides of every hurdle, so that each node gets all its regressions.
    private Trial StandIn(Analysis analysis)
    {
        var random = new Xoshiro256StarStar(0);
        double Chance(int person) => HasAbsences && person % 4 == 0 ? ShareMissingIfAbsent : ShareMissing;
        double[][] Visits(Func<double> value) =>
            [.. Months.Select(_ => Twice(person => random.NextDouble() < Chance(person) ? double.NaN : value()))];

        int[] everyone = [.. Enumerable.Range(0, 2 * People)];
        var covariates = new Dictionary<string, IReadOnlyList<CovariateColumn>>
        {
            ["x"] = [new("x", Twice(_ => Normal.Sample(random, 0, 0.7)))],
        };
        var outcomes = new Dictionary<string, double[][]>
        {
            ["utility"] = Visits(() => random.Next(1, 5) / 4.0),
            ["item"] = Visits(() => random.Next(5)),
            ["other"] = Visits(() => random.Next(4)),
            ["once"] = Visits(() => random.Next(4))[..1],
            ["measure"] = Visits(() => random.Next(2)),
        };
        var trial = new Trial(
            "",
            ["a", "b"],
            Months,
            [.. everyone.Select(person => $"{person}")],
            [.. everyone.Select(person => person / People)],
            covariates,
            outcomes
        )
        {
            Died = HasDeaths ? Twice(_ => random.NextDouble() < 0.25 ? 12 * random.NextDouble() : double.NaN) : null,
            Clusters = HasClusters
                ? new Factor(
                    [.. Enumerable.Range(0, ClustersPerArm).Select(g => $"{g}")],
                    [.. everyone.Select(person => person % ClustersPerArm)]
                )
                : null,
            Dimensions =
            [
                .. TwoQuestions.Levels.Select(
                    (levels, d) =>
                        new Dimension(TwoQuestions.Dimensions[d], levels, Visits(() => random.Next(1, levels + 1)))
                ),
            ],
            OwnValueSets = new Dictionary<string, ValueSet> { [TwoQuestions.Name] = TwoQuestions },
        };
        var cells =
            from outcome in analysis.Outcomes.Where(outcome => !outcome.Once)
            from visit in Months.Index()
            from person in everyone
            select (outcome, visit.Index, person);
        foreach (var (outcome, visit, person) in cells)
        {
            outcomes[outcome.Name][visit][person] = trial.FollowUpOf(outcome).IsAfterDeath(visit, person)
                ? 0
                : outcomes[outcome.Name][visit][person];
        }

        return analysis.Utility!.IsByAnswer ? trial.ScoredBy(analysis.Utility) : trial;
    }
}
