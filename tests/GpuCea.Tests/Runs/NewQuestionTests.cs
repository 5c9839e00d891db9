using System.Text.RegularExpressions;
using GpuCea.Bench.Simulation;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Runs;

/// <summary>One saved run with answers, deaths and clusters, asked what it was not fitted for.</summary>
public sealed class NewQuestionTests(NewQuestionTests.SavedRun saved) : IClassFixture<NewQuestionTests.SavedRun>
{
    private readonly Workspace trial = saved.Trial;

    [Theory]
    [InlineData("horizon", "economics.horizon=9", "economics.discount_costs=0.2", "economics.before_death=carry")]
    [InlineData(
        "perspective",
        "economics.exclude=[\"gp\"]",
        "economics.adjust_for=[\"age\"]",
        "utility.value_set=nl-3l"
    )]
    [InlineData("reference", "mnar.kind=reference", "mnar.method=jump", "mnar.add.eq5d.treatment=-0.2")]
    public void A_question_gives_what_a_new_fit_gives(string name, params string[] settings)
    {
        trial.Ask("run", name, settings);
        trial.Fit(name + "-fit", settings);

        foreach (var quantity in (string[])["cost", "qaly", "inc_cost", "inc_qaly"])
        {
            var sd = trial.Summary(name + "-fit", quantity, "sd");
            Assert.Equal(trial.Summary(name + "-fit", quantity), trial.Summary(name, quantity), 0.15 * sd);
            Assert.Equal(sd, trial.Summary(name, quantity, "sd"), 0.15 * sd);
        }

        Assert.NotEqual(trial.Summary("run", "qaly"), trial.Summary(name, "qaly"), 0.005);
    }

    [Fact]
    public void A_covariate_that_the_imputations_did_not_know_is_warned_of() =>
        Assert.Contains("did not know visits", trial.Ask("run", "unknown", "economics.adjust_for=[\"visits\"]"));

    [Theory]
    [InlineData("model.order=2", "needs a new fit")]
    [InlineData("utility.value_set=england-5l", "same instrument")]
    [InlineData("economics.horizon=13", "horizon")]
    public void A_question_that_the_run_cannot_answer_is_refused(string setting, string words) =>
        trial.Refuses(["report", "run", "--out", "no", .. Sets(setting)], words);

    [Fact]
    public void Scenarios_that_differ_only_in_questions_share_one_fit()
    {
        var path = trial.Folder.Write(
            "sweep.toml",
            File.ReadAllText(trial.Toml)
                + """
                [sweep]
                "utility.value_set" = ["uk-3l", "us-3l"]
                "economics.horizon" = [6, 12]
                """
        );

        var said = trial.Run("sweep", path, "--out", "sweep", "--ess", "400");

        Assert.Contains("1 fit", said);
        Assert.Equal(
            4,
            trial
                .Rows("sweep", "scenarios.csv")
                .Where(row => row["quantity"] == "inc_qaly" && row["estimand"] == "adjusted")
                .DistinctBy(row => row["mean"])
                .Count()
        );
    }

    [Fact]
    public void Every_imputed_utility_is_one_that_the_instrument_can_give_and_the_dead_have_none()
    {
        trial.Run("export", "run", "--as", "imputations", "--out", "imputations.csv");
        var scorer = GpuCea.Models.ValueSets.BuiltInValueSets.Named("uk-3l")!.For(_ => "");
        var rows = trial.Rows("", "imputations.csv").Where(row => row[".imp"] != "0").ToList();
        var (dead, alive) = (rows.FindAll(row => row["died"] != ""), rows.FindAll(row => row["died"] == ""));

        Assert.NotEmpty(dead);
        Assert.All(dead, row => Assert.Equal("0", row["eq5d_12"]));
        Assert.All(alive, row =>
            Assert.Equal(
                scorer.Value([
                    .. row.Where(cell => Regex.IsMatch(cell.Key, "^eq5d_.+_12$"))
                        .Select(cell => (int)SmallAnalysis.Number(cell.Value)),
                ]),
                SmallAnalysis.Number(row["eq5d_12"]),
                1e-5
            )
        );
    }

    public sealed class SavedRun : IDisposable
    {
        public SavedRun()
        {
            var lines = File.ReadAllLines(Trial.Folder.Path("trial.csv"));
            File.WriteAllLines(
                Trial.Folder.Path("trial.csv"),
                lines.Select((line, row) => $"{line},{(row == 0 ? "visits" : (row - 1) / 3 % 7)}")
            );
            Trial.Fit("run");
        }

        internal Workspace Trial { get; } =
            Simulated(
                new OlderPeople(People: 160, Items: 1) { Mortal = true, PracticeSize = 8 },
                missing: 0.25,
                byAnswer: true
            );

        public void Dispose() => Trial.Dispose();
    }
}
