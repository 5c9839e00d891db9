using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>How the imputed follow-up values of one outcome move in one arm.</summary>
/// <param name="Outcome">The outcome's name.</param>
/// <param name="Factor">The entry that gives its factor, if any does.</param>
/// <param name="Add">The entry that gives what is added, if any does.</param>
internal sealed record ShiftRule(string Outcome, OutcomeArmValue? Factor, OutcomeArmValue? Add)
{
    /// <summary>Those of a shift's rules that move anything in an arm.</summary>
    public static List<ShiftRule> Of(Shift? shift, ModelGraph model, int arm) =>
        [
            .. from outcome in model.Outcomes
            let name = model.Arms[arm].Name
            let rule = new ShiftRule(
                outcome.Name,
                Unless(shift?.Factor.EntryFor(outcome.Spec, name), 1),
                Unless(shift?.Add.EntryFor(outcome.Spec, name), 0)
            )
            where
                (rule.Factor ?? rule.Add) is not null
                && model.Arms[arm].Nodes.Any(node => rule.Moves(node) && node.Missing.Length > 0)
            select rule,
        ];

    /// <summary>
    /// v + (factor − 1)|v| + add, kept within the outcome's range, or no further beyond it than v was.
    /// </summary>
    public static float Apply(float value, float factor, float add, float lowest, float highest)
    {
        var shifted = value + (factor - 1) * Math.Abs(value) + add;
        return float.MinNative(
            float.MaxNative(shifted, float.MinNative(lowest, value)),
            float.MaxNative(highest, value)
        );
    }

    /// <summary>Whether the rule applies to the missing cells of a node in its arm.</summary>
    public bool Moves(Node node) => !node.IsBaseline && node.Outcome.Name == Outcome;

    private static OutcomeArmValue? Unless(OutcomeArmValue? entry, double idle) =>
        entry is { Sd: 0 } && entry.Value == idle ? null : entry;
}
