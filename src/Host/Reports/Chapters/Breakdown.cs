using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Chapters;

/// <summary>Cost items under one heading. Its name is null for those that have no category.</summary>
internal sealed record Category(string? Name, IReadOnlyList<CostSpec> Items);

/// <summary>
/// The parts of a fit's totals, by item, category and visit: unadjusted, with missing values imputed. Their means are the
/// ledger's, and their intervals the Bayesian bootstrap's.
/// </summary>
internal sealed class Breakdown
{
    private readonly Dictionary<object, ByArm> parts;

    public Breakdown(Fit fit)
    {
        var (trial, question) = (fit.Trial, fit.Analysis.Economics);
        var (cost, benefit) = (Total.Cost(trial, question), Total.Benefit(trial, question));
        var undiscounted = Total.Cost(trial, question with { DiscountCosts = 0 });
        Categories = CategoriesOf(fit.Analysis);
        List<CostSpec> items = [.. Categories.SelectMany(category => category.Items)];
        var months = Periods.MonthsCounted(trial, question);
        Months = [.. trial.Months.Select(month => month - trial.Months[0]).Where(month => month < months), months];

        var totals = new Dictionary<object, Total>();
        foreach (var item in items)
        {
            totals[("cost", item.Name)] = cost.Part(item);
            if (item.UnitCost is not null)
            {
                var part = undiscounted.Part(item);
                totals[("use", item.Name)] = part with
                {
                    Weight = (at, person) => part.Weight(at, person) / item.Price,
                };
            }
        }

        foreach (var category in Categories.Where(category => Categories.Count > 1 && category.Items.Count > 1))
        {
            var names = category.Items.Select(item => item.Name).ToHashSet();
            totals[category] = cost with
            {
                Weight = (at, person) => names.Contains(at.Outcome.Name) ? cost.Weight(at, person) : 0,
            };
        }

        foreach (var month in months > 0 ? Months : [])
        {
            totals[month] = Total.Cost(trial, question with { Horizon = month });
        }

        foreach (
            var own in fit
                .Cells.Arms[0]
                .Visits.Select(visit => visit.At)
                .Where(at => at.Outcome is UtilitySpec or MeasureSpec)
        )
        {
            bool IsOwn(OutcomeVisit at) => at.Visit == own.Visit && at.Outcome.Name == own.Outcome.Name;
            totals[(own.Outcome.Name, own.Visit)] = benefit with { Weight = (at, _) => IsOwn(at) ? 1 : 0 };
        }

        var hasRefunds = items.SelectMany(trial.ValuesOf).Any(visit => visit.Any(value => value < 0));
        parts = totals
            .Zip(Estimate(fit, [.. totals.Values]))
            .ToDictionary(
                each => each.First.Key,
                each => each.First.Value.Mean is Quantity.Cost && !hasRefunds ? NeverNegative(each.Second) : each.Second
            );
    }

    /// <summary>The items that count, in the analysis's order, with those that have no category last.</summary>
    public IReadOnlyList<Category> Categories { get; }

    /// <summary>The months after baseline of each visit within the horizon, and of the horizon itself.</summary>
    public IReadOnlyList<double> Months { get; }

    public static List<Category> CategoriesOf(Analysis analysis) =>
        [
            .. analysis
                .Costs.Where(analysis.Economics.Counts)
                .GroupBy(item => item.Category, StringComparer.OrdinalIgnoreCase)
                .OrderBy(same => same.Key is null)
                .Select(same => new Category(same.Key, [.. same])),
        ];

    public ByArm CostOf(CostSpec item) => parts[("cost", item.Name)];

    /// <summary>Of one of several categories that has several items.</summary>
    public ByArm CostOf(Category category) => parts[category];

    /// <summary>From baseline to one of the <see cref="Months"/>.</summary>
    public ByArm CostUntil(double month) => parts[month];

    /// <summary>In its own units, of an item that has a unit cost.</summary>
    public ByArm UseOf(CostSpec item) => parts[("use", item.Name)];

    /// <summary>A utility or a measure at one of its own visits.</summary>
    public ByArm ValueOf(OutcomeSpec outcome, int visit) => parts[(outcome.Name, visit)];

    // The correction for small samples can stretch a rare item's interval past 0.
    private static ByArm NeverNegative(ByArm cost) =>
        cost with
        {
            Means = [.. cost.Means.Select(arm => arm.Mean < 0 ? arm : arm with { Lower = Math.Max(arm.Lower, 0) })],
        };

    private static IEnumerable<ByArm> Estimate(Fit fit, List<Total> totals)
    {
        var (data, question) = (fit.Completed(), fit.Analysis.Economics with { AdjustFor = [] });
        var plain = new PlainMeans(data, question);
        ByArm Of(Total total, Dictionary<Estimand, double[][]> byEstimand)
        {
            var (draws, means) = (byEstimand[Estimand.Unadjusted], plain.Of(total));
            var own = draws.Select((arm, a) => Interval.Of(Estimator.Difference(arm, null)) with { Mean = means[a] });
            var differences = Estimator
                .Increments(draws)
                .Select((gap, a) => Interval.Of(gap) with { Mean = means[a + 1] - means[0] });
            return new([.. own], [.. differences]);
        }

        return totals.Zip(new Estimator(data, question, totals).Means(data), Of);
    }
}
