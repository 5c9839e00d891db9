using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>
/// Forms completed just before a death, deaths at baseline and refunds, in each way that a file may hold them.
/// </summary>
public sealed class DeathRecordTests : IDisposable
{
    private const string Long = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "a", time = "month", died = "died" }
        utility = { column = "u" }
        cost = [{ column = "gp" }]
        """;

    private const string Wide = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "a", months = [0, 6], died = "died" }
        utility = { name = "u", columns = ["u0", "u6"] }
        cost = [{ name = "gp", columns = ["gp0", "gp6"] }]
        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    // 1 June is 152 days after 1 January 2024, and a month is 30.4375 days.
    [Theory]
    [InlineData("2024-06-09", "2024-06-01", 152 / 30.4375, "data.start=began")]
    [InlineData("13/06/2024", "01/06/2024", 152 / 30.4375, "data.start=began")]
    [InlineData("2024-06-01", "2024-06-01", 152 / 30.4375, "data.start=began")]
    [InlineData("5.5", "2024-06-01", 152 / 30.4375, "data.start=began")]
    [InlineData("5.5", "5.25", 5.25)]
    public void An_early_form_is_placed_at_its_date_in_either_layout(
        string died,
        string done,
        double month,
        params string[] settings
    )
    {
        var inLong = Read(
            LongFile($"1,a,0,{died},2024-01-01,,0.5,1", $"1,a,6,{died},2024-01-01,{done},0.2,7"),
            Long,
            ["data.completed=done", .. settings]
        );
        var inWide = Read(
            WideFile($"1,a,{died},2024-01-01,{done},0.5,0.2,1,7"),
            Wide,
            ["data.completed=[done6]", .. settings]
        );

        Assert.All([inLong, inWide], trial =>
        {
            Assert.Equal(month, Assert.Single(trial.EarlyForms, form => form.Key == (6, 0)).Value, 1e-12);
            Assert.Equal((0.2, 7), (trial.Outcomes["u"][1][0], trial.Outcomes["gp"][1][0]));
        });
    }

    [Theory]
    [InlineData("5.5", "5.75", "row 3, column u", "after their death")]
    [InlineData("5.5", "", "row 3, column u", "after their death")]
    [InlineData("5.5", "-1", "row 3, column done", "before baseline")]
    [InlineData("5.5", "soon", "row 3, column done", "dates, or months")]
    [InlineData("5.5", "2024-06-01", "row 3, column done", "data.start")]
    [InlineData("0", "0", "row 2, column died", "missing_in")]
    public void A_form_that_is_not_shown_to_have_come_before_the_death_is_refused(
        string died,
        string done,
        params string[] words
    )
    {
        var data = LongFile($"1,a,0,{died},,,0.5,1", $"1,a,6,{died},,{done},0.2,7", "9,b,0,2.5,,,0.5,1");

        var refusal = Assert.Throws<InputException>(() => Read(data, Long, "data.completed=done"));

        Assert.All(words, word => Assert.Contains(word, refusal.Message));
    }

    [Theory]
    [InlineData("5", "0", 5.0)]
    [InlineData("5", "", 5.0)]
    [InlineData("5.5", "0", null)]
    public void A_zero_or_a_blank_is_a_score_on_a_form_before_the_death_and_stands_for_dead_on_its_day(
        string done,
        string utility,
        double? placed
    )
    {
        var trial = Read(LongFile("1,a,0,5.5,,0,0.8,1", $"1,a,6,5.5,,{done},{utility},0"), Long, "data.completed=done");

        var points = trial.FollowUpOf(new GpuCea.Models.Analyses.UtilitySpec("u")).Points(0);
        Assert.Equal(placed, points.Count > 1 ? points[1].Month : null);
    }

    [Fact]
    public void Forms_cannot_be_dated_against_deaths_that_are_not()
    {
        var data = LongFile("1,a,0,0,,0,0.5,1", "1,a,6,1,,,,");

        Assert.Contains(
            "does not date its deaths",
            Assert.Throws<InputException>(() => Read(data, Long, "data.completed=done")).Message
        );
    }

    [Theory]
    [InlineData("0", "0")]
    [InlineData("2024-01-01", "2024-01-01", "data.start=began")]
    public void A_death_at_baseline_may_be_the_only_one(string first, string second, params string[] settings)
    {
        var trial = Read(LongFile($"1,a,0,{first},2024-01-01,,0.5,1", $"1,a,6,{second},2024-01-01,,,"), Long, settings);

        Assert.Equal([0, double.NaN], trial.Died![..2]);
        Assert.Equal((0, 0), (trial.Outcomes["u"][1][0], trial.Outcomes["gp"][1][0]));
    }

    [Fact]
    public void Zeros_for_people_who_are_seen_again_flag_the_living()
    {
        var trial = Read(LongFile("1,a,0,0,,,0.5,1", "1,a,6,0,,,0.6,2", "9,b,0,0,,,0.5,1"), Long);

        Assert.All(trial.Died!, month => Assert.True(double.IsNaN(month)));
    }

    [Fact]
    public void A_negative_code_that_recurs_is_no_refund_under_any_family()
    {
        string Refusal(string data, string analysis) =>
            Assert.Throws<InputException>(() => Read(data, analysis, "cost.gp.family=normal")).Message;

        Assert.Contains("missing_in.\"gp\" = [-9]", Refusal(LongFile("1,a,0,,,,0.5,-9", "1,a,6,,,,0.6,-9"), Long));
        Assert.Contains("missing_in.\"gp6\" = [-9]", Refusal(WideFile("1,a,,,,0.5,0.6,-9,-9"), Wide));
    }

    private static string LongFile(params string[] rows) =>
        string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    "id,arm,month,died,began,done,u,gp",
                    .. rows,
                    .. from id in Enumerable.Range(2, 6)
                    from month in (int[])[0, 6]
                    select $"{id},{"ab"[id % 2]},{month},,2024-01-20,,0.{id},{id}",
                ]
        );

    private static string WideFile(string row) =>
        string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    "id,arm,died,began,done6,u0,u6,gp0,gp6",
                    row,
                    .. Enumerable.Range(2, 6).Select(id => $"{id},{"ab"[id % 2]},,2024-01-20,,0.{id},0.{id},{id},{id}"),
                ]
        );

    private Trial Read(string data, string analysis, params string[] settings)
    {
        folder.Write("trial.csv", data);
        return TrialReader
            .Read(AnalysisFile.Load(folder.Write("analysis.toml", analysis)).Resolve(settings.Select(Override.Parse)))
            .Trial;
    }
}
