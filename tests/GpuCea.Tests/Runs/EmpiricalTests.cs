using GpuCea.Storage;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Runs;

/// <summary>What a user can rely on under the empirical variant.</summary>
public sealed class EmpiricalTests
{
    private const string Analysis = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month" }
        utility = { column = "u" }
        measure = [{ column = "pain" }]
        cost = [
          { column = "hours", unit_cost = 20 },
          { column = "drugs" },
          { column = "transplants", unit_cost = 10 },
          { column = "kit", once = true },
        ]
        model = { variant = "empirical" }
        """;

    [Fact]
    public void Every_imputed_value_is_one_that_somebody_gave_at_such_a_visit()
    {
        using var trial = Trial();

        trial.Fit("run");

        var fit = RunFolder.Open(trial.Folder.Path("run"));
        var given = fit
            .Model.Arms.SelectMany(arm => arm.Nodes)
            .SelectMany(node =>
                node.Observed.Select(person => (node.Outcome.Name, node.IsBaseline, (float)node.Values[person]))
            )
            .ToHashSet();
        var imputed = (
            from arm in fit.Model.Arms.Zip(fit.Posterior.Imputations.Arms)
            from cell in arm.First.MissingCells.Zip(arm.Second.Cells)
            let node = arm.First.Nodes[cell.First.Node]
            from value in cell.Second
            select (node.Outcome.Name, node.IsBaseline, Value: value)
        ).ToHashSet();
        Assert.Subset(given, imputed);
        Assert.Contains(imputed, each => each is { Name: "drugs", Value: < 0 });
        Assert.Contains(imputed, each => each.Name == "hours" && each.Value % 20 != 0);
        Assert.Contains(imputed, each => each.Name == "pain");

        // Baseline's hours are all above 100, and no follow-up's is above 10.
        Assert.DoesNotContain(imputed, each => each is { Name: "hours", IsBaseline: false, Value: > 200 });
    }

    [Fact]
    public void Arms_whose_costs_lie_far_apart_keep_their_own()
    {
        using var trial = Trial();

        trial.Fit("run", "economics.exclude=[hours,drugs,transplants]");

        // Were a tenth of control's missing kits imputed from the other arm's, its mean would be 250.
        Assert.Equal(100, trial.Summary("run", "cost", "q50", "unadjusted", "0"), 10.0);
        Assert.Equal(4900, trial.Summary("run", "inc_cost", estimand: "unadjusted"), 100.0);
    }

    [Fact]
    public void A_new_price_gives_the_draws_of_a_new_fit_and_a_sweep_of_prices_is_one_fit()
    {
        using var trial = Trial();
        const string Dear = "cost.transplants.unit_cost=40000";
        string[] Fit(string into) =>
            ["fit", "analysis.toml", "--no-report", "--chains", "8", "--draws", "50", "--out", into];
        trial.Try(Fit("run"));

        trial.Try(["report", "run", "--out", "asked", "--no-report", .. Sets(Dear)]);
        trial.Try([.. Fit("fitted"), .. Sets(Dear)]);
        trial.Append("[sweep]\n\"cost.transplants.unit_cost\" = [1, 40000]\n\"cost.hours.unit_cost\" = [2, 900]");
        trial.Run("sweep", "analysis.toml", "--out", "swept", "--no-report", "--ess", "400");

        Assert.All(["mean", "q2.5", "q97.5"], statistic =>
            Assert.Equal(
                1,
                trial.Summary("asked", "cost", statistic) / trial.Summary("fitted", "cost", statistic),
                1e-4
            )
        );
        Assert.True(trial.Summary("asked", "cost") > trial.Summary("run", "cost") + 500);
        Assert.Single(Directory.GetDirectories(trial.Folder.Path("swept", "fits")));
    }

    [Fact]
    public void An_item_with_few_users_is_named_once_it_weighs_on_the_costs()
    {
        using var trial = Trial();

        var cheap = trial.Fit("run");
        trial.Ask("run", "dear", "cost.transplants.unit_cost=40000");

        Assert.DoesNotContain("seen to use", cheap);
        var note = Assert.Single(trial.Rows("dear", "findings.csv"), row => row["code"] == "few-users");
        Assert.Equal("transplants", note["column"]);
        Assert.Contains("Only 4 people", note["message"]);
        Assert.Contains("£40,000", note["message"]);
    }

    [Theory]
    [InlineData("pattern", "drugs", "mnar.items=[drugs]", "mnar.upper=1")]
    [InlineData("selection", "u", "mnar.coefficient.u.all=-1")]
    [InlineData("selection", "transplants", "mnar.coefficient.costs.1=1")]
    public void An_assumption_that_needs_a_scale_of_values_is_refused_by_name(
        string kind,
        string outcome,
        params string[] settings
    )
    {
        using var trial = Trial();

        trial.Refuses(
            ["fit", "analysis.toml", .. Sets([$"mnar.kind={kind}", .. settings])],
            kind,
            outcome,
            "empirical",
            "pooled"
        );
    }

    [Fact]
    public void The_Stan_export_is_refused_by_name()
    {
        using var trial = Trial();
        trial.Fit("run");

        trial.Refuses(["export", "run", "--as", "stan", "--out", "stan"], "empirical", "--as jags");
    }

    // The ambulance is called for nearly every admission, and those who call it mostly leave their nights blank.
    [Fact]
    public void A_rare_item_is_imputed_from_the_other_rare_item_that_goes_with_it()
    {
        var (random, lines, hidden) = (
            new Random(1),
            new List<string> { "id,arm,month,u,a,b,c,ambulance,nights" },
            0.0
        );
        foreach (var (person, month) in Visits(people: 600))
        {
            var nights = random.NextDouble() < 0.1 ? 1 + random.Next(6) : 0;
            var ambulance = random.NextDouble() < (nights > 0 ? 0.9 : 0.02) ? 1 : 0;
            var isBlank = month > 0 && random.NextDouble() < (ambulance > 0 ? 0.6 : 0.05);
            hidden += isBlank ? nights : 0;
            var common = string.Join(',', Enumerable.Range(0, 3).Select(_ => Poisson.Sample(random, 2)));
            lines.Add(
                $"{person},{person % 2},{month},{random.NextDouble():0.00},{common},{ambulance},{(isBlank ? "" : nights)}"
            );
        }

        using var trial = With(
            string.Join('\n', lines),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month" }
            utility = { column = "u" }
            cost = [{ column = "a" }, { column = "b" }, { column = "c" }, { column = "ambulance" }, { column = "nights" }]
            model = { variant = "empirical" }
            """
        );

        trial.Fit("run");

        // Blind to the ambulance, it would impute about a tenth of what was hidden.
        var imputed = RunFolder.Open(trial.Folder.Path("run")).Estimates.ImputedTotals.Sum(arm => arm.Sum());
        Assert.Equal(1, imputed / hidden, 0.3);
    }

    private static IEnumerable<(int Person, int Month)> Visits(int people) =>
        from person in Enumerable.Range(0, people)
        from month in (int[])[0, 6, 12]
        select (person, month);

    // It has half hours, refunds, a baseline quite unlike the follow-ups, four transplants, and a kit by arm.
    private static Workspace Trial()
    {
        var random = new Random(1);
        string Row((int Person, int Month) visit)
        {
            var (person, month) = visit;
            var kit = person % 2 == 0 ? 80 + person % 41 : 4500 + person * 37 % 1000;
            var hasTransplant = person is >= 10 and < 14 && month == 6;
            var cells =
                $"{random.NextDouble():0.00},{Normal.Sample(random, 50, 10):0.0},"
                + $"{(month == 0 ? 101 : 0) + random.Next(20) / 2.0},{random.Next(-40, 300) + 0.5},{(hasTransplant ? 1 : 0)}";
            var isBlank = random.NextDouble() < 0.3 && !hasTransplant;
            return $"{person},{person % 2},{month},{(person % 7 < 2 ? "" : kit)},{(isBlank ? ",,,," : cells)}";
        }

        var rows = Visits(people: 160).Select(Row).Prepend("id,arm,month,kit,u,pain,hours,drugs,transplants");
        return With(string.Join('\n', rows), Analysis);
    }
}
