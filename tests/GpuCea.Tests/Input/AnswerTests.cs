using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>EQ-5D answers as files hold them.</summary>
public sealed class AnswerTests : IDisposable
{
    private const string Data = "data = { file = \"trial.csv\", id = \"id\", arm = \"arm\", control = \"a\", ";
    private const string Cost = "\ncost = [{ column = \"kit\", once = true }]\n";
    private const string Long =
        Data
        + "time = \"month\" }"
        + Cost
        + "[utility]\nname = \"u\"\nvalue_set = \"uk-3l\"\ndimensions = [\"mo\", \"sc\", \"ua\", \"pd\", \"ad\"]";
    private const string Rows =
        "id,arm,month,kit,mo,sc,ua,pd,ad\n1,a,0,5,1,1,2,2,3\n1,a,6,5,1,1,1,1,1\n2,b,0,6,3,3,3,3,3\n2,b,6,6,1,9,1,1,2\n";

    private readonly Scratch folder = new();

    [Theory]
    [InlineData(Long, Rows)]
    [InlineData(
        Data + "time = \"month\" }" + Cost + "[utility]\ncolumn = \"u\"\nvalue_set = \"uk-3l\"",
        "id,arm,month,kit,u\n1,a,0,5,11223\n1,a,6,5,11111\n2,b,0,6,33333\n2,b,6,6,19112\n"
    )]
    [InlineData(
        Data
            + "months = [0, 6] }"
            + Cost
            + "[utility]\nname = \"u\"\nvalue_set = \"uk-3l\"\n"
            + "dimensions = [[\"mo0\", \"sc0\", \"ua0\", \"pd0\", \"ad0\"], [\"mo6\", \"sc6\", \"ua6\", \"pd6\", \"ad6\"]]",
        "id,arm,kit,mo0,sc0,ua0,pd0,ad0,mo6,sc6,ua6,pd6,ad6\n1,a,5,1,1,2,2,3,1,1,1,1,1\n2,b,6,3,3,3,3,3,1,,1,1,2\n"
    )]
    [InlineData(
        Long,
        "id,arm,month,kit,mo,sc,ua,pd,ad\n"
            + "1,a,0,5,No problems,1,Some problems,Moderate pain or discomfort,Extremely anxious or depressed\n"
            + "1,a,6,5,1,1,1,1,1\n2,b,0,6,Confined to bed,Unable to wash or dress myself,3,3,3\n2,b,6,6,1,9,1,1,2\n"
    )]
    public void Answers_profiles_and_labels_score_alike_and_a_skipped_answer_keeps_the_others(
        string analysis,
        string rows
    )
    {
        var trial = Read(analysis, rows).Trial;

        Assert.Equal(
            [0.255, -0.594, 1, double.NaN],
            trial.Outcomes["u"].SelectMany(visit => visit).Select(value => Math.Round(value, 3))
        );
        Assert.Equal([1, double.NaN, 1, 1, 2], trial.Dimensions.Select(dimension => dimension.Answers[1][1]));
    }

    [Theory]
    [InlineData("1,9,1,1,2", "1,4,1,1,2", "row 5, column sc", "5L")]
    [InlineData("1,9,1,1,2", "1,1,7,1,2", "row 5, column ua", "7")]
    [InlineData("1,9,1,1,2", "1.5,1,1,1,2", "row 5, column mo", "1.5")]
    public void A_level_outside_the_instrument_is_refused_by_its_cell(string good, string bad, params string[] words) =>
        Reading.Refused(() => Read(Long, Rows.Replace(good, bad, StringComparison.Ordinal)), words);

    [Fact]
    public void Answers_that_never_pass_three_under_a_five_level_set_are_warned_of() =>
        Assert.Contains(
            Read(Long.Replace("uk-3l", "england-5l", StringComparison.Ordinal), Rows).Findings.Warnings(),
            warning => warning.Contains("3L", StringComparison.Ordinal)
        );

    [Fact]
    public void Init_finds_the_answers_and_asks_for_the_value_set()
    {
        using var trial = Workspace.CopyOf("examples", "pragmatic");

        Assert.Contains("value_set", trial.Try("init", "trial.csv", "--force").Output);

        trial.Refuses(["inspect", "analysis.toml"], "value_set");
        var analysis = AnalysisFile.Load(trial.Toml).Resolve([Override.Parse("utility.value_set=uk-3l")]);
        Assert.Equal(
            ("ordinal", "died", "practice"),
            (analysis.Utility!.Family, analysis.Data.Died[0], analysis.Data.Cluster)
        );
    }

    public void Dispose() => folder.Dispose();

    private TrialData Read(string analysis, string rows) => folder.Read(analysis, folder.Write("trial.csv", rows));
}
