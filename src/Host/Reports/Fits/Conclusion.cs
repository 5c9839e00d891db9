using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>The result in a sentence.</summary>
internal static class Conclusion
{
    public static string Of(CostEffectiveness results, IReadOnlyList<Decision> decisions, Units units)
    {
        var (arms, first) = (results.Arms, decisions.Count > 0 ? decisions[0] : null);
        var choices = decisions
            .GroupBy(decision => decision.Best)
            .Select(same =>
                (
                    Arm: arms[same.Key].Name,
                    Where: Units.List(
                        same.Select(decision =>
                            ReferenceEquals(decision, first)
                                ? $"at {units.Money(decision.Threshold)} per {units.Benefit} (probability {Units.Chance(decision.Probabilities[same.Key])})"
                                : $"at {units.Money(decision.Threshold)} ({Units.Chance(decision.Probabilities[same.Key])})"
                        )
                    )
                )
            );
        var choice = string.Join(
            ", and ",
            choices.Select((c, i) => i == 0 ? $"{c.Arm} is the cost-effective choice {c.Where}" : $"{c.Arm} {c.Where}")
        );
        if (results.Increments is [var only])
        {
            return $"Compared with {only.Comparator.Name}, {only.Arm.Name} {Trade(only, units)}{(only.Verdict is Verdict.Equivalent || first is null ? "" : "; " + choice)}.";
        }

        var dominant = arms.FirstOrDefault(arm =>
            arms.All(other => other == arm || new Increment(arm, other).Verdict is Verdict.Dominant)
        );
        return $"Of the {arms.Count} arms, {choice}{(dominant is null ? "" : $"; on average, {dominant.Name} dominates every other arm")}.";
    }

    private static string Trade(Increment increment, Units units)
    {
        var (cost, qalys) = (increment.MeanCost, increment.MeanQalys);
        var costs =
            cost == 0
                ? "costs the same"
                : $"costs {units.Money(Math.Abs(cost))} {(cost > 0 ? "more" : "less")} per person";
        var size = Math.Abs(qalys) < 0.00005 ? "under 0.0001" : Units.Qalys(Math.Abs(qalys));
        var gives =
            qalys == 0
                ? $"gives the same {units.Benefits}"
                : $"gives {size} {units.MoreOrLess(qalys)} {units.Benefits}";
        return $"{costs} and {gives}"
            + increment.Verdict switch
            {
                Verdict.Dominant => ", so it is dominant",
                Verdict.Dominated => ", so it is dominated",
                Verdict.Equivalent => "",
                _ => $", which is {units.Icer(increment)}",
            };
    }
}
