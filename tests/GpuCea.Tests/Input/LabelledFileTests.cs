using GpuCea.Input.Tables;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

/// <summary>Code pages, periods and reasons for missing values in SPSS and Stata files.</summary>
public sealed class LabelledFileTests : IDisposable
{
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

    internal static string Case(string name) =>
        Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "faults", "labelled-files", name);

    private static Table Whole(string path) => DataFile.Read(new TableRequest(path, []));
}
