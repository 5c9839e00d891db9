using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>
/// Finds a regression that its predictors fit with no error, as when a cost repeats the last visit's for everyone, or
/// one person alone uses an item at both visits. Under a uniform prior its sd then has no posterior: all the mass runs to 0.
/// </summary>
internal static class ExactFit
{
    /// <summary>The terms that reproduce the node's observed cells; empty where none do.</summary>
    public static List<Term> Terms(Node node, IReadOnlyList<Node> nodes)
    {
        if (node.Amount is not { Spread.Prior: not SpreadPrior.LogNormal, Law: not Law.PoissonMixed } amount)
        {
            return [];
        }

        int[] people = [.. Enumerable.Range(0, node.Values.Length).Where(person => node.InFit[person] && !node.IsMissing(person))];
        var y = Array.ConvertAll(people, person => amount.Law.Link(node.Outcome.Coding.Modelled(node.Values[person])));
        var columns = amount.Terms.ToDictionary(term => term, term => Array.ConvertAll(people, person =>
            term.Parent is { } parent ? nodes[parent].Outcome.Coding.Predictor(nodes[parent].Values[person]) : term.Covariate![person]));
        List<Term> needed = [.. amount.Terms];
        int[] Knowing(IEnumerable<Term> terms) => [.. Enumerable.Range(0, y.Length).Where(row => terms.All(term => !double.IsNaN(columns[term][row])))];
        bool FitBy(IEnumerable<Term> terms, int[] rows) => Fits(y, [.. terms.Select(term => columns[term])], rows);

        var complete = Knowing(needed);
        if (!FitBy(needed, complete))
        {
            return [];
        }

        // People who lack only a predictor that the fit does not need must be fitted too. Any other missing one can take the value that fits.
        foreach (var term in amount.Terms.Skip(1))
        {
            if (FitBy(needed.Where(other => other != term), complete))
            {
                needed.Remove(term);
            }
        }

        if (FitBy(needed, Knowing(needed)))
        {
            return needed[1..];
        }

        // One of those people may be the very one whom a further term sets apart.
        return amount.Terms.Except(needed).Select(term => needed.Append(term).ToList())
            .FirstOrDefault(more => FitBy(more, Knowing(more)) && !FitBy(needed, Knowing(more)))?[1..] ?? [];
    }

    // As many independent columns as rows fit anything, which is no fault.
    private static bool Fits(double[] y, List<double[]> columns, int[] rows)
    {
        var span = new LinearSpan();
        columns.ForEach(column => span.Add(Array.ConvertAll(rows, row => column[row])));
        return span.Rank < rows.Length && span.Remainder(Array.ConvertAll(rows, row => y[row])) is null;
    }
}
