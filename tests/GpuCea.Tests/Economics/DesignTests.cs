using GpuCea.Bench.Simulation;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Economics;

/// <summary>
/// Deaths, clusters, schedules and measures: what they give with nothing missing, and the input that they refuse.
/// </summary>
public sealed class DesignTests
{
    private const string Truth = """
        long <- read.csv("trial.csv")
        d <- long[long$month == 0, ]
        at <- function(m) long[long$month == m, ]
        spent <- function(v) 45 * v$gp + 480 * v$hospital_nights
        lived <- function(from) pmax(pmin(ifelse(is.na(d$died), 12, d$died), from + 6) - from, 0) / 12
        d$treated <- d$arm == "treatment"
        d$c0 <- spent(d)
        d$cost <- d$therapy + spent(at(6)) + spent(at(12))
        d$qaly <- (d$utility + at(6)$utility) / 2 * lived(0) + (at(6)$utility + at(12)$utility) / 2 * lived(6)
        d$life <- lived(0) + lived(6)
        d$unit <- if (is.null(d$practice)) d$id else d$practice
        show <- function(formula, rows = TRUE) {
          fit <- lm(formula, d[rows, ])
          cat(coef(fit)[2], sqrt(sandwich::vcovCL(fit, cluster = d$unit[rows], type = "HC1")[2, 2]), "\n")
        }
        show(cost ~ treated + c0 + age); show(qaly ~ treated + utility + age)
        show(cost ~ treated); show(qaly ~ treated); show(life ~ treated)
        show(qaly ~ treated + utility + age, d$alone == 1)
        """;

    [Theory]
    [InlineData(0)]
    [InlineData(15)]
    public void With_nothing_missing_each_increment_is_least_squares_with_its_sandwich_error(int practiceSize)
    {
        using var trial = Simulated(
            new OlderPeople(People: 600, Items: 2) { Mortal = true, PracticeSize = practiceSize },
            missing: 0
        );
        var expected = Programs
            .R(trial.Folder, Truth, "sandwich")
            .Trim()
            .Split('\n')
            .Select(line => Array.ConvertAll(line.Trim().Split(' '), SmallAnalysis.Number))
            .ToList();

        trial.Run([
            "fit",
            "analysis.toml",
            "--out",
            "run",
            "--no-report",
            "--ess",
            "4000",
            .. Sets("economics.adjust_for=[\"age\"]"),
        ]);
        trial.Ask("run", "by", "economics.subgroups=[\"alone\"]");

        (string Estimand, string Quantity)[] asked =
        [
            ("adjusted", "inc_cost"),
            ("adjusted", "inc_qaly"),
            ("unadjusted", "inc_cost"),
            ("unadjusted", "inc_qaly"),
            ("unadjusted", "inc_life_years"),
        ];
        List<Dictionary<string, string>> found =
        [
            .. asked.Select(key =>
                trial.Rows("run", "summary.csv").Single(row => (row["estimand"], row["quantity"]) == key)
            ),
            trial
                .Rows("by", "subgroups.csv")
                .Single(row => (row["level"], row["estimand"], row["quantity"]) == ("1", "adjusted", "inc_qaly")),
        ];
        Assert.Equal(expected.Count, found.Count);
        Assert.All(found.Zip(expected), pair =>
        {
            Assert.Equal(pair.Second[0], SmallAnalysis.Number(pair.First["mean"]), 0.1 * pair.Second[1]);
            Assert.Equal(1, SmallAnalysis.Number(pair.First["sd"]) / pair.Second[1], 0.08);
        });
    }

    // Everyone in an arm is alike, so no weight matters. The utility is 0.8, then 0.6, and the treated die at month 9.
    // Their answers are 100 for 3 of the first 6 months, and 30 for the 3 months that they lived of the next.
    [Theory]
    [InlineData("economics.currency=£", 0.5 * 0.7 + 0.25 * 0.3, 100 * 2 + 30)]
    [InlineData("economics.before_death=carry", 0.5 * 0.7 + 0.25 * 0.6, 230)]
    [InlineData("economics.horizon=3", 0.25 * 0.75, 100)]
    [InlineData("economics.horizon=7.5", 0.5 * 0.7 + 0.125 * 0.45, 200 + 15)]
    [InlineData("cost.care.recall=1", 0.5 * 0.7 + 0.25 * 0.3, 100 * 6 + 30 * 3)]
    [InlineData("cost.care.recall=6", 0.5 * 0.7 + 0.25 * 0.3, 130)]
    public void Totals_follow_the_death_the_horizon_and_the_recall(string setting, double qalys, double cost)
    {
        var rows =
            from person in Enumerable.Range(0, 40)
            let noise = (person / 2 % 2 * 2 - 1) * (person / 4 + 1) * 1e-3
            from visit in Enumerable.Range(0, 3)
            let dead = person % 2 == 1 && visit == 2
            let utility = dead ? 0 : 0.8 - 0.2 * visit + noise * (1 + visit * (person / 4 % 3))
            let care = (dead ? 30 : 100) + noise * (1 + visit * (person / 4 % 4))
            select FormattableString.Invariant(
                $"{person},{person % 2},{6 * visit},{(person % 2 == 1 ? "9" : "")},{utility},{care}"
            );
        using var trial = With(
            string.Join('\n', rows.Prepend("id,arm,month,died,u,care")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died" }
            utility = { column = "u" }
            cost = [{ column = "care", recall = 3 }]
            model = { variant = "pooled" }
            """
        );

        trial.Run(["fit", "analysis.toml", "--out", "run", "--no-report", "--draws", "200", .. Sets(setting)]);

        Assert.Equal(qalys, trial.Summary("run", "qaly", estimand: "unadjusted"), 1e-3);
        Assert.Equal(cost, trial.Summary("run", "cost", estimand: "unadjusted"), 0.1);
    }

    [Fact]
    public void A_file_of_totals_goes_from_init_to_a_report()
    {
        var random = new Random(1);
        var people = Enumerable
            .Range(0, 120)
            .Select(person =>
                (
                    Id: person,
                    Arm: person % 2,
                    Start: 0.4 + 0.5 * random.NextDouble(),
                    Luck: random.NextDouble(),
                    Need: random.NextDouble()
                )
            )
            .ToList();
        var rows =
            from p in people
            let qalys = 0.8 * p.Start + 0.1 * p.Arm + 0.1 * p.Luck
            let cost = p.Id % 7 == 0 ? (double?)null : 1000 + 500 * p.Arm + 300 * p.Need
            select FormattableString.Invariant(
                $"{p.Id},{(p.Arm == 0 ? "control" : "new")},{p.Start:0.000},{qalys:0.000},{cost:0}"
            );
        using var trial = With(string.Join('\n', rows.Prepend("id,arm,baseline_utility,total_qalys,total_cost")), "");

        trial.Run("init", "trial.csv", "--force");
        trial.Run("fit", "analysis.toml", "--out", "run", "--ess", "1000");

        Assert.Equal(0.1, trial.Summary("run", "inc_effect"), 0.02);
        Assert.Equal(500, trial.Summary("run", "inc_cost"), 60.0);
        Assert.True(File.Exists(trial.Folder.Path("run", "report.html")));
    }

    [Fact]
    public void A_measure_as_the_effect_takes_its_sign_from_better()
    {
        using var trial = Simulated(new OlderPeople(People: 200, Items: 1), missing: 0.2);
        trial.Append(
            "[[measure]]\ncolumn = \"mo\"\nfamily = \"ordinal\"\n[economics]\neffect = \"mo\"\n"
                + "better = \"lower\"\nthresholds = [100000000]"
        );
        double Chance(string run) =>
            SmallAnalysis.Number(trial.Rows(run, "ceac.csv").Last(row => row["arm"] == "treatment")["probability"]);

        trial.Run("fit", "analysis.toml", "--out", "lower", "--ess", "1000");
        trial.Run("report", "lower", "--out", "higher", "--set", "economics.better=higher");

        Assert.Equal(trial.Summary("lower", "inc_effect") < 0, Chance("lower") > 0.5);
        Assert.Equal(1, Chance("lower") + Chance("higher"), 0.03);
    }

    [Theory]
    [InlineData("1,0,6,,A,1,0.6,2", "1,0,6,4,A,1,0.6,2", "", "row 3", "after their death")]
    [InlineData("1,0,0,,A", "1,0,0,-2,A", "", "row 2", "not after baseline")]
    [InlineData("1,0,6,,A", "1,0,6,,B", "", "row 3", "cluster")]
    [InlineData("", "", "economics.adjust_for=[\"dose\"]", "dose", "arm")]
    [InlineData("", "", "economics.subgroups=[\"dose\"]", "dose", "arm")]
    [InlineData("", "", "economics.horizon=7", "horizon", "6")]
    [InlineData("", "", "data.cluster=arm", "cluster", "adjust_for")]
    [InlineData("", "", "cost.gp.months=[0]", "gp", "only at baseline")]
    public void A_design_that_cannot_be_is_refused_with_its_place(
        string good,
        string bad,
        string setting,
        params string[] words
    )
    {
        var random = new Random(1);
        var rows =
            from person in Enumerable.Range(2, 60)
            from month in (int[])[0, 6]
            select FormattableString.Invariant(
                $"{person},{person % 2},{month},,S{person % 20},{1 + person % 2},{random.NextDouble():0.00},{random.Next(5)}"
            );
        var data = string.Join(
            '\n',
            ["id,arm,month,died,site,dose,u,gp", "1,0,0,,A,1,0.5,1", "1,0,6,,A,1,0.6,2", .. rows]
        );
        using var trial = With(
            good == "" ? data : data.Replace(good, bad, StringComparison.Ordinal),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died", cluster = "site" }
            utility = { column = "u" }
            cost = [{ column = "gp", unit_cost = 40 }]
            """
        );

        trial.Refuses(["fit", "analysis.toml", .. setting == "" ? [] : Sets(setting)], words);
    }
}
