using GpuCea.Execution;

namespace GpuCea.Cli;

/// <summary>How a fit or a sweep ends on the terminal: its results, where they are, and last, so that they are seen, its warnings.</summary>
internal static class Closing
{
    /// <summary>Returns the exit code. <paramref name="results"/> is null to be quiet.</summary>
    public static int Say(
        string? results,
        IEnumerable<string> warnings,
        Destination destination,
        bool converged,
        CancellationToken cancellation
    )
    {
        var page = Path.Combine(destination.Folder, StagedReport.Page);
        if (results is not null)
        {
            Console.Write(results);
            Terminal.Say(
                File.Exists(page)
                    ? $"Saved in {destination.Folder}; open {page} for the report."
                    : $"Saved in {destination.Folder}."
            );
        }

        foreach (var warning in warnings)
        {
            Terminal.Warn(warning);
        }

        if (cancellation.IsCancellationRequested && destination.Report && !File.Exists(page))
        {
            Terminal.Error($"{Interrupt.Message} The run is saved without its report, which gpucea report will write.");
            return ExitCode.Failed;
        }

        return converged ? ExitCode.Done : ExitCode.NotConverged;
    }
}
