using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [economics].</summary>
internal static class EconomicsKeys
{
    private static readonly Shape<double> Rate = Number(
        new("a yearly rate from 0 to below 1 (0.035 for 3.5%)", From: 0, Below: 1)
    );
    private static readonly Shape<double> Amount = Number(new("an amount, 0 or more", From: 0));

    public static KeyTable<EconomicsSpec> All { get; } =
        new KeyTable<EconomicsSpec>("[economics]", new EconomicsSpec())
            .Add(
                "thresholds",
                Numbers(""" "type": "number", "minimum": 0 """).Unless(ThresholdsFault),
                Affects.Decisions,
                question => question.Thresholds,
                (question, value) => question with { Thresholds = value },
                "What a QALY is worth."
            )
            .Add(
                "currency",
                Label,
                Affects.Decisions,
                question => question.Currency,
                (question, value) => question with { Currency = value },
                "A label; nothing is converted."
            )
            .Add(
                "perspective",
                Name,
                Affects.Report,
                question => question.Perspective,
                (question, value) => question with { Perspective = value },
                "Whose costs are counted, for the methods: `\"NHS and personal social services\"`."
            )
            .Add(
                "price_year",
                Name,
                Affects.Report,
                question => question.PriceYear,
                (question, value) => question with { PriceYear = value },
                "The year of the prices, for the methods; nothing is converted.",
                usual: "the price list's"
            )
            .Add(
                "describe",
                Names,
                Affects.Report,
                question => question.Describe,
                (question, value) => question with { Describe = value },
                "The columns in the table of baseline characteristics.",
                usual: "found"
            )
            .Add(
                "estimand",
                Choice(("adjusted", Estimand.Adjusted), ("unadjusted", Estimand.Unadjusted), ("model", Estimand.Model)),
                Affects.Decisions,
                question => question.Estimand,
                (question, value) => question with { Estimand = value },
                "The headline: or `unadjusted`, `model`."
            )
            .Add(
                "discount_costs",
                Rate,
                Affects.Estimates,
                question => question.DiscountCosts,
                (question, value) => question with { DiscountCosts = value },
                "The yearly rate for costs, applied after the first year: `0.035` for 3.5%."
            )
            .Add(
                "discount_qalys",
                Rate,
                Affects.Estimates,
                question => question.DiscountQalys,
                (question, value) => question with { DiscountQalys = value },
                "The yearly rate for QALYs, life-years, and an effect that is an area or a sum."
            )
            .Add(
                "horizon",
                Positive,
                Affects.Estimates,
                question => question.Horizon,
                (question, value) => question with { Horizon = value },
                "The months after baseline at which totals stop.",
                usual: "the last visit"
            )
            .Add(
                "exclude",
                Names,
                Affects.Estimates,
                question => question.Exclude,
                (question, value) => question with { Exclude = value },
                "Cost items that count in no total, for a narrower perspective."
            )
            .Add(
                "adjust_for",
                Names,
                Affects.Reading | Affects.Estimates,
                question => question.AdjustFor,
                (question, value) => question with { AdjustFor = value },
                "Columns that the adjusted estimand adjusts for, besides the baseline value."
            )
            .Add(
                "subgroups",
                Names,
                Affects.Reading,
                question => question.Subgroups,
                (question, value) => question with { Subgroups = value },
                "Columns by whose levels the results are also given."
            )
            .Add(
                "only",
                Name,
                Affects.Reading | Affects.Estimates,
                question => question.Only,
                (question, value) => question with { Only = value },
                "A column of yes and no. Only the people with yes are summarised.",
                usual: "everyone"
            )
            .Add(
                "before_death",
                Choice(("line", BeforeDeath.Line), ("carry", BeforeDeath.Carry)),
                Affects.Estimates,
                question => question.BeforeDeath,
                (question, value) => question with { BeforeDeath = value },
                "The utility, or an effect's curve, falls in a straight line to 0 at a death. Or `carry`: it keeps its last value."
            )
            .Add(
                "effect",
                Name,
                Affects.Estimates,
                question => question.Effect,
                (question, value) => question with { Effect = value },
                "A measure in place of QALYs.",
                usual: "QALYs"
            )
            .Add(
                "better",
                Choice(("higher", false), ("lower", true)),
                Affects.Decisions,
                question => question.Effect is null ? null : question.LowerIsBetter,
                (question, value) => question with { LowerIsBetter = value },
                "The effect's good direction: or `lower`.",
                usual: "higher"
            )
            .Add(
                "unit",
                Name,
                Affects.Report,
                question => question.Unit,
                (question, value) => question with { Unit = value },
                "What one of the effect is called, such as `\"point\"`."
            )
            .Add(
                "population",
                Positive,
                Affects.Report,
                question => question.Population,
                (question, value) => question with { Population = value },
                "How many people a year the decision affects."
            )
            .Add(
                "years",
                Positive,
                Affects.Report,
                question => question.Years,
                (question, value) => question with { Years = value },
                "For how many years it stands.",
                usual: "1"
            )
            .Add(
                "trial_fixed_cost",
                Amount,
                Affects.Report,
                question => question.TrialFixedCost,
                (question, value) => question with { TrialFixedCost = value },
                "What another trial would cost, whatever its size."
            )
            .Add(
                "trial_cost_per_person",
                Amount,
                Affects.Report,
                question => question.TrialCostPerPerson,
                (question, value) => question with { TrialCostPerPerson = value },
                "What each person in it would cost."
            );

    private static string? ThresholdsFault(IReadOnlyList<double> thresholds) =>
        thresholds.Count > 0
        && thresholds.All(threshold => threshold >= 0)
        && thresholds.Distinct().Count() == thresholds.Count
            ? null
            : "must list different amounts per QALY, none below 0 and with no commas in them, such as [20000, 30000].";
}
