using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>What a reader of a sweep should doubt or bear in mind, as much of it as can be read.</summary>
internal sealed class SweepCaveats(ScenarioList scenarios)
{
    private const int MostFindings = 200;
    private const int MostModelNotes = 50;

    private readonly List<Finding> findings = SweepFindings.Of(scenarios.Sweep);

    public List<string> Doubts => field ??= [.. Shortfalls(), .. Some(Caveats.Doubts(findings))];

    public static Paragraph Convergence(Sweep sweep) =>
        sweep.Scenarios.Where(result => !result.Fit.Converged).ToList() is [_, ..] doubtful
            ? new($"NOT CONVERGED, or failed: {SweepFindings.Names(doubtful)}.")
            : new("Every scenario converged.");

    public IReadOnlyList<Block> Notes()
    {
        const string Scope = "Each holds for one or more of the scenarios; run.json has them all, and says which.";
        var ofModels = scenarios.Sweep.Fits.SelectMany(fit => fit.Findings.On(Topic.Model));
        List<string> notes = [.. Caveats.Notes(ofModels).Distinct().Take(MostModelNotes)];
        return
        [
            new Section("Notes on the models", notes.Count > 0 ? [new Paragraph(Scope), new Bullets(notes)] : []),
            Caveats.OtherNotes(Some(Caveats.Notes(findings.NotOn(Topic.Model)))),
        ];
    }

    private static List<string> Some(List<string> messages) =>
        Caveats.AtMost(MostFindings, messages, more => $"{more} more are in run.json.");

    public IEnumerable<string> Shortfalls()
    {
        if (scenarios.Sweep.Scenarios.Count - scenarios.Finished.Count is > 0 and var failed)
        {
            var them = failed == 1 ? "it" : "them";
            yield return $"{Units.Count(failed, "scenario")} failed, and the conclusion leaves {them} out.";
        }

        if (scenarios.Finished.Count(result => !result.Fit.Converged) is > 0 and var unconverged)
        {
            yield return $"{Units.Count(unconverged, "scenario")} did not converge. "
                + "Such results are provisional, and marked ▲.";
        }
    }
}
