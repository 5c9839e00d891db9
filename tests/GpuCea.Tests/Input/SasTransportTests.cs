using System.Text;
using GpuCea.Input;
using GpuCea.Input.Tables;
using GpuCea.Input.Tables.Formats;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

/// <summary>The files are haven's, and the expected values are those that make.R gave it.</summary>
public sealed class SasTransportTests : IDisposable
{
    private static readonly string[] Utility = ["utility.column=utility", "utility.name=u"];

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("sas-5.xpt")]
    [InlineData("sas-8.xpt")]
    public void Both_versions_give_their_numbers_dates_and_text(string name)
    {
        Same(folder.Small(SmallData).Trial, folder.Read(SmallAnalysis, Fixture(name), Utility).Trial);
        Assert.Equal(["2024-01-31", "2024-07-31", "", "2024-08-01"], Cells(Whole(name), "seen"));
        Assert.Equal(["north of the river", "north of the river", "south", ""], Cells(Whole(name), "site"));
    }

    [Fact]
    public void Long_names_whole_doubles_and_every_kind_of_missing_value_are_read()
    {
        var table = Whole("sas-8.xpt");

        Assert.Equal([0.866, -1.0 / 3, 1e-30, 123456789012], Numbers(table, "a_name_of_more_than_eight"));
        Assert.Equal(["", "", "", ""], Cells(table, "reason"));
    }

    [Fact]
    public void Only_formats_of_dates_make_dates()
    {
        var table = Whole("sas-8.xpt");

        Assert.All(["DATE9", "YYMMDD10", "DDMMYYS10", "MMDDYY8", "E8601DA", "IS8601DA", "MONYY7", "E8601DT"], format =>
            Assert.Equal("2024-01-31", Cells(table, format)[0])
        );
        Assert.All(["BEST12", "TIME8"], format => Assert.Equal("23406", Cells(table, format)[0]));
        Assert.Equal(["2024-01-31", "2024-02-01", "", "1959-12-31"], Cells(table, "moment"));
    }

    [Fact]
    public void A_short_number_is_the_decimal_that_was_typed() =>
        Assert.All(Enumerable.Range(3, 5), bytes =>
            Assert.Equal([0.866, -0.594, 123456, 20.125, double.NaN], Numbers(Whole("short.xpt"), $"bytes{bytes}"))
        );

    // haven writes no number of two bytes. SAS's own three bytes hold 0.866 as 7094 / 8192, which is 0.DDB0 in hex.
    [Theory]
    [InlineData("4112", 1.125)]
    [InlineData("C263", -99)]
    [InlineData("4019", 0.1)]
    [InlineData("0000", 0)]
    [InlineData("2E00", double.NaN)]
    [InlineData("40DDB0", 0.866)]
    public void The_shortest_numbers_are_read_too(string hex, double expected) =>
        Assert.Equal(expected, XptNumbers.Read(Convert.FromHexString(hex)));

    [Fact]
    public void Padding_is_no_row_and_text_has_the_declared_code_page()
    {
        var bytes = File.ReadAllBytes(Fixture("narrow.xpt"));
        Assert.Equal(["north", "", "Köln"], Cells(Read(bytes), "site"));

        // Омск, in Windows-1251.
        Convert.FromHexString("CEECF1EA20").CopyTo(bytes, bytes.AsSpan().IndexOf("north"u8));
        var declared = DataFile.Read(bytes, new TableRequest("a.xpt", []) { Encoding = "windows-1251" });
        Assert.Equal("Омск", Cells(declared, "site")[0]);
    }

    [Fact]
    public void The_count_of_rows_that_SAS_writes_in_version_8_must_be_right()
    {
        static byte[] Counted(string rows)
        {
            var bytes = File.ReadAllBytes(Fixture("sas-8.xpt"));
            Encoding
                .ASCII.GetBytes(rows.PadLeft(15).PadRight(30))
                .CopyTo(bytes, bytes.AsSpan().IndexOf("OBSV8"u8) + 28);
            return bytes;
        }

        Assert.Equal(4, Read(Counted("4")).RowCount);
        Refused(() => Read(Counted("5")), "a.xpt", "cut short");
        Refused(() => Read(Counted("3")), "a.xpt", "damaged");
    }

    [Fact]
    public void Data_sets_are_chosen_and_joined_as_sheets_are()
    {
        const string Join = "[[data.join]]\nsheet = \"adqs\"\n";
        var library = Fixture("library.xpt");

        Same(folder.Small(SmallData).Trial, folder.Read(SmallAnalysis + Join, library, Utility).Trial);
        Assert.Equal("ADQS", DataFile.Read(new TableRequest(library, ["id", "gp"])).Sheet);
        Refused(() => folder.Read(SmallAnalysis, library, "data.sheet=ADAE"), "no data set \"ADAE\"", "ADSL", "ADQS");
        Refused(() => DataFile.Read(new TableRequest(library, ["id", "arm", "gp"])), "ADSL", "ADQS", "sheet =");
    }

    [Fact]
    public void Init_drafts_the_data_sets_of_one_file_together()
    {
        var trial = Drafted(Fixture("library.xpt"));

        Assert.Equal(["usual", "new"], trial.Arms);
        Assert.Equal([0.6, 0.8], trial.Outcomes["utility"][1]);
    }

    [Fact]
    public void An_ADaM_file_is_drafted_and_read_as_its_CSV_is_alone_or_in_a_folder()
    {
        var adam = Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "faults", "adam-bds", "trial");
        File.Copy($"{adam}.xpt", folder.Path("ADEFF.XPT"));

        var expected = Drafted($"{adam}.csv");

        Same(expected, Drafted($"{adam}.xpt"));
        Same(expected, Drafted(folder.Root));
    }

    [Theory]
    [InlineData("sas-5.xpt")]
    [InlineData("sas-8.xpt")]
    public void A_file_cut_anywhere_but_between_whole_rows_is_refused(string name)
    {
        var bytes = File.ReadAllBytes(Fixture(name));

        Assert.All(Enumerable.Range(1, bytes.Length - 1), length => Refused(() => Read(bytes[..length]), "a.xpt"));
    }

    [Theory]
    [InlineData("a.xpt", "**COMPRESSED** **COMPRESSED** **COMPRESSED**", "PROC CIMPORT")]
    [InlineData("a.xpt", "<html>Sign in", "web page")]
    [InlineData("a.xpt", "id,arm\n1,a\n", "does not start as a SAS transport file")]
    [InlineData("a.sas7bdat", "\0\0\0\0", "save it as a transport file")]
    public void Other_files_of_SAS_are_refused_with_a_remedy(string name, string contents, string remedy) =>
        Refused(() => folder.Read(SmallAnalysis, folder.Write(name, contents)), name, remedy);

    [Fact]
    public void Too_many_rows_are_refused_before_they_are_read()
    {
        var narrow = File.ReadAllBytes(Fixture("narrow.xpt"));
        var rows = new byte[5 * 10_000_016];
        Array.Fill(rows, (byte)'a');

        Refused(() => Read([.. narrow[..^80], .. rows]), "a.xpt", "10,000,016 rows");
    }

    private static Table Whole(string name) => DataFile.Read(new TableRequest(Fixture(name), []));

    private static Table Read(byte[] bytes) => DataFile.Read(bytes, new TableRequest("a.xpt", []));

    private static double[] Numbers(Table table, string name) =>
        [.. Enumerable.Range(0, table.RowCount).Select(row => table.Find(name, "the test").At(row).Number)];

    private static Trial Drafted(string data)
    {
        using var work = new Workspace();
        work.Run("init", data, "--out", "analysis.toml");
        return TrialReader.Read(AnalysisFile.Load(work.Toml).Resolve()).Trial;
    }
}
