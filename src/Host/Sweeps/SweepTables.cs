using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>A sweep's CSV files.</summary>
internal static class SweepTables
{
    private const string Scenarios = "scenarios.csv";
    private const string Decisions = "decisions.csv";
    private const string Dic = "dic.csv";
    public const string Tipping = "tipping.csv";

    public static IReadOnlyList<string> FileNames { get; } = [Scenarios, Decisions, Dic, Tipping];

    public static void Write(Sweep sweep, string folder)
    {
        WriteScenarios(sweep, Path.Combine(folder, Scenarios));
        WriteDecisions(sweep, Path.Combine(folder, Decisions));
        WriteDic(sweep, Path.Combine(folder, Dic));
        WriteTipping(TippingPoints.Of(sweep), Path.Combine(folder, Tipping));
        if (sweep.Scenarios.Any(result => result.Numbers?.Moved.Count > 0))
        {
            WriteMoved(sweep, Path.Combine(folder, "moved.csv"));
        }
    }

    private static void WriteMoved(Sweep sweep, string path)
    {
        using var table = new CsvTable(path, ["scenario", .. sweep.Keys, "arm", "people", "cells"]);
        foreach (var (scenario, _, numbers) in sweep.Scenarios)
        {
            foreach (var moved in numbers?.Moved ?? [])
            {
                table.Add(scenario).Add(moved.Arm).Add(moved.People).Add(moved.Cells).EndRow();
            }
        }
    }

    // A scenario that failed keeps its rows, with no numbers in them.
    private static void WriteScenarios(Sweep sweep, string path)
    {
        var usual = sweep
            .Scenarios.Select(result => result.Numbers)
            .FirstOrDefault(numbers => numbers is not null)
            ?.Estimands
            ?? [];
        using var table = new CsvTable(
            path,
            ["scenario", .. sweep.Keys, .. SummaryTables.EstimandColumns, "converged"]
        );
        foreach (var (scenario, fit, numbers) in sweep.Scenarios)
        {
            foreach (var estimand in numbers?.Estimands ?? usual)
            {
                table
                    .Add(scenario)
                    .Add(estimand.Name, numbers is null ? null : estimand.Summary)
                    .Add(fit.Converged)
                    .EndRow();
            }
        }
    }

    private static void WriteDecisions(Sweep sweep, string path)
    {
        static string Benefit(Scenario scenario) =>
            scenario.Analysis.Economics.Effect is null ? "inc_qaly" : "inc_effect";
        List<string> benefitColumns = [.. sweep.Scenarios.Select(result => Benefit(result.Scenario)).Distinct()];
        using var table = new CsvTable(
            path,
            [
                "scenario",
                .. sweep.Keys,
                "fit",
                "estimand",
                "threshold",
                "arm",
                "probability",
                "preferred",
                "inc_cost",
                .. benefitColumns,
                "icer",
                "icer_meaning",
                "net_benefit",
                "net_benefit_q2.5",
                "net_benefit_q97.5",
                "converged",
            ]
        );
        foreach (var (scenario, fit, numbers) in sweep.Scenarios)
        {
            var question = scenario.Analysis.Economics;
            foreach (var (decision, benefits) in numbers?.Thresholds ?? [])
            {
                for (var arm = 0; arm < numbers!.Arms.Count; arm++)
                {
                    var (increment, net) = arm == 0 ? (null, null) : (numbers.Increments[arm - 1], benefits[arm - 1]);
                    table
                        .Add(scenario)
                        .Add(scenario.IsAverage ? null : (double?)scenario.Fit + 1)
                        .Add(StoredNames.Of(question.Estimand))
                        .Add(decision.Threshold)
                        .Add(numbers.Arms[arm])
                        .AddEstimate(decision.Probabilities[arm])
                        .Add(decision.Best == arm)
                        .AddEstimate(increment?.Cost);
                    var gain = question.LowerIsBetter ? -increment?.Qalys : increment?.Qalys;
                    benefitColumns.ForEach(column => table.AddEstimate(column == Benefit(scenario) ? gain : null));
                    table
                        .AddEstimate(increment?.Icer)
                        .Add(increment is null ? null : Wording.Name(increment.Verdict, question))
                        .AddEstimate(net?.Mean)
                        .AddEstimate(net?.Lower)
                        .AddEstimate(net?.Upper)
                        .Add(fit.Converged)
                        .EndRow();
                }
            }
        }
    }

    private static void WriteDic(Sweep sweep, string path)
    {
        using var table = new CsvTable(
            path,
            ["scenario", .. sweep.Keys, "group", "dic", "mean_deviance", "penalty", "mcse", "basis", "converged"]
        );
        foreach (var (scenario, fit, _) in sweep.Scenarios)
        {
            foreach (var deviance in fit.Deviances)
            {
                table
                    .Add(scenario)
                    .Add(deviance.Group)
                    .AddEstimate(deviance.Dic)
                    .AddEstimate(deviance.Mean)
                    .AddEstimate(deviance.Penalty)
                    .AddEstimate(deviance.Error)
                    .Add(deviance.Basis)
                    .Add(fit.Converged)
                    .EndRow();
            }
        }
    }

    private static void WriteTipping(IReadOnlyList<Tipping> tippings, string path)
    {
        using var table = new CsvTable(
            path,
            [
                "threshold",
                "given",
                .. tippings.Take(1).SelectMany(tipping => tipping.Axes).Select(axis => axis.Key),
                "along",
                "below",
                "above",
            ]
        );
        foreach (var tipping in tippings)
        {
            foreach (var crossing in tipping.Crossings)
            {
                crossing
                    .At.Aggregate(table.Add(tipping.Threshold).Add(tipping.Given), (row, value) =>
                        row.AddEstimate(value)
                    )
                    .Add(tipping.Axes[crossing.Along].Key)
                    .Add(crossing.Below)
                    .Add(crossing.Above)
                    .EndRow();
            }
        }
    }

    private static CsvTable Add(this CsvTable table, Scenario scenario) =>
        scenario.Values.Aggregate(table.Add(scenario.Name), (row, value) => row.Add(value));
}
