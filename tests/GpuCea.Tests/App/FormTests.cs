using GpuCea.App.Forms;
using GpuCea.App.Projects;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.App;

/// <summary>What a user picks and types becomes the keys that they would have written.</summary>
public sealed class FormTests
{
    public static TheoryData<string> Faults =>
        [
            .. Directory
                .GetFiles(
                    Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "faults"),
                    "analysis.toml",
                    SearchOption.AllDirectories
                )
                .Select(path => Path.GetFileName(Path.GetDirectoryName(path))!),
        ];

    [Theory]
    [InlineData("data.months", "0, 1.385, 12", "[0, 1.385, 12]")]
    [InlineData("data.months", "0,6,12", null)]
    [InlineData("cost.gp.price_factor", "0,8; 1,2", "[0.8, 1.2]")]
    [InlineData("cost.gp.unit_cost", "£1,250.50; 1.250,50 €; -0.594", "[1250.5, 1250.5, -0.594]")]
    [InlineData("cost.gp.unit_cost", "1.250", null)]
    [InlineData("cost.gp.unit_cost", "1,250", null)]
    [InlineData("cost.gp.unit_cost", "1.2500", "[1.25]")]
    [InlineData("economics.thresholds", "20,000, £30,000", "[20000, 30000]")]
    [InlineData("economics.thresholds", "20.000", null)]
    [InlineData("economics.discount_costs", "0, 3.5, 6%, 1,5", "[0, 0.035, 0.06, 0.015]")]
    [InlineData("economics.discount_costs", "0.035", null)]
    [InlineData("model.variant", "normal, pooled", "[\"normal\", \"pooled\"]")]
    public void Typed_numbers_are_read_only_where_their_meaning_is_plain(string key, string typed, string? expected)
    {
        var (list, errors) = Attempt.ToGet(() => Typing.Numbers(typed, Typing.ReaderOf(key)));

        Assert.Equal(expected, list);
        Assert.All(errors, error => Assert.Equal("bad-input", error.Code));
    }

    [Fact]
    public void Typed_codes_keep_their_spelling() =>
        Assert.Equal("[-99, \"not known\", \"007\"]", Typing.Names("-99,not known; 007"));

    [Fact]
    public async Task In_a_wide_file_no_column_moves_to_another_visit_unasked()
    {
        using var folder = new OpenFolder();
        await folder.Drop("wide.csv", "id,arm,u0,u6,u12\n1,a,1,1,1\n");
        folder.Project.Begin(() =>
            Drafting.Blank("wide.csv").With("data.months=[0,6,12]", "utility.name=u", "utility.columns=[u0,u6,u12]")
        );
        var view = await folder.Settled();

        var without = new Roles(view.Text, view.Tables[0]).Given("u6", "");

        Assert.Equal(["u0", "", "u12"], without.Words("utility.columns"));
        Assert.Equal(view.Text.Text, new Roles(without, view.Tables[0]).Given("u6", "Utility at month 6").Text);
    }

    [Fact]
    public async Task Roles_alone_make_an_analysis_of_a_file_and_take_it_apart_again()
    {
        using var folder = new OpenFolder();
        await folder.Drop("trial.csv", File.ReadAllText(Checkout.Path("examples", "trial.csv")));
        folder.Project.Begin(() => Drafting.Blank("trial.csv"));
        var table = (await folder.Settled()).Tables.Single();
        void Give(string column, string role) =>
            folder.Project.Edit(text => new Roles(text, table).Given(column, role));
        (string Column, string Role)[] roles =
        [
            ("id", "Person's id"),
            ("arm", "Arm"),
            ("month", "Visit"),
            ("utility", "Utility"),
            ("gp", "Use, to be priced"),
            ("intervention_cost", "Cost, in money, once a person"),
            ("age", "Baseline covariate"),
        ];

        Give("gp", "Cost, in money, once a person");
        Give("senco", "Subgroup");
        Array.ForEach(roles, each => Give(each.Column, each.Role));
        Give("senco", "");

        var expected = AnalysisText.Parse(
            """
            data = { file = "trial.csv", id = "id", arm = "arm", time = "month" }
            model.variant = "empirical"
            utility = { column = "utility", covariates = ["age"] }
            cost = [{ column = "gp", unit_cost = 1 }, { column = "intervention_cost", once = true }]
            """
        );
        Assert.Empty(KeyPaths.Differing(expected, folder.Project.Text!));
        Assert.All(roles, each =>
            Assert.Equal(each.Role, Assert.Single(new Roles(folder.Project.Text!, table).Of(each.Column)).Words)
        );
    }

    [Fact]
    public async Task A_newer_file_takes_an_older_one_s_place_with_its_keys()
    {
        using var folder = new OpenFolder("records");
        await folder.Drop("status.csv", File.ReadAllText(folder.Path("status.csv")) + "\n");
        var view = await folder.Settled();
        var newer = view.Tables.Single(table => table.Uses.Count == 0);

        var choice = FileUses.Choices(newer, view.Tables).Single(each => each.Words == "In place of status.csv");
        folder.Project.Edit(text => FileUses.Given(text, newer, choice.Value, view.Tables));

        Assert.Equal(view.Text.Text.Replace("status.csv", "status-2.csv"), folder.Project.Text!.Text);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task Every_remedy_can_be_written_into_its_file_and_settles_what_set_would(string fault)
    {
        using var folder = new OpenFolder();
        foreach (var file in Directory.GetFiles(Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "faults", fault)))
        {
            File.Copy(file, folder.Path(Path.GetFileName(file)));
        }

        var view = await folder.Settled();

        static IEnumerable<string> CodesOf(Func<TrialAnalysis> analysis) =>
            Attempt.ToGet(() => analysis().Inspect().Findings) is var (findings, errors)
                ? (findings ?? errors).Select(finding => finding.Code)
                : [];
        Assert.NotEmpty(view.Tables);
        Assert.All(view.ToSettle, finding =>
            Assert.Equal(
                CodesOf(() => TrialAnalysis.Load(folder.Project.FullPath, finding.Remedy)),
                CodesOf(() => TrialAnalysis.Parse(view.Text.With(finding.Remedy).Text, folder.Path()))
            )
        );
    }

    [Fact]
    public void A_command_s_words_stay_text_in_a_shell()
    {
        string[] words = ["--set", "labels.a=\"it's $(echo no); `x` & <b>\""];

        var said = Programs.Run(
            new(Programs.Require("sh"), ["-c", $"gpucea() {{ printf '%s\\n' \"$@\"; }}; {Shell.Command(words)}"])
        );

        Assert.Equal(words, said.Output.TrimEnd().Split('\n'));
    }
}
