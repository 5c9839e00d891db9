using System.Buffers;
using System.Text.Json;
using GpuCea.Input;
using GpuCea.Models.Analyses;

namespace GpuCea.Reports;

/// <summary>The changes to a saved analysis that need no sampling: its thresholds, currency and headline estimand.</summary>
internal static class Revaluation
{
    private const string Thresholds = "economics.thresholds";
    private const string Currency = "economics.currency";
    private const string Estimand = "economics.estimand";

    /// <summary>Checks the overrides against one saved analysis, and gives what applies them to it or to any other.</summary>
    public static Func<Analysis, Analysis> Of(Analysis saved, IReadOnlyList<Override> overrides)
    {
        if (overrides.Count == 0)
        {
            return analysis => analysis;
        }

        var json = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(json))
        {
            AnalysisJson.Write(writer, saved);
        }

        using var document = JsonDocument.Parse(json.WrittenMemory);
        var changed = AnalysisJson.Read(document.RootElement, "the saved analysis").Resolve(overrides).Economics;
        if (overrides.FirstOrDefault(given => given.Key is not (Thresholds or Currency or Estimand)) is { } other)
        {
            throw new InputException(
                $"--set {other.Key}: a report does no sampling, so it can change only {Thresholds}, {Currency} and {Estimand}. For anything else, run the analysis again.");
        }

        bool Sets(string key) => overrides.Any(given => given.Key == key);
        return analysis => analysis with
        {
            Economics = analysis.Economics with
            {
                Thresholds = (Sets(Thresholds) ? changed : analysis.Economics).Thresholds,
                Currency = (Sets(Currency) ? changed : analysis.Economics).Currency,
                Estimand = (Sets(Estimand) ? changed : analysis.Economics).Estimand,
            },
        };
    }
}
