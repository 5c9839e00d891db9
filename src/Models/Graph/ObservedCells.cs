using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>What the observed cells in the fit allow the nodes that share a regression to have.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="Amounts">The y of those that are off any point mass.</param>
/// <param name="Constant">One such value, or else the point mass.</param>
internal sealed record ObservedCells(int Count, Responses Amounts, double Constant)
{
    public bool HasHurdle => Amounts.Values.Length > 0 && Amounts.Values.Length < Count;

    /// <summary>Whether the values differ, though they may all be in one bin.</summary>
    public bool VariesInBin { get; private init; }

    public bool HasAmount => VariesInBin || Amounts.Values.Any(y => y != Amounts.Values[0]);

    public double ShareOffHurdle => (double)Amounts.Values.Length / Count;

    public static ObservedCells Of(IEnumerable<Node> visits)
    {
        var (outcome, coding) = (visits.First().Outcome, visits.First().Coding);
        double[] values =
        [
            .. visits.SelectMany(node =>
                node.Values.Where((value, person) => node.InFit[person] && !double.IsNaN(value))
            ),
        ];
        double[] amounts = [.. values.Where(value => value != outcome.Family.Hurdle?.Value)];
        return new ObservedCells(
            values.Length,
            new Responses(Array.ConvertAll(amounts, coding.Modelled)),
            amounts.Concat(values).FirstOrDefault()
        )
        {
            VariesInBin = coding.Binning is not null && values.Any(value => value != values[0]),
        };
    }
}
