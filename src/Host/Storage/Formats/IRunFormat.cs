using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Storage.Formats;

/// <summary>
/// What differs between the formats of a fit's folder. An earlier format's is a migration: it brings what was stored to
/// the next format's shapes, in memory. The folder itself is never rewritten.
/// </summary>
internal interface IRunFormat
{
    Trial Trial(Trial stored, Analysis analysis);

    /// <param name="trial">The trial.</param>
    /// <param name="analysis">The analysis.</param>
    /// <param name="drawn">The names of the stored draws' columns.</param>
    ModelGraph Model(Trial trial, Analysis analysis, IEnumerable<string> drawn);

    /// <summary>From that part of statistics.json.</summary>
    IEnumerable<ImputedTotal> ImputedTotals(JsonElement stored, ModelGraph model, Trial trial);

    Imputations Imputations(
        string path,
        ModelGraph model,
        Trial trial,
        IReadOnlyList<Variable<ParameterName>> parameters
    );
}
