using GpuCea.Input;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

/// <summary>The periods are of days 0 to 91 and 92 to 182. P1 and P2 began on 1 January 2021.</summary>
public sealed class EventLogTests : IDisposable
{
    private const double Blank = double.NaN;
    private const string Item = "[[cost]]\nname = 'care'\n";
    private const string Dated = Item + "[cost.log]\nfile = 'log.csv'\ndate = 'day'\namount = 'paid'\n";
    private const string Spells = Item + "unit_cost = 2\n[cost.log]\nfile = 'log.csv'\nfrom = 'first'\nto = 'last'\n";
    private const string Deaths = "id,death,left\nP2,2021-04-10,2021-04-10\nP1,,2021-04-03";

    private readonly Export export = new();

    public void Dispose() => export.Dispose();

    [Fact]
    public void A_row_falls_in_the_period_of_its_day_and_the_rest_are_listed()
    {
        string[] days =
        [
            "2020-12-01",
            "2020-12-02",
            "2020-12-31",
            "2021-01-01",
            "2021-04-02",
            "2021-04-03",
            "2021-07-02",
            "2021-07-03",
        ];
        export.With("log.csv", "id,day,paid\n" + string.Concat(days.Select((day, row) => $"P1,{day},{1 << row}\n")));

        var data = export.Read(Dated + "lookback = 1");

        Assert.Equal([2 + 4, 8 + 16, 32 + 64], data.Of("care", "P1"));
        Assert.Equal([0, 0, 0], data.Of("care", "P4"));
        data.Once("log-rows", Severity.Note, "counts 6 rows", "2 rows (2, 9) outside every period");
        Assert.Equal([2, 9], data.Changes.Select(cell => cell.Place.Row));
    }

    [Fact]
    public void A_spell_counts_both_its_ends_and_one_that_is_open_runs_to_the_death()
    {
        export
            .With("log.csv", "id,first,last\nP1,2021-04-01,2021-04-05\nP2,2020-06-01,\nP3,2021-02-01,")
            .With("status.csv", Deaths);

        var data = export.Read(Spells + "[[data.join]]\nfile = 'status.csv'", "data.died=death");

        Assert.Equal([2, 3], data.Of("care", "P1"));
        Assert.Equal([92, 8], data.Of("care", "P2"));
        Assert.Equal([92, 91], data.Of("care", "P3"));
    }

    [Fact]
    public void A_log_that_stops_before_a_period_s_end_and_the_death_leaves_it_missing()
    {
        export.With("log.csv", "id,first,last\nP1,2021-01-01,\nP2,2021-01-01,").With("status.csv", Deaths);

        var data = export.Read(
            Spells + "until = ['left', '2021-08-02']\n[[data.join]]\nfile = 'status.csv'",
            "data.died=death"
        );

        Assert.Equal([92, Blank], data.Of("care", "P1"));
        Assert.Equal([92, 8], data.Of("care", "P2"));
        Assert.Equal([0, Blank], data.Of("care", "P3"));
    }

    [Fact]
    public void A_blank_quantity_leaves_only_its_own_periods_missing()
    {
        var data = export
            .With("log.csv", "id,first,last,n\nP1,2021-01-01,2021-01-09,\nP1,2021-05-01,2021-05-02,3")
            .Read(Spells + "quantity = 'n'");

        Assert.Equal([Blank, 6], data.Of("care", "P1"));
        data.Once("log-rows", Severity.Note, "n is blank, or has a code for missing, on 1 row (2)");
    }

    [Fact]
    public void One_log_may_serve_an_item_by_some_rows_with_a_quantity_that_is_worked_out()
    {
        export.With(
            "log.csv",
            "id,day,out,ward,paid\nP1,2021-01-05,2021-01-08,ICU,10\nP1,2021-01-08,2021-01-20,General,1"
        );

        var data = export.Read(Dated + "where = \"ward = 'icu'\"\nquantity = 'out - day'");

        Assert.Equal([30, 0], data.Of("care", "P1"));
    }

    [Fact]
    public void Rows_that_no_item_takes_or_that_two_charge_for_are_told()
    {
        export.With(
            "log.csv",
            "id,day,ward,paid\nP1,2021-01-05,Paediatric,1\nP1,2021-01-06,Pediatric,2\nP1,2021-01-07,ICU,4"
        );
        const string Second =
            "[[cost]]\nname = 'dear'\nlog = { file = 'log.csv', date = 'day', amount = 'paid', where = 'paid != 2' }";

        var data = export.Read(Dated + "where = \"ward = 'Paediatric'\"\n" + Second);

        data.Once("unmatched-text", Severity.Doubt, "row 3", "'Pediatric' does not match");
        data.Once("picked-rows", Severity.Note, "1 row (3)");
        data.Once("duplicate-rows", Severity.Doubt, "both care and dear charge for 1 row (2)");
    }

    [Fact]
    public void A_stay_of_a_year_is_a_doubt_and_a_stand_in_for_its_end_is_refused()
    {
        const string Nights = Dated + "quantity = 'out - day'";

        export
            .With("log.csv", "id,day,out,paid\nP1,2021-01-05,2022-01-08,1")
            .Read(Nights)
            .Once("long-stay", Severity.Doubt, "1 row (2)");
        export
            .With("log.csv", "id,day,out,paid\nP1,2021-01-05,9999-12-31,1")
            .Refuses(Nights, "row 2, column out", "stands for no date");
    }

    [Fact]
    public void An_extract_that_ends_before_the_trial_is_a_doubt_whose_remedy_settles_it()
    {
        using var work = Workspace.CopyOf("examples", "records");
        var stays = Demo.Table("hospital");
        stays.Rows.RemoveAll(row => Demo.Date(row[1]) > new DateOnly(2023, 3, 31));
        stays.Save(work.Folder, "hospital.csv");
        TrialData Read(params string[] changes) => TrialReader.Read(work.Folder.Resolve(Demo.Analysis, changes));

        var doubt = Assert.Single(Read().Findings, finding => finding.Code == "log-ends");

        Assert.Contains($"{stays.Rows.Max(row => Demo.Date(row[1])):yyyy-MM-dd}", doubt.Message);
        var settled = Read([.. doubt.Remedy]);
        Assert.DoesNotContain(settled.Findings, finding => finding.Severity is Severity.Doubt);
        Assert.Contains(Blank, settled.Trial.Outcomes["admissions"][^1]);
        Read("data.derive.ended=rand_date + 730", "cost.medication.log.until=ended")
            .Once("until-just-short", Severity.Doubt, "medication.csv");
    }

    [Fact]
    public void One_item_cannot_have_two_logs() =>
        Reading.Refused(
            () => export.Resolve(Item + "log = { file = 'log.csv' }\nlog = { file = 'other.csv' }"),
            "given twice"
        );

    [Fact]
    public void A_log_with_no_rows_is_of_nothing_used_and_is_doubted()
    {
        var data = export.With("log.csv", "id,day,paid\n").Read(Dated);

        Assert.Equal([0, 0], data.Of("care", "P1"));
        data.Once("log-outside", Severity.Doubt, "log.csv");
    }

    [Theory]
    [InlineData(
        "P1,2021-01-05,2021-01-06\nP1,2021-03-01,\nP1,2021-01-05,2021-01-06",
        "duplicate-rows",
        "row 4",
        "copy of row 2",
        37
    )]
    [InlineData(
        "P1,2021-01-05,2021-01-08\nP2,2021-01-01,\nP1,2021-01-08,2021-01-09",
        "overlapping-spells",
        "row 4",
        "that on row 2",
        6
    )]
    [InlineData("P1,2021-01-05,2021-01-06\nP7,2021-01-05,", "unmatched-id", "row 3", "people.csv", 2)]
    [InlineData("P1,2021-01-05,2021-01-06\nP2,2021-04-11,", "spell-after-death", "row 3", "not counted", 2)]
    public void A_row_that_may_be_a_slip_is_a_doubt(string rows, string code, string place, string words, double days)
    {
        export.With("log.csv", "id,first,last\n" + rows).With("status.csv", Deaths);

        var data = export.Read(Spells + "[[data.join]]\nfile = 'status.csv'", "data.died=death");

        data.Once(code, Severity.Doubt, $"log.csv, {place}", words);
        Assert.Equal(days, data.Of("care", "P1")[0]);
    }

    [Theory]
    [InlineData(
        Spells,
        "id,first,last\nP1,2021-01-05,\nP1,2021-02-05,2021-02-04",
        "row 3, column last",
        "before it starts"
    )]
    [InlineData(Spells, "id,first,last\nP1,1800-01-01,", "row 2, column first", "stands for no date")]
    [InlineData(Spells, "id,first,last\nP1,,2021-02-04", "row 2, column first", "the date is missing")]
    [InlineData(Spells, "id,first,last\nP1,2021-01-05,ongoing", "row 2, column last", "is not a date")]
    [InlineData(Spells + "quantity = 'n'\n", "id,first,last,n\nP1,2021-01-05,,-2", "row 2, column n", "negative")]
    [InlineData(Dated, "id,day,paid\nP2,2021-04-10,1\nP2,2021-04-11,1", "row 3, column day", "after their death")]
    public void A_row_that_cannot_be_right_is_refused(string item, string log, string place, string words)
    {
        export.With("log.csv", log).With("status.csv", Deaths);

        Reading.Refused(
            () => export.Read(item + "[[data.join]]\nfile = 'status.csv'", "data.died=death"),
            $"log.csv, {place}",
            words
        );
    }

    [Theory]
    [InlineData("data.start=", "data.start")]
    [InlineData("cost.care.recall=3", "does not suit a log")]
    [InlineData("cost.care.unit_cost=3", "price_factor")]
    [InlineData("cost.care.log.from=day", "cannot stand beside date")]
    [InlineData("cost.care.log.amount=", "code")]
    [InlineData("cost.care.log.where=paid >", "cannot be read")]
    public void Keys_that_do_not_go_together_are_refused_by_name(string change, string words) =>
        Reading.Refused(() => export.Resolve(Dated, change), words);
}
