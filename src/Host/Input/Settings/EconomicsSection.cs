using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads [economics]. Its columns and its horizon are checked later, against the data.</summary>
internal static class EconomicsSection
{
    /// <summary>In the order of <see cref="Estimand"/>.</summary>
    public static readonly string[] EstimandNames = ["adjusted", "unadjusted", "model"];

    public static EconomicsSpec Read(Section file, Analysis outcomes)
    {
        var (economics, usual) = (file.Table("economics", KnownKeys.Economics), new EconomicsSpec());
        var thresholds = economics["thresholds"] is null ? usual.Thresholds : economics.Numbers("thresholds");
        if (
            thresholds.Count == 0
            || thresholds.Any(threshold => threshold < 0)
            || thresholds.Distinct().Count() < thresholds.Count
        )
        {
            throw economics.Error(
                "thresholds",
                "must list different amounts per QALY, none below 0 and with no commas in them, such as [20000, 30000]."
            );
        }

        var effect = Effect(economics, outcomes);
        return new EconomicsSpec
        {
            Thresholds = thresholds,
            Currency = economics["currency"] is TextSetting currency
                ? currency.Value
                : economics.Text("currency") ?? usual.Currency,
            Estimand = (Estimand?)economics.Choice("estimand", EstimandNames) ?? usual.Estimand,
            DiscountCosts = Rate(economics, "discount_costs"),
            DiscountQalys = Rate(economics, "discount_qalys"),
            Effect = effect,
            LowerIsBetter = economics.Choice("better", ["higher", "lower"]) == 1 && effect is not null,
            Unit = effect is null ? null : economics.Text("unit"),
            BeforeDeath = (BeforeDeath?)economics.Choice("before_death", ["line", "carry"]) ?? usual.BeforeDeath,
            AdjustFor = Columns(economics, "adjust_for", outcomes),
            Subgroups = Columns(economics, "subgroups", outcomes),
            Exclude = Excluded(economics, outcomes),
            Horizon = Horizon(economics, outcomes),
            Population = economics.Positive("population"),
            Years = NeedsPopulation(economics, "years", economics.Positive("years")),
            TrialFixedCost = TrialCost(economics, "trial_fixed_cost"),
            TrialCostPerPerson = TrialCost(economics, "trial_cost_per_person"),
        };
    }

    private static double Rate(Section economics, string key) =>
        economics.Number(key, rate => rate is >= 0 and < 1, "a yearly rate from 0 to below 1 (0.035 for 3.5%)") ?? 0;

    private static double? TrialCost(Section economics, string key) =>
        NeedsPopulation(economics, key, economics.Number(key, cost => cost >= 0, "an amount, 0 or more"));

    private static double? NeedsPopulation(Section economics, string key, double? value) =>
        value is null || economics["population"] is not null
            ? value
            : throw economics.Error(
                key,
                "values research for a population. Add population, the people a year whom the decision affects."
            );

    private static double? Horizon(Section economics, Analysis outcomes) =>
        economics["horizon"] is not null && outcomes.Outcomes.All(outcome => outcome.Once)
            ? throw economics.Error("horizon", "cannot cut totals, which have no visits. Take it out.")
            : economics.Positive("horizon");

    private static string? Effect(Section economics, Analysis outcomes)
    {
        List<string> measures = [.. outcomes.Measures.Select(measure => measure.Name)];
        if (economics.Text("effect") is { } name)
        {
            return measures.Find(measure => Spelling.Same(measure, name))
                ?? throw economics.Error(
                    "effect",
                    $"is {name}, which no [[measure]] is called. {(measures.Count > 0 ? Spelling.Suggest(name, measures) : "Add a [[measure]] for it.")}"
                );
        }

        // These two are left behind by --set economics.effect=, which goes back to QALYs.
        var stray = Array.Find(["better", "unit"], key =>
            economics[key] is { } value && (value.IsOverride || measures.Count == 0)
        );
        return outcomes.Utility is null
                ? throw economics.Error(
                    "effect",
                    $"is missing, and there is no [utility] to give QALYs. Add effect = \"{measures[0]}\"."
                )
            : stray is not null
                ? throw economics.Error(
                    stray,
                    "describes economics.effect, and there is none. Name a measure as the effect, or take this out."
                )
            : null;
    }

    private static List<string> Columns(Section economics, string key, Analysis outcomes)
    {
        var names = economics.Names(key);
        bool IsOutcome(string name) =>
            outcomes.Outcomes.Any(outcome =>
                outcome
                    .Source.Questions.SelectMany(question => question)
                    .Append(outcome.Name)
                    .Contains(name, StringComparer.OrdinalIgnoreCase)
            );
        return names.Find(IsOutcome) is { } outcome
                ? throw economics.Error(
                    key,
                    $"lists {outcome}, which is an outcome. Take it out: each increment is already adjusted for its own baseline value. "
                        + "To use a baseline value further, copy it to a column of its own."
                )
            : names.Find(name =>
                Spelling.Same(name, outcomes.Data.Arm)
                || outcomes.Data.Died.Contains(name, StringComparer.OrdinalIgnoreCase)
            )
                is { } later
                ? throw economics.Error(key, $"lists {later}, which is not known before randomisation. Take it out.")
            : names;
    }

    private static List<string> Excluded(Section economics, Analysis outcomes)
    {
        List<string> items = [.. outcomes.Costs.Select(cost => cost.Name)];
        var excluded = economics
            .Names("exclude")
            .ConvertAll(name =>
                items.Find(item => Spelling.Same(item, name))
                ?? throw economics.Error(
                    "exclude",
                    $"lists {name}, which is not a cost item. {Spelling.Suggest(name, items)}"
                )
            );
        return excluded.Count == items.Count
            ? throw economics.Error("exclude", "lists every cost item. Keep at least one.")
            : excluded;
    }
}
