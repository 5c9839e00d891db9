using GpuCea.Bench.Doubts;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Findings;

/// <summary>Doubts must stay rare, and advice sound, or nobody will read them.</summary>
public sealed class RarityTests
{
    [Theory]
    [InlineData("analysis.toml")]
    [InlineData("paper.toml")]
    [InlineData("pragmatic/analysis.toml")]
    [InlineData("records/analysis.toml")]
    public void No_example_has_a_doubt(string path) =>
        Assert.Empty(TrialAnalysis.Load(Checkout.Path("examples", path)).Troubles());

    [Fact]
    public void At_most_one_sound_trial_in_twenty_has_one()
    {
        using var folder = new Scratch();

        Assert.InRange(
            Enumerable.Range(20_001, 100).Count(seed => new SoundTrial(seed).Doubts(folder.Root).Count > 0),
            0,
            5
        );
    }

    [Fact]
    public void A_modest_imbalance_in_costs_that_lasts_is_a_note()
    {
        using var trial = new TidyTrial();
        trial.Change(form =>
            form with
            {
                Drug = 200 + form.Id * 37 % 101 * (form.Visit % 2 == 0 ? 1.01 : 0.9) + (form.IsTreated ? 36 : 0),
            }
        );

        var findings = trial.Long().Inspect(cancellation: TestContext.Current.CancellationToken).Findings;

        Assert.Contains(findings, finding => finding is { Code: "baseline-imbalance", Severity: Severity.Note });
        Assert.DoesNotContain(findings, finding => finding.IsWarning);
    }

    [Theory]
    [InlineData("severity", 0, "omitted-predictor")]
    [InlineData("severity", 1.5, null)]
    [InlineData("adherence", 0, null)]
    [InlineData("days_survived_score", 0, null)]
    [InlineData("change_from_baseline", 0, null)]
    [InlineData("age_at_last_contact", 0, null)]
    [InlineData("zq", 0, "possible-predictor")]
    public void Only_what_is_plainly_from_before_randomisation_is_advised(string name, double effectOfArm, string? code)
    {
        using var trial = new TidyTrial(missing: 0);
        static double Hidden(Form form) => form.Id * 37 % 101 / 100.0;
        trial.Change(form =>
            form.Visit == 0
                ? form
                : form with
                {
                    Utility =
                        (form.Id * 7 + form.Visit * 3) % 10 < 7 * Hidden(form)
                            ? double.NaN
                            : Math.Round(form.Utility * (1 - 0.7 * Hidden(form)), 3),
                }
        );
        trial.Columns[name] = form => 10 + Hidden(form) + (form.IsTreated ? effectOfArm : 0);

        var inspection = trial.Long().Inspect(cancellation: TestContext.Current.CancellationToken);

        var about = inspection
            .Findings.Where(finding => finding.Code.EndsWith("-predictor", StringComparison.Ordinal))
            .ToList();
        var isAdvised = code is "omitted-predictor";
        Assert.Equal(code, about.SingleOrDefault()?.Code);
        Assert.Equal(isAdvised, about.Exists(finding => finding.Remedy.Count > 0));
        Assert.Equal(isAdvised, inspection.Text.Contains($"add {name}", StringComparison.Ordinal));
        Assert.Equal(
            code is not null,
            AnalysisDraft.OfFile(trial.File).ToToml().Contains($"Possible covariates: {name}", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(trial.Long().Followed(_ => 1, []).Troubles(), finding => finding.Code == code);
    }
}
