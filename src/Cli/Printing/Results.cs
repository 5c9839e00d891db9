using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>
/// How a fit or a sweep ends: its doubts, its results, where they are, and its notes.
/// </summary>
internal static class Results
{
    private const int MostWarningsOfSweep = 10;

    /// <summary>Returns the exit code.</summary>
    /// <param name="output">Where to say it.</param>
    /// <param name="run">The results.</param>
    /// <param name="closing">Says what was written.</param>
    /// <param name="report">The report's page; null where there is none.</param>
    /// <param name="isStrict">Its doubts are about to be told as errors.</param>
    public static int Of(Output output, SavedRun run, string closing, string? report, bool isStrict = false)
    {
        List<Finding> told = [.. run.Findings.Where(finding => !isStrict || finding.Severity is not Severity.Doubt)];
        var most = run is SavedSweep ? MostWarningsOfSweep : int.MaxValue;
        output.Lead(told, most);
        if (!output.IsQuiet)
        {
            output.Show(run.Text);
            output.Say(closing);
        }

        output.Give(json => Write(json, run, report));
        output.Tell(told, most);
        return run.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }

    /// <summary>The same for a run that has just been sampled.</summary>
    public static int OfNew(Output output, SavedRun run, RunOptions options, CancellationToken cancellation)
    {
        var page = Path.Combine(run.Folder!, "report.html");
        var hasPage = File.Exists(page);
        var code = Of(
            output,
            run,
            hasPage ? $"Saved in {run.Folder}; open {page} for the report." : $"Saved in {run.Folder}.",
            hasPage ? page : null,
            options.Strict
        );
        if (cancellation.IsCancellationRequested && options.Report && !hasPage)
        {
            return Interrupt.Announce("The run is saved without its report, which gpucea report will write.");
        }

        return options.Strict && FailsForDoubts(output, run) && code is ExitCode.Done ? ExitCode.BadInput : code;
    }

    private static bool FailsForDoubts(Output output, SavedRun run)
    {
        try
        {
            run.ThrowIfInDoubt();
            return false;
        }
        catch (InputException doubts)
        {
            output.Fail(doubts.Findings, $"The run is kept in {run.Folder}.");
            return true;
        }
    }

    private static void Write(Utf8JsonWriter json, SavedRun run, string? report)
    {
        json.Add("kind", run is SavedFit ? "fit" : "sweep")
            .Add("run", run.Folder)
            .Add("report", report)
            .Add("converged", run.Converged);
        if (run is SavedFit fit)
        {
            Write(json, fit.Estimates, fit.Decisions);
        }
        else
        {
            json.Objects("scenarios", ((SavedSweep)run).Scenarios, scenario => Write(json, scenario));
        }
    }

    private static void Write(Utf8JsonWriter json, SavedScenario scenario)
    {
        json.Add("name", scenario.Name).Add("converged", scenario.Converged);
        json.Object("values", () => scenario.Values.ToList().ForEach(value => json.Add(value.Key, value.Value)));
        Write(json, scenario.Estimates, scenario.Decisions);
    }

    private static void Write(
        Utf8JsonWriter json,
        IEnumerable<ArmEstimate> estimates,
        IEnumerable<ThresholdDecision> decisions
    )
    {
        json.Objects("estimates", estimates, row =>
        {
            json.Add("estimand", row.Estimand).Add("arm", row.Arm).Add("quantity", row.Quantity);
            json.Add("mean", row.Mean)
                .Add("sd", row.Sd)
                .Add("q2.5", row.Lower)
                .Add("q50", row.Median)
                .Add("q97.5", row.Upper);
            json.Add("rhat", row.Rhat).Add("ess_bulk", row.EssBulk).Add("ess_tail", row.EssTail);
        });
        json.Objects("decisions", decisions, at =>
        {
            json.Add("threshold", at.Threshold).Add("best_arm", at.BestArm).Add("evpi", at.Evpi);
            json.Object("probabilities", () => at.Probabilities.ToList().ForEach(arm => json.Add(arm.Key, arm.Value)));
        });
    }
}
