using GpuCea.Models.Analyses;

namespace GpuCea.Models.Graph;

/// <summary>The structure of Ling, Gabrio and Baio: each outcome at each visit has a regression of its own, on every earlier outcome of its group.</summary>
internal sealed class VisitByVisit(Analysis analysis, IReadOnlyList<Outcome> all) : IStructure
{
    // A one-off that names a baseline value must wait for it.
    public IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes) =>
        outcomes
            .OrderBy(outcome => NamedBaselines(outcome).Any())
            .SelectMany(outcome => outcome.Months.Select((_, visit) => (outcome, visit)));

    public IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes) =>
        Enumerable.Range(0, nodes.Count).Where(n => nodes[n].Scoring is null).Select(n => new[] { n });

    public IReadOnlyList<Term>[] Terms(int[] sharing, Predictors predictors)
    {
        var n = sharing[0];
        var node = predictors.Nodes[n];
        var outcome = node.Outcome;
        IEnumerable<Term> Back(Outcome other, int visits, string name) =>
            predictors
                .UpTo(other, node.Month)
                .Skip(visits)
                .Take(1)
                .Where(parent => parent < n)
                .SelectMany(parent => predictors.Of(name, other == outcome ? TermKind.Own : TermKind.Other, parent));

        var lagged = outcome.IsOneOff
            ? []
            : all.Where(other => other == outcome || (other.IsUtility && outcome.IsCost));
        return
        [
            [
                predictors.Intercept,
                .. predictors.Covariates(outcome),
                .. predictors.NearDeath(node, [node]),
                .. all.TakeWhile(other => other != outcome)
                    .Where(other => Predicts(other, outcome))
                    .Union(NamedBaselines(outcome))
                    .SelectMany(other => Back(other, 0, other.Name)),
                .. from lag in Enumerable.Range(1, analysis.Model.Order)
                from other in lagged
                from term in Back(other, lag, (lag == 1 ? "lag." : $"lag{lag}.") + other.Name)
                select term,
            ],
        ];
    }

    private static bool Predicts(Outcome earlier, Outcome later) =>
        later.IsOneOff ? earlier.IsMeasure && earlier.IsOneOff
        : earlier.IsCost ? earlier.Group is not null && earlier.Group == later.Group
        : !earlier.IsAnswer || later.IsAnswer;

    private IEnumerable<Outcome> NamedBaselines(Outcome outcome) =>
        all.Where(other =>
            outcome.IsOneOff
            && !other.IsOneOff
            && outcome.Spec.Covariates.Contains(other.Name, StringComparer.OrdinalIgnoreCase)
        );
}
