using GpuCea.Economics;
using GpuCea.Input.Drafts;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>A change to the analysis, by its name.</summary>
internal sealed record NamedChange(string Name, params (string Key, Setting Value)[] Keys);

/// <summary>The standard sweep's perspectives, discount rates and prices: those that this analysis makes possible.</summary>
internal sealed class StandardQuestions(Analysis analysis, Trial trial, Origin origin)
{
    private const int DearestItems = 3;

    private static readonly double[] Rates = [0, 0.06];
    private static readonly (double Factor, string Way)[] PriceChanges = [(0.8, "lower"), (1.2, "higher")];

    private readonly EconomicsSpec question = analysis.Economics;
    private readonly List<CostSpec> counted = [.. analysis.Costs.Where(analysis.Economics.Counts)];

    /// <summary>As <see cref="StandardSweep.Labelled"/>.</summary>
    public static string Labelled(Scenario scenario, Labelling labels)
    {
        var items = scenario.Analysis.Costs;
        var names =
            from item in items
            from change in PriceChanges
            select (Own: Repriced(item.Name, change.Way), Shown: Repriced(labels.Of(item.Name), change.Way));
        var left = items.Select(item => item.Name).Where(scenario.Analysis.Economics.Exclude.Contains).ToList();
        return names
            .Append((Own: Without(left), Shown: Without(left.Select(labels.Of))))
            .FirstOrDefault(name => name.Own == scenario.Name)
            .Shown
            ?? scenario.Name;
    }

    public IEnumerable<NamedChange> All() => [.. Perspectives(), .. Discounting(), .. Prices()];

    private static string Repriced(string item, string way) => $"price of {item} a fifth {way}";

    private static string Without(IEnumerable<string> items) => $"without the cost of {Units.List(items)}";

    // Where the analysis draws no line itself, the items' names may show the one between the services and society.
    private IEnumerable<NamedChange> Perspectives()
    {
        if (question.Exclude.Count > 0)
        {
            yield return Excluding("every cost counted", []);
        }

        var categories = counted
            .Where(item => item.Category is not null)
            .GroupBy(item => item.Category!, item => item.Name, StringComparer.OrdinalIgnoreCase)
            .ToList();
        foreach (
            var category in categories.Where(category => category.Count() < counted.Count && !category.Any(IsTreatment))
        )
        {
            yield return Excluding($"without the category {category.Key}", question.Exclude.Concat(category));
        }

        List<string> societal = [.. counted.Select(item => item.Name).Where(name => Vocabulary.Societal.IsMatch(name))];
        var isNew = question.Exclude.Count == 0 && !categories.Exists(category => category.SequenceEqual(societal));
        if (isNew && societal.Count > 0 && societal.Count < counted.Count)
        {
            yield return Excluding(Without(societal), societal);
        }
    }

    // No perspective leaves out the treatment itself, which is what control never has.
    private bool IsTreatment(string item) =>
        !trial.Outcomes[item].Any(visit => trial.PeopleOf(0).Any(person => visit[person] > 0));

    private NamedChange Excluding(string name, IEnumerable<string> items) =>
        new(
            name,
            ("economics.exclude", new ListSetting([.. items.Select(item => new TextSetting(item, origin))], origin))
        );

    // Nothing in the first year is discounted.
    private IEnumerable<NamedChange> Discounting() =>
        from rate in Periods.MonthsCounted(trial, question) > 12 ? Rates : []
        where rate != question.DiscountCosts || rate != question.DiscountQalys
        let value = new NumberSetting(rate, origin)
        select new NamedChange(
            $"discount rate {Units.Plain(100 * rate)}%",
            ("economics.discount_costs", value),
            ("economics.discount_qalys", value)
        );

    private IEnumerable<NamedChange> Prices() =>
        from item in counted.Where(item => MeanCost(item) > 0).OrderByDescending(MeanCost).Take(DearestItems)
        from change in PriceChanges
        let factor = new NumberSetting((double)((decimal)change.Factor * (decimal)item.PriceFactor), origin)
        select new NamedChange(Repriced(item.Name, change.Way), ($"{item.Section}.price_factor", factor));

    // Visit by visit, among those who answered.
    private double MeanCost(CostSpec item)
    {
        var (periods, followUp) = (new Periods(trial, question), trial.FollowUpOf(item));
        double AtVisit(double[] values, int visit) =>
            values
                .Select((value, person) => value * periods.Cost(followUp, visit, person))
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Average();

        return item.Price * trial.ValuesOf(item).Select(AtVisit).Sum();
    }
}
