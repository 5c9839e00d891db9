using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;

namespace GpuCea.Storage;

/// <summary>A fit's folder, which holds all that is needed to have the <see cref="Fit"/> again, wherever it is moved.</summary>
internal static class RunFolder
{
    public const string FitKind = "fit";
    public const string SweepKind = "sweep";
    private const string Cleaning = "cleaning.csv";

    // summary.csv and parameters.csv are the user's to edit, so the statistics are read back from a copy.
    private const string Statistics = "statistics.json";

    public static IReadOnlyList<string> FileNames { get; } =
    [
        SummaryTables.Estimands,
        SummaryTables.Parameters,
        DrawsFile.Name,
        ImputationsFile.Name,
        TrialFile.Name,
        Statistics,
        Cleaning,
    ];

    public static bool IsSweep(string path) => Record(path).Kind == SweepKind;

    /// <summary>The run.json of a finished fit or sweep; else an <see cref="InputException"/> that says what is there instead.</summary>
    public static RunRecord Record(string path)
    {
        if (!Directory.Exists(path))
        {
            throw new InputException(
                File.Exists(path)
                    ? $"{path} is a file. Name the run's folder, the one that holds run.json."
                    : $"There is no folder {path}."
            );
        }

        OutputFolder.Recover(path);
        if (RunRecord.IsIn(path))
        {
            return RunRecord.Read(path);
        }

        var inner = Directory.EnumerateDirectories(path).FirstOrDefault(RunRecord.IsIn);
        throw new InputException(
            Directory.Exists(Path.Combine(path, OutputFolder.WorkspaceName))
                ? $"{path} is a partial run: it was stopped, or is still going. Run the same command again to finish it."
            : FileNames.Append("scenarios.csv").Any(name => File.Exists(Path.Combine(path, name)))
                ? $"{path} is a partial run: run.json is missing. Copy the whole folder, or run the analysis again."
            : $"{path} is not a run's folder: it has no run.json.{(inner is null ? "" : $" Did you mean {inner}?")}"
        );
    }

    /// <summary>A sweep's fit may have <paramref name="everyImputation"/> too.</summary>
    public static Fit Open(string path, bool everyImputation = false)
    {
        var record = Record(path);
        if (record.Kind != FitKind)
        {
            throw new InputException(
                $"{path} holds a sweep. Name one of its fits, such as {Path.Combine(path, "fits", "1")}; decisions.csv gives each scenario's."
            );
        }

        var analysis = record.Read(json =>
            AnalysisJson.Read(json.GetProperty("analysis"), Path.Combine(path, RunRecord.FileName)).Resolve([])
        );
        var storedTrial = record.Read(TrialFile.Name, TrialFile.Read);
        var trial = record.Format == 1 ? FormatOne.Trial(storedTrial, analysis) : storedTrial;
        var model = new GraphBuilder(trial, analysis, Variant.Of(analysis.Model))
        {
            DeathPeriods = record.HasEarlierRules ? new ShortDeathPeriods() : IDeathPeriods.Apart,
        }.Build();
        var (sampling, warnings) = record.Read(json => (ReadSampling(json), json.Findings()));
        var draws = record.Read(DrawsFile.Name, DrawsFile.Read);
        var stored = record.Read(Statistics, StoredJson.Read);
        var (parameters, estimates) = record.Read(json =>
        {
            // run.json cannot hold its own checksum, and an edited price in it would reprice only part of a report.
            if (
                stored.TryGetProperty("analysis", out var fitted)
                && !JsonElement.DeepEquals(fitted, json.GetProperty("analysis"))
            )
            {
                throw new InvalidDataException();
            }

            var summaries = stored
                .GetProperty("summaries")
                .EnumerateObject()
                .ToDictionary(entry => entry.Name, entry => SummaryTables.FromValues(entry.Value.Numbers()));
            Variable<T> Variable<T>(T name, string column) =>
                draws[column].Length == sampling.Chains * sampling.Draws
                    ? new(name, draws[column], summaries[column])
                    : throw new InvalidDataException();

            var totals = stored.Items("imputed_totals", StoredJson.Numbers);
            return (
                model
                    .Arms.SelectMany(arm => arm.Parameters)
                    .Select(name => Variable(name, StoredNames.Of(name)))
                    .ToList(),
                new Estimates(
                    [.. stored.Items("estimands", ReadName).Select(name => Variable(name, StoredNames.Of(name)))],
                    record.Format == 1 ? FormatOne.ImputedTotals(totals, model, trial) : totals,
                    sampling.Layout
                )
            );
        });
        Imputations Imputations(string name) =>
            record.Read(name, ImputationsFile.Read) is var read && record.Format == 1
                ? FormatOne.Imputations(read, model, parameters)
                : read;

        var posterior = new Posterior(
            sampling,
            parameters,
            Imputations(ImputationsFile.Name),
            record.Read(_ => stored.Findings())
        )
        {
            EveryImputation =
                everyImputation && record.Lists(ImputationsFile.EveryDrawName)
                    ? Imputations(ImputationsFile.EveryDrawName)
                    : null,
        };
        var ofQuestion = record.HasEarlierRules ? Corrections.OfQuestion(trial, analysis) : [];
        var ofModel = record.HasEarlierRules ? Corrections.OfModel(trial, analysis) : [];
        return new Fit(analysis, trial, model, posterior, estimates, [.. ofQuestion, .. ofModel, .. warnings])
        {
            HasEarlierEstimates = ofQuestion.Any(),
        };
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
            throw new InputException(
                $"{output} is part of a saved run, which an export never replaces. Choose another name with --out."
            );
        }
    }

    /// <summary>Adds files to a finished run, or replaces those that an earlier call added: all of them or none.</summary>
    public static void Amend(string path, Action<string> write)
    {
        Record(path);
        using var folder = OutputFolder.Claim(path);
        var staged = folder.Stage("added");
        write(staged);
        folder.Add(staged);
    }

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
                TrialFile.Write(fit.Trial, Path.Combine(folder, TrialFile.Name));
                WriteStatistics(fit, Path.Combine(folder, Statistics));
                WriteCleaning(data, Path.Combine(folder, Cleaning));
                ImputationsFile.Write(Path.Combine(folder, ImputationsFile.Name), posterior.Imputations);
            }
        );
    }

    /// <summary>run.json, which lists every file that is in the folder by then.</summary>
    public static void WriteRecord(Fit fit, TrialData data, double? totalSeconds, string folder) =>
        RunRecord.Write(folder, FitKind, json =>
        {
            var sampling = fit.Posterior.Sampling;
            json.WritePropertyName("analysis");
            AnalysisJson.Write(json, fit.Analysis);
            json.WriteString("data_sha256", data.Sha256);
            json.WriteString("backend", sampling.Backend);
            json.WriteString("device", sampling.Device);
            json.WriteNumber("seed", sampling.Seed);
            json.WriteNumber("chains", sampling.Chains);
            json.WriteNumber("warmup", sampling.Warmup);
            json.WriteNumber("draws", sampling.Draws);
            json.WriteNumber("thin", sampling.Thin);
            json.WriteOptional("ess", sampling.Ess);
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

    public static void WriteName(Utf8JsonWriter json, EstimandName name)
    {
        json.WriteString("estimand", StoredNames.Of(name.Estimand));
        json.WriteString("arm", name.Arm);
        json.WriteString("quantity", StoredNames.Of(name.Quantity));
    }

    public static EstimandName ReadName(JsonElement json) =>
        StoredNames.Parse(json.Text("estimand"), json.Text("arm"), json.Text("quantity"));

    private static SamplingRecord ReadSampling(JsonElement json)
    {
        double Seconds(string stage) => json.GetProperty("timings").GetProperty(stage + "_seconds").GetDouble();

        return new SamplingRecord(
            json.Text("backend"),
            json.Text("device"),
            json.GetProperty("seed").GetInt64(),
            json.Integer("chains"),
            json.Integer("warmup"),
            json.Integer("draws"),
            json.Integer("thin"),
            (int?)json.Optional("ess"),
            json.GetProperty("converged").GetBoolean(),
            Seconds("warmup"),
            Seconds("sampling"),
            Seconds("diagnostics")
        );
    }

    private static void WriteStatistics(Fit fit, string path) => StoredJson.Write(path, json =>
        {
            void WriteSummary(string column, DrawSummary summary) =>
                json.WriteNumbers(column, SummaryTables.Values(summary));

            json.WritePropertyName("analysis");
            AnalysisJson.Write(json, fit.Analysis);
            json.WriteObjects("estimands", fit.Estimates.Estimands, estimand => WriteName(json, estimand.Name));
            json.WriteStartObject("summaries");
            fit.Posterior.Parameters.ToList()
                .ForEach(parameter => WriteSummary(StoredNames.Of(parameter.Name), parameter.Summary));
            fit.Estimates.Estimands.ToList()
                .ForEach(estimand => WriteSummary(StoredNames.Of(estimand.Name), estimand.Summary));
            json.WriteEndObject();
            json.WriteArray("imputed_totals", fit.Estimates.ImputedTotals, json.WriteNumbers);
            json.WriteFindings(StoredFindings.Key, fit.Posterior.Findings);
        });

    private static void WriteCleaning(TrialData data, string path)
    {
        using var table = new CsvTable(path, ChangedCell.Header);
        foreach (var change in data.Changes)
        {
            change.Fields.Aggregate(table, (row, field) => row.Add(field)).EndRow();
        }
    }
}
