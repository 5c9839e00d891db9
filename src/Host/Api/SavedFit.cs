using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>The results of one fit. They are held in memory, so the folder may be moved or removed.</summary>
public sealed class SavedFit
{
    internal SavedFit(Fit fit)
    {
        var economics = CostEffectiveness.Of(fit);
        List<string> arms = [.. economics.Arms.Select(arm => arm.Name)];
        Converged = fit.Posterior.Sampling.Converged;
        Chains = fit.Posterior.Sampling.Chains;
        Warnings = fit.Findings.Warnings();
        Estimates = [.. fit.Estimates.Estimands.Select(estimand => new ArmEstimate(estimand.Name, estimand.Summary))];
        Decisions =
        [
            .. fit.Analysis.Economics.Thresholds.Select(threshold => new ThresholdDecision(
                economics.At(threshold),
                arms
            )),
        ];
        Draws = DrawsFile
            .Columns(fit)
            .ToDictionary(column => column.Name, column => (IReadOnlyList<float>)column.Draws.AsReadOnly());
    }

    /// <summary>Whether every parameter and estimand met the limits on R̂ and ESS. Do not rely on the results if not.</summary>
    public bool Converged { get; }

    /// <summary>Everything that the command line would warn of.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The rows of summary.csv.</summary>
    public IReadOnlyList<ArmEstimate> Estimates { get; }

    /// <summary>The decision at each of the analysis's thresholds, under its headline estimand.</summary>
    public IReadOnlyList<ThresholdDecision> Decisions { get; }

    /// <summary>How many chains of equal length the draws come from.</summary>
    public int Chains { get; }

    /// <summary>Each parameter's and estimand's draws, chain after chain, under its name in draws.parquet.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<float>> Draws { get; }

    /// <summary>Reads a fit that the library or the command line saved.</summary>
    /// <param name="folder">The folder that holds its run.json.</param>
    /// <exception cref="InputException">The folder is damaged, partial, of a newer format or not a fit's.</exception>
    public static SavedFit Open(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return LibraryCall.Run(() => new SavedFit(RunFolder.Open(folder)));
    }
}
