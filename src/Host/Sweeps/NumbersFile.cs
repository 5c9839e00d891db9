using System.Text.Json;
using GpuCea.Checks;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>
/// In each of a sweep's fits, its deviances and the numbers of the scenarios that it serves, in their order.
/// </summary>
internal static class NumbersFile
{
    public const string Name = "scenario-numbers.json";

    /// <summary>Its name in formats 1 and 2.</summary>
    public const string EarlierName = "findings.json";

    public static void Write(string path, FitResult fit, ScenarioNumbers[] scenarios) => StoredJson.Write(path, json =>
        {
            json.WriteBoolean("converged", fit.Converged);
            json.WriteFindings("warnings", fit.Findings);
            json.WriteObjects("deviances", fit.Deviances, deviance =>
            {
                json.WriteString("group", deviance.Group);
                json.WriteNumbers("mean_penalty_error", [deviance.Mean, deviance.Penalty, deviance.Error]);
                json.WriteString("basis", deviance.Basis);
            });
            json.WriteStrings("arms", scenarios[0].Arms);
            json.WriteObjects("estimands", scenarios[0].Estimands, estimand => StoredNames.Write(json, estimand.Name));

            // A grid of shifts repeats most summaries and warnings, so each is written once and scenarios point at
            // them.
            var summaries = new OrderedDictionary<DrawSummary, int>();
            var warnings = new OrderedDictionary<Finding, int>();
            json.WriteObjects("scenarios", scenarios, numbers =>
            {
                json.WriteArray("summaries", numbers.Estimands, estimand =>
                    json.WriteNumberValue(PlaceIn(summaries, estimand.Summary))
                );
                json.WriteArray("warnings", numbers.Findings, warning =>
                    json.WriteNumberValue(PlaceIn(warnings, warning))
                );
                json.WriteString("meaning", numbers.Meaning);
                json.WriteArray("moved", numbers.Moved, arm => json.WriteNumbers([arm.People, arm.Cells]));
                json.WriteBoolean("moved_nothing", numbers.MovedNothing);
                WriteDecisions(json, numbers);
                json.FlushIfLarge();
            });
            json.WriteFindings("scenario_warnings", warnings.Keys);
            json.WriteArray("summaries", summaries.Keys, summary =>
            {
                json.WriteNumbers(SummaryTables.Values(summary));
                json.FlushIfLarge();
            });
        });

    public static (FitResult Fit, ScenarioNumbers[] Scenarios) Read(string path)
    {
        var json = new LargeJson(path);
        var (arms, names) = (json.Strings("arms"), json.Items("estimands", StoredNames.ReadEstimand));
        var summaries = json.Items("summaries", summary => SummaryTables.FromValues(summary.Numbers()));
        var warnings = json.Items("scenario_warnings", StoredFindings.Read);
        Finding[] Own(JsonElement scenario) =>
            scenario.TryGetProperty("warnings", out _)
                ? scenario.Items("warnings", place => warnings[place.GetInt32()])
                : [];

        return (
            new FitResult(
                json.Flag("converged"),
                json.Items("deviances", ReadDeviance),
                json.Items("warnings", StoredFindings.Read)
            ),
            json.Items("scenarios", scenario =>
                WithWhatWasDone(
                    scenario,
                    new ScenarioNumbers(
                        arms,
                        [
                            .. names.Zip(
                                scenario.Items("summaries", index => summaries[index.GetInt32()]),
                                (name, summary) => new EstimandSummary(name, summary)
                            ),
                        ],
                        scenario.Items("increments", ReadIncrement),
                        scenario.Items("thresholds", ReadThreshold)
                    )
                    {
                        Findings = Own(scenario),
                    }
                )
            )
        );
    }

    // Earlier sweeps did not keep this.
    private static ScenarioNumbers WithWhatWasDone(JsonElement scenario, ScenarioNumbers numbers) =>
        !scenario.TryGetProperty("moved", out _)
            ? numbers
            : numbers with
            {
                Meaning = scenario.Text("meaning"),
                Moved =
                [
                    .. scenario
                        .Items("moved", StoredJson.Numbers)
                        .Zip(numbers.Arms, (counts, arm) => new Moved(arm, (int)counts[0], (int)counts[1])),
                ],
                MovedNothing = scenario.GetProperty("moved_nothing").GetBoolean(),
            };

    private static int PlaceIn<T>(OrderedDictionary<T, int> known, T item)
        where T : notnull => known.TryAdd(item, known.Count) ? known.Count - 1 : known[item];

    private static void WriteDecisions(Utf8JsonWriter json, ScenarioNumbers numbers)
    {
        json.WriteObjects("increments", numbers.Increments, increment =>
        {
            json.WriteNumbers("cost_qalys_icer", [increment.Cost, increment.Qalys, increment.Icer ?? double.NaN]);
            json.WriteString("verdict", increment.Verdict.ToString());
        });
        json.WriteObjects("thresholds", numbers.Thresholds, at =>
        {
            json.WriteNumbers("threshold_evpi", [at.Decision.Threshold, at.Decision.Evpi]);
            json.WriteNumbers("probabilities", at.Decision.Probabilities);
            json.WriteNumber("best", at.Decision.Best);
            json.WriteArray("net_benefits", at.NetBenefits, benefit =>
                json.WriteNumbers([benefit.Mean, benefit.Median, benefit.Lower, benefit.Upper])
            );
        });
    }

    private static GroupDeviance ReadDeviance(JsonElement json)
    {
        var numbers = json.Numbers("mean_penalty_error");
        return new GroupDeviance(json.Text("group"), numbers[0], numbers[1], numbers[2], json.Text("basis"));
    }

    private static MeanIncrement ReadIncrement(JsonElement json)
    {
        var numbers = json.Numbers("cost_qalys_icer");
        return new MeanIncrement(
            numbers[0],
            numbers[1],
            Enum.Parse<Verdict>(json.Text("verdict")),
            double.IsNaN(numbers[2]) ? null : numbers[2]
        );
    }

    private static ThresholdNumbers ReadThreshold(JsonElement json)
    {
        var numbers = json.Numbers("threshold_evpi");
        return new ThresholdNumbers(
            new Decision(numbers[0], json.Numbers("probabilities"), json.Integer("best"), numbers[1]),
            Array.ConvertAll(json.Items("net_benefits", StoredJson.Numbers), benefit => new Interval(
                benefit[0],
                benefit[1],
                benefit[2],
                benefit[3]
            ))
        );
    }
}
