using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Input.Files;
using GpuCea.Models.Analyses;

namespace GpuCea.Storage;

/// <summary>Writes a fit's folder, in today's format.</summary>
internal static class FitWriter
{
    public const string Cleaning = "cleaning.csv";

    /// <summary>Everything but run.json.</summary>
    public static void WriteFiles(Fit fit, TrialData data, string folder)
    {
        var posterior = fit.Posterior;
        Parallel.Invoke(
            () =>
            {
                using var file = File.Create(Path.Combine(folder, DrawsFile.Name), 1 << 16);
                DrawsFile.Write(file, posterior.Sampling.Layout, DrawsFile.Columns(fit));
            },
            () =>
            {
                SummaryTables.Write(fit, folder);
                FindingsTable.Write(fit.Findings, folder);
                WriteCleaning(data, Path.Combine(folder, Cleaning));
                if (data.Prices.Count > 0)
                {
                    PricesTable.WriteUsed(data.Prices, folder);
                }

                ImputationsFile.Write(Path.Combine(folder, ImputationsFile.Name), posterior.Imputations, fit);
            },
            () =>
            {
                TrialFile.Write(fit.Trial, Path.Combine(folder, TrialFile.Name));
                OriginsFile.Write(data.Trial.Origins!, Path.Combine(folder, OriginsFile.Name));
                ModelFile.Write(fit.Model, Path.Combine(folder, ModelFile.Name));
                StatisticsFile.Write(fit, Path.Combine(folder, StatisticsFile.Name));
            }
        );
    }

    /// <summary>run.json, which lists every file that is in the folder by then.</summary>
    public static void WriteRecord(Fit fit, TrialData data, double? totalSeconds, string folder) =>
        RunRecord.Write(folder, RunFolder.FitKind, json =>
        {
            var sampling = fit.Posterior.Sampling;
            json.WritePropertyName("analysis");
            AnalysisJson.Write(json, fit.Analysis);
            json.WriteString("data_sha256", data.Sha256);
            json.WriteObjects("data_files", FilesOf(fit.Analysis, data), file =>
            {
                json.WriteString("file", file.File);
                json.WriteString("sha256", file.Sha256);
            });
            json.WriteString("backend", sampling.Backend);
            json.WriteString("device", sampling.Device);
            json.WriteNumber("seed", sampling.Seed);
            json.WriteNumber("chains", sampling.Chains);
            json.WriteNumber("warmup", sampling.Warmup);
            json.WriteNumber("draws", sampling.Draws);
            json.WriteNumber("thin", sampling.Thin);
            json.WriteOptional("ess", sampling.Rule.Ess);
            json.WriteString(RunRecord.StoppingRuleKey, sampling.Rule.Name);
            json.WriteBoolean(RunRecord.SmallSamplesKey, sampling.CorrectsSmallSamples);
            json.WriteBoolean("converged", sampling.Converged);
            json.WriteStartObject("estimators");
            json.WriteString(
                "rhat",
                sampling.Layout.IsNested
                    ? "nested (Margossian et al. 2024)"
                    : "rank-normalised split (Vehtari et al. 2021)"
            );
            json.WriteString(
                "ess",
                sampling.Layout.IsNested ? "between-chain variance" : "autocorrelation (Vehtari et al. 2021)"
            );
            json.WriteEndObject();
            json.WriteStartObject("timings");
            json.WriteSeconds("warmup_seconds", sampling.WarmupSeconds);
            json.WriteSeconds("sampling_seconds", sampling.SamplingSeconds);
            json.WriteSeconds("diagnostics_seconds", sampling.DiagnosticsSeconds);
            json.WriteSeconds("total_seconds", totalSeconds);
            json.WriteEndObject();
            json.WriteStrings("warnings", fit.Findings.Warnings());
            json.WriteFindings(StoredFindings.Key, fit.Findings);
        });

    public static void WriteCleaning(TrialData data, string path)
    {
        var lines = ChangedCell.Lines(data.Changes, data.HasSeveralSources);
        using var table = new CsvTable(path, lines.First());
        foreach (var fields in lines.Skip(1))
        {
            fields.Aggregate(table, (row, field) => row.Add(field)).EndRow();
        }
    }

    // A workbook may be both the trial and its price list.
    private static IEnumerable<FileDigest> FilesOf(Analysis analysis, TrialData data)
    {
        var prices = analysis.Prices;
        (string? Path, string? Sha256)[] others =
        [
            (prices?.File, prices?.List!.Sha256),
            (prices?.Index?.File, prices?.List!.IndexSha256),
        ];
        var digests = others
            .Where(file => file.Path is not null)
            .Select(file => new FileDigest(Path.GetFileName(file.Path!), file.Sha256!));
        return data.Files.Union(digests);
    }
}
