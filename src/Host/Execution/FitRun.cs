using System.Diagnostics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Models.Analyses;
using GpuCea.Reports;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Execution;

/// <summary>One fit, from its analysis to its folder.</summary>
internal static class FitRun
{
    /// <summary>
    /// Cancellation during sampling leaves nothing behind. After it, the fit is saved without its report.
    /// </summary>
    /// <returns>The fit, which is saved; and what kept its report from being written, if anything did.</returns>
    public static (Fit Fit, Exception? ReportFailure) Run(
        Analysis analysis,
        SamplerSettings settings,
        Destination destination,
        Action<SamplingProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        var prepared = PreparedFit.Of(analysis);
        if (destination.IsStrict)
        {
            prepared.RefuseDoubts();
        }

        using var output = OutputFolder.Claim(destination.Folder);
        output.RequireRoom([.. RunFolder.FileNames, PricesTable.Used, StagedReport.Page], destination.Force);
        if (!destination.Force && output.UnfinishedSweeps().Count > 0)
        {
            throw Codes.BadOutput.Error(
                $"{destination.Folder} holds an unfinished sweep. "
                    + "Add --force to discard it, or choose another folder with --out."
            );
        }

        var fit = prepared.Sample(settings, progress, cancellation);
        progress?.Invoke(new SamplingProgress("writing", 1));
        string Stage(bool withReport)
        {
            using var report = withReport
                ? new StagedReport(output, folder => FitReport.Write(fit, folder), cancellation)
                : null;
            var staged = output.Stage("fit");
            FitWriter.WriteFiles(fit, prepared.Data, staged);

            report?.MoveInto(staged);
            FitWriter.WriteRecord(fit, prepared.Data, clock.Elapsed.TotalSeconds, staged);
            return staged;
        }

        var (whole, reportFailure) = WithReportIfPossible(Stage, output, destination.Report);
        output.CommitOrKeep(whole, destination.Force);
        return (fit, reportFailure);
    }

    // The report and the fit's own files are written together, so on a full disk either may be the one to fail.
    private static (string Staged, Exception? Failure) WithReportIfPossible(
        Func<bool, string> stage,
        OutputFolder output,
        bool wanted
    )
    {
        try
        {
            return (stage(wanted), null);
        }
        catch (Exception failure) when (wanted)
        {
            output.DiscardStaged();
            return (
                stage(false),
                failure is AggregateException parallel ? parallel.Flatten().InnerExceptions[0] : failure
            );
        }
    }
}
