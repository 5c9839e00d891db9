using System.IO.Compression;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class BadDataTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Costs_that_no_total_would_count_get_a_warning()
    {
        Assert.Empty(folder.Small(SmallData).Findings.Warnings());
        Assert.StartsWith(
            "gp is above zero only at baseline",
            Assert.Single(
                folder.Small(SmallData.Replace("0.6,2", "0.6,0").Replace("0.8,4", "0.8,0")).Findings.Warnings()
            )
        );
        Assert.StartsWith(
            "The first visit, at month 3, is taken as baseline",
            Assert.Single(folder.Small(SmallData.Replace(",0,", ",3,")).Findings.Warnings())
        );
    }

    [Theory]
    [InlineData(",gp,", ",gps,", "no column gp", "Did you mean gps?")]
    [InlineData(",kit\n", ",gp\n", "2 columns are called gp")]
    [InlineData("usual", "tau", "column arm", "\"usual\"", "new, tau")]
    [InlineData("new", "usual", "two or more arms")]
    [InlineData("2,new,6", "2,new,0", "row 5, column id", "twice", "row 4")]
    [InlineData("2,new,6", "2,usual,6", "row 5, column arm", "two arms")]
    [InlineData("new", "", "row 4, column arm", "no arm")]
    [InlineData("2,new,6", ",new,6", "row 5, column id", "missing")]
    [InlineData("2,new,6", "02,new,6", "may be the same person")]
    [InlineData("2,new,6", "2,new,6m", "row 5, column month", "visits = [")]
    [InlineData("0.8", "1.2", "row 5, column u", "above 1")]
    [InlineData("0.8", "-0.2", "row 5, column u", "Set lower")]
    [InlineData("0.8,4", "0.8,-4", "row 5, column gp", "negative")]
    [InlineData("0.8,4", "0.8,-99", "row 5, column gp", "missing_in.\"gp\" = [-99]")]
    [InlineData("0.8,4", "0.8,lots", "row 5, column gp", "\"lots\" is not a number")]
    [InlineData("0.8,4", "0.8,#DIV/0!", "row 5, column gp", "not a number")]
    [InlineData("0.8,4", "0.8,Infinity", "row 5, column gp", "not a number")]
    [InlineData("0.8,4", "0.8,1e300", "row 5, column gp", "too large")]
    [InlineData("0.8", "\"0,8\"", "row 5, column u", "decimal comma")]
    [InlineData("4,20", "4,25", "row 5, column kit", "one value per person")]
    [InlineData("6,40", "6,41", "row 5, column age", "row 4")]
    [InlineData("6,40", "6,forty", "row 5, column age", "data.factors")]
    [InlineData("3,20", "3,1,020", "row 4", "8 cells")]
    [InlineData("3,20", "1,003,", "row 4", "8 cells")]
    [InlineData("2,10", "2,\"10", "row 3", "quote")]
    [InlineData("1,10\n1,usual,6,30,0.6,2,10", "1,£10\n1,usual,6,30,0.6,2,$10", "row 3, column kit", "one currency")]
    public void A_bad_cell_is_refused_by_file_row_and_column(string good, string bad, params string[] words) =>
        Refused(() => folder.Small(SmallData.Replace(good, bad)), ["small.csv", .. words]);

    [Fact]
    public void A_fractional_count_is_refused_only_under_a_count_family()
    {
        var data = SmallData.Replace("0.8,4", "0.8,4.5");

        Assert.Equal(4.5, folder.Small(data).Trial.Outcomes["gp"][1][1]);
        Refused(() => folder.Small(data, "model.variant=poisson-fe"), "row 5, column gp", "whole number");
        Refused(() => folder.Small(data, "cost.gp.family=negative-binomial"), "row 5, column gp");
    }

    [Fact]
    public void A_shift_of_an_arm_that_is_not_there_is_refused() =>
        Refused(
            () => folder.Small(SmallData, "mnar.kind=shift", "mnar.add.u.nwe=-0.1"),
            "mnar.add.u.nwe",
            "Did you mean new?"
        );

    [Fact]
    public void Months_must_match_the_visits_in_the_file() =>
        Refused(() => folder.Small(SmallData, "data.months=[0,6,12]"), "2 visits (0, 6)", "lists 3");

    [Fact]
    public void A_number_that_could_be_read_two_ways_is_refused_until_the_mark_is_declared()
    {
        const string Data =
            "id;arm;month;age;u;gp;kit\n1;usual;0;30;1;1;1.250\n1;usual;6;30;1;2;\n2;new;0;40;1;3;20\n2;new;6;40;0;4;\n";

        Refused(() => folder.Small(Data), "row 2, column kit", "1.25 or 1250");
        Assert.Equal(1250, folder.Small(Data, "data.decimal=,").Trial.Outcomes["kit"][0][0]);
        Assert.Equal(1.25, folder.Small(Data, "data.decimal=.").Trial.Outcomes["kit"][0][0]);
        Assert.Equal(1250, folder.Small(Data.Replace("40;0;4", "40;0,5;4")).Trial.Outcomes["kit"][0][0]);
    }

    [Fact]
    public void An_undeclared_code_gets_a_warning_and_a_declared_one_is_missing_except_as_an_id()
    {
        var data = SmallData.Replace("0.8,4", "0.8,999").Replace("2,new", "999,new");

        Assert.Contains("row 5, column gp: 999", folder.Small(data).Findings.Warnings().Single());
        var declared = folder.Small(data, "data.missing=[-99, 999]");
        Assert.Empty(declared.Findings.Warnings());
        Assert.Equal(["1", "999"], declared.Trial.Ids);
        Assert.Equal([2, double.NaN], declared.Trial.Outcomes["gp"][1]);
    }

    [Fact]
    public void A_missing_covariate_takes_the_trials_mean_with_a_warning()
    {
        var data = SmallData.Replace(",30,", ",10,").Replace(",40,", ",9,") + "3,new,0,,0.5,1,5\n4,new,0,9,0.5,1,5\n";

        Assert.Equal([10, 9, 28 / 3.0, 9], folder.Small(data).Trial.Covariates["age"].Single().Values);
        var asFactor = folder.Small(data, "data.factors=age");
        Assert.Equal("age=10", asFactor.Trial.Covariates["age"].Single().Term);
        Assert.Equal([1, 0, 1 / 3.0, 0], asFactor.Trial.Covariates["age"].Single().Values);
        Assert.Contains("missing for 1 person", asFactor.Findings.Warnings().Single());
    }

    [Fact]
    public void A_unit_cost_left_at_one_gets_a_warning() =>
        Assert.Contains(
            "unit cost is 1 for gp",
            folder.Small(SmallData, "cost.gp.unit_cost=1").Findings.Warnings().Single()
        );

    [Fact]
    public void A_row_cut_short_gets_a_warning() =>
        Assert.Contains("row 5", folder.Small(SmallData.Replace(",4,20", "")).Findings.Warnings().Single());

    [Theory]
    [InlineData("", "empty")]
    [InlineData("id,arm,month\n", "no rows")]
    [InlineData("$FL2@(#) SPSS DATA FILE", "SPSS")]
    [InlineData("\0\0\0\u0001\u0002", "not text")]
    public void A_file_that_holds_no_table_is_named_for_what_it_is(string contents, string words) =>
        Refused(() => folder.Small(contents), "small.csv", words);

    [Fact]
    public void A_misspelt_file_name_gets_the_nearest_one()
    {
        folder.Write("small.csv", SmallData);

        Refused(() => folder.Read(SmallAnalysis, folder.Path("smal.csv")), "no such file", "Did you mean small.csv?");
    }

    [Fact]
    public void Too_many_visits_or_columns_are_refused_with_the_limit()
    {
        Refused(
            () =>
                folder.Small(
                    SmallData
                        + string.Concat(Enumerable.Range(7, 119).Select(month => $"1,usual,{month},30,0.5,1,10\n"))
                ),
            "121 different visits",
            "limit of 120"
        );
        Refused(
            () => folder.Small(SmallData.Replace("kit", "kit" + new string(',', 20_000))),
            "20,007 columns",
            "limit of 16,384"
        );
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_is_refused_before_it_is_unpacked()
    {
        var path = Sheet.Example.Save(folder, "trial.xlsx");
        using (var archive = ZipFile.Open(path, ZipArchiveMode.Update))
        {
            archive.CreateEntry("xl/worksheets/vast.xml");
        }

        // The directory's last record is the new entry's; its unpacked size stands 24 bytes in.
        var bytes = File.ReadAllBytes(path);
        BitConverter.TryWriteBytes(bytes.AsSpan(bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 3_000_000_000u);
        File.WriteAllBytes(path, bytes);

        Refused(() => folder.Read(Sheet.ExampleAnalysis, path), "once unpacked", "limit of 2,000 MB");
    }
}
