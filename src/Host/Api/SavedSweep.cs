using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea;

/// <summary>The results of a sweep, without its draws.</summary>
public sealed class SavedSweep
{
    internal SavedSweep(Sweep sweep)
    {
        Converged = sweep.Converged;
        Warnings = SweepFindings.Of(sweep).Warnings();
        Scenarios = [.. sweep.Scenarios.Select(result => new SavedScenario(result, sweep.Keys))];
    }

    /// <summary>Whether every scenario converged.</summary>
    public bool Converged { get; }

    /// <summary>The warnings of all its fits and scenarios, and why any scenario has no results.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The grid's scenarios, then the named ones.</summary>
    public IReadOnlyList<SavedScenario> Scenarios { get; }

    /// <summary>Reads a sweep that the library or the command line saved.</summary>
    /// <param name="folder">The folder that holds its run.json.</param>
    /// <exception cref="InputException">The folder is damaged, partial, of a newer format or not a sweep's.</exception>
    public static SavedSweep Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run(() =>
            RunFolder.IsSweep(folder)
                ? new SavedSweep(SweepFolder.Open(folder).Sweep)
                : throw new InputException($"{folder} holds one fit, not a sweep. Open it with SavedFit.Open.")
        );
    }
}
