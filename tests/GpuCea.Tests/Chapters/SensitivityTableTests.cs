using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Chapters;

/// <summary>Which scenarios get a row, and what the chapter claims of them.</summary>
public sealed class SensitivityTableTests
{
    private static readonly string[] Shifted = Workspace.Sets("mnar.kind=shift", "mnar.add.total.1=500");

    [Fact]
    public void A_sweep_of_another_base_case_is_doubted_even_if_one_of_its_scenarios_is_the_fit()
    {
        using var trial = Workspace.OfTotals(hasGaps: true);
        trial.Fit("run");
        Sweep(trial, ["--standard", .. Shifted]);

        var page = Exported(trial, "run", "--sweep", "sweep");

        Assert.Matches(@"(?s)differs from this fit.*mnar\.add\.total", page);
        Assert.DoesNotMatch("Tornado|points on a grid|only as its name", page);
    }

    [Fact]
    public void Scenarios_that_drop_the_base_cases_assumption_say_so_and_the_prices_keep_it()
    {
        using var trial = Workspace.OfTotals(hasGaps: true);
        Sweep(trial, ["--standard", .. Shifted]);

        var page = Exported(trial, "sweep");

        var labels = Labels(page);
        string HeadingOver(string row) =>
            labels
                .TakeWhile(label => !label.StartsWith(row, StringComparison.Ordinal))
                .Last(label => label.Contains("assumption"));
        Assert.Contains("in place of the base case's", HeadingOver("Missing costs a quarter higher"));
        Assert.Equal("Other assumptions", HeadingOver("Price of"));

        // The grid's corner is missing at random, which has its own row. It still counts as a point.
        Assert.Equal(24, labels.Count(label => label.Contains(", ") && label.Contains(" in Arm")));
        Assert.Contains("25 points on a grid", page);
        var figures = string.Concat(
            ReadBack
                .Body(page)
                .Descendants("figure")
                .Where(each => each.Value.Contains("Tornado"))
                .Select(each => each.Value)
        );
        Assert.Contains("Missing at random", figures);
        Assert.DoesNotContain("quarter higher", figures);
    }

    [Fact]
    public void A_weighted_average_is_given_with_its_weights()
    {
        using var trial = Workspace.OfTotals(hasGaps: true);
        trial.Append(
            """
            [[sweep.scenario]]
            name = "at random"
            weight = 3
            [[sweep.scenario]]
            name = "dearer"
            weight = 1
            "mnar.kind" = "shift"
            "mnar.add.total.1" = 500
            """
        );
        Sweep(trial, []);

        var page = Exported(trial, "sweep");

        Assert.Contains("With weights of 75% on “at random” and 25% on “dearer”, the choice was", page);
        Assert.Contains("Weighted average of the scenarios", Labels(page));
    }

    [Fact]
    public void With_nothing_missing_the_chapter_claims_no_imputation()
    {
        using var trial = Workspace.OfTotals(hasGaps: false);
        Sweep(trial, ["--standard"]);

        var page = Exported(trial, "sweep");

        Assert.Contains("No value was missing, so none was imputed.", page);
        Assert.DoesNotMatch("We imputed|values imputed|Rubin|Tipping map|moved nothing", page);
        Assert.Equal(
            ["Analysis", "Base case", "Other assumptions"],
            Labels(page).Where(label => !label.StartsWith("Price", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_saved_sweep_takes_new_labels_but_no_new_question()
    {
        using var trial = Workspace.OfTotals(hasGaps: true);
        trial.Fit("run");
        Sweep(trial, ["--standard"]);
        var words = Workspace.Sets("labels.arms.0=Usual care", "labels.arms.1=Therapy", "economics.perspective=NHS");

        foreach (
            var source in (string[][])
                [
                    ["sweep"],
                    ["run", "--sweep", "sweep"],
                ]
        )
        {
            var (before, after) = (Exported(trial, source), Exported(trial, [.. source, .. words]));

            Assert.Contains("Missing costs a quarter higher in Therapy", Labels(after));
            Assert.Equal(Table(before).Select(row => row[1..]), Table(after).Select(row => row[1..]));
            trial.Refuses(
                ["export", .. source, "--as", "html", "--out", "other.html", "--set", "economics.thresholds=[1000]"],
                "Run the sweep with that --set"
            );
        }
    }

    private static void Sweep(Workspace trial, string[] options) =>
        trial.Run(["sweep", "analysis.toml", "--ess", "400", "--out", "sweep", .. options]);

    private static string Exported(Workspace trial, params string[] arguments)
    {
        trial.Run(["export", .. arguments, "--as", "html", "--out", "chapter.html", "--force"]);
        return File.ReadAllText(trial.Folder.Path("chapter.html"));
    }

    private static List<string[]> Table(string page) =>
        ReadBack.HtmlTables(page).Single(table => table.Caption.Contains("Sensitivity analyses")).Rows;

    private static List<string> Labels(string page) => Table(page).ConvertAll(row => row[0]);
}
