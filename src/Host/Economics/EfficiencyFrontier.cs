namespace GpuCea.Economics;

internal enum Standing
{
    OnFrontier,

    /// <summary>Another arm is no worse on cost and QALYs, and better on one.</summary>
    Dominated,

    /// <summary>A mix of two other arms is.</summary>
    ExtendedlyDominated,

    /// <summary>The same mean cost and QALYs as an arm listed before it.</summary>
    Tied,
}

/// <summary>An arm's place in a fully incremental analysis.</summary>
/// <param name="Arm">The arm.</param>
/// <param name="Standing">Whether any threshold would choose it.</param>
/// <param name="Against">
/// On the frontier, the next cheaper arm there, if any; else the arm that dominates it or ties with it,
/// or the two whose mix does.
/// </param>
internal sealed record FrontierPlace(ArmDraws Arm, Standing Standing, IReadOnlyList<ArmDraws> Against);

/// <summary>The fully incremental analysis of mean costs and QALYs.</summary>
internal static class EfficiencyFrontier
{
    /// <summary>Every arm, cheapest first.</summary>
    public static IReadOnlyList<FrontierPlace> Of(IReadOnlyList<ArmDraws> arms)
    {
        List<ArmDraws> byCost = [.. arms.OrderBy(arm => arm.MeanCost)];
        List<ArmDraws> undominated =
        [
            .. byCost.Where(arm => !byCost.Exists(other => Relates(other, arm, Verdict.Dominant))),
        ];
        var frontier = new List<ArmDraws>();
        bool IsNew(ArmDraws arm) => !frontier.Exists(other => Relates(other, arm, Verdict.Equivalent));
        bool LowersIcer(ArmDraws arm) =>
            new Increment(frontier[^1], frontier[^2]).Icer > new Increment(arm, frontier[^1]).Icer;
        foreach (var arm in undominated.Where(IsNew))
        {
            // ICERs must rise along the frontier.
            while (frontier.Count > 1 && LowersIcer(arm))
            {
                frontier.RemoveAt(frontier.Count - 1);
            }

            frontier.Add(arm);
        }

        return byCost.ConvertAll(Place);

        FrontierPlace Place(ArmDraws arm)
        {
            if (frontier.IndexOf(arm) is >= 0 and var step)
            {
                return new(arm, Standing.OnFrontier, step == 0 ? [] : [frontier[step - 1]]);
            }

            if (frontier.Concat(byCost).FirstOrDefault(other => Relates(other, arm, Verdict.Dominant)) is { } better)
            {
                return new(arm, Standing.Dominated, [better]);
            }

            return frontier.Find(other => Relates(other, arm, Verdict.Equivalent)) is { } twin
                ? new(arm, Standing.Tied, [twin])
                : new(
                    arm,
                    Standing.ExtendedlyDominated,
                    [
                        frontier.Last(other => other.MeanCost < arm.MeanCost),
                        frontier.First(other => other.MeanCost > arm.MeanCost),
                    ]
                );
        }
    }

    private static bool Relates(ArmDraws arm, ArmDraws other, Verdict verdict) =>
        new Increment(arm, other).Verdict == verdict;
}
