using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using static GpuCea.Input.Keys.Shapes;
using Questions = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<string>>;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [utility], [[measure]], [[cost]] and [[cost.part]].</summary>
internal static class OutcomeKeys
{
    private static readonly Shape<string> Families = Choice([.. Family.All.Select(family => family.Name)]);
    private static readonly Shape<double> AnyNumber = Number(new("a number"));

    private static readonly Shape<int> FirstLevel = new(
        () => """ "enum": [0, 1] """,
        (section, key) =>
            section[key] is NumberSetting { Value: 0 or 1 } level
                ? (int)level.Value
                : throw section.Error(key, $"must be 0 or 1, without quotes, not {section[key]}."),
        level => Setting(level)
    );

    private static readonly Shape<Questions> Slots = new(
        () => OneOrMore(OneOrMore(NameSchema)),
        (section, key) => [.. ListSetting.ItemsOf(section[key]).Select(slot => NamesIn(section, key, slot))],
        slots => List(slots.Select(slot => OneOrList(slot)!))
    );

    private static readonly Shape<Questions> Dimensions = new(Slots.Schema, ReadDimensions, WriteDimensions);

    public static KeyTable<CostSpec> Part { get; } =
        new KeyTable<CostSpec>("[[cost.part]]", new CostSpec("") { Source = new(), UnitCost = 1 })
            .WithColumns()
            .WithCleaning()
            .Add(
                "unit_cost",
                Positive,
                Affects.Cells,
                part => part.UnitCost,
                (part, value) => part with { UnitCost = value },
                "The price of one use of the part."
            )
            .Add(
                "price",
                Name,
                Affects.Cells,
                part => part.PriceCode,
                (part, value) => part with { PriceCode = value },
                "In place of `unit_cost`: its code in the price list."
            );

    private static readonly Shape<LogSpec> Log = new(
        () => Schema.Of(FileKeys.Log),
        (section, key) =>
            section[key] is TableSetting
                ? FileKeys.Log.Read(section.Table(key))
                : throw section.Error(key, "must be a table, such as { file = \"stays.csv\", date = \"admitted\" }."),
        FileKeys.Log.Write
    );

    private static readonly Shape<IReadOnlyList<Part>> Parts = new(
        () => $$""" "type": "array", "items": { {{Schema.Of(Part)}} } """,
        (section, key) =>
            [
                .. section
                    .Tables(key, "cost.part")
                    .Select(part => Part.Read(part))
                    .Select(part => new Part(part.Name, part.Source, part.UnitCost!.Value)
                    {
                        PriceCode = part.PriceCode,
                    }),
            ],
        parts =>
            List(
                parts.Select(part =>
                    Part.Write(
                        new CostSpec(part.Name)
                        {
                            Source = part.Source,
                            UnitCost = part.UnitCost,
                            PriceCode = part.PriceCode,
                        }
                    )
                )
            )
    );

    public static KeyTable<UtilitySpec> Utility { get; } =
        new KeyTable<UtilitySpec>("[utility]", new UtilitySpec("") { Source = new() })
            .WithColumns()
            .WithModel()
            .Add(
                "lower",
                Number(new("a number below 1", Below: 1)),
                Affects.Model,
                utility => utility.ValueSet is null ? utility.Lower : null,
                (utility, value) => utility with { Lower = value },
                "The instrument's floor, such as `-0.594` for the UK EQ-5D-3L."
            )
            .Add(
                "dimensions",
                Dimensions,
                Affects.Cells,
                utility => utility.Dimensions,
                (utility, value) => utility with { Dimensions = value },
                "In place of utilities, the columns of answers. A wide file has a list of them for each " + "visit."
            )
            .Add(
                "first_level",
                FirstLevel,
                Affects.Cells,
                utility => utility.FirstLevel is 1 ? null : utility.FirstLevel,
                (utility, value) => utility with { FirstLevel = value },
                "`0` where the answers are coded from 0.",
                usual: "1"
            )
            .Add(
                "value_set",
                Label,
                Affects.Cells | Affects.Estimates,
                utility => utility.ValueSet,
                (utility, value) => utility with { ValueSet = value },
                "The set that scores the answers: a built-in one, or a file.",
                isFree: (_, analysis) => Refitting.IsFreeOfValueSet(analysis)
            )
            .Add(
                "family",
                Families,
                Affects.Model,
                utility => utility.Family,
                (utility, value) => utility with { Family = value },
                "`empirical`, `normal`, `student`, `beta` or `hurdle-beta`; for answers also `ordinal`.",
                usual: "the variant's"
            );

    public static KeyTable<MeasureSpec> Measure { get; } =
        new KeyTable<MeasureSpec>("[[measure]]", new MeasureSpec("") { Source = new() })
            .WithColumns()
            .WithModel()
            .WithTiming()
            .Add(
                "lower",
                AnyNumber,
                Affects.Cells,
                measure => measure.Lower,
                (measure, value) => measure with { Lower = value },
                "The scale's lowest value."
            )
            .Add(
                "upper",
                AnyNumber,
                Affects.Cells,
                measure => measure.Upper,
                (measure, value) => measure with { Upper = value },
                "The scale's highest value."
            )
            .Add(
                "summary",
                Choice(("last", MeasureSummary.Last), ("area", MeasureSummary.Area), ("sum", MeasureSummary.Sum)),
                Affects.Cells | Affects.Estimates,
                measure => measure.Summary is MeasureSummary.Last ? null : measure.Summary,
                (measure, value) => measure with { Summary = value },
                "What counts where it is the effect: its `last` value, the `area` under its curve, or its `sum` over "
                    + "the periods.",
                usual: "last",
                isFree: (measure, analysis) => measure.Summary is not MeasureSummary.Sum || !analysis.Data.HasDeaths
            )
            .Add(
                "family",
                Families,
                Affects.Cells,
                measure => measure.Family,
                (measure, value) => measure with { Family = value },
                "`empirical`, `normal`, `student`, `bernoulli`, `negative-binomial` or `ordinal`; or, with `lower` and "
                    + "`upper`, `beta` or `hurdle-beta`.",
                usual: "the variant's"
            );

    public static KeyTable<CostSpec> Cost { get; } =
        new KeyTable<CostSpec>("[[cost]]", new CostSpec("") { Source = new() })
            .WithColumns()
            .WithModel()
            .WithTiming()
            .WithCleaning()
            .Add(
                "unit_cost",
                Positive,
                Affects.Model | Affects.Estimates,
                cost => cost.UnitCost,
                (cost, value) => cost with { UnitCost = value },
                "The price of one use. With it the column holds counts; without it, money.",
                isFree: Refitting.IsPriceFree
            )
            .Add(
                "price",
                Name,
                Affects.Model | Affects.Estimates,
                cost => cost.PriceCode,
                (cost, value) => cost with { PriceCode = value },
                "In place of `unit_cost`: its code in the price list.",
                isFree: (cost, analysis) => cost.PriceCode is null || Refitting.IsPriceFree(cost, analysis)
            )
            .Add(
                "price_factor",
                Positive,
                Affects.Estimates,
                cost => cost.PriceFactor is 1 ? null : cost.PriceFactor,
                (cost, value) => cost with { PriceFactor = value },
                "What the item's cost is multiplied by, for a sensitivity analysis.",
                usual: "1"
            )
            .Add(
                "log",
                Log,
                Affects.Cells,
                cost => cost.Source.Log,
                (cost, value) => cost with { Source = cost.Source with { Log = value } },
                "In place of `column`: a file of dated events, to add up by period."
            )
            .Add(
                "part",
                Parts,
                Affects.Cells,
                outcome => outcome.Source.Parts,
                (outcome, value) => outcome with { Source = outcome.Source with { Parts = value } },
                "In place of `column`: the terms of a priced sum, each a `[[cost.part]]`."
            )
            .Add(
                "recall",
                Positive,
                Affects.Model | Affects.Estimates,
                cost => cost.Recall,
                (cost, value) => cost with { Recall = value },
                "How many months the question covers.",
                usual: "the time since it was last asked"
            )
            .Add(
                "cumulative",
                FlagOr(Running.No, Running.WithBaseline, "after-baseline", Running.AfterBaseline),
                Affects.Cells,
                cost => cost.Running is Running.No ? null : cost.Running,
                (cost, value) => cost with { Running = value },
                "Each value is the total so far. With `\"after-baseline\"`, baseline's value is no part of it.",
                usual: "`false`"
            )
            .Add(
                "form",
                Columns,
                Affects.Cells,
                cost => cost.Source.Form,
                (cost, value) => cost with { Source = cost.Source with { Form = value } },
                "The column that says whether its form was filled in."
            )
            .Add(
                "prefilled",
                Flag,
                Affects.Cells,
                cost => cost.IsPrefilled ? true : null,
                (cost, value) => cost with { IsPrefilled = value },
                "Its gate is no, or it is 0, even on forms that nobody filled in.",
                usual: "`false`"
            )
            .Add(
                "routine",
                Flag,
                Affects.Reading | Affects.Assumption,
                cost => cost.Routine,
                (cost, value) => cost with { Routine = value },
                "It comes from records that go on whether or not the person attends."
            )
            .Add(
                "category",
                Name,
                Affects.Report,
                cost => cost.Category,
                (cost, value) => cost with { Category = value },
                "The heading under which tables give its subtotal: `\"Primary care\"`."
            )
            .Add(
                "group",
                Name,
                Affects.Model,
                cost => cost.Group,
                (cost, value) => cost with { Group = value },
                "Groups are independent given the utilities."
            )
            .Add(
                "family",
                Families,
                Affects.Model,
                cost => cost.Family,
                (cost, value) => cost with { Family = value },
                "`empirical`, `normal`, `student`, `gamma`, `hurdle-gamma` or `lognormal`; for whole counts also "
                    + "`poisson`, `poisson-re` or `negative-binomial`.",
                usual: "the variant's"
            );

    private static KeyTable<T> WithColumns<T>(this KeyTable<T> keys)
        where T : OutcomeSpec =>
        keys.Add(
                "name",
                Name,
                Affects.Cells,
                outcome => outcome.Name is "" ? null : outcome.Name,
                (outcome, value) => outcome with { Name = value },
                "The name in the results. Required where there are several columns.",
                usual: "its column"
            )
            .Add(
                "column",
                Columns,
                Affects.Cells,
                outcome => outcome.Source.Slots is [[_] one] ? one : null,
                (outcome, value) => outcome with { Source = outcome.Source with { Slots = [value] } },
                "The column, in a long file or for what is recorded once."
            )
            .Add(
                "columns",
                Columns,
                Affects.Cells,
                outcome => outcome.Source.Slots is [[_, _, ..] several] ? several : null,
                (outcome, value) => outcome with { Source = outcome.Source with { Slots = [value] } },
                "One column per visit, in a wide file."
            )
            .Add(
                "missing",
                MissingCodes,
                Affects.Cells,
                outcome => outcome.Source.Missing,
                (outcome, value) => outcome with { Source = outcome.Source with { Missing = value } },
                "Missing codes for these columns alone."
            );

    private static KeyTable<T> WithModel<T>(this KeyTable<T> keys)
        where T : OutcomeSpec =>
        keys.Add(
                "months",
                Numbers().Unless(MonthsFault),
                Affects.Cells,
                outcome => outcome.Timing.Months,
                (outcome, value) => outcome with { Timing = outcome.Timing with { Months = value } },
                "Its own schedule.",
                usual: "every visit"
            )
            .Add(
                "covariates",
                Names,
                Affects.Cells,
                outcome => outcome.Covariates,
                (outcome, value) => outcome with { Covariates = value },
                "Baseline columns that predict it. Only a one-off outcome may name another outcome, for its "
                    + "baseline value."
            );

    private static KeyTable<T> WithTiming<T>(this KeyTable<T> keys)
        where T : OutcomeSpec =>
        keys.Add(
                "once",
                Flag,
                Affects.Cells,
                outcome => outcome.Once,
                (outcome, value) => outcome with { Timing = outcome.Timing with { Once = value } },
                "It has one value per person, in one `column` in either layout."
            )
            .Add(
                "baseline",
                Flag,
                Affects.Cells,
                outcome => !outcome.Timing.SkipsBaseline,
                (outcome, value) => outcome with { Timing = outcome.Timing with { SkipsBaseline = !value } },
                "`false` for what was asked only at follow-up. In a wide file its lists then leave baseline " + "out."
            );

    private static KeyTable<CostSpec> WithCleaning(this KeyTable<CostSpec> keys) =>
        keys.Add(
                "slots",
                Slots,
                Affects.Cells,
                outcome => outcome.Source.Slots.Count > 1 ? outcome.Source.Slots : null,
                (outcome, value) => outcome with { Source = outcome.Source with { Slots = value } },
                "In place of `column`: open-ended slots to add up."
            )
            .Add(
                "gate",
                Columns,
                Affects.Cells,
                outcome => outcome.Source.Gate,
                (outcome, value) => outcome with { Source = outcome.Source with { Gate = value } },
                "The column that asks whether the service was used."
            )
            .Add(
                "zero_in",
                Names,
                Affects.Cells,
                outcome => outcome.Source.ZeroIn,
                (outcome, value) => outcome with { Source = outcome.Source with { ZeroIn = value } },
                "Arms that it does not apply to, where a blank is zero."
            )
            .Add(
                "fill_zeros",
                FlagOr(Filling.None, Filling.Every, "answered", Filling.Answered),
                Affects.Cells,
                outcome => outcome.Source.Filling,
                (outcome, value) => outcome with { Source = outcome.Source with { Filling = value } },
                "Take every remaining blank as zero; or with `\"answered\"`, those on a form that was filled in."
            );

    private static string? MonthsFault(IReadOnlyList<double> months) =>
        months.Count > 0 && Timing.AreInOrder(months) ? null : "must list months, each later than the one before.";

    // A wide file lists the dimensions visit by visit, and the record has each dimension's visits.
    private static List<List<string>> ReadDimensions(Section section, string key)
    {
        var items = ListSetting.ItemsOf(section[key]);
        List<List<string>> visits = items.Any(item => item is ListSetting)
            ? [.. items.Select(visit => NamesIn(section, key, visit))]
            : [NamesIn(section, key, section[key])];
        return visits.TrueForAll(columns => columns.Count == visits[0].Count)
            ? Transposed(visits)
            : throw section.Error(key, "must list the same dimensions, in the same order, for every visit.");
    }

    private static Setting? WriteDimensions(Questions dimensions) =>
        Transposed(dimensions) is var visits && visits is [var only]
            ? Setting(only)
            : List(visits.Select(visit => Setting(visit)!));

    private static List<List<string>> Transposed(Questions rows) =>
        rows.Count == 0 ? [] : [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToList())];
}
