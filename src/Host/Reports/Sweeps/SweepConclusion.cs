using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>In how many of a sweep's scenarios each arm is the cost-effective choice.</summary>
internal static class SweepConclusion
{
    public static Paragraph Of(ScenarioList scenarios) =>
        new(scenarios.Finished.Count == 0 ? "No scenario has a result." : Sentences(scenarios), Voice.Conclusion);

    private static string Sentences(ScenarioList scenarios)
    {
        // Unless they are all there is, those that moved nothing are left out of the count.
        List<ScenarioResult> finished = [.. scenarios.Finished];
        var idle = finished.FindAll(result => result.Numbers!.MovedNothing);
        var counted = idle.Count == finished.Count ? finished : finished.FindAll(each => !each.Numbers!.MovedNothing);
        var all = scenarios.Sweep.Scenarios.Count - (finished.Count - counted.Count);
        var tallies = scenarios
            .Thresholds.Select(threshold => new Tally(
                threshold,
                Wins(counted, threshold).ConvertAll(win => win with { Arm = scenarios.Labels.Arm(win.Arm) })
            ))
            .Where(tally => tally.Wins.Count > 0)
            .ToList();
        var clauses = tallies
            .GroupBy(tally => Told(tally.Wins, all), tally => scenarios.Units.Money(tally.Threshold))
            .Select(same => $"{Units.List(same)} per {scenarios.Units.Benefit}, {same.Key}");
        var swayed = finished.Count(result => result.Numbers!.HasHeavyTail);
        return Wording.Sentences(
            Verdict(finished, idle.Count, tallies),
            $"At {string.Join("; at ", clauses)}.",
            idle.Count > 0
                ? $"The assumption of {SweepFindings.Names(idle)} moved nothing, and so is no evidence either way."
                : "",
            swayed > 0
                ? $"In {Units.Count(swayed, "scenario")}, a few extreme imputations weigh on the mean costs, "
                    + "and may sway the choice."
                : ""
        );
    }

    private static string Verdict(List<ScenarioResult> finished, int idle, List<Tally> tallies)
    {
        if (finished.Exists(result => result.Corrections.Any(finding => finding.Severity is Severity.Doubt)))
        {
            return "This sweep was saved under rules since corrected, so run it again.";
        }

        if (finished.Count - idle < 2)
        {
            return "";
        }

        if (tallies.Exists(tally => tally.Wins.Count > 1))
        {
            return "The decision depends on the scenario.";
        }

        return idle > 0
            ? "The decision is the same in every scenario that tests it."
            : "The decision holds in every scenario.";
    }

    private static List<Win> Wins(List<ScenarioResult> counted, double threshold)
    {
        var wins =
            from result in counted
            from at in result.Numbers!.Thresholds
            where at.Decision.Threshold == threshold
            group at by result.Numbers!.Arms[at.Decision.Best] into same
            orderby same.Count() descending
            select new Win(same.Key, same.Count());
        return [.. wins];
    }

    private static string Told(List<Win> wins, int scenarios)
    {
        var (arm, count) = wins[0];
        if (wins.Count > 1)
        {
            var others = Units.List(wins.Skip(1).Select(win => $"{win.Arm} in {Units.Number(win.Count)}"));
            return $"{arm} is the cost-effective choice in {Units.Number(count)} "
                + $"of {Units.Number(wins.Sum(win => win.Count))} scenarios, and {others}";
        }

        var every = count switch
        {
            1 => "the one scenario",
            2 => "both scenarios",
            _ => $"all {Units.Number(count)} scenarios",
        };
        return $"{arm} is the cost-effective choice in {every}{(count < scenarios ? " with a result there" : "")}";
    }

    private sealed record Win(string Arm, int Count);

    private sealed record Tally(double Threshold, List<Win> Wins);
}
