using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Storage.Formats;

/// <summary>The format that is written. It holds its model, and names every cell.</summary>
internal sealed class FormatThree(RunRecord record) : IRunFormat
{
    public Trial Trial(Trial stored, Analysis analysis) => stored;

    public ModelGraph Model(Trial trial, Analysis analysis, IEnumerable<string> drawn) =>
        record.Read(ModelFile.Name, path => ModelFile.Read(path, trial, analysis));

    public IEnumerable<ImputedTotal> ImputedTotals(JsonElement stored, ModelGraph model, Trial trial) =>
        stored.EnumerateArray().Select(StatisticsFile.ReadTotal);

    public Imputations Imputations(
        string path,
        ModelGraph model,
        Trial trial,
        IReadOnlyList<Variable<ParameterName>> parameters
    ) => ImputationsFile.Read(path).For(model, trial);
}
