using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>One person who left, with the month of their last visit and the nodes after it that are imputed afresh.</summary>
internal sealed record DropOut(int Person, double LastMonth, int[] Nodes)
{
    /// <summary>None in the reference arm itself, whose drop-outs stay missing at random.</summary>
    public static IEnumerable<DropOut> Of(ReferenceBased method, ModelGraph model, int arm)
    {
        var nodes = model.Arms[arm].Nodes;
        bool IsMoved(Node node) => method.Outcomes.Count == 0 || method.Outcomes.Contains((node.Outcome.Spec as DimensionSpec)?.Utility.Name ?? node.Outcome.Name);
        for (var person = 0; arm != ReferenceOf(method, model) && person < model.Arms[arm].People.Length; person++)
        {
            var last = nodes.Max(node => node.IsBaseline || (node.IsObserved(person) && ShowsPresence(node, model.Arms[arm].Name)) ? node.Month : null) ?? nodes.Min(node => node.Month) - 1;
            int[] after = [.. Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Month > last && nodes[n].IsMissing(person) && IsMoved(nodes[n]))];
            if (after.Length > 0)
            {
                yield return new DropOut(person, last!.Value, after);
            }
        }
    }

    public static int ReferenceOf(ReferenceBased method, ModelGraph model) =>
        Math.Max(model.Arms.ToList().FindIndex(arm => arm.Name.Equals(method.Reference, StringComparison.OrdinalIgnoreCase)), 0);

    // A zero that a rule fills in is there whether the person came or not.
    private static bool ShowsPresence(Node node, string arm) =>
        !node.Outcome.Spec.Source.FillZeros && !node.Outcome.Spec.Source.ZeroIn.Contains(arm, StringComparer.OrdinalIgnoreCase);
}
