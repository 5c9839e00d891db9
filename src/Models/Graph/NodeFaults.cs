using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>
/// Refuses one arm's nodes that cannot be fitted, and remarks on those that need less than their family has.
/// </summary>
internal sealed class NodeFaults(string source, string arm, FitOn fitOn, IModel model)
{
    private readonly List<(Node Node, string Remark)> remarks = [];

    /// <summary>What holds at several visits is said once.</summary>
    public IEnumerable<Finding> Remarks =>
        remarks
            .GroupBy(each => (each.Node.Outcome, each.Remark), each => each.Node)
            .Select(same =>
                Codes.ReducedNode.Says($"{Node.Describe([.. same], arm)} {same.Key.Remark}").Of(same.Key.Outcome.Name)
            );

    private string AmongWhom => fitOn is FitOn.Complete ? " of the complete cases" : "";

    /// <summary>
    /// Priors may hold any number of shared coefficients, but nothing can stand in for a visit that nobody answered.
    /// </summary>
    public void RequireCells(Node[] visits, ObservedCells seen, int terms)
    {
        var coefficients = model.NodesStandAlone && (seen.HasHurdle || seen.HasAmount || seen.Count < 2) ? terms : 0;
        foreach (var node in visits.Where(node => visits.Length == 1 || node.Missing.Length > 0))
        {
            var observed = node.Observed.Count(person => node.InFit[person]);
            var needed = visits.Length > 1 && seen.Count > 1 ? 1 : coefficients + 2;
            var ofDeaths = node.Observed.Count(node.IsDeathPeriod);
            if (observed == 0 && needed == 1 && ofDeaths > 0)
            {
                remarks.Add(
                    (
                        node,
                        "is recorded only for people who died in the period, "
                            + "so the living's values rest on the other visits."
                    )
                );
            }
            else if (observed < needed && (node.Missing.Length > 0 || node.Survival is null || coefficients > 0))
            {
                var need =
                    coefficients == 0
                        ? "needs"
                        : $"its {coefficients} coefficient{(coefficients == 1 ? " needs" : "s need")}";
                var error = Codes.CannotModel.At(
                    new Place(source),
                    $"{node.Describe(arm)} has {observed} observed cell{(observed == 1 ? "" : "s")}{AmongWhom}"
                        + $"{(ofDeaths > 0 ? " outside the periods of deaths" : "")}, "
                        + $"and {need} at least {needed}. {Remedy(node)}."
                );
                var isBlankInArm = node.Outcome.IsCost && !Array.Exists(visits, visit => visit.Observed.Any());
                throw new InputException(
                    isBlankInArm
                        ? error.SettledBy($"cost.{TomlText.KeyPath(node.Outcome.Name)}.zero_in+={TomlText.Quoted(arm)}")
                        : error
                );
            }
        }
    }

    public void RequireError(Node[] visits, IReadOnlyList<Node> nodes)
    {
        if (ExactFit.Terms(visits, nodes) is { Count: > 0 } terms)
        {
            throw Codes.CannotModel.Error(
                source,
                $"every observed cell of {Node.Describe(visits, arm)}{AmongWhom} follows "
                    + $"exactly from {string.Join(" and ", terms)}, so its sd has no posterior. "
                    + RemedyForExactFit(visits[0].Outcome)
            );
        }
    }

    public void RequireDistinct(Node[] visits, List<string> names)
    {
        if (names.GroupBy(term => term).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            throw Codes.CannotModel.Error(
                source,
                $"{Node.Describe(visits, arm)} would have two parameters called {clash.Key}. "
                    + $"Rename the column {clash.Key}."
            );
        }
    }

    public void Remark(Node[] visits, ObservedCells seen)
    {
        var hurdle = visits[0].Outcome.Family.Hurdle?.Value;
        var hasDeathPeriods = visits.Any(node => node.Observed.Any(node.IsDeathPeriod));
        var cells = hasDeathPeriods ? $"{AmongWhom} outside the periods of deaths" : AmongWhom;
        var remark = (seen.HasAmount, seen.HasHurdle) switch
        {
            (false, true) => Invariant($"is {seen.Constant} wherever it is not {hurdle}, ")
                + "so its hurdle has no model for the amount.",
            (false, false) => Invariant($"is {seen.Constant} in every observed cell{cells}, ")
                + "so it is taken as that constant and predicts nothing.",
            (true, false) when hurdle is not null && model.NodesStandAlone => Invariant(
                $"is never {hurdle} in the observed cells{cells}, "
            ) + "so its hurdle has no logistic part.",
            _ => null,
        };
        if (remark is not null)
        {
            remarks.AddRange(visits.Select(node => (node, remark)));
        }
    }

    private static string RemedyForExactFit(Outcome outcome) =>
        outcome switch
        {
            { IsCost: false } => "Check that its column is not a copy of another.",
            { Spec.Family: null } => "Merge the item with another, or use model.variant = \"empirical\".",
            _ => "Merge the item with another, or give it family = \"hurdle-gamma\".",
        };

    private string Remedy(Node node)
    {
        if (fitOn is FitOn.Complete && node.Ordinary.Count() > node.Observed.Count(person => node.InFit[person]))
        {
            return "Set model.fit_on = \"all\"";
        }

        if (model.NodesStandAlone && node.Observed.Any())
        {
            return "Use model.variant = \"empirical\", which needs fewer, or drop a covariate";
        }

        if (node.Observed.Any(node.IsDeathPeriod))
        {
            return "If a blank means that the living used none, give it fill_zeros = true";
        }

        var otherMonths = node
            .Outcome.Months.Where(month => month != node.Month)
            .Select(month => Invariant($"{month}"));
        var notAsked = $"If it was not asked then, give it months = [{string.Join(", ", otherMonths)}].";
        var notApplying = $"If it does not apply to this arm, give it zero_in = [{TomlText.Quoted(arm)}]";
        return node.Outcome switch
        {
            { IsOneOff: true, IsCost: true } => notApplying,
            { IsOneOff: true } => "Fill it in for this arm, or take it out",
            { IsCost: true } when node.IsBaseline => "If it was not asked at baseline, give it baseline = false",
            { IsCost: true } => $"{notAsked} {notApplying}",
            _ => $"{notAsked} Otherwise leave that visit out",
        };
    }
}
