using System.Runtime.CompilerServices;
using GpuCea.Assumptions;
using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>A fitted analysis: what a run's folder stores, and all that the reports and exports read.</summary>
/// <param name="Analysis">The resolved analysis.</param>
/// <param name="Trial">The cleaned data.</param>
/// <param name="Model">The graph that was fitted.</param>
/// <param name="Posterior">The draws. No shift is applied to its imputations.</param>
/// <param name="Estimates">The answer to the analysis's question, under its assumption.</param>
/// <param name="Findings">Everything to tell the user: from reading, building and sampling.</param>
internal sealed record Fit(
    Analysis Analysis,
    Trial Trial,
    ModelGraph Model,
    Posterior Posterior,
    Estimates Estimates,
    IReadOnlyList<Finding> Findings
)
{
    // By the fit's identity, since a copy with another analysis must not inherit it.
    private static readonly ConditionalWeakTable<Fit, Lazy<Imputations>> Known = [];

    /// <summary>
    /// Its estimates were saved under rules since corrected, so today's account of what was moved is not theirs.
    /// </summary>
    public bool HasEarlierEstimates { get; init; }

    public TrialCells Cells => Model.Cells(Trial);

    public Labelling Labels => Trial.LabelsUnder(Analysis);

    public Cohort Cohort => new(Trial, Analysis.Economics);

    /// <summary>The stored imputations under the analysis's assumption.</summary>
    public Imputations Assumed()
    {
        Imputations Apply() => new Assumption(Analysis, Trial, Model, Posterior).Apply(Posterior.Imputations);
        return Known.GetValue(this, _ => new(Apply)).Value;
    }

    /// <summary>The data sets that those complete.</summary>
    public CompletedData Completed()
    {
        var (assumed, sampling) = (Assumed(), Posterior.Sampling);
        var keys = Array.ConvertAll(assumed.Draws, sampling.KeyOf);
        return new(Cells, assumed.Arms, sampling.Seed, keys, Replay.Of(sampling, assumed).Resampling)
        {
            CorrectsSmallSamples = sampling.CorrectsSmallSamples,
        };
    }
}
