using GpuCea.Models.Algebra;

namespace GpuCea.Models.Graph;

/// <summary>
/// Finds missing cells whose covariates no observed cell speaks for, as when everyone from a small site missed one
/// visit. Their imputations come from the prior alone, and under the paper's vague priors can run to trillions.
/// </summary>
internal static class UninformedTerms
{
    public static IEnumerable<Finding> Findings(ModelGraph model) =>
        from arm in model.Arms
        from node in arm.Nodes
        where node.Amount is { WeakScales: null } && node.Missing.Length > 0
        let found = Find(node, [.. node.Amount!.Terms.Where(IsCovariate)])
        where found.People > 0
        select Codes
            .UninformedTerm.Says(Message(node.Describe(arm.Name), found.People, found.Terms))
            .Of(node.Outcome.Name);

    private static bool IsCovariate(Term term) => term.Kind is TermKind.Intercept or TermKind.Covariate;

    private static string Message(string node, int people, List<string> terms) =>
        $"No observed cell of {node} shows the effect of {string.Join(" and ", terms)}, "
        + $"so the values of {people} {(people == 1 ? "person" : "people")} are imputed from the prior alone, "
        + "and the results may be absurd. Merge rare levels, drop that covariate, or use model.variant = \"empirical\".";

    private static (int People, List<string> Terms) Find(Node node, List<Term> terms)
    {
        var scales = terms.ConvertAll(term => term.Known!.Max(value => Math.Abs(value - term.Centre)));
        double[] Row(int person) => [.. terms.Select((term, t) => (term.Known![person] - term.Centre) / scales[t])];

        var observed = new LinearSpan();
        for (var person = 0; person < node.Values.Length && observed.Rank < terms.Count; person++)
        {
            if (node.InFit[person] && !node.IsMissing(person))
            {
                observed.Add(Row(person));
            }
        }

        var beyond = Enumerable
            .Range(0, observed.Rank < terms.Count ? node.Values.Length : 0)
            .Where(node.IsMissing)
            .Select(person => observed.Remainder(Row(person)))
            .OfType<double[]>()
            .ToList();
        return (
            beyond.Count,
            [
                .. terms
                    .Where((_, t) => t > 0 && beyond.Exists(rest => Math.Abs(rest[t]) > 1e-6))
                    .Select(term => term.Name),
            ]
        );
    }
}
