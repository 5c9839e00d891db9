using GpuCea.Input.Tables;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

/// <summary>Code pages, periods and reasons for missing values in SPSS and Stata files.</summary>
public sealed class LabelledFileTests : IDisposable
{
    internal const string Plain = """
        [data]
        file = "a.sav"
        id = "id"
        arm = "arm"
        control = "control"
        time = "month"
        [utility]
        column = "utility"
        [[cost]]
        column = "gp"
        unit_cost = 40

        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SPSS_text_is_in_the_code_page_that_the_file_numbers()
    {
        // As haven reads them.
        Assert.Equal(
            ["Arztgespräche", "Hausarzt_ä", "Kosten_Ärzte", "визиты_врача", "a_визиты"],
            Whole(Case("umlaut.sav")).Headers.Skip(5)
        );
        Assert.Equal(["Контроль", "Лечение"], Cells(Whole(Case("cyrillic.sav")), "arm").Distinct());
    }

    [Fact]
    public void A_code_page_that_the_file_names_outranks_its_number_and_a_declared_one_outranks_both()
    {
        var numbered = File.ReadAllBytes(Case("cyrillic.sav"));
        var last = numbered.AsSpan().IndexOf((byte[])[0xE7, 3, 0, 0, 0, 0, 0, 0]);
        byte[] record = [7, 0, 0, 0, 20, 0, 0, 0, 1, 0, 0, 0, 12, 0, 0, 0, .. "windows-1252"u8];
        byte[] named = [.. numbered[..last], .. record, .. numbered[last..]];
        static string Control(byte[] bytes, string? declared) =>
            Cells(DataFile.Read(bytes, new TableRequest("a.sav", []) { Encoding = declared }), "arm")[0];

        Assert.Equal("Êîíòðîëü", Control(named, null));
        Assert.Equal("Êîíòðîëü", Control(numbered, "windows-1252"));
        Assert.Equal("Контроль", Control(named, "windows-1251"));
    }

    [Theory]
    [InlineData("month-dates.dta")]
    [InlineData("month-dates.sav")]
    public void Deaths_dated_by_the_month_are_those_dated_by_its_first_day(string name)
    {
        string[] deaths = ["data.died=death_date", "data.start=baseline_date"];
        var byDay = folder.Read(Plain, Case("day-dates.sav"), deaths).Trial;

        var byMonth = folder.Read(Plain, Case(name), deaths);

        Assert.Equal(10, byDay.Died!.Count(double.IsFinite));
        Assert.Equal(byDay.Died, byMonth.Trial.Died);
        Assert.DoesNotContain(byMonth.Findings, finding => finding.Code == "date-numbers");
    }

    // By Stata's definitions: a year has 52 weeks from 1 January, so 3171 is 2020w52 and starts on day 358.
    [Theory]
    [InlineData("periods.dta", "week", "1960-01-01", "2020-12-23", "2021-01-01", "1959-12-24")]
    [InlineData("periods.dta", "month", "1960-01-01", "2021-05-01", "", "1959-12-01")]
    [InlineData("periods.dta", "quarter", "1960-01-01", "2021-04-01", "", "1959-10-01")]
    [InlineData("periods.dta", "half", "1960-01-01", "2021-07-01", "", "1959-07-01")]
    [InlineData("periods.dta", "year", "1960", "2021", "", "1959")]
    [InlineData("periods.sav", "week", "2021-01-08", "")]
    [InlineData("periods.sav", "month", "2021-05-01", "2021-05-20")]
    [InlineData("periods.sav", "quarter", "2021-04-01", "")]
    public void A_period_is_its_first_day_unless_the_file_holds_the_very_day(
        string name,
        string column,
        params string[] dates
    ) => Assert.Equal(dates, Cells(Whole(Fixture(name)), column));

    [Theory]
    [InlineData("reasons-12.dta")]
    [InlineData("reasons-14.dta")]
    public void A_labelled_missing_value_of_Stata_is_listed_and_otherwise_as_a_blank(string name)
    {
        var blanks = folder.Small(SmallData.Replace(",2,10", ",,10").Replace(",3,20", ",,20").Replace(",4,20", ",,20"));

        var data = folder.Read(SmallAnalysis, Fixture(name), "utility.column=utility", "utility.name=u");

        Same(blanks.Trial, data.Trial);
        Assert.Equal(blanks.Findings.Select(finding => finding.Code), data.Findings.Select(finding => finding.Code));
        Assert.Equal(["Refused", "Dead"], data.Changes.Select(change => change.Recorded));
    }

    [Fact]
    public void Each_numeric_type_of_Stata_keeps_the_labels_of_its_missing_values()
    {
        var table = Whole(Fixture("reasons-narrow.dta"));

        Entry Reason(string label) => new(label) { Excuse = Excuse.UserMissing };
        Assert.Equal(4, table.Columns.Count);
        Assert.All(table.Columns, column =>
            Assert.Equal(
                [new(null, 1), Entry.Blank, Reason("Refused"), Reason("Dead")],
                Enumerable.Range(0, 4).Select(column.At)
            )
        );
    }

    internal static string Case(string name) =>
        Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "faults", "labelled-files", name);

    private static Table Whole(string path) => DataFile.Read(new TableRequest(path, []));
}
