namespace GpuCea.Models.Graph;

/// <summary>
/// Decides, item by item, how the missing costs of the periods of deaths are imputed. Every arm is treated alike, or
/// the choice would make a difference between them.
/// </summary>
internal static class EndOfLife
{
    /// <summary>
    /// The arms, with <see cref="Node.Donors"/> for each item of which every arm that needs them has enough.
    /// </summary>
    public static List<ArmGraph> WithDonors(List<ArmGraph> arms, IEnumerable<Outcome> outcomes, List<Finding> notes)
    {
        var (byOrdinaryUse, nodes) = (new List<Outcome>(), arms.ConvertAll(arm => arm.Nodes.ToArray()));
        foreach (var item in outcomes.Where(outcome => outcome.Group is not null))
        {
            bool IsItsFollowUp(Node node) => node.Outcome == item && !node.IsBaseline;

            var visits = arms.ConvertAll(arm => arm.Nodes.Where(IsItsFollowUp).ToList());
            var needy = Enumerable
                .Range(0, arms.Count)
                .Where(arm => visits[arm].Exists(node => node.Missing.Any(node.IsDeathPeriod)))
                .ToList();
            if (needy.Count == 0)
            {
                continue;
            }

            var donors = visits.ConvertAll(Donors.Of);
            bool HasEnough(int arm) => donors[arm].People.Length >= Donors.Fewest;
            if (!needy.TrueForAll(HasEnough))
            {
                byOrdinaryUse.Add(item);
                continue;
            }

            foreach (var arm in Enumerable.Range(0, arms.Count).Where(HasEnough))
            {
                nodes[arm] = Array.ConvertAll(nodes[arm], node =>
                    IsItsFollowUp(node) ? node with { Donors = donors[arm] } : node
                );
            }
        }

        if (byOrdinaryUse.Count > 0)
        {
            notes.Add(Codes.OrdinaryDeathPeriods.Says(Understated(arms, byOrdinaryUse)));
        }

        return [.. arms.Select((arm, a) => arm with { Nodes = nodes[a] })];
    }

    private static string Understated(List<ArmGraph> arms, List<Outcome> items)
    {
        int Deaths(ArmGraph arm) =>
            arm
                .Nodes.Where(node => items.Contains(node.Outcome))
                .SelectMany(node => node.Missing.Where(node.IsDeathPeriod))
                .Distinct()
                .Count();

        var names = items.Count > 4 ? $"{items.Count} items" : string.Join(", ", items.Select(item => item.Name));
        var whom = string.Join(" and ", arms.Select(arm => $"{Deaths(arm)} in arm {arm.Name}"));
        return $"The period of a death lacks {names} for {whom}, "
            + $"and an arm has fewer than {Donors.Fewest} such periods on record to learn from. "
            + "They are imputed as ordinary use for the time lived, "
            + "which leaves out any extra care at the end of life. "
            + "If that matters, take those periods' costs from routine records.";
    }
}
