using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Input;

public sealed class CodedNameTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("02", "01", "02", "02 01")]
    [InlineData("01", "10", "1", "01 10")]
    [InlineData("1.0", "2.0", "1", "1 2")]
    public void Arms_keep_their_leading_zeros_and_control_may_be_given_by_its_number(
        string control,
        string treated,
        string given,
        string arms
    )
    {
        Recode((",control,", $",{control},"), (",intervention,", $",{treated},"));

        Assert.Equal(arms.Split(' '), Read($"data.control='{given}'").Trial.Arms);
    }

    [Fact]
    public void A_subgroups_levels_keep_their_leading_zeros_and_sort_by_value()
    {
        Recode((",north,", ",010,"), (",south,", ",09,"));

        Assert.Equal(["09", "010"], Read("economics.subgroups=['site']").Trial.Trait("site")!.Categories!.Levels);
    }

    private TrialData Read(params string[] overrides) =>
        TrialReader.Read(AnalysisFile.Load(small.Toml).Resolve(overrides.Select(Override.Parse)));

    private void Recode(params (string Old, string New)[] changes)
    {
        var data = File.ReadAllText(small.Folder.Path("trial.csv"));
        small.Folder.Write(
            "trial.csv",
            changes.Aggregate(data, (text, change) => text.Replace(change.Old, change.New))
        );
    }
}
