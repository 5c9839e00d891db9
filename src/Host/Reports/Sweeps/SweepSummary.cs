using GpuCea.Phrasing;
using GpuCea.Reports.Pages;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>The first screen of a sweep's report.</summary>
internal static class SweepSummary
{
    private const int MostWarnings = 200;

    public static string Conclusion(ScenarioList scenarios)
    {
        if (scenarios.Finished.Count == 0)
        {
            return "No scenario has a result.";
        }

        // Unless they are all there is, those that moved nothing are left out of the count.
        List<ScenarioResult> idle = [.. scenarios.Finished.Where(result => result.Numbers!.MovedNothing)];
        List<ScenarioResult> counted =
        [
            .. scenarios.Finished.Where(result =>
                !result.Numbers!.MovedNothing || idle.Count == scenarios.Finished.Count
            ),
        ];
        var all = scenarios.Sweep.Scenarios.Count - (scenarios.Finished.Count - counted.Count);
        var tallies = scenarios
            .Thresholds.Select(threshold => (Threshold: threshold, Wins: Wins(counted, threshold)))
            .Where(tally => tally.Wins.Count > 0)
            .ToList();
        var clauses = tallies
            .GroupBy(tally => Told(tally.Wins, all), tally => scenarios.Units.Money(tally.Threshold))
            .Select(same => $"t {Units.List(same)} per {scenarios.Units.Benefit}, {same.Key}");
        var swayed = scenarios.Finished.Count(result => result.Numbers!.HasHeavyTail);
        var verdict =
            scenarios.Finished.Any(result => result.Corrections.Count > 0)
                ? "This sweep was saved under rules since corrected, so run it again. "
            : scenarios.Finished.Count - idle.Count < 2 ? ""
            : tallies.Exists(tally => tally.Wins.Count > 1) ? "The decision depends on the scenario. "
            : idle.Count > 0 ? "The decision is the same in every scenario that tests it. "
            : "The decision holds in every scenario. ";
        return $"{verdict}A{string.Join("; a", clauses)}."
            + (
                idle.Count > 0
                    ? $" The assumption of {SweepFindings.Names(idle)} moved nothing, and so is no evidence either way."
                    : ""
            )
            + (
                swayed > 0
                    ? $" In {Units.Count(swayed, "scenario")}, a few extreme imputations weigh on the mean costs, and may sway the choice."
                    : ""
            );
    }

    public static List<string> Warnings(ScenarioList scenarios)
    {
        var (warnings, sweep) = (new List<string>(), scenarios.Sweep);
        var (failed, unconverged) = (
            sweep.Scenarios.Count - scenarios.Finished.Count,
            scenarios.Finished.Count(result => !result.Fit.Converged)
        );
        if (failed > 0)
        {
            warnings.Add(
                $"{Units.Count(failed, "scenario")} failed, and the conclusion leaves {(failed == 1 ? "it" : "them")} out."
            );
        }

        if (unconverged > 0)
        {
            warnings.Add(
                $"{Units.Count(unconverged, "scenario")} did not converge. Such results are provisional, and marked ▲."
            );
        }

        warnings.AddRange(
            SweepFindings
                .Of(sweep)
                .NotOn(Topic.Model)
                .Warnings()
                .Take(MostWarnings + 1)
                .Select((warning, i) => i < MostWarnings ? warning : "The rest are in run.json.")
        );
        return warnings;
    }

    public static Table Ranges(ScenarioList scenarios)
    {
        var units = scenarios.Units;
        var estimands = scenarios.Finished.Select(result => result.Meaning).Distinct();
        var table = new Table(
            $"The range over the scenarios of the posterior means per person, {string.Join(" or ", estimands)}.{scenarios.AboutLabels}",
            1,
            "",
            "Lowest",
            "Highest"
        );
        foreach (var (arm, control) in scenarios.Contrasts)
        {
            List<Contrast> all =
            [
                .. scenarios.Finished.Select(result => ScenarioList.Find(result, arm, control)).OfType<Contrast>(),
            ];
            void Row(string label, Func<Contrast, double?> value, Func<double, string> format)
            {
                Entry End(Contrast at) =>
                    new(format(value(at)!.Value), $"({scenarios.Label(at.Result)})", !at.Result.Fit.Converged);
                if (all.FindAll(contrast => value(contrast) is not null) is [_, ..] found)
                {
                    table.Row(label, End(found.MinBy(c => value(c)!.Value)!), End(found.MaxBy(c => value(c)!.Value)!));
                }
            }

            table.Group(Wording.Minus(arm, control));
            Row("Cost", contrast => contrast.Cost.Mean, units.Money);
            Row(units.Benefits, contrast => units.OwnScale(contrast.Qalys.Mean), Units.Qalys);
            foreach (var threshold in scenarios.Thresholds)
            {
                Row(
                    $"Net benefit at {units.Money(threshold)}",
                    contrast => contrast.NetBenefit(threshold)?.Mean,
                    units.Money
                );
                Row(
                    $"Probability best at {units.Money(threshold)}",
                    contrast => contrast.Probability(threshold),
                    Units.Chance
                );
            }
        }

        return table;
    }

    private static List<(string Arm, int Count)> Wins(List<ScenarioResult> counted, double threshold) =>
        [
            .. from result in counted
            from at in result.Numbers!.Thresholds
            where at.Decision.Threshold == threshold
            group at by result.Numbers!.Arms[at.Decision.Best] into same
            orderby same.Count() descending
            select (same.Key, same.Count()),
        ];

    private static string Told(List<(string Arm, int Count)> wins, int scenarios) =>
        wins is [var (arm, count)]
            ? $"{arm} is the cost-effective choice in {(count == 1 ? "the one scenario" : count == 2 ? "both scenarios" : $"all {Units.Number(count)} scenarios")}"
                + (count < scenarios ? " with a result there" : "")
            : $"{wins[0].Arm} is the cost-effective choice in {Units.Number(wins[0].Count)} of {Units.Number(wins.Sum(win => win.Count))} scenarios, and "
                + Units.List(wins.Skip(1).Select(win => $"{win.Arm} in {Units.Number(win.Count)}"));
}
