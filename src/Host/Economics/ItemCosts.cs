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
    private readonly Cohort cohort = new(data.Trial, question);

    /// <summary>The places of the costs among every arm's visits, item by item.</summary>
    public IEnumerable<int> Nodes =>
        from item in data.Cells.Outcomes.OfType<CostSpec>()
        from visit in arms[0].Visits.Index()
        where visit.Item.At.Outcome.Name == item.Name
        select visit.Index;

    /// <summary>As it was asked: before discounting, and whatever its recall period.</summary>
    public ItemCost Of(int arm, int visit) => Mean(arm, visit, Array.ConvertAll(arms[arm].People, _ => 1.0));

    /// <summary>As the estimands count it.</summary>
    public ItemCost Total(int arm)
    {
        var cost = Economics.Total.Cost(data.Trial, question);
        List<ItemCost> parts =
        [
            .. Nodes.Select(visit => Mean(arm, visit, cost.Weights(arms[arm].People, arms[arm].Visits[visit].At))),
        ];
        return new ItemCost(parts.Sum(part => part.Mean), parts.Sum(part => part.Imputed));
    }

    private ItemCost Mean(int arm, int visit, double[] weights)
    {
        var (people, cells) = (arms[arm].People, arms[arm].Visits[visit]);
        double[] counted = [.. weights.Select((weight, person) => cohort.Has(people[person]) ? weight : 0)];
        var observed = cells.Values.Zip(counted, (value, weight) => double.IsFinite(value) ? weight * value : 0).Sum();
        var (imputed, size) = (Imputed(arm, visit, counted), people.Count(cohort.Has));
        return new ItemCost((observed + imputed) / size, imputed / size);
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
        return usual * imputedTotals[arm][visit] + own.Zip(cells, Departure).Sum();
    }
}
