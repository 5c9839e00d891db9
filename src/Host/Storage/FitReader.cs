using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Diagnostics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;
using GpuCea.Storage.Formats;

namespace GpuCea.Storage;

/// <summary>Reads a fit's folder, of any format.</summary>
/// <param name="record">Its run.json.</param>
/// <param name="variants">Gives the variant that has a name, for the formats that did not hold their model.</param>
internal sealed class FitReader(RunRecord record, Func<string, Variant> variants)
{
    private readonly IRunFormat format = record.Format switch
    {
        1 => new FormatOne(new FormatTwo(record, variants)),
        2 => new FormatTwo(record, variants),
        _ => new FormatThree(record),
    };

    /// <summary>A sweep's fit may have <paramref name="everyImputation"/> too.</summary>
    public Fit Read(bool everyImputation = false)
    {
        var statistics = record.Read(StatisticsFile.Name, StatisticsFile.Read);
        var analysis = record.Read(json => ReadAnalysis(json.GetProperty("analysis"), statistics));
        var sampling = record.Read(json =>
            ReadSampling(json) with
            {
                CorrectsSmallSamples = !record.HasEarlierIntervals,
            }
        );
        var trial = format.Trial(record.Read(TrialFile.Name, TrialFile.Read), analysis);
        trial = trial with
        {
            Origins = record.Lists(OriginsFile.Name) ? record.Read(OriginsFile.Name, OriginsFile.Read) : null,
        };
        var draws = record.Read(DrawsFile.Name, DrawsFile.Read);
        var model = format.Model(trial, analysis, draws.Keys);

        // The other files are as they were written, so any mismatch lies in run.json.
        Variable<T> Variable<T>(T name, string column) =>
            record.Read(_ =>
                draws[column].Length == sampling.Chains * sampling.Draws
                    ? new Variable<T>(name, draws[column], statistics.Summaries[column])
                    : throw new InvalidDataException()
            );
        var names = model.Arms.SelectMany(arm => arm.Parameters);
        var parameters = names.Select(name => Variable(name, StoredNames.Of(name))).ToList();
        var estimands = statistics.Estimands.Select(name => Variable(name, StoredNames.Of(name))).ToList();
        var totals = record.Read(_ => ByNode(format.ImputedTotals(statistics.ImputedTotals, model, trial), model));

        Imputations Imputations(string name) =>
            record.Read(name, path => format.Imputations(path, model, trial, parameters));
        var hasEvery = everyImputation && record.Lists(ImputationsFile.EveryDrawName);
        var posterior = new Posterior(sampling, parameters, Imputations(ImputationsFile.Name), statistics.Findings)
        {
            EveryImputation = hasEvery ? Imputations(ImputationsFile.EveryDrawName) : null,
        };
        var estimates = new Estimates(estimands, totals, sampling.Layout);
        var stored = record.Read(json => json.Findings());
        List<Finding> findings = [.. stored, .. Corrections.OfIntervals(record).Except(stored)];
        var fit = new Fit(analysis, trial, model, posterior, estimates, findings);
        return record.HasEarlierRules ? WithCorrections(fit) : fit;
    }

    private static Fit WithCorrections(Fit fit)
    {
        var ofQuestion = Corrections.OfQuestion(fit.Trial, fit.Analysis).ToList();
        return fit with
        {
            Findings = [.. ofQuestion, .. Corrections.OfModel(fit.Trial, fit.Analysis), .. fit.Findings],
            HasEarlierEstimates = ofQuestion.Count > 0,
        };
    }

    private static List<double[]> ByNode(IEnumerable<ImputedTotal> totals, ModelGraph model)
    {
        static string Key(string arm, string outcome, double? month) =>
            FormattableString.Invariant($"{arm}\n{outcome}\n{month}");
        var named = totals.ToDictionary(total => Key(total.Arm, total.Outcome, total.Month));
        double[] OfArm(ArmGraph arm) =>
            [.. arm.Nodes.Select(node => named[Key(arm.Name, node.Outcome.Name, node.Month)].Total)];
        return [.. model.Arms.Select(OfArm)];
    }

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
            new StoppingRule(
                (int?)json.Optional("ess"),
                json.TryGetProperty(RunRecord.StoppingRuleKey, out var rule)
                    && rule.ValueEquals(StoppingRule.DecisionName)
            ),
            json.Flag("converged"),
            Seconds("warmup"),
            Seconds("sampling"),
            Seconds("diagnostics")
        );
    }

    // run.json cannot hold its own checksum, and an edited price in it would reprice only part of a report.
    private Analysis ReadAnalysis(JsonElement json, StatisticsFile statistics) =>
        statistics.IsOf(json)
            ? AnalysisJson.Read(json, Path.Combine(record.Folder, RunRecord.FileName)).Resolve([])
            : throw new InvalidDataException();
}
