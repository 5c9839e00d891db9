using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the cost items among the columns that are left, and says why it leaves others out.</summary>
internal sealed class CostGuess(Contents contents, Layout layout, ArmGuess? arm, List<string> leftOut)
{
    private const int LargestCount = 100;

    // A count that is never 0 nor 3 on so many is no count.
    private const int ManyRows = 30;
    private const double FewNegatives = 0.05;

    // Past this many items, looking for a sum among them takes more than a moment.
    private const int MostItemsCompared = 80;

    /// <summary>Repeated items first. <paramref name="taken"/> are the other outcomes' names.</summary>
    public List<CostSpec> Costs(IReadOnlyList<string> taken)
    {
        var gates = layout.Repeated.FindAll(IsGate);
        var items = layout.Repeated.Except(gates).Where(series => Keep(series.Name, WhyNotAnItem(series))).ToList();
        var prices = WithoutSums(items, ByCell);
        if (items.Exists(item => !IsNamedTotal(item.Name)))
        {
            items.RemoveAll(item =>
                !Keep(item.Name, IsNamedTotal(item.Name) ? "it may be the sum of other items." : null)
            );
        }

        var costs = items.ConvertAll(item =>
            Priced(item, prices) with
            {
                Timing = layout.TimingOf(item),
                Source = Gated(item, gates),
            }
        );
        var unused = gates.Where(gate => !costs.Exists(cost => cost.Source.Gate.SequenceEqual(gate.Question)));
        leftOut.AddRange(unused.Select(gate => $"{gate.Name}: it holds yes and no, and could be an item's gate."));
        return [.. costs, .. OneOffs(items, [.. taken, .. items.Select(item => item.Name)])];
    }

    private static bool IsClinical(string name) =>
        Vocabulary.Clinical.IsMatch(name)
        && !Vocabulary.Service.IsMatch(name)
        && !name.Contains("visit", StringComparison.OrdinalIgnoreCase);

    private static bool IsNamedTotal(string name) =>
        Vocabulary.Total.IsMatch(name) && !Vocabulary.Intervention.IsMatch(name);

    private static Source Gated(Series item, List<Series> gates)
    {
        var gate = gates.Find(gate =>
            gate.Columns.Count == item.Columns.Count
            && gate.Visits.SequenceEqual(item.Visits)
            && Vocabulary.Gate.Replace(gate.Name, "") is not "" and var service
            && item.Name.StartsWith(service, StringComparison.OrdinalIgnoreCase)
        );
        return new Source { Slots = [item.Question], Gate = gate?.Question ?? [] };
    }

    private bool Keep(string name, string? objection)
    {
        leftOut.AddRange(objection is null ? [] : [$"{name}: {objection}"]);
        return objection is null;
    }

    private string? WhyNotAnItem(Series series) =>
        contents.Numbers(series.Columns) switch
        {
            null => contents.WhyNotNumbers(series.Columns),
            _ when HasManyNegatives(series) =>
                "it has many negative values. If they are refunds, and no code for missing, add it.",
            _ when Vocabulary.Money.IsMatch(series.Name) => null,
            _ when Vocabulary.NotACost.IsMatch(series.Name) || IsClinical(series.Name) =>
                "its name is not a cost's. It could be a [[measure]].",
            _ when contents.AreUtilities(series.Columns) => "its values are like a utility's.",
            var numbers
                when numbers.TrueForAll(number => number is 1 or 2)
                    && (Vocabulary.Gate.IsMatch(series.Name) || contents.Table.RowCount > ManyRows) =>
                "it holds 1 and 2, and could be an item's gate; data.yes and data.no say which is which.",
            _ when series.Columns.All(column => contents.Values.Kinds(column).Numbers == 0) =>
                "its numbers are codes for categories.",
            _ => null,
        };

    // A few are refunds or slips, which reading will name.
    private bool HasManyNegatives(Series series) =>
        series
            .Columns.SelectMany(contents.ByRow)
            .Where(number => !double.IsNaN(number))
            .Average(number => number < 0 ? 1 : 0) > FewNegatives;

    private bool IsGate(Series series) =>
        series
            .Columns.SelectMany(contents.Present)
            .Select(entry => Spelling.Fold(entry.ToString()))
            .All(answer =>
                answer is "yes" or "no" or "y" or "n" or "true" or "false" or "checked" or "unchecked"
                || (answer is "0" or "1" && Vocabulary.Gate.IsMatch(series.Name))
            );

    private CostSpec Priced(Series item, Dictionary<Series, double> prices)
    {
        var numbers = contents.Numbers(item.Columns)!;
        var counts =
            numbers.TrueForAll(double.IsInteger)
            && numbers.Max() <= LargestCount
            && !Vocabulary.Money.IsMatch(item.Name);
        if (prices.TryGetValue(item, out var price))
        {
            // What enters a sum as it stands is money already.
            return new CostSpec(item.Name) { UnitCost = price == 1 ? null : price };
        }

        return new CostSpec(item.Name) { UnitCost = counts ? 1 : null };
    }

    // Takes out each column that is a sum of others, the largest first, and returns the prices that the sums show.
    private Dictionary<Series, double> WithoutSums(List<Series> items, Func<Series, double[]> cells)
    {
        var prices = new Dictionary<Series, double>();
        var values = items.Count > MostItemsCompared ? [] : items.ToDictionary(item => item, cells);
        double Size(Series item) => values[item].Where(value => !double.IsNaN(value)).Sum();
        foreach (var total in values.Keys.OrderByDescending(Size))
        {
            var others = items.FindAll(item => item != total);
            var weights = Sums.Weights(values[total], others.ConvertAll(item => values[item]));
            if (weights is not null && weights.All(weight => weight is 0 or > 0.99))
            {
                var parts = others.Zip(weights).Where(part => part.Second > 0).ToList();
                parts.ForEach(part =>
                    prices[part.First] = Math.Abs(part.Second - 1) < 0.01 ? 1 : Math.Round(part.Second, 2)
                );
                var names = Spelling.List(parts.ConvertAll(part => part.First.Name));
                Keep(total.Name, $"it is worked out from {names}, which would be counted twice.");
                items.Remove(total);
            }
        }

        return prices;
    }

    // A wide file's visits are stacked, so that an item's cells line up with another's as in a long file.
    private double[] ByCell(Series item)
    {
        IEnumerable<double> At(int visit)
        {
            var own = item.Visits.ToList().IndexOf(visit);
            return own < 0 ? Enumerable.Repeat(double.NaN, contents.Table.RowCount) : contents.ByRow(item.Columns[own]);
        }

        return layout.Time is null
            ? [.. Enumerable.Range(0, layout.Visits.Count).SelectMany(At)]
            : contents.ByRow(item.Columns[0]);
    }

    // Each person's one value; or, of a repeated item, their sum over the visits that are counted.
    private double[] ByPerson(Series item, Predicate<int>? counted = null)
    {
        var sums = Enumerable.Repeat(double.NaN, layout.Id.Entries.Count).ToArray();
        foreach (var (index, column) in item.Columns.Index())
        {
            foreach (var (row, value) in contents.ByRow(column).Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                if (counted is null || counted(layout.Time is null ? item.Visits[index] : layout.VisitOfRow[row]))
                {
                    var person = layout.Id[row];
                    sums[person] = counted is null || double.IsNaN(sums[person]) ? value : sums[person] + value;
                }
            }
        }

        return sums;
    }

    private List<CostSpec> OneOffs(List<Series> repeated, List<string> taken)
    {
        bool IsPriced(Column column) =>
            contents.Numbers(column) is not null
            && !HasManyNegatives(new(column.Name, [column], []))
            && !VisitNames.NamesBaseline(column.Name)
            && (
                Vocabulary.Money.IsMatch(column.Name)
                || (Vocabulary.Intervention.IsMatch(column.Name) && contents.Numbers(column)!.Max() > 2)
                || (Vocabulary.Occasions.IsMatch(column.Name) && BlankArms(new(column.Name, [column], [])).Count > 0)
                || (Spelling.Fold(column.Name) is "total" && repeated.Count == 0)
            );
        var items = layout.Baseline.Where(IsPriced).Select(column => new Series(column.Name, [column], [])).ToList();
        layout.Baseline.RemoveAll(IsPriced);

        var prices = WithoutSums(items, item => ByPerson(item));
        List<double[]> spending =
        [
            .. repeated.SelectMany(item =>
                new[] { ByPerson(item, visit => visit > 0), ByPerson(item, visit => visit == 0) }
            ),
        ];
        bool IsASum(Series item)
        {
            var others = items.Where(other => other != item).Select(other => ByPerson(other));
            return Sums.Weights(ByPerson(item), [.. spending, .. others]) is not null;
        }

        var hasParts =
            repeated.Count > 0
            || items.Exists(other => !IsNamedTotal(other.Name) && !Vocabulary.Intervention.IsMatch(other.Name));
        string? Objection(Series item) =>
            repeated.Count > 0 && IsASum(item) ? "it is the sum of other items, which would be counted twice."
            : hasParts && IsNamedTotal(item.Name) ? "it may be the sum of other items."
            : taken.Exists(name => Spelling.Same(name, item.Name)) ? "it has another outcome's name."
            : null;
        CostSpec OneOff(Series item) =>
            Priced(item, prices) with
            {
                Timing = Timing.OneOff,
                Source = new Source { Slots = [item.Question], ZeroIn = BlankArms(item) },
            };
        return [.. items.Where(item => Keep(item.Name, Objection(item))).Select(OneOff)];
    }

    // An intervention's cost is often left blank for the controls.
    private List<string> BlankArms(Series item)
    {
        var paying = ByPerson(item)
            .Zip(arm?.OfPerson ?? [])
            .Where(person => !double.IsNaN(person.First))
            .Select(person => person.Second)
            .ToHashSet();
        return [.. arm?.Names.Where((_, level) => !paying.Contains(level)) ?? []];
    }
}
