using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>
/// What it means that a log has no row. People 0 to 9 answer at month 6, 10 to 19 have left, and 20 to 29 died at month
/// 3. Where the log covers a ten, its first three have an admission.
/// </summary>
public sealed class LogTests
{
    private const double Missing = double.NaN;

    [Theory]
    [InlineData(true, true, "", 0, 0)]
    [InlineData(true, false, "", 0, 0)]
    [InlineData(false, true, "", Missing, 0)]
    [InlineData(false, false, "", Missing, Missing)]
    [InlineData(false, false, "cost.admission.routine=true", 0, 0)]
    public void No_row_is_no_use_for_those_whom_the_log_covers(
        bool coversLeavers,
        bool coversDeaths,
        string setting,
        double leaver,
        double death
    )
    {
        var admissions = Read(coversLeavers, coversDeaths, setting == "" ? [] : [setting]);

        // The pharmacy's records, and the zeros of an item that the arm does not get, do not show that a leaver
        // attended.
        Assert.Equal(
            [900, 0, leaver, leaver, death],
            [admissions[0], admissions[9], admissions[18], admissions[19], admissions[29]]
        );
    }

    private static double[] Read(bool coversLeavers, bool coversDeaths, string[] settings)
    {
        var lines = new List<string>
        {
            "id,month,redcap_repeat_instrument,redcap_repeat_instance,arm,died,u,pharmacy,therapy,admission",
        };
        for (var id = 0; id < 30; id++)
        {
            var (hasLeft, hasDied, therapy) = (
                id / 10 == 1,
                id / 10 == 2,
                id % 2 == 0 ? "0"
                : id < 10 ? "50"
                : ""
            );
            lines.Add($"{id},0,,,{id % 2},{(hasDied ? "3" : "")},0.5,10,0,");
            lines.Add($"{id},6,,,,,{(id < 10 ? "0.6" : "")},10,{therapy},");
            if (id % 10 < 3 && (hasLeft ? coversLeavers : !hasDied || coversDeaths))
            {
                lines.Add($"{id},6,admissions,1,,,,,,900");
            }
        }

        using var folder = new Scratch();
        folder.Write("trial.csv", string.Join('\n', lines));
        var file = AnalysisFile.Load(
            folder.Write(
                "analysis.toml",
                """
                data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died" }
                utility = { column = "u" }
                cost = [{ column = "pharmacy" }, { column = "therapy", zero_in = ["0"] }, { column = "admission" }]
                """
            )
        );
        var trial = TrialReader.Read(file.Resolve(settings.Select(Override.Parse))).Trial;
        return
        [
            .. Enumerable
                .Range(0, 30)
                .Select(id => trial.Outcomes["admission"][1][trial.Ids.ToList().IndexOf($"{id}")]),
        ];
    }
}
