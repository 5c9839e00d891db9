using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>What an item costs per person of an arm, and how much of that was imputed.</summary>
internal sealed record ItemCost(double Mean, double Imputed)
{
    public double ImputedShare => Mean == 0 ? 0 : Imputed / Mean;
}

/// <summary>Cost by item, visit and arm: plain means of the completed data, after any shift.</summary>
/// <param name="data">The data sets that were kept.</param>
/// <param name="question">What the totals count.</param>
/// <param name="imputedTotals">By arm and visit, the mean over every draw of the sum of the imputed values.</param>
internal sealed class ItemCosts(CompletedData data, EconomicsSpec question, IReadOnlyList<double[]> imputedTotals)
{
    private readonly IReadOnlyList<ArmCells> arms = data.Cells.Arms;

    /// <summary>The places of the costs among every arm's visits, item by item.</summary>
    public IEnumerable<int> Nodes =>
        from item in data.Cells.Outcomes.OfType<CostSpec>()
        from visit in arms[0].Visits.Index()
        where visit.Item.At.Outcome.Name == item.Name
        select visit.Index;

    /// <summary>As it was asked: before discounting, and whatever its recall period.</summary>
    public ItemCost Of(int arm, int visit)
    {
        var values = arms[arm].Visits[visit].Values;
        var imputed = imputedTotals[arm][visit];
        return new ItemCost((values.Where(double.IsFinite).Sum() + imputed) / values.Length, imputed / values.Length);
    }

    /// <summary>As the estimands count it.</summary>
    public ItemCost Total(int arm)
    {
        var cost = Economics.Total.Cost(data.Trial, question);
        var (observed, imputed) = (0.0, 0.0);
        foreach (var place in Nodes)
        {
            var visit = arms[arm].Visits[place];
            var weights = cost.Weights(arms[arm].People, visit.At);
            observed += visit.Observed.Sum(person => weights[person] * visit.Values[person]) / weights.Length;
            imputed += Imputed(arm, place, weights);
        }

        return new ItemCost(observed + imputed, imputed);
    }

    // Σ wᵢxᵢ = w̄ Σ xᵢ + Σ (wᵢ − w̄) xᵢ. The first sum is known from every draw, and each cell's own
    // mean only from those kept.
    private double Imputed(int arm, int visit, double[] weights)
    {
        var visits = arms[arm].Visits;
        var own = Array.ConvertAll(visits[visit].Missing, person => weights[person]);
        var usual = own.DefaultIfEmpty().Average();
        var cells = data.Arms[arm].Cells.Skip(visits.Take(visit).Sum(earlier => earlier.Missing.Length));
        double Departure(double weight, float[] draws) => weight == usual ? 0 : (weight - usual) * Draws.Mean(draws);
        return usual * Of(arm, visit).Imputed + own.Zip(cells, Departure).Sum() / weights.Length;
    }
}
