using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Api;

/// <summary>A change rewrites its own lines, and leaves the user's others as they were.</summary>
public sealed class AnalysisTextTests
{
    private const string File = """
        # My trial 😀
        [data]
        file = "trial.csv"     # from the unit
        arm = "group"          # GUESS
        control = "usual"
        unconfirmed = ["arm", "control"] # delete this line once you have checked these; until then, each fit repeats them
        missing = [
          -99,  # refused
          999,
        ]

        [[cost]]
        column = "gp"
        unit_cost = 39.0       # PSSRU 2023

        # Stays, from the hospital's records
        [[cost]]
        name = "stays"
        [cost.log]
        file = "stays.csv"

        [[cost]]
        name = "drugs v1.2"
        price = "drug"
        [cost.log]
        file = "drugs.csv"

        [mnar]
        kind = "reference"
        method = "jump"
        add.eq5d = { all = -0.1 }

        [labels]
        gp = "GP"

        [sweep]
        model.theta = [0.1, 0.2]

        """;

    [Theory]
    [InlineData(
        "cost.gp.unit_cost=42.5",
        "unit_cost = 39.0       # PSSRU 2023\n",
        "unit_cost = 42.5       # PSSRU 2023\n"
    )]
    [InlineData("data.file=data/cut 2.csv", "file = \"trial.csv\"     # from", "file = \"data/cut 2.csv\" # from")]
    [InlineData("cost.gp.recall=3", "# PSSRU 2023\n", "# PSSRU 2023\nrecall = 3\n")]
    [InlineData("cost.gp.unit_cost=", "unit_cost = 39.0 ", "# unit_cost = 39.0 ")]
    [InlineData(
        "cost.gp.price=gp",
        "unit_cost = 39.0       # PSSRU 2023\n",
        "# unit_cost = 39.0       # PSSRU 2023\nprice = \"gp\"\n"
    )]
    [InlineData("cost.drugs v1.2.log.code=bnf", "\"drugs.csv\"\n", "\"drugs.csv\"\ncode = \"bnf\"\n")]
    [InlineData("cost.stays.category=Hospital", "name = \"stays\"\n", "name = \"stays\"\ncategory = \"Hospital\"\n")]
    [InlineData("cost.stays=", "[[cost]]\nname = \"stays\"\n[cost.log]\nfile = \"stays.csv\"\n", "")]
    [InlineData("cost+={ column = 'physio' }", "\"drugs.csv\"\n", "\"drugs.csv\"\n\n[[cost]]\ncolumn = \"physio\"\n")]
    [InlineData("data.join+={ file = 'b.csv' }", "  999,\n]\n", "  999,\n]\n\n[[data.join]]\nfile = \"b.csv\"\n")]
    [InlineData(
        "data.missing+=007",
        "missing = [\n  -99,  # refused\n  999,\n]\n",
        "# refused\nmissing = [-99, 999, \"007\"]\n"
    )]
    [InlineData("mnar.kind=shift", "kind = \"reference\"\nmethod = \"jump\"\n", "kind = \"shift\"\n")]
    [InlineData("mnar.add.eq5d.\"usual care\"=-0.2", "{ all = -0.1 }", "{ all = -0.1, \"usual care\" = -0.2 }")]
    [InlineData("labels.columns.gp=\"GP \\\"visits\\\"\"", "gp = \"GP\"", "gp = \"GP \\\"visits\\\"\"")]
    [InlineData("labels.columns.visits=Visits", "gp = \"GP\"\n", "gp = \"GP\"\ncolumns.visits = \"Visits\"\n")]
    [InlineData("sweep.model.theta=[0.3]", "[0.1, 0.2]", "[0.3]")]
    [InlineData("economics.horizon=6", "0.2]\n", "0.2]\n\n[economics]\nhorizon = 6\n")]
    public void A_change_rewrites_only_its_own_lines(string change, string before, string after)
    {
        Assert.Contains(before, File);

        Assert.Equal(File.Replace(before, after), AnalysisText.Parse(File).With(change).Text);
    }

    [Fact]
    public void To_change_a_guess_confirms_it_and_drops_the_draft_s_remark()
    {
        var text = AnalysisText.Parse(File).With("data.arm=allocation");

        Assert.Contains("arm = \"allocation\"\ncontrol = \"usual\"\nunconfirmed = [\"control\"]\n", text.Text);
        Assert.DoesNotContain("unconfirmed", text.With("data.control=none").Text);
    }

    [Fact]
    public void What_the_user_added_to_a_draft_s_remark_stays()
    {
        var text = AnalysisText.Parse("[data]\nid = \"no\"    # GUESS: tells people apart, says the unit\n");

        Assert.Equal("[data]\nid = \"pid\"   # tells people apart, says the unit\n", text.With("data.id=pid").Text);
        Assert.Contains("says the unit", text.With("data.id=").Text);
    }

    [Theory]
    [InlineData("cost.gp.unit_cost=39")]
    [InlineData("economics.horizon=")]
    [InlineData("labels.arms.usual=")]
    public void A_change_to_nothing_leaves_the_text(string change) =>
        Assert.Equal(File, AnalysisText.Parse(File).With(change).Text);

    [Fact]
    public void Windows_line_ends_and_paths_stay()
    {
        var text = AnalysisText.Parse("[data]\r\nfile = \"data\\trial.csv\" # mine\r\nid = \"id\"").With("data.id=no");

        Assert.Equal("[data]\r\nfile = \"data\\\\trial.csv\" # mine\r\nid = \"no\"\r\n", text.Text);
    }

    [Fact]
    public void Values_are_found_by_the_paths_that_set_takes()
    {
        var text = AnalysisText.Parse(File);

        Assert.Equal(["gp", "stays", "drugs v1.2"], text.Names("cost"));
        Assert.Equal("drugs.csv", text.Value("cost.\"drugs v1.2\".log.file")?.GetString());
        Assert.Equal("GP", text.Value("labels.columns.GP")?.GetString());
        Assert.Null(text.Value("cost.gp.recall"));
        Assert.All(text.Keys, key => Assert.NotNull(text.Value(key)));
    }

    [Fact]
    public void A_scenario_is_added_replaced_and_removed()
    {
        var one = AnalysisText.Parse(File).WithScenario("short", "economics.horizon=3", "economics.exclude=");
        var both = one.WithScenario("dear", "cost.gp.price_factor=2").WithScenario("Short", "economics.horizon=4");

        Assert.Equal(
            File + "\n[[sweep.scenario]]\nname = \"short\"\n\"economics.horizon\" = 3\n\"economics.exclude\" = \"\"\n",
            one.Text
        );
        Assert.Equal(["Short", "dear"], both.Names("sweep.scenario"));
        Assert.Equal(4, both.Value("sweep.scenario.short.economics.horizon")?.GetDouble());
        Assert.Equal(File, both.WithoutScenario("short").WithoutScenario("dear").Text);
    }

    [Fact]
    public void A_copy_in_another_folder_names_the_same_files()
    {
        var text = AnalysisText
            .Parse(File)
            .With("utility.value_set=uk-3l", "data.derive.file=age")
            .WithScenario("own", "utility.value_set=own.csv");

        var moved = text.Moved("project", Path.Combine("project", "runs"));

        string[] paths = ["trial.csv", "stays.csv", "drugs.csv", "own.csv"];
        Assert.Equal(
            paths
                .Aggregate(text.Text, (all, path) => all.Replace($"\"{path}", $"\"../{path}"))
                .Replace(".csv\"     #", ".csv\"  #"),
            moved.Text
        );
    }

    [Fact]
    public void Text_that_cannot_be_read_is_kept_and_not_changed()
    {
        var text = AnalysisText.Parse("[data]\nid = who\n");

        Assert.Equal(2, Assert.Single(text.Errors).Line);
        Assert.Equal("syntax", Assert.Throws<InputException>(() => text.With("data.arm=arm")).Findings[0].Code);
    }

    [Fact]
    public void It_is_never_saved_over_a_data_file()
    {
        using var folder = new Scratch();
        var data = folder.Write("trial.csv", "id\n1\n");

        Assert.Throws<InputException>(() => AnalysisText.Parse(File).Save(data));
        Assert.Equal("id\n1\n", System.IO.File.ReadAllText(data));
    }
}
