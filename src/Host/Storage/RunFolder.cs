using GpuCea.Estimation;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Storage;

/// <summary>
/// A fit's folder, which holds all that is needed to have the <see cref="Fit"/> again, wherever it is moved.
/// </summary>
internal static class RunFolder
{
    public const string FitKind = "fit";
    public const string SweepKind = "sweep";

    public static IReadOnlyList<string> FileNames { get; } =
    [
        SummaryTables.Estimands,
        SummaryTables.Parameters,
        DrawsFile.Name,
        ImputationsFile.Name,
        TrialFile.Name,
        OriginsFile.Name,
        ModelFile.Name,
        StatisticsFile.Name,
        FitWriter.Cleaning,
        FindingsTable.Name,
    ];

    public static bool IsSweep(string path) => Record(path).Kind == SweepKind;

    /// <summary>
    /// The run.json of a finished fit or sweep; else an <see cref="InputException"/> that says what is there instead.
    /// </summary>
    public static RunRecord Record(string path)
    {
        Input.Fence.RequireWhole(path);
        if (!Directory.Exists(path))
        {
            throw Codes.BadRun.Error(
                File.Exists(path)
                    ? $"{path} is a file. Name the run's folder, the one that holds run.json."
                    : $"There is no folder {path}."
            );
        }

        OutputFolder.Recover(path);
        return RunRecord.IsIn(path) ? RunRecord.Read(path) : throw Codes.BadRun.Error($"{path} {WhyNoRun(path)}");
    }

    /// <summary>A sweep's fit may have <paramref name="everyImputation"/> too.</summary>
    public static Fit Open(string path, bool everyImputation = false)
    {
        var record = Record(path);
        if (record.Kind != FitKind)
        {
            throw Codes.BadRun.Error(
                $"{path} holds a sweep. Name one of its fits, such as {Path.Combine(path, "fits", "1")}; "
                    + "decisions.csv gives each scenario's."
            );
        }

        return new FitReader(record, Variant.Named).Read(everyImputation);
    }

    /// <summary>Refuses an output that would replace part of a finished run.</summary>
    public static void RefuseOwnFile(string output)
    {
        if (
            File.Exists(output)
            && Path.GetDirectoryName(Path.GetFullPath(output)) is { } folder
            && RunRecord.IsIn(folder)
            && RunRecord.Read(folder).OwnFiles().Contains(Path.GetFileName(output), StringComparer.OrdinalIgnoreCase)
        )
        {
            throw Codes.BadRun.Error(
                $"{output} is part of a saved run, which an export never replaces. Choose another name with --out."
            );
        }
    }

    /// <summary>
    /// Adds files to a finished run, or replaces those that an earlier call added: all of them or none.
    /// </summary>
    public static void Amend(string path, Action<string> write)
    {
        Record(path);
        using var folder = OutputFolder.Claim(path);
        var staged = folder.Stage("added");
        write(staged);
        folder.Add(staged);
    }

    private static string WhyNoRun(string path)
    {
        if (Directory.Exists(Path.Combine(path, OutputFolder.WorkspaceName)))
        {
            return "is a partial run: it was stopped, or is still going. Run the same command again to finish it.";
        }

        // An inspection writes findings.csv too.
        if (
            FileNames
                .Except([FindingsTable.Name])
                .Append("scenarios.csv")
                .Any(name => File.Exists(Path.Combine(path, name)))
        )
        {
            return "is a partial run: run.json is missing. Copy the whole folder, or run the analysis again.";
        }

        var inner = Directory.EnumerateDirectories(path).FirstOrDefault(RunRecord.IsIn);
        return "is not a run's folder: it has no run.json." + (inner is null ? "" : $" Did you mean {inner}?");
    }
}
