using System.Text;
using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>A sweep's results for a terminal 80 columns wide.</summary>
internal static class ScenariosText
{
    private const int MostRows = 40;
    private const int MostSentences = 12;
    private const int ColumnsBeforeChances = 65;

    public static string Of(Sweep sweep)
    {
        var text = new StringBuilder(
            ResultsText.Wrap(
                $"{Units.Count(sweep.Scenarios.Count, "scenario")} from {Units.Count(sweep.Fits.Count, "fit")}."
            )
        );
        text.Append(ResultsText.Wrap(SweepSummary.Conclusion(new ScenarioList(sweep))));
        var rows = sweep
            .Scenarios.Where(result => result.Numbers is not null)
            .SelectMany(result => Enumerable.Range(1, result.Numbers!.Arms.Count - 1), (result, arm) => (result, arm));
        foreach (var table in rows.GroupBy(row => Heading(row.result, row.arm)))
        {
            text.AppendLine().Append(ResultsText.Wrap(table.Key));
            if (sweep.Scenarios.Count > MostRows)
            {
                Ranges(text, [.. table]);
                continue;
            }

            Row(text, "scenario", "cost", UnitsOf(rows.First().result).Benefits, "ICER", "chance");
            foreach (var (result, arm) in table)
            {
                var (increment, units) = (result.Numbers!.Increments[arm - 1], UnitsOf(result));
                Row(
                    text,
                    result.Scenario.Name
                        + (
                            !result.Fit.Converged ? " (not converged)"
                            : result.Numbers.HasHeavyTail ? " (heavy tail)"
                            : result.Numbers.MovedNothing ? " (moved nothing)"
                            : ""
                        ),
                    units.Money(increment.Cost),
                    units.Measured(increment.Qalys),
                    Icer(increment, units),
                    string.Join(
                        ' ',
                        result.Numbers.Thresholds.Select(at => $"{Units.Chance(at.Decision.Probabilities[arm]), 4}")
                    )
                );
            }
        }

        var tippings = TippingPoints.Of(sweep);
        foreach (
            var sentence in Some(
                tippings.Select(tipping => tipping.Sentence).ToList(),
                MostSentences,
                SweepTables.Tipping
            )
        )
        {
            text.AppendLine().Append(ResultsText.Wrap(sentence));
        }

        if (sweep.Axes.Count(axis => axis.Values.Count > 1 && axis.Numbers is not null) > 2)
        {
            text.AppendLine()
                .Append(
                    ResultsText.Wrap("No tipping points were sought, since the grid varies more than two numbers.")
                );
        }

        var doubtful = sweep.Scenarios.Where(result => !result.Fit.Converged).ToList();
        return text.AppendLine()
            .Append(
                ResultsText.Wrap(
                    doubtful.Count == 0
                        ? "Every scenario converged."
                        : $"NOT CONVERGED, or failed: {SweepFindings.Names(doubtful)}."
                )
            )
            .ToString();
    }

    private static List<string> Some(List<string> lines, int most, string where) =>
        lines.Count <= most
            ? lines
            : [.. lines.Take(most - 1), $"{Units.Number(lines.Count - most + 1)} more like these are in {where}."];

    private static Units UnitsOf(ScenarioResult result) => new(result.Scenario.Analysis.Economics);

    private static string Heading(ScenarioResult result, int arm) =>
        $"{result.Numbers!.Arms[arm]} minus {result.Numbers.Arms[0]}, {result.Meaning}, "
        + $"with the chance that {result.Numbers.Arms[arm]} is cost-effective at {Units.List(result.Numbers.Thresholds.Select(at => UnitsOf(result).Money(at.Decision.Threshold)))} per {UnitsOf(result).Benefit}:";

    private static void Ranges(StringBuilder text, List<(ScenarioResult Result, int Arm)> rows)
    {
        var units = UnitsOf(rows[0].Result);
        void Range(string label, Func<ScenarioNumbers, int, double> value, Func<double, string> format) =>
            text.Append(
                ResultsText.Wrap(
                    $"{label} from {format(rows.Min(row => value(row.Result.Numbers!, row.Arm)))} to {format(rows.Max(row => value(row.Result.Numbers!, row.Arm)))}",
                    2
                )
            );

        Range("cost", (numbers, arm) => numbers.Increments[arm - 1].Cost, units.Money);
        Range(units.Benefits, (numbers, arm) => units.OwnScale(numbers.Increments[arm - 1].Qalys), Units.Qalys);
        foreach (var (index, at) in rows[0].Result.Numbers!.Thresholds.Index())
        {
            Range(
                $"chance at {units.Money(at.Decision.Threshold)}",
                (numbers, arm) => numbers.Thresholds[index].Decision.Probabilities[arm],
                Units.Chance
            );
        }
    }

    private static string Icer(MeanIncrement increment, Units units) =>
        increment.Verdict switch
        {
            Verdict.CostPerQalyGained => units.Money(increment.Icer!.Value),
            Verdict.SavingPerQalyLost => units.Money(increment.Icer!.Value) + " saved",
            _ => Wording.Name(increment.Verdict, new()),
        };

    // Wide numbers take their room from the name, and a name with no room gets a line of its own.
    private static void Row(StringBuilder text, string name, string cost, string qalys, string icer, string chances)
    {
        var numbers = $"{cost, 9} {qalys, 8} {icer, 14}";
        var room = Math.Max(ColumnsBeforeChances - numbers.Length - 1, 0);
        text.Append(name.Length > room ? ResultsText.Wrap(name, 2) : "");
        text.Append(ResultsText.Wrap($"{(name.Length > room ? "" : name).PadRight(room)} {numbers}  {chances}", 2));
    }
}
