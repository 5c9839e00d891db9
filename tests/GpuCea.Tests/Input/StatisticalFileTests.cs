using GpuCea.Input.Tables;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class StatisticalFileTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("stata-8.dta")]
    [InlineData("stata-10.dta")]
    [InlineData("stata-12.dta")]
    [InlineData("stata-13.dta")]
    [InlineData("plain.sav")]
    [InlineData("packed.sav")]
    [InlineData("zipped.zsav")]
    public void Stata_and_SPSS_files_give_their_numbers_labels_dates_and_text(string name)
    {
        Same(
            folder.Small(SmallData).Trial,
            folder.Read(SmallAnalysis, Fixture(name), "utility.column=utility", "utility.name=u").Trial
        );
        var table = DataFile.Read(new TableRequest(Fixture(name), []));
        Assert.Equal(["2024-01-31", "2024-07-31", "", "2024-08-01"], Cells(table, "seen"));
        Assert.Equal(["north of the river", "north of the river", "south", ""], Cells(table, "site"));
    }

    [Fact]
    public void SPSS_user_missing_values_are_missing_and_counted()
    {
        var path = Saved(
            "sav",
            """
            d$gp <- haven::labelled_spss(c(1, 2, 8, 97), c(Skipped = 8), na_values = 8, na_range = c(90, 99))
            d$site <- haven::labelled_spss(c('a', 'a', 'x', 'x'), na_values = 'x')
            d <- cbind(a_note_with_a_long_name = strrep('long ', 200), d)
            """
        );

        var data = folder.Read(SmallAnalysis, path);

        Assert.Equal(
            [
                [1, double.NaN],
                [2, double.NaN],
            ],
            data.Trial.Outcomes["gp"]
        );
        Assert.Equal(["8 (Skipped)", "97"], data.Changes.Select(change => change.Recorded));
        var table = DataFile.Read(new TableRequest(path, []));
        Assert.Equal(["a_note_with_a_long_name", "id", "arm", "month", "age", "u", "gp", "kit", "site"], table.Headers);
        Assert.Equal([true, false, true], table.Find("site", "").Entries.Select(entry => entry.IsMissing));
    }

    [Theory]
    [InlineData("dta")]
    [InlineData("sav")]
    public void Value_labels_outrank_the_codes_of_missing_values_months_and_counts(string format)
    {
        var data = folder.Read(
            SmallAnalysis,
            Saved(
                format,
                """
                d$age <- haven::labelled(c(30, 30, -5, -5), c(Missing = -5))
                d$month <- haven::labelled(c(0, 1, 0, 1), c(Baseline = 0, `6 months` = 1))
                d$gp <- haven::labelled(c(1, 2, 3, 4), c(`0` = 1, `1` = 2, `10` = 3, `2` = 4))
                """
            )
        );

        Assert.Equal([30, 30], data.Trial.Covariates["age"].Single().Values);
        Assert.Equal([0, 6], data.Trial.Months);
        Assert.Equal(
            [
                [0, 10],
                [1, 2],
            ],
            data.Trial.Outcomes["gp"]
        );
        Assert.All(
            ["-5 (Missing) is read as missing", "months are read from the value labels", "labels are numbers"],
            words =>
                Assert.Contains(data.Findings.Warnings(), warning => warning.Contains(words, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Codes_that_stand_for_bands_or_for_visits_are_not_taken_as_amounts_or_months()
    {
        var bands = Saved("dta", "d$gp <- haven::labelled(d$gp, c(None = 1, `1-2` = 2, `3-5` = 3, `6 or more` = 4))");
        Refused(() => folder.Read(SmallAnalysis, bands), "row 1, column gp", "code 1 is labelled \"None\"");

        var visits = Saved("dta", "d$month <- haven::labelled(c(0, 1, 0, 1), c(Baseline = 0, `Follow-up` = 1))");
        Refused(() => folder.Read(SmallAnalysis, visits), "column month", "not months", "data.months");
        Assert.Equal([0, 12], folder.Read(SmallAnalysis, visits, "data.months=[0, 12]").Trial.Months);
    }

    [Fact]
    public void A_labelled_code_that_may_be_a_value_is_warned_of_until_it_is_declared()
    {
        var path = Saved("dta", "d$gp <- haven::labelled(d$gp, c(Proxy = 4L))");

        Assert.Contains(
            "4 (labelled \"Proxy\"; 1 cell) is read as a real value",
            Assert.Single(folder.Read(SmallAnalysis, path).Findings.Warnings())
        );
        var declared = folder.Read(SmallAnalysis, path, "data.missing_in.gp=[4]");
        Assert.Equal([2, double.NaN], declared.Trial.Outcomes["gp"][1]);
        Assert.Empty(declared.Findings.Warnings());
    }

    private string Saved(string format, string changes)
    {
        Programs.R(
            folder,
            $"d <- read.csv('{folder.Write("small.csv", SmallData)}')\n{changes}\nhaven::write_{format}(d, 'small.{format}')",
            "haven"
        );
        return folder.Path($"small.{format}");
    }
}
