using GpuCea.Models.Analyses;

namespace GpuCea.Models.Graph;

/// <summary>
/// Whose cells inform the parameters: the living's, and under fit_on = "complete" only the complete cases'.
/// </summary>
internal static class WhoInforms
{
    /// <summary>An arm's nodes, with their <see cref="Node.InFit"/>.</summary>
    public static List<Node> Apply(
        List<Node> nodes,
        IReadOnlyList<Outcome> outcomes,
        FitOn fitOn,
        IDeathPeriods deathPeriods
    )
    {
        var lacking = outcomes.ToDictionary(
            outcome => outcome,
            outcome => fitOn is FitOn.All || outcome.IsOneOff ? [] : Incomplete(outcome, outcomes, nodes)
        );

        // A summed measure is out of the fit in the period of a death, and so must be an early form that it predicts.
        var summed = nodes.FindAll(node => node.Outcome is { IsMeasure: true, Spec.Accrues: true });
        bool FollowsSum(Node node, int person) =>
            summed.Count > 0 && summed.Exists(sum => sum.Month <= node.Month && sum.IsDeathPeriod(person));
        bool Informs(Node node, int person) =>
            !lacking[node.Outcome].Contains(person)
            && !node.IsDead(person)
            && !deathPeriods.IsLeftOut(node, person)
            && !FollowsSum(node, person);
        return nodes.ConvertAll(node =>
            node with
            {
                InFit = [.. node.Values.Select((_, person) => Informs(node, person))],
            }
        );
    }

    // Those who lack a cell of a score or of the outcome's group, which for a score is the first.
    // The dead owe no last cost.
    private static HashSet<int> Incomplete(Outcome outcome, IReadOnlyList<Outcome> outcomes, List<Node> nodes)
    {
        var group = outcome.Group ?? outcomes.Select(other => other.Group).FirstOrDefault(name => name is not null);
        var needed = nodes.Where(node => !node.Outcome.IsCost || (group is not null && node.Outcome.Group == group));
        return [.. needed.SelectMany(node => node.Missing.Where(person => !node.IsDeathPeriod(person)))];
    }
}
