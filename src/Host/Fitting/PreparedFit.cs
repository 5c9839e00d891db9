using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
using GpuCea.Shifts;

namespace GpuCea.Fitting;

/// <summary>An analysis whose data have been read and whose model has been built: all that bad input can stop.</summary>
internal sealed record PreparedFit(Analysis Analysis, TrialData Data, ModelGraph Model)
{
    public SamplingJob Job => new(Model, KeepEveryImputation: ShiftRule.Of(Analysis, Model).Count > 0);

    public static PreparedFit Of(Analysis analysis) => Of(analysis, TrialReader.Read(analysis));

    public static PreparedFit Of(Analysis analysis, TrialData data) => new(analysis, data, GraphBuilder.Build(data.Trial, analysis));

    /// <summary>Applies any shift to what sampling the <see cref="Job"/> gave, and gathers the warnings.</summary>
    public Fit Complete(Posterior posterior) => new(
        Analysis, Data.Trial, Model,
        ShiftRule.Of(Analysis, Model) is { Count: > 0 } rules ? new ShiftedEstimands(Model, posterior).Apply(rules) : posterior,
        [.. Data.Warnings, .. Model.Notes, .. UninformedTerms.Warnings(Model), .. posterior.Warnings, .. Unconverged.Warnings(posterior)]);
}
