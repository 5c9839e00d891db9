using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Doubts;

/// <summary>The doubts about what items are worth, which depend on their prices.</summary>
internal static class Worth
{
    private const int MostCarriers = 5;

    // Hospital stays have tails nearly as long as this.
    private const double CarriedShare = 0.3,
        TimesTheRest = 5;

    public static IEnumerable<Suspicion> Find(Analysis analysis, Trial trial)
    {
        List<CostSpec> items = [.. analysis.Costs.Where(analysis.Economics.Counts)];
        List<CostSpec> money =
        [
            .. analysis.Costs.Where(item => item is { UnitCost: null, Source: { Log: null, Parts: [] } }),
        ];
        var whole = money.FindAll(item =>
            !Array.Exists(trial.ValuesOf(item), values => Array.Exists(values, value => value % 1 > 0))
        );
        var unpriced =
            from item in money
            where
                item.PriceFactor is 1
                && items.Contains(item)
                && (whole.Contains(item) || Drafts.Vocabulary.Quantity.IsMatch(item.Name))
            select WholeMoney(item, trial, isMoneyWhole: whole.Count == money.Count && whole.Count > 1);
        var inPence = money
            .Where(item => item.PriceFactor is 1 && Drafts.Vocabulary.Pence.IsMatch(item.Name))
            .Select(InPence);
        return unpriced.Concat(inPence).Append(FewValues(items, trial)).OfType<Suspicion>();
    }

    private static Suspicion InPence(CostSpec item) =>
        new(
            Codes
                .WholeMoney.Says(
                    $"{item.Name} is named for pence or cents, and is counted as whole units of money. If so, give it price_factor = 0.01."
                )
                .About($"{item.Section}.price_factor")
                .Of(item.Name)
        )
        {
            Mend = analysis => analysis.WithItem(item.Name, own => own with { PriceFactor = 0.01 }),
        };

    private static Suspicion? WholeMoney(CostSpec item, Trial trial, bool isMoneyWhole)
    {
        var amounts = new Amounts(trial.ValuesOf(item));
        if (!amounts.SeemToBeUse(item.Name, isMoneyWhole))
        {
            return null;
        }

        var message =
            $"{item.Name} has no unit_cost, so it is taken as money; but it holds {(amounts.AreWhole ? "whole" : "round")} numbers, "
            + Invariant(
                $"typically {amounts.AboveZero[amounts.AboveZero.Length / 2]} where there is any, as amounts of use do. "
            )
            + "If it is one, give it its unit_cost; if it is no cost at all, take its [[cost]] out.";
        return new(Codes.WholeMoney.Says(message).About($"{item.Section}.unit_cost").Of(item.Name))
        {
            Mend = analysis => analysis.WithItem(item.Name, own => own with { UnitCost = 1 }),
            IsPlain = !Drafts.Vocabulary.Money.IsMatch(item.Name),
        };
    }

    // The largest few cells of all, if they stand far above every other and weigh on their arm.
    private static Suspicion? FewValues(List<CostSpec> items, Trial trial)
    {
        var totals = new double[trial.Arms.Count];
        List<Cell> largest = [];
        foreach (var item in items)
        {
            var (cells, followUp) = (trial.ValuesOf(item), trial.FollowUpOf(item));
            foreach (
                var visit in Enumerable
                    .Range(0, cells.Length)
                    .Where(visit => item.Once || followUp.IsAfterBaseline(visit))
            )
            {
                for (var person = 0; person < cells[visit].Length; person++)
                {
                    var money = item.Price * cells[visit][person];
                    totals[trial.ArmOf[person]] += money > 0 ? money : 0;
                    if (money > (largest.Count > MostCarriers ? largest[^1].Money : 0))
                    {
                        largest =
                        [
                            .. largest
                                .Append(new(item, visit, person, money))
                                .OrderByDescending(cell => cell.Money)
                                .Take(MostCarriers + 1),
                        ];
                    }
                }
            }
        }

        var count = Enumerable
            .Range(1, Math.Max(largest.Count - 1, 0))
            .LastOrDefault(next => largest[next - 1].Money >= TimesTheRest * largest[next].Money);

        // A value such as 999 has a doubt of its own.
        var carriers = largest[..count]
            .FindAll(cell => !Records.MissingCodes.IsCommon(trial.ValuesOf(cell.Item)[cell.Visit][cell.Person]));
        double ShareOf(int arm) =>
            carriers.Where(cell => trial.ArmOf[cell.Person] == arm).Sum(cell => cell.Money) / totals[arm];
        var arm = carriers.Select(cell => trial.ArmOf[cell.Person]).DefaultIfEmpty().MaxBy(ShareOf);
        return carriers.Count > 0 && ShareOf(arm) >= CarriedShare
            ? Doubt(trial, carriers, trial.Arms[arm], ShareOf(arm), largest[count].Money)
            : null;
    }

    private static Suspicion Doubt(Trial trial, List<Cell> carriers, string arm, double share, double next)
    {
        double Value(Cell cell) => trial.ValuesOf(cell.Item)[cell.Visit][cell.Person];
        string Named(Cell cell) =>
            Invariant($"{cell.Item.Name} of {Value(cell):#,0.##}")
            + (trial.Origins?.Of(cell.Item, cell.Visit, cell.Person) is { Length: > 0 } source ? $" ({source})" : "");
        var message =
            $"{(carriers.Count == 1 ? "One value makes" : $"{carriers.Count} values make")} "
            + Invariant(
                $"{100 * share:0}% of the recorded cost in arm {arm}: {string.Join("; ", carriers.Select(Named))}. "
            )
            + Invariant($"No other comes to more than {next:N0}. Check for a slip of units or a code for missing; ")
            + "to impute a wrong value, list it in the item's missing.";
        var areCells = carriers.TrueForAll(cell => cell.Item is { Running: Running.No, Source.Slots: [_] });
        Analysis Blanked(Analysis analysis, Cell cell) =>
            analysis.WithItem(cell.Item.Name, own =>
                own with
                {
                    Source = own.Source with { Missing = [.. own.Source.Missing.Union([Invariant($"{Value(cell)}")])] },
                }
            );
        return new(Codes.FewValues.Says(message).About($"{carriers[0].Item.Section}.missing").Of(carriers[0].Item.Name))
        {
            Mend = areCells ? analysis => carriers.Aggregate(analysis, Blanked) : null,
        };
    }

    private sealed record Cell(CostSpec Item, int Visit, int Person, double Money);
}
