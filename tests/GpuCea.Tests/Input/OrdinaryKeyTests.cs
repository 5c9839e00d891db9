using GpuCea.Input;
using GpuCea.Tests.Findings;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>Running totals, ranges, forms' flags, statuses and repeats, each on a few rows that can be worked out by hand.</summary>
public sealed class OrdinaryKeyTests : IDisposable
{
    private const double Blank = double.NaN;

    private const string Toml = """
        [data]
        file = "wide.csv"
        id = "id"
        arm = "arm"
        control = "a"
        months = [0, 3, 6, 12]
        [utility]
        name = "u"
        columns = ["u0", "u1", "u2", "u3"]
        [[cost]]
        name = "c"
        columns = ["c0", "c1", "c2", "c3"]
        """;

    private readonly Scratch folder = new();

    [Theory]
    [InlineData("5,15,45,100", "", 10, 30, 55)]
    [InlineData("5,15,,105", "", 10, 30, 60)]
    [InlineData("5,15,45,", "", 10, 30, Blank)]
    [InlineData(",15,45,100", "", Blank, 30, 55)]
    [InlineData("5,15,,55", "7", 10, 30, 10)]
    [InlineData("5,15,,55", "4", 10, 40, 0)]
    [InlineData("5,15,20,20", "4", 10, 5, 0)]
    [InlineData("5,15,0,0", "4", 10, Blank, 0)]
    public void A_running_total_gives_each_periods_share_by_the_time_lived(
        string cells,
        string died,
        double first,
        double second,
        double third
    ) => Assert.Equal([first, second, third], Cells(Read(cells, died, "cost.c.cumulative=true", "data.died=x"))[1..]);

    [Fact]
    public void A_running_total_that_falls_keeps_its_last_value_and_is_a_doubt()
    {
        var read = Read("0,50,40,70", "", "cost.c.cumulative=after-baseline", "model.variant=empirical");

        Assert.Equal([0, 50, -10, 30], Cells(read));
        Assert.Contains(read.Findings, finding => finding is { Code: "refund", Column: "c2", Row: 2 });
    }

    [Theory]
    [InlineData("middle", 2.5, 10, 2.5, 15)]
    [InlineData("low", 2, 10, 0, 10)]
    [InlineData("high", 3, 10, 5, 20)]
    [InlineData("missing", Blank, Blank, Blank, Blank)]
    public void A_range_is_read_by_the_rule_and_listed(
        string rule,
        double between,
        double above,
        double below,
        double inPounds
    )
    {
        var read = Read("2-3,10+,<5,£10 to £20", "", $"data.ranges={rule}");

        Assert.Equal([between, above, below, inPounds], Cells(read));
        Assert.Equal(["2-3", "10+", "<5", "£10 to £20"], read.Changes.Select(cell => cell.Recorded));
    }

    [Theory]
    [InlineData("3-2")]
    [InlineData("2021-03")]
    [InlineData("02-Mar")]
    public void What_only_looks_like_a_range_is_refused(string cell) =>
        Reading.Refused(() => Read($"1,{cell},1,1", "", "data.ranges=middle"), "row 2, column c1", "is not a number");

    [Fact]
    public void A_logs_quantity_may_be_a_range()
    {
        folder.Write("log.csv", "id,date,n\n1,2021-01-10,1-2\n1,2021-02-10,4\n2,2021-01-10,1\n");

        var read = Read(
            "1,1,1,1",
            "2021-01-01",
            "data.start=x",
            "data.ranges=middle",
            "cost+={ name = 'pills', unit_cost = 2, log = { file = 'log.csv', date = 'date', quantity = 'n' } }"
        );

        Assert.Equal(5.5, read.Trial.Outcomes["pills"][0][0]);
    }

    [Fact]
    public void A_form_that_shows_some_use_was_filled_in_whatever_its_flag_says()
    {
        folder.Write(
            "long.csv",
            "id,arm,month,u,gp,kit,age,b,ru_complete\n1,usual,0,.5,0,1,3,0,2\n1,usual,6,.5,0,1,3,4,0\n"
                + "2,new,0,.5,0,1,4,0,1\n2,new,6,.5,0,1,4,0,0\n"
        );

        var read = folder.Read(
            Reading.SmallAnalysis,
            folder.Path("long.csv"),
            "data.no=2",
            "cost.gp.form=ru_complete",
            "cost+={ column = 'b', form = 'ru_complete' }"
        );

        Assert.Equal([0, 0, 0, Blank], read.Trial.Outcomes["gp"].SelectMany(visit => visit));
        Assert.Equal(2, read.Changes.Count(cell => cell is { Id: "2", Rule: "form not filled in" }));
    }

    [Fact]
    public void The_instruments_of_one_repeat_are_one_visit()
    {
        folder.Write(
            "repeats.csv",
            """
            id,redcap_repeat_instrument,redcap_repeat_instance,arm,age,kit,u,gp
            1,,,usual,30,10,0.5,1
            1,eq,1,,,,0.6,
            1,eq,2,,,,0.7,
            1,use,2,,,,,4
            2,,,new,40,20,0.4,2
            2,use,1,,,,,3
            2,eq,1,,,,0.3,
            """
        );
        string[] keys =
        [
            "data.time=redcap_repeat_instrument",
            "data.visits=['baseline', 'repeat #1', 'repeat #2']",
            "data.months=[0, 6, 12]",
        ];

        var trial = folder
            .Read(Reading.SmallAnalysis, folder.Path("repeats.csv"), [.. keys, "data.repeating=[eq, use]"])
            .Trial;

        Assert.Equal([0.5, 0.4, 0.6, 0.3, 0.7, Blank], trial.Outcomes["u"].SelectMany(visit => visit));
        Assert.Equal([1, 2, Blank, 3, 4, Blank], trial.Outcomes["gp"].SelectMany(visit => visit));
        Reading.Refused(
            () => folder.Read(Reading.SmallAnalysis, folder.Path("repeats.csv"), [.. keys, "data.repeating=usa"]),
            "Did you mean use?"
        );
    }

    [Theory]
    [InlineData("cannot stand beside recall", "cost.c.cumulative=true", "cost.c.recall=3")]
    [InlineData("cannot stand beside gate", "cost.c.cumulative=true", "cost.c.gate=[a, b, d, e]")]
    [InlineData("or \"after-baseline\", not yes", "cost.c.cumulative=yes")]
    [InlineData("or \"answered\", not some", "cost.c.fill_zeros=some")]
    [InlineData("a routine item", "cost.c.prefilled=true", "cost.c.routine=true")]
    [InlineData("needs a list of 4", "cost.c.form=x")]
    [InlineData("Name those as dimensions", "utility.first_level=0")]
    [InlineData("Name that as data.died", "data.died_in=days")]
    [InlineData("data.died_if cannot be read", "data.died_if=x =")]
    [InlineData("there is no column y, which data.died_if names", "data.died_if=y = 1")]
    [InlineData("List those in data.visits", "data.repeating=fu")]
    [InlineData(
        "does not suit a log",
        "data.start=x",
        "cost+={ name = 'l', cumulative = true, log = { file = 'l.csv', date = 'd', amount = 'a' } }"
    )]
    public void Keys_that_do_not_go_together_are_refused_by_name(string words, params string[] keys) =>
        Reading.Refused(() => Read("1,2,3,4", "", keys), words);

    [Theory]
    [InlineData("gp", "see notes", "\"see notes\" is not a number")]
    [InlineData("drug", "-12.5", "counted as a refund")]
    [InlineData("kit", "tbc", "\"tbc\" is not a number")]
    public void A_draft_keeps_an_item_that_has_a_few_bad_cells_and_names_them(string column, string cell, string words)
    {
        using var trial = new TidyTrial();
        var tidy = trial.Columns[column];
        trial.Columns.Remove(column);
        trial.Columns[$"{column}_cost"] = form =>
            form.Id == 4 && (column is "kit" || form.Visit == 1) ? cell : tidy(form);
        trial.Long();

        var draft = AnalysisDraft.OfFile(trial.File);

        Assert.Contains($"\ncolumn = \"{column}_cost\"", draft.ToToml());
        Assert.Contains(draft.Findings, finding =>
            finding.Column == $"{column}_cost" && finding.Message.Contains(words, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("score", "its values run from 30 to 90, and are all whole")]
    [InlineData("late", "none at the first visit")]
    [InlineData("words", "is not numbers")]
    [InlineData("answers", "none is named for anxiety")]
    public void A_draft_that_finds_no_utility_says_what_keeps_the_likeliest_from_being_one(string fault, string words)
    {
        using var trial = new TidyTrial(missing: 0);
        trial.Columns.Remove("u");
        string[] names = fault is "answers" ? ["mobility", "selfcare", "usual", "pain", "mood"] : ["eq5d"];
        Array.ForEach(names, name => trial.Columns[name] = form =>
                fault switch
                {
                    "score" => Math.Round(100 * form.Utility),
                    "late" => form.Visit == 0 ? Blank : form.Utility,
                    "words" => form.Utility > 0.6 ? "good" : "poor",
                    _ => 1 + (form.Id + form.Visit) % 3,
                });
        trial.Long();

        Reading.Refused(() => AnalysisDraft.OfFile(trial.File), words);
    }

    [Fact]
    public void A_draft_keeps_the_arm_whose_one_cell_is_mistyped_and_names_the_cell()
    {
        using var trial = new TidyTrial();
        trial.Columns["arm"] = form =>
            form is { Id: 2, Visit: 0 } ? "nwe"
            : form.IsTreated ? "new"
            : "usual";
        trial.Columns["flag"] = form => form.Id % 3 % 2;
        trial.Long();

        var draft = AnalysisDraft.OfFile(trial.File);

        Assert.Contains("2 arms (arm)", draft.Summary);
        Assert.Contains("person 2 has new here and nwe on row 6", Assert.Single(draft.Findings).Message);
    }

    public void Dispose() => folder.Dispose();

    private static double[] Cells(TrialData read) => [.. read.Trial.Outcomes["c"].Select(visit => visit[0])];

    // The first person has these cells, and x; the second is ordinary.
    private TrialData Read(string cells, string x, params string[] keys) =>
        folder.Read(
            Toml,
            folder.Write(
                "wide.csv",
                $"id,arm,u0,u1,u2,u3,c0,c1,c2,c3,x\n1,a,.5,.5,,,{cells},{x}\n2,b,.5,.5,.5,.5,1,2,3,4,{(x.Length > 2 ? x : "")}\n"
            ),
            keys
        );
}
