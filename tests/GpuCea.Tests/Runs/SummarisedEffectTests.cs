using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Runs;

/// <summary>An effect that is the area under a measure's curve, or its sum over the periods.</summary>
public sealed class SummarisedEffectTests
{
    private const string Sum = "measure.weeks.summary=sum",
        Area = "measure.weeks.summary=area";

    // The first person is the manual's.
    private const string Small = """
        id,arm,died,s0,s6,s12,c0,c6,c12
        1,a,,2,4,8,10,25,31
        2,a,,3,5,6,14,21,38
        3,a,,1,7,5,19,28,33
        4,a,,4,3,9,12,24,36
        5,a,9,5,6,,11,20,30
        6,b,,2,6,7,17,26,39
        7,b,,5,4,6,13,22,32
        8,b,,3,8,9,18,29,35
        9,b,,1,5,4,15,23,37
        """;

    private const string OfSmall = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "a", months = [0, 6, 12], died = "died" }
        measure = [{ name = "score", columns = ["s0", "s6", "s12"] }]
        cost = [{ name = "care", columns = ["c0", "c6", "c12"] }]
        model = { variant = "empirical" }
        economics = { effect = "score" }
        """;

    [Theory]
    [InlineData("last", 12, "1", 8)]
    [InlineData("last", 9, "1", 4)]
    [InlineData("area", 12, "1", 4.5)]
    [InlineData("area", 9, "1", 2.75)]
    [InlineData("area", 12, "5", (5 + 6) / 2.0 * 0.5 + 6 / 2.0 * 0.25)]
    [InlineData("sum", 12, "1", 12)]
    [InlineData("sum", 9, "1", 8)]
    [InlineData("sum", 3, "1", 2)]
    public void A_person_has_the_effect_that_is_worked_out_by_hand(
        string summary,
        int horizon,
        string person,
        double expected
    )
    {
        using var trial = With(Small, OfSmall);
        trial.Fit("run", $"measure.score.summary={summary}", $"economics.horizon={horizon}");

        trial.Run("export", "run", "--as", "imputations", "--imputations", "1", "--out", "all.csv");

        var row = trial.Rows("", "all.csv").Single(row => row[".imp"] == "1" && row["person"] == person);
        Assert.Equal(expected, SmallAnalysis.Number(row["effect"]), 1e-5);
    }

    // A whole year for each blank would add about 2.6 weeks: 24% of the people, half a year, 22 weeks a year.
    [Theory]
    [InlineData("empirical")]
    [InlineData("normal")]
    [InlineData("negative-binomial")]
    public void A_blank_for_the_period_of_a_death_is_imputed_for_the_time_lived(string family)
    {
        var design = new WeeksWell(1000);
        using var trial = design.Workspace();

        trial.Fit("run", Sum, $"measure.weeks.family={family}");

        foreach (var arm in (int[])[0, 1])
        {
            var truth = design
                .Truth()
                .Where((_, id) => id % 2 == arm)
                .Average(person => person.Weeks[1] + person.Weeks[2]);
            Assert.Equal(truth, trial.Summary("run", "effect", estimand: "unadjusted", arm: $"{arm}"), 0.6);
            Assert.Equal(truth, trial.Summary("run", "effect", estimand: "model", arm: $"{arm}"), 0.6);
        }
    }

    [Fact]
    public void Jump_to_reference_takes_away_the_gain_of_the_time_lived_after_drop_out()
    {
        var design = new WeeksWell(1000);
        using var trial = design.Workspace();
        trial.Fit("run", Sum, "measure.weeks.family=normal");
        trial.Run("export", "run", "--as", "imputations", "--imputations", "1", "--out", "all.csv");
        var truth = design.Truth();
        double YearsUnseen(Dictionary<string, string> row)
        {
            var died = truth[(int)SmallAnalysis.Number(row["person"])].Died;
            var years = double.IsNaN(died) ? 2 : died / 12;
            var lastSeen =
                years > 1 && row["weeks_24"] != "" ? 2
                : row["weeks_12"] != "" ? 1
                : 0;
            return Math.Max(years - lastSeen, 0);
        }

        trial.Ask("run", "jump", "mnar.kind=reference", "mnar.method=jump");

        // The treatment adds 4 weeks a year, which this trial estimates with an error of about 0.4.
        var unseen = trial
            .Rows("", "all.csv")
            .Where(row => row[".imp"] == "0" && row["arm"] == "1")
            .Average(YearsUnseen);
        var lost = trial.Summary("run", "inc_effect") - trial.Summary("jump", "inc_effect");
        Assert.Equal(4, lost / unseen, 1.2);
    }

    [Fact]
    public void With_deaths_a_saved_run_gives_the_area_and_refuses_the_sum()
    {
        var design = new WeeksWell(200) { IsState = true, Missing = 0 };
        using var trial = design.Workspace();
        static double Trapezia((double Died, int[] Weeks) person)
        {
            double Years(int from) => double.IsNaN(person.Died) ? 1 : Math.Clamp(person.Died / 12 - from, 0, 1);
            return (Years(0) * (person.Weeks[0] + person.Weeks[1]) + Years(1) * (person.Weeks[1] + person.Weeks[2]))
                / 2;
        }

        trial.Fit("run");
        var said = trial.Run(["report", "run", "--out", "area", .. Sets(Area)]);

        // Four Monte Carlo errors of 1,000 draws.
        var error = 4 * trial.Summary("area", "effect", "sd", "unadjusted") / Math.Sqrt(1000);
        var truth = design.Truth().Where((_, id) => id % 2 == 1).Average(Trapezia);
        Assert.Equal(truth, trial.Summary("area", "effect", estimand: "unadjusted"), error);
        Assert.Contains("costs and effects are not discounted", said.ReplaceLineEndings(" "));
        var report = File.ReadAllText(trial.Folder.Path("area", "report.html"));
        Assert.Contains("The effect was weeks as the area under its curve in years", report);
        Assert.Contains("per unit-year of weeks", report);
        trial.Refuses(["report", "run", "--out", "sum", .. Sets(Sum)], "measure.weeks.summary", "needs a new fit");
    }

    [Theory]
    [InlineData(false, "1 fit")]
    [InlineData(true, "2 fits")]
    public void A_sweep_fits_again_only_where_the_cells_differ(bool hasDeaths, string fits)
    {
        using var trial = new WeeksWell(100) { IsState = true, HasDeaths = hasDeaths }.Workspace();
        string[] summaries = ["last", "area", "sum"];
        trial.Folder.Write(
            "sweep.toml",
            File.ReadAllText(trial.Toml) + "\n[sweep]\n'measure.weeks.summary' = ['last', 'area', 'sum']"
        );

        var said = trial.Run("sweep", "sweep.toml", "--out", "sweep", "--ess", "1000");

        Assert.Contains(fits, said);
        Assert.Contains(
            "with weeks summed over the periods",
            File.ReadAllText(trial.Folder.Path("sweep", "report.html"))
        );
        var rows = trial.Rows("sweep", "scenarios.csv").FindAll(row => row["quantity"] == "effect");
        foreach (var summary in summaries)
        {
            trial.Fit(summary, $"measure.weeks.summary={summary}");
            var swept = rows.Last(row => row["measure.weeks.summary"] == summary && row["estimand"] == "adjusted");
            var sd = trial.Summary(summary, "effect", "sd");
            Assert.Equal(trial.Summary(summary, "effect"), SmallAnalysis.Number(swept["mean"]), 0.2 * sd);
        }
    }

    [Fact]
    public void Scenarios_with_different_summaries_are_not_averaged()
    {
        using var trial = With(Small, OfSmall);
        trial.Append(
            """
            [[sweep.scenario]]
            name = "last"
            weight = 1
            [[sweep.scenario]]
            name = "area"
            weight = 1
            "measure.score.summary" = "area"
            """
        );

        trial.Refuses(["sweep", "analysis.toml", "--out", "sweep"], "cannot be averaged");
    }

    [Theory]
    [InlineData("recorded once", "measure=[{ name = 'score', column = 's0', once = true, summary = 'sum' }]")]
    [InlineData(
        "no baseline value",
        "measure=[{ name = 'score', columns = ['s6', 's12'], baseline = false, summary = 'area' }]"
    )]
    [InlineData("nothing to add up", "measure=[{ name = 'score', columns = ['s0'], months = [0], summary = 'sum' }]")]
    [InlineData("0 is not its worst value", "measure.score.summary=sum", "economics.better=lower")]
    [InlineData(
        "0 is not its worst value",
        "measure.score.summary=area",
        "economics.better=lower",
        "economics.horizon=7"
    )]
    public void A_summary_that_would_mislead_is_refused(string words, params string[] settings)
    {
        using var trial = With(Small, OfSmall);

        trial.Refuses(["fit", "analysis.toml", "--out", "run", .. Sets(settings)], words);
    }

    [Fact]
    public void Only_QALYs_may_be_worse_than_death()
    {
        using var trial = With(Small.Replace("2,a,,3,5,6", "2,a,,3,-0.5,6"), OfSmall);

        trial.Refuses(
            ["fit", "analysis.toml", "--out", "run", .. Sets("measure.score.summary=sum")],
            "not its worst value"
        );
        Assert.DoesNotContain(
            "right value for death",
            trial.Fit("run", "measure.score.summary=sum", "economics.unit=QALY")
        );
    }

    [Theory]
    [InlineData("score is not asked that late", "measure.score.months=[0, 6]", "measure.score.columns=['s0', 's6']")]
    [InlineData(
        "measure.score.summary changed nothing",
        "measure=[{ name = 'score', columns = ['s0', 's6'], months = [0, 6] }, { column = 's12', once = true }]",
        "economics.effect=s12"
    )]
    public void A_summary_that_does_less_than_it_seems_is_warned_of(string words, params string[] settings)
    {
        using var trial = With(Small, OfSmall);

        Assert.Contains(words, trial.Fit("run", [.. settings, "measure.score.summary=area"]));
    }
}
