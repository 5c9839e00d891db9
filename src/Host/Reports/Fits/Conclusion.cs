using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>The result in a sentence.</summary>
internal static class Conclusion
{
    public static string Of(CostEffectiveness results, IReadOnlyList<Decision> decisions, Units units)
    {
        var (arms, choice) = (results.Arms, Choice(results, decisions, units));
        if (results.Increments is [var only])
        {
            var trade = $"{Costs(only, units)} and {Gives(only, units)}{Consequence(only, units)}";
            var hasChoice = only.Verdict is not Verdict.Equivalent && decisions.Count > 0;
            return $"Compared with {units.Name(only.Comparator)}, {units.Name(only.Arm)} {trade}{(hasChoice ? "; " + choice : "")}.";
        }

        var dominant = arms.FirstOrDefault(arm =>
            arms.All(other => other == arm || new Increment(arm, other).Verdict is Verdict.Dominant)
        );
        var dominance = dominant is null ? "" : $"; on average, {units.Name(dominant)} dominates every other arm";
        return $"Of the {arms.Count} arms, {choice}{dominance}.";
    }

    // Only the first threshold says what it is the price of, and what its percentage is.
    private static string Choice(CostEffectiveness results, IReadOnlyList<Decision> decisions, Units units)
    {
        string At(Decision decision)
        {
            var threshold = units.Money(decision.Threshold);
            var chance = Units.Chance(decision.Probabilities[decision.Best]);
            return ReferenceEquals(decision, decisions[0])
                ? $"at {threshold} per {units.Benefit} (probability {chance})"
                : $"at {threshold} ({chance})";
        }

        string Clause(IGrouping<int, Decision> same, int place) =>
            $"{units.Name(results.Arms[same.Key])} {(place == 0 ? "is the cost-effective choice " : "")}"
            + Units.List(same.Select(At));

        return string.Join(", and ", decisions.GroupBy(decision => decision.Best).Select(Clause));
    }

    private static string Costs(Increment increment, Units units)
    {
        var cost = increment.MeanCost;
        var size = Size(cost, units.CostNotation([Interval.Of(increment.Costs())]));
        return cost == 0 ? "costs the same" : $"costs {size} {(cost > 0 ? "more" : "less")} per person";
    }

    private static string Gives(Increment increment, Units units) =>
        increment.MeanQalys is var gain and not 0
            ? $"gives {Size(gain, units.BenefitNotation)} {units.MoreOrLess(gain)} {units.Benefits}"
            : $"gives the same {units.Benefits}";

    // As the tables round it, unless that would leave nothing.
    private static string Size(double difference, Notation notation)
    {
        var step = notation.Step;
        return Math.Abs(difference) < step / 2 ? $"under {notation.Write(step)}" : notation.Write(Math.Abs(difference));
    }

    private static string Consequence(Increment increment, Units units) =>
        increment.Verdict switch
        {
            Verdict.Dominant => ", so it is dominant",
            Verdict.Dominated => ", so it is dominated",
            Verdict.Equivalent => "",
            _ => $", which is {units.Icer(increment)}",
        };
}
