using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Shifts;

/// <summary>How the imputed follow-up values of one outcome move in one arm. Outcome and Arm index the model's lists.</summary>
internal readonly record struct ShiftRule(int Outcome, int Arm, double Factor, double Add, double Lowest, double Highest)
{
    /// <summary>The rules of an analysis that move anything: none unless it has a shift.</summary>
    public static List<ShiftRule> Of(Analysis analysis, ModelGraph model) =>
        analysis.Mnar is not Shift shift
            ? []
            : [.. from outcome in Enumerable.Range(0, model.Outcomes.Count)
                  from arm in Enumerable.Range(0, model.Arms.Count)
                  let rule = For(analysis, shift, model, outcome, arm)
                  where (rule.Factor != 1 || rule.Add != 0) && model.Arms[arm].Nodes.Any(node => rule.Moves(node, model) && node.Values.Any(double.IsNaN))
                  select rule];

    /// <summary>Whether the rule applies to the missing cells of a node in its arm.</summary>
    public bool Moves(Node node, ModelGraph model) => !node.IsBaseline && node.Outcome.Name == model.Outcomes[Outcome].Name;

    /// <summary>v + (factor − 1)|v| + add, kept within the outcome's range, or no further beyond it than v was.</summary>
    public double Apply(double value)
    {
        var shifted = value + (Factor - 1) * Math.Abs(value) + Add;
        return Math.Min(Math.Max(shifted, Math.Min(Lowest, value)), Math.Max(Highest, value));
    }

    private static ShiftRule For(Analysis analysis, Shift shift, ModelGraph model, int outcome, int arm)
    {
        var (spec, name) = (model.Outcomes[outcome].Spec, model.Arms[arm].Name);
        var (lowest, highest) = spec is UtilitySpec ? (analysis.Utility!.Lower, 1.0) : (0.0, double.PositiveInfinity);
        return new ShiftRule(outcome, arm, shift.Factor.For(spec, name) ?? 1, shift.Add.For(spec, name) ?? 0, lowest, highest);
    }
}
