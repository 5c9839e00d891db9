using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Tests.Models;

/// <summary>Each model's terms against tables that are written out from docs/model.md.</summary>
public sealed class TermTableTests
{
    private const int People = 60;
    private const string Items = "nights, drugs, gp and nurse";

    private static readonly string[] Questions = ["mo", "sc", "ua", "pd", "ad"];

    private readonly Random random = new(5);
    private Trial trial;

    // In money nights vary most, then drugs, gp and nurse. Of the baselines, only gp's has a gap.
    private Analysis analysis = new(
        new DataSpec("trial.csv", "id", "arm", "a"),
        new UtilitySpec("u") { Covariates = ["age"] },
        [
            new CostSpec("nurse") { UnitCost = 1 },
            new CostSpec("gp") { UnitCost = 10 },
            new CostSpec("kit") { Timing = Timing.OneOff },
            new CostSpec("nights") { UnitCost = 500 },
            new CostSpec("drugs") { Group = "medicines" },
            new CostSpec("travel") { Timing = Timing.OneOff, Covariates = ["nurse"] },
        ]
    )
    {
        Measures = [new MeasureSpec("score")],
        Model = new ModelSpec { Variant = "pooled" },
    };

    public TermTableTests()
    {
        var outcomes = new Dictionary<string, double[][]>
        {
            ["score"] = Visits(3, _ => 10 * random.NextDouble()),
            ["u"] = Visits(3, person => person % 5 == 0 ? 1 : random.NextDouble()),
            ["nurse"] = Visits(3, _ => random.Next(4)),
            ["gp"] = Visits(3, _ => random.Next(4)),
            ["nights"] = Visits(3, _ => random.Next(4)),
            ["drugs"] = Visits(3, person => person % 3 == 0 ? 0 : 200 * random.NextDouble()),
            ["kit"] = Visits(1, _ => 1 + 50 * random.NextDouble()),
            ["travel"] = Visits(1, _ => 1 + 50 * random.NextDouble()),
        };
        outcomes["gp"][0][1] = double.NaN;

        // Half are 50 and half are 70, so the sd is 10 √(60/59), which is over a quarter of the range.
        var age = new CovariateColumn("age", Visits(1, person => person % 2 == 0 ? 50 : 70)[0]);
        var covariates = new Dictionary<string, IReadOnlyList<CovariateColumn>> { ["age"] = [age] };
        string[] ids = [.. Enumerable.Range(0, People).Select(person => $"{person}")];
        trial = new Trial("trial.csv", ["a"], [0, 3, 6], ids, new int[People], covariates, outcomes);
    }

    [Fact]
    public void Pooled_has_one_regression_for_each_outcomes_follow_ups_and_none_for_a_complete_baseline() =>
        Assert.Equal(
            """
            score | 3 6 | value | Normal
            u | 0 | hurdle | logistic
            u | 0 | value | Beta, logit link
            u | 3 6 | hurdle | logistic
            u | 3 6 | value | Beta, logit link
            nurse | 3 6 | value | negative binomial, log link
            gp | 0 | value | negative binomial, log link
            gp | 3 6 | value | negative binomial, log link
            kit |  | value | Gamma, log link
            nights | 3 6 | value | negative binomial, log link
            drugs | 3 6 | hurdle | logistic
            drugs | 3 6 | value | Gamma, log link
            travel |  | value | Gamma, log link
            """,
            Lines(
                Rows()
                    .Select(row =>
                        Invariant($"{row.Outcome} | {string.Join(' ', row.Months)} | {row.Part} | {row.Law}")
                    )
                    .Distinct()
            )
        );

    [Fact]
    public void Under_pooled_a_measure_and_the_utility_see_their_own_past_and_what_was_observed_of_the_rest()
    {
        Assert.Equal(
            $"""
            intercept: 1
            month=3: whether it is this visit
            month=6: whether it is this visit
            age: the covariate age
            one_offs: kit and travel
            lag.score: score at the previous visit
            past.score: score at earlier visits
            past.u: the observed u at earlier visits
            past.costs: the observed {Items} at earlier visits
            sd: the law's spread
            """,
            Table("score", 3)
        );
        Assert.Equal(
            $"""
            score: score at this visit
            one_offs: kit and travel
            lag.u: u at the previous visit
            past.u: u at earlier visits
            past.score: the observed score at earlier visits
            past.costs: the observed {Items} at earlier visits
            """,
            Outcomes("u", 3)
        );
        Assert.Equal(["intercept", "age", "score", "precision"], Terms("u", 0));
        Assert.Equal(["below1.intercept", "below1.age", "below1.score"], Terms("u", 0, "hurdle"));
    }

    [Theory]
    [InlineData("nights", null, "drugs, gp and nurse")]
    [InlineData("drugs", "nights", "nights, gp and nurse")]
    [InlineData("gp", "nights and drugs", "nights, drugs and nurse")]
    [InlineData("nurse", "nights, drugs and gp", "nights, drugs and gp")]
    public void Under_pooled_an_item_sees_those_of_the_three_leading_items_that_come_before_it(
        string item,
        string? leading,
        string others
    ) =>
        Assert.Equal(
            Lines([
                "score: score at this visit",
                "u: u at this visit",
                .. leading is null ? [] : new[] { $"costs: {leading} at this visit" },
                "one_offs: kit and travel",
                $"lag.{item}: {item} at the previous visit",
                $"past.{item}: {item} at earlier visits",
                "past.score: the observed score at earlier visits",
                "past.u: the observed u at earlier visits",
                $"past.costs: the observed {others} at earlier visits",
            ]),
            Outcomes(item, 6)
        );

    [Fact]
    public void Under_pooled_a_baseline_has_no_past_and_a_one_off_sees_baseline()
    {
        Assert.Equal(["intercept", "age", "score", "u", "costs", "size"], Terms("gp", 0));
        Assert.Equal(["intercept", "age", "score", "u", "costs", "other_costs", "shape"], Terms("kit", null));
        Assert.Equal(
            """
            score: score at baseline
            u: u at baseline
            costs: nights, drugs and gp at baseline
            one_offs: kit
            other_costs: the observed nurse at baseline
            nurse: nurse at baseline
            """,
            Outcomes("travel", null)
        );
    }

    [Fact]
    public void Under_pooled_an_answer_sees_the_answers_before_it_and_an_item_sees_them_all()
    {
        ImputeAnswers();

        Assert.Equal(
            $"""
            score: score at this visit
            u.mo: u.mo at this visit
            u.sc: u.sc at this visit
            one_offs: kit and travel
            lag.u.ua: u.ua at the previous visit
            past.u.ua: u.ua at earlier visits
            past.score: the observed score at earlier visits
            lag.answers: u.mo, u.sc, u.pd and u.ad at the previous visit
            past.answers: the observed u.mo, u.sc, u.pd and u.ad at earlier visits
            past.costs: the observed {Items} at earlier visits
            """,
            Outcomes("u.ua", 3)
        );
        Assert.Equal(
            """
            score: score at this visit
            u: u.mo, u.sc, u.ua, u.pd and u.ad at this visit
            one_offs: kit and travel
            lag.nights: nights at the previous visit
            past.nights: nights at earlier visits
            past.score: the observed score at earlier visits
            past.answers: the observed u.mo, u.sc, u.ua, u.pd and u.ad at earlier visits
            past.costs: the observed drugs, gp and nurse at earlier visits
            """,
            Outcomes("nights", 3)
        );
        Assert.DoesNotContain(Rows(), row => row.Outcome == "u");
        Assert.Equal("log-normal(median 3, log-sd 0.7)", Prior("u.ua", 3, "gap.2"));
    }

    [Fact]
    public void Under_pooled_a_covariate_is_shared_unless_that_is_turned_off()
    {
        Use(analysis.Model with { ShareCovariates = false });

        Assert.Equal(["u"], Rows().Where(row => row.Term == "age").Select(row => row.Outcome).Distinct());
    }

    [Fact]
    public void Pooled_has_weak_priors_whose_strength_goes_by_the_kind_of_term()
    {
        // A count's logarithm has a unit of 1: its sd is less than that, and a quarter of its least range of 4 is 1.
        Assert.Equal("N(0, 0.24²)", Prior("gp", 3, "lag.gp"));
        Assert.Equal("N(0, 0.15²)", Prior("gp", 3, "past.costs"));
        Assert.Equal("N(0, 0.27²)", Prior("travel", null, "nurse"));
        Assert.Equal("N(0, 0.0149²)", Prior("gp", 3, "age"));
        Assert.Equal("N(0, 0.0496²)", Prior("u", 3, "age"));
        Assert.Equal("N(0, 0.5²)", Prior("gp", 3, "month=6"));
        Assert.Equal("N(0, 0.75²)", Prior("u", 3, "month=6"));
        Assert.Equal("N(0, 2.5²)", Prior("drugs", 3, "any.intercept"));
        Assert.Equal("log-normal(median 1, log-sd 1.5)", Prior("gp", 3, "size"));
        Assert.Equal("log-normal(median 2, log-sd 1)", Prior("drugs", 3, "shape"));
        Assert.Equal("log-normal(median 10, log-sd 1.5)", Prior("u", 3, "precision"));

        var mean = trial.Outcomes["gp"][1..].SelectMany(visit => visit).Average();
        Assert.Equal(Invariant($"N({Math.Log(mean):G3}, 1.5²)"), Prior("gp", 3, "intercept"));
    }

    [Fact]
    public void The_papers_model_gives_each_node_its_own_regression_on_the_items_before_it_in_its_group()
    {
        Use(new ModelSpec { Variant = "poisson-re" });

        Assert.All(Rows(), row => Assert.True(row.Months.Count <= 1));
        Assert.Equal(["intercept", "lag.score", "sd"], Terms("score", 6));
        Assert.Equal(["intercept", "age", "score", "sd"], Terms("u", 0));
        Assert.Equal(["intercept", "age", "score", "lag.u", "sd"], Terms("u", 6));
        Assert.Equal(["intercept", "score", "u", "nurse", "person_sd"], Terms("gp", 0));
        Assert.Equal(["intercept", "score", "u", "lag.u", "lag.drugs", "sd"], Terms("drugs", 6));
        Assert.Equal(["intercept", "sd"], Terms("kit", null));
        Assert.Equal("nurse: nurse at baseline", Outcomes("travel", null));
        Assert.Equal(
            """
            intercept: 1
            score: score at this visit
            u: u at this visit
            nurse: nurse at this visit
            gp: gp at this visit
            lag.u: u at the previous visit
            lag.nights: nights at the previous visit
            person_sd: the law's spread
            """,
            Table("nights", 6)
        );
    }

    [Fact]
    public void In_the_papers_model_an_answer_sees_those_before_it_and_its_own_last()
    {
        Use(new ModelSpec { Variant = "normal" });
        ImputeAnswers();

        Assert.Equal(["intercept", "age", "score", "u.mo", "u.sc", "lag.u.ua", "gap.2"], Terms("u.ua", 3));
        Assert.Equal(["intercept", "score", "u", "lag.u", "lag.nurse", "sd"], Terms("nurse", 3));
    }

    [Fact]
    public void The_papers_families_have_its_vague_priors_and_the_others_weak_ones()
    {
        Use(new ModelSpec { Variant = "poisson-re" });
        Assert.Equal("N(0, 100²)", Prior("gp", 3, "lag.gp"));
        Assert.Equal("N(0, 100²)", Prior("drugs", 3, "intercept"));
        Assert.Equal("N(0, 3²)", Prior("u", 3, "age"));
        Assert.Equal("U(0, 1000)", Prior("drugs", 3, "sd"));
        Assert.Equal("U(0, 1)", Prior("gp", 3, "person_sd"));
        Assert.Equal("U(0, √(m(1 − m))), m = logistic(intercept)", Prior("u", 3, "sd"));

        Use(new ModelSpec { Variant = "hurdle" });
        Assert.Equal("N(0, 0.3²)", Prior("gp", 3, "lag.gp"));
        Assert.Equal("N(0, 0.0992²)", Prior("u", 3, "below1.age"));
    }

    [Fact]
    public void Order_two_adds_the_visit_before_last()
    {
        Use(analysis.Model with { Order = 2 });
        Assert.Contains("lag.gp: gp at the previous visit\nlag2.gp: gp two visits before\npast.gp", Table("gp", 3));

        Use(new ModelSpec { Variant = "poisson-fe", Order = 2 });
        Assert.Equal(["intercept", "score", "u", "lag.u", "lag.nurse"], Terms("nurse", 3));
        Assert.Equal(["intercept", "score", "u", "lag.u", "lag.nurse", "lag2.u", "lag2.nurse"], Terms("nurse", 6));
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("poisson-fe")]
    public void Nearness_to_a_later_death_is_a_term_whose_prior_is_never_vague(string variant)
    {
        Use(new ModelSpec { Variant = variant });
        trial = trial with { Died = Visits(1, person => person < 4 ? 8 : double.NaN)[0] };

        Assert.Contains("near_death: exp(−months to death / 6)", Table("gp", 3));
        Assert.Equal("N(0, 0.75²)", Prior("gp", 3, "near_death"));
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("hurdle")]
    public void Clusters_have_intercepts_but_not_in_a_baseline_cost(string variant)
    {
        Use(new ModelSpec { Variant = variant });
        trial = trial with { Clusters = new Factor(["x", "y", "z"], [.. trial.Ids.Select((_, person) => person % 3)]) };

        Assert.EndsWith("cluster_sd: the spread of the clusters\ncluster=*: which of 3 clusters", Table("gp", 3));
        Assert.Equal("log-normal(median 0.2, log-sd 0.75)", Prior("gp", 3, "cluster_sd"));
        Assert.Contains("cluster=*", Terms("u", 0));
        Assert.DoesNotContain("cluster=*", Terms("gp", 0));
    }

    [Fact]
    public void A_selection_model_and_a_pattern_mixture_have_their_rows()
    {
        analysis = analysis with { Mnar = new Selection(new([new("gp", "all", 0.5)])) };
        Assert.Equal(["missing.intercept", "missing.age", "missing.gp"], Terms("gp", 0, "missingness"));
        Assert.Equal("fixed at 0.5", Prior("gp", 0, "missing.gp"));

        analysis = analysis with { Mnar = new PatternMixture(["gp"], 0.7) };
        Assert.Equal("U(0, 0.7)", Prior("gp", 6, "delta.1"));
    }

    private static double[][] Visits(int count, Func<int, double> value) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, People).Select(value).ToArray())];

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private void Use(ModelSpec model) => analysis = analysis with { Model = model };

    private void ImputeAnswers()
    {
        var utility = analysis.Utility! with { Family = "ordinal", ValueSet = "uk-3l" };
        analysis = analysis with { Utility = utility };
        Dimension Answered(string name) => new(name, 3, Visits(3, _ => random.Next(1, 4)));
        trial = (trial with { Dimensions = [.. Questions.Select(Answered)] }).ScoredBy(utility);
    }

    private List<TermRow> Rows() => TermTable.Of(GraphBuilder.Build(trial, analysis));

    private IEnumerable<TermRow> Rows(string outcome, double? month) =>
        Rows().Where(row => row.Outcome == outcome && (month is null || row.Months.Contains(month.Value)));

    private string[] Terms(string outcome, double? month, string part = "value") =>
        [.. Rows(outcome, month).Where(row => row.Part == part).Select(row => row.Term)];

    private string Prior(string outcome, double? month, string term) =>
        Rows(outcome, month).Single(row => row.Term == term).Prior;

    private string Table(string outcome, double? month) =>
        Lines(Rows(outcome, month).Where(row => row.Part == "value").Select(row => $"{row.Term}: {row.MadeFrom}"));

    // Without the intercepts and the covariates that come first, and the spread that comes last.
    private string Outcomes(string outcome, double? month)
    {
        static bool IsKnown(string line) => line.Split(':', '=')[0] is "intercept" or "month" or "age";
        return Lines(Table(outcome, month).Split('\n').SkipWhile(IsKnown).SkipLast(1));
    }
}
