using GpuCea.Models.Algebra;
using GpuCea.Models.Families;

namespace GpuCea.Models.Graph;

/// <summary>
/// Finds a regression that its predictors fit with no error, as when a cost repeats the last visit's for everyone, or
/// one person alone uses an item at both visits. Under a uniform prior its sd then has no
/// posterior: all the mass runs to 0.
/// </summary>
internal static class ExactFit
{
    /// <summary>
    /// The names of the terms that reproduce the observed cells of nodes that share a regression; empty where none do.
    /// </summary>
    public static List<string> Terms(Node[] visits, IReadOnlyList<Node> nodes)
    {
        if (visits[0].Amount is not { Spread.Prior: not SpreadPrior.LogNormal, Law.HasPersonIntercepts: false } amount)
        {
            return [];
        }

        var cells = visits
            .SelectMany(node =>
                node.Observed.Where(person => node.InFit[person]).Select(person => (Node: node, Person: person))
            )
            .ToArray();
        var y = Array.ConvertAll(cells, cell =>
            amount.Law.Linked(cell.Node.Coding.Modelled(cell.Node.Values[cell.Person]))
        );
        double Predictor(Term term, int person) =>
            term.IsKnown(nodes, person) ? term.KnownPart(nodes, person) : double.NaN;
        var columns = amount
            .Terms.Index()
            .ToDictionary(
                term => term.Item.Name,
                term => Array.ConvertAll(cells, cell => Predictor(cell.Node.Amount!.Terms[term.Index], cell.Person))
            );
        return Needed(y, columns);
    }

    private static List<string> Needed(double[] y, Dictionary<string, double[]> columns)
    {
        List<string> needed = [.. columns.Keys];
        int[] Knowing(IEnumerable<string> terms) =>
            [.. Enumerable.Range(0, y.Length).Where(row => terms.All(term => !double.IsNaN(columns[term][row])))];
        bool FitBy(IEnumerable<string> terms, int[] rows) => Fits(y, [.. terms.Select(term => columns[term])], rows);

        var complete = Knowing(needed);
        if (!FitBy(needed, complete))
        {
            return [];
        }

        // People who lack only a predictor that the fit does not need must be fitted too. Any other missing one can
        // take the value that fits.
        foreach (var term in columns.Keys.Skip(1))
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
        return columns
            .Keys.Except(needed)
            .Select(term => needed.Append(term).ToList())
            .FirstOrDefault(more => FitBy(more, Knowing(more)) && !FitBy(needed, Knowing(more)))
            ?[1..]
            ?? [];
    }

    // As many independent columns as rows fit anything, which is no fault.
    private static bool Fits(double[] y, List<double[]> columns, int[] rows)
    {
        var span = new LinearSpan();
        columns.ForEach(column => span.Add(Array.ConvertAll(rows, row => column[row])));
        return span.Rank < rows.Length && span.Remainder(Array.ConvertAll(rows, row => y[row])) is null;
    }
}
