namespace GpuCea.Models.Graph;

/// <summary>The pooled variant's terms that look at what comes before a node. One that finds nothing has neither parents nor a known part.</summary>
internal sealed class History(Predictors predictors)
{
    private readonly Node[] nodes = [.. predictors.Nodes];
    private readonly Dictionary<Outcome, double> units = [];

    /// <summary>An outcome at its latest visit, or so many visits before that.</summary>
    public Term Latest(string name, TermKind kind, int n, Outcome outcome, int back) =>
        new(name, kind)
        {
            Parents = [.. Visit(n, outcome, back).SelectMany(visit => predictors.AsParents(visit))],
            Unit = Unit(outcome),
        };

    /// <summary>
    /// The sum of the node's own k earlier values over k + 1. That is what they say of a person's own level when people differ
    /// from each other as much as a person's visits do, so one coefficient suits every visit.
    /// </summary>
    public Term OwnPast(string name, int n)
    {
        int[] earlier = [.. predictors.UpTo(nodes[n].Outcome, nodes[n].Month).Skip(1)];
        Parent[] parents = [.. earlier.SelectMany(visit => predictors.AsParents(visit, 1.0 / (earlier.Length + 1)))];
        return new Term(name, TermKind.Own) { Parents = parents, Unit = Unit(nodes[n].Outcome) };
    }

    /// <summary>Several outcomes at their latest visits, each in its own unit and with its weight.</summary>
    public Term Summary(string name, int n, (Outcome Outcome, double Weight)[] parts, int back = 0) =>
        new(name, TermKind.Summary)
        {
            Parents =
            [
                .. Scaled(parts)
                    .SelectMany(part =>
                        Visit(n, part.Outcome, back).SelectMany(visit => predictors.AsParents(visit, part.Weight))
                    ),
            ],
        };

    /// <summary>The same of each outcome's k observed values at earlier months, summed over k + 1. A one-off's earlier month is baseline.</summary>
    public Term ObservedSummary(string name, int n, (Outcome Outcome, double Weight)[] parts)
    {
        Parent[][] pasts =
        [
            .. from part in Scaled(parts)
            let visits = predictors
                .UpTo(part.Outcome, nodes[n].Month)
                .Where(visit => nodes[visit].Month != nodes[n].Month)
            let earlier = visits.SelectMany(visit => predictors.AsParents(visit, part.Weight)).ToArray()
            where earlier.Length > 0
            select earlier,
        ];
        return new Term(name, TermKind.Summary) { Pasts = pasts, Known = pasts.Length > 0 ? Levels(pasts) : null };
    }

    /// <summary>The sum over outcomes of a person's k observed values over k + 1.</summary>
    /// <param name="pasts">Each outcome's earlier visits.</param>
    /// <param name="nodes">The arm's nodes.</param>
    /// <param name="forms">By node and person, the values as they predict.</param>
    /// <param name="person">The person.</param>
    public static double Level(Parent[][] pasts, Node[] nodes, double[][] forms, int person)
    {
        var level = 0.0;
        foreach (var visits in pasts)
        {
            var (sum, count) = (0.0, 1);
            foreach (var visit in visits)
            {
                if (nodes[visit.Node].IsObserved(person))
                {
                    sum += visit.Weight * (forms[visit.Node][person] - visit.Centre);
                    count++;
                }
            }

            level += sum / count;
        }

        return level;
    }

    private double[] Levels(Parent[][] pasts)
    {
        double[][] forms = [.. nodes.Select(node => node.Forms)];
        return [.. nodes[0].Values.Select((_, person) => Level(pasts, nodes, forms, person))];
    }

    private IEnumerable<int> Visit(int n, Outcome outcome, int back) =>
        predictors.UpTo(outcome, nodes[n].Month).Skip(back).Take(1).Where(visit => visit < n);

    // Were the parts independent, their sum would then vary about as much as one unit.
    private IEnumerable<(Outcome Outcome, double Weight)> Scaled((Outcome Outcome, double Weight)[] parts)
    {
        var length = Math.Sqrt(parts.Sum(part => part.Weight * part.Weight));
        return parts
            .Where(part => part.Weight != 0)
            .Select(part => (part.Outcome, part.Weight / length / Unit(part.Outcome)));
    }

    private double Unit(Outcome outcome)
    {
        if (!units.TryGetValue(outcome, out var unit))
        {
            unit = units[outcome] = outcome.IsScored
                ? nodes.Select(node => node.Outcome).Distinct().Where(other => other.IsAnswer).Sum(Unit)
                : Predictors.Unit(
                    [.. nodes.Where(node => node.Outcome == outcome).SelectMany(Predictors.ObservedForms)],
                    outcome
                );
        }

        return unit;
    }
}
