using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>A cell that a reference-based method imputes afresh.</summary>
/// <param name="Node">Its node.</param>
/// <param name="LastNode">Its outcome's latest follow-up before the person left; null if they left before any.</param>
internal readonly record struct Redrawn(int Node, int? LastNode);

/// <summary>
/// One person who left, with the cells after their last visit for each outcome, in the order of the nodes.
/// </summary>
internal sealed record DropOut(int Person, Redrawn[] Cells)
{
    /// <summary>
    /// None where the analysis is not reference-based, nor in the reference arm itself, whose
    /// drop-outs stay missing at random.
    /// </summary>
    public static IEnumerable<DropOut> Of(Analysis analysis, ModelGraph model, int arm)
    {
        if (analysis.Mnar is not ReferenceBased method || arm == ReferenceOf(method, model))
        {
            yield break;
        }

        var (nodes, lent) = (model.Arms[arm].Nodes, model.Arms[ReferenceOf(method, model)].Nodes);
        static string Name(Node node) => (node.Outcome.Spec as DimensionSpec)?.Utility.Name ?? node.Outcome.Name;
        bool IsNamed(int n) =>
            !nodes[n].Outcome.IsOneOff && (method.Outcomes.Count == 0 || method.Outcomes.Contains(Name(nodes[n])));

        int[] named = [.. Enumerable.Range(0, nodes.Count).Where(IsNamed)];
        foreach (var person in named.SelectMany(n => nodes[n].Missing).Distinct().Order())
        {
            var lastVisits = model.Attendance.LastVisits(analysis, model.Arms[arm].People[person]);
            bool IsAfterLeaving(int n) => nodes[n].Month > lastVisits[Name(nodes[n])];
            bool IsKeptFollowUp(int n) => !nodes[n].IsBaseline && !IsAfterLeaving(n);
            int? LastNode(int n)
            {
                var found = Array.FindLastIndex(named, other =>
                    nodes[other].Outcome == nodes[n].Outcome && IsKeptFollowUp(other)
                );
                return found < 0 ? null : named[found];
            }

            // A reference arm with no donors says nothing of the period of a death.
            bool CanBeLent(int n) => !nodes[n].IsDonated(person) || lent[n].Donors is not null;
            Redrawn[] cells =
            [
                .. named
                    .Where(n => nodes[n].IsMissing(person) && IsAfterLeaving(n) && CanBeLent(n))
                    .Select(n => new Redrawn(n, LastNode(n))),
            ];
            if (cells.Length > 0)
            {
                yield return new DropOut(person, cells);
            }
        }
    }

    public static int ReferenceOf(ReferenceBased method, ModelGraph model) =>
        Math.Max(
            model.Arms.ToList().FindIndex(arm => method.Reference is { } named && ArmName.Same(arm.Name, named)),
            0
        );
}
