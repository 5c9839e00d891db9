using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
using MathNet.Numerics.Statistics;

namespace GpuCea.Fitting;

/// <summary>
/// Finds items that weigh on the costs and that few people were seen to use. Only observed values are imputed, and so
/// few say little of how large the others' may have been.
/// </summary>
internal static class FewUsers
{
    // With fewer, one missing user in twenty or more is dearer than any that was seen.
    private const int Enough = 20;

    // Of the variance of the cells that count, the share that an item's missing ones must have to be named.
    private const double Weighty = 0.05;

    public static IEnumerable<Finding> Findings(Trial trial, ModelGraph model, Analysis analysis)
    {
        var binned = model.Outcomes.Where(outcome => outcome.Family.IsBinned).Select(outcome => outcome.Name).ToList();
        if (binned.Count == 0)
        {
            return [];
        }

        var periods = new Periods(trial, analysis.Economics);
        List<Use> items = [.. analysis.Counted.OfType<CostSpec>().Select(item => Use.Of(trial, periods, item))];
        var whole = items.Sum(item => item.Variance);
        return items
            .Where(use => binned.Contains(use.Item.Name) && use.Users is > 0 and < Enough)
            .Where(use => use.VarianceOfMissing > Weighty * whole)
            .Select(use => Codes.FewUsers.Says(Message(use, whole, new Units(analysis.Economics))).Of(use.Item.Name));
    }

    private static string Message(Use use, double whole, Units units) =>
        $"Only {Units.Count(use.Users, "person was", "people were")} seen to use {use.Item.Name}, "
        + $"which makes {Units.Number(100 * use.Variance / whole)}% of the variance in costs. "
        + $"No imputed value is above the largest of theirs, {units.Money(use.Largest)}, "
        + "so the interval for cost may be too short. Take that item from routine records if you can, "
        + $"or see whether the decision holds with mnar.factor.{use.Item.Name} in a sweep.";

    private sealed record Cell(int Person, double Weight, double Cost);

    // A variance here is the sum over cells of their weight in the total squared, times the observed cells' variance.
    private sealed record Use(CostSpec Item, int Users, double Largest, double Variance, double VarianceOfMissing)
    {
        public static Use Of(Trial trial, Periods periods, CostSpec item)
        {
            var followUp = trial.FollowUpOf(item);
            var cells =
                from visit in trial.ValuesOf(item).Index()
                from person in Enumerable.Range(0, trial.Ids.Count)
                let weight = periods.Cost(followUp, visit.Index, person)
                where weight > 0 && !followUp.IsDeathPeriod(visit.Index, person)
                select new Cell(person, weight, item.Price * visit.Item[person]);
            var byMissing = cells.ToLookup(cell => double.IsNaN(cell.Cost));
            var seen = byMissing[false].ToList();
            var variance = seen.Count > 1 ? seen.Select(cell => cell.Cost).Variance() : 0;
            double Of(bool missing) => variance * byMissing[missing].Sum(cell => cell.Weight * cell.Weight);
            return new Use(
                item,
                Users: seen.Where(cell => cell.Cost > 0).DistinctBy(cell => cell.Person).Count(),
                Largest: seen.Select(cell => cell.Cost).DefaultIfEmpty().Max(),
                Variance: Of(missing: false) + Of(missing: true),
                VarianceOfMissing: Of(missing: true)
            );
        }
    }
}
