using GpuCea.App.Projects;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.App;

public sealed class UploadTests : IDisposable
{
    private const string Table = "id,arm\n1,a\n";

    private readonly OpenFolder folder = new();

    private IEnumerable<string> Kept =>
        Directory
            .GetFiles(folder.Outside(""), "*", SearchOption.AllDirectories)
            .Select(file => Shelf.Relative(folder.Path(), file))
            .Order();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_file_never_replaces_one_of_its_name()
    {
        Assert.Null(await folder.Drop("trial.csv", Table));
        Assert.Contains("kept as trial-2.csv", await folder.Drop("trial.csv", Table + "2,b\n"));
        Assert.Contains("here already, as trial-2.csv", await folder.Drop("trial.csv", Table + "2,b\n"));

        Assert.Equal(["trial-2.csv", "trial.csv"], Kept);
        Assert.Equal(Table, File.ReadAllText(folder.Path("trial.csv")));
    }

    [Theory]
    [InlineData("../up.csv", "up.csv")]
    [InlineData(@"..\..\up.csv", "up.csv")]
    [InlineData("C:up.csv", "C_up.csv")]
    [InlineData("NUL.csv", "_NUL.csv")]
    [InlineData("<b>é.CSV", "_b_é.CSV")]
    public async Task A_name_leads_nowhere_but_into_the_folder(string given, string kept)
    {
        await folder.Drop(given, Table);

        Assert.Equal([kept], Kept);
    }

    [Theory]
    [InlineData("analysis.toml", "[data]\n", "is not named as a data file")]
    [InlineData("run.cmd", Table, "is not named as a data file")]
    [InlineData(".hidden.csv", Table, "is not named as a data file")]
    [InlineData("empty.csv", "", "empty.csv: the file is empty")]
    [InlineData("cut.xlsx", "PK\u0003\u0004 and no more", "cut.xlsx")]
    public async Task What_is_no_table_is_refused_and_not_kept(string name, string text, string reason)
    {
        Assert.Contains(reason, (await Assert.ThrowsAsync<InputException>(() => folder.Drop(name, text))).Message);
        Assert.Empty(Kept);
    }

    [Fact]
    public async Task The_readers_limits_hold_before_a_byte_is_taken()
    {
        Task Offer(long length) =>
            Upload.Keep(folder.Project, "more.csv", length, () => throw new InvalidOperationException());

        var large = await Assert.ThrowsAsync<InputException>(() => Offer(2_000_000_001));
        Enumerable.Range(0, 200).ToList().ForEach(number => File.WriteAllText(folder.Path($"{number}.csv"), Table));
        var many = await Assert.ThrowsAsync<InputException>(() => Offer(1));

        Assert.Contains("2,000 MB", large.Message);
        Assert.Contains("200 data files", many.Message);
    }

    [Fact]
    public async Task A_link_of_the_same_name_is_not_written_through()
    {
        Links.Make(folder.Path("trial.csv"), folder.Outside("elsewhere.csv"));

        Assert.Contains("kept as trial-2.csv", await folder.Drop("trial.csv", Table));
        Assert.False(File.Exists(folder.Outside("elsewhere.csv")));
    }
}
