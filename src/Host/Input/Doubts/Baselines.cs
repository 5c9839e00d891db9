using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>Finds what is taken for baseline and cannot be, and baselines that are counted or left out.</summary>
internal sealed class Baselines(Evidence evidence)
{
    private const string Chance = "far beyond what randomisation leaves to chance";

    private readonly Trial trial = evidence.Trial;
    private readonly Analysis analysis = evidence.Analysis;

    public static bool IsUtility(Contents contents, Column column) =>
        (
            VisitNames.NamesBaseline(column.Name)
            || (Vocabulary.Utility.IsMatch(column.Name) && !VisitNames.NamesAFollowUp(column.Name))
        )
        && !Vocabulary.Money.IsMatch(column.Name)
        && contents.AreUtilities(column);

    public static bool IsCost(Contents contents, Column column) =>
        VisitNames.NamesBaseline(column.Name) && Vocabulary.Money.IsMatch(column.Name) && contents.AreAmounts(column);

    /// <summary>The doubt about a column that a question adjusts for; null where the arms are alike in it.</summary>
    public static Suspicion? OfAdjustment(Trial trial, string name) =>
        GapIn(trial, trial.TermsOf(name)) is not { } gap
            ? null
            : new(
                Codes
                    .AdjustmentDiffers.Says(
                        $"{name} differs between the arms {Chance}: {gap}. If it was measured after randomisation, "
                            + "adjusting for it takes away part of the treatment's effect. Take it out of economics.adjust_for."
                    )
                    .About("economics.adjust_for")
                    .Of(name)
            )
            {
                Mend = asked =>
                    asked with
                    {
                        Economics = asked.Economics with { AdjustFor = [.. asked.Economics.AdjustFor.Except([name])] },
                    },
            };

    /// <summary>The first visit's values, and the covariates, that differ between the arms.</summary>
    public IEnumerable<Suspicion> Differing() =>
        analysis
            .Outcomes.Where(trial.HasBaseline)
            .Select(OfOutcome)
            .Concat(trial.Covariates.Keys.Select(OfCovariate))
            .OfType<Suspicion>();

    public IEnumerable<Suspicion> Counted() => analysis.Costs.Select(Counted).OfType<Suspicion>();

    /// <summary>Where a total has no baseline of its own, the spare columns that could be one.</summary>
    public IEnumerable<Suspicion> Unused()
    {
        var lacksUtility = analysis.Utility is null && !analysis.Measures.Any(trial.HasBaseline);
        var lacksCost = !analysis.Costs.Any(trial.HasBaseline);
        var doubts =
            from spare in lacksUtility || lacksCost ? evidence.Spare : []
            let isUtility = lacksUtility && spare.IsOnce && IsUtility(evidence.Contents, spare.Columns[0])
            where isUtility || (lacksCost && spare.IsOnce && IsCost(evidence.Contents, spare.Columns[0]))
            where ArmGap.Of(trial, spare.Sums) is null
            let message = $"it is not used, and looks like the {(isUtility ? "utility" : "cost")} at baseline, so any chance "
                + $"imbalance in it stays in the result. If it is, add it to adjust_for under [economics]."
            select new Suspicion(Codes.UnusedBaseline.At(spare.Place, message).About("economics.adjust_for"))
            {
                Mend = asked => asked.AdjustedFor(spare.Name),
                IsPlain = VisitNames.NamesBaseline(spare.Name),
            };
        return doubts;
    }

    private static ArmGap? GapIn(Trial trial, IEnumerable<CovariateColumn> terms) =>
        terms.Select(term => ArmGap.Of(trial, term.Values)).OfType<ArmGap>().MaxBy(gap => gap.Size);

    // What is left of one name without another; null unless that is short.
    private static string? Affix(string name, string bare) =>
        name.Length - bare.Length is > 0 and <= 5
        && name.IndexOf(bare, StringComparison.OrdinalIgnoreCase) is >= 0 and var at
            ? Spelling.Fold(name.Remove(at, bare.Length).Insert(at, "*"))
            : null;

    private Suspicion? OfOutcome(OutcomeSpec outcome)
    {
        if (ArmGap.Of(trial, trial.ValuesOf(outcome)[0]) is not { } gap)
        {
            return null;
        }

        if (outcome is CostSpec && MayBeImbalance(outcome, gap))
        {
            var note =
                $"at baseline the arms differ, with {gap}, as they may where clusters were randomised. "
                + "Check that these costs came before randomisation.";
            return new(Codes.Imbalance.At(evidence.PlaceOf(outcome), note));
        }

        var item = outcome is CostSpec { Running: Running.No, Source: { Slots: [_], Gate: [], Form: [] } } plain
            ? plain
            : null;
        var name = $"{outcome.Name}_at_start";
        var advice =
            outcome is CostSpec
                ? "Baseline costs are not counted, and the result is adjusted for them. If these came after randomisation, "
                    + "count them as a one-off, and give the item baseline = false."
                : "The result is adjusted for it, which would take away part of the treatment's effect. "
                    + "Check that this visit came before treatment.";
        var message = $"at baseline it differs between the arms {Chance}: {gap}. {advice}";
        return new(Codes.BaselineDiffers.At(evidence.PlaceOf(outcome), message).About($"{outcome.Section}.baseline"))
        {
            Mend = item is null || evidence.Table.Has(name) ? null : asked => WithFirstAsOneOff(asked, item, name),
        };
    }

    // Centres differ in what they spend, by a modest amount that lasts. A treatment's own cost is large, or comes once.
    private bool MayBeImbalance(OutcomeSpec item, ArmGap gap)
    {
        const double ModestRatio = 2.25,
            ModestSize = 1.25;
        var isModest = Math.Max(gap.Mean, gap.ControlMean) < ModestRatio * Math.Min(gap.Mean, gap.ControlMean);
        return isModest && gap.Size < ModestSize && ArmGap.Of(trial, trial.ValuesOf(item)[1]) is not null;
    }

    private Analysis WithFirstAsOneOff(Analysis asked, CostSpec item, string name)
    {
        var columns = item.Source.Slots[0];
        var isWide = evidence.Data.Time is null;
        var oneOff = new CostSpec(name)
        {
            Source = item.Source with
            {
                Slots =
                [
                    [isWide ? columns[0] : name],
                ],
                Filling = Filling.None,
            },
            Timing = Timing.OneOff,
        };
        CostSpec Later(CostSpec own) =>
            own with
            {
                Source = own.Source with { Slots = [isWide ? [.. columns.Skip(1)] : columns] },
                Timing = Timing.At([.. trial.MonthsOf(item).Skip(1).Select(month => month!.Value)], trial.Months),
            };
        if (!isWide)
        {
            var times = string.Join(", ", evidence.TimesAt(0).Select(Tokens.Literal));
            var atBaseline = $"if({Tokens.Named(evidence.Data.Time!)} in ({times}), {Tokens.Named(columns[0])}, blank)";
            asked = asked.WithData(data => data with { Derived = [.. data.Derived, new(name, atBaseline)] });
        }

        // Prices are no part of the reading, so they are taken from the analysis as it is asked.
        var priced = asked.Costs.First(own => own.Name == item.Name);
        asked = asked.WithoutCovariate(item.Name).WithItem(item.Name, Later);
        oneOff = oneOff with
        {
            UnitCost = priced.PriceCode is null ? priced.UnitCost : null,
            PriceCode = priced.PriceCode,
            PriceFactor = priced.PriceFactor,
        };
        return asked with { Costs = [.. asked.Costs, oneOff] };
    }

    private Suspicion? OfCovariate(string name)
    {
        if (Vocabulary.Place.IsMatch(name) || GapIn(trial, trial.Covariates[name]) is not { } gap)
        {
            return null;
        }

        var message =
            $"this covariate differs between the arms {Chance}: {gap}. "
            + "If it was measured after randomisation, take it out of the covariates.";
        return new(Codes.BaselineDiffers.At(new(trial.Source, name), message))
        {
            Mend = asked => asked.WithoutCovariate(name),
        };
    }

    private Suspicion? Counted(CostSpec item)
    {
        if (item.Source.Slots is not [var columns])
        {
            return null;
        }

        var later = columns.Skip(trial.HasBaseline(item) ? 1 : 0);
        var named = later.FirstOrDefault(VisitNames.NamesBaseline);
        if (!item.Once)
        {
            const string Misplaced =
                "it is named for baseline, and is counted as a follow-up. Check the order of the item's columns, and its months.";
            return named is null || evidence.Data.Time is not null
                ? null
                : new(
                    Codes
                        .BaselineCounted.At(new(evidence.PlaceOf(item).File, named), Misplaced)
                        .About($"{item.Section}.columns")
                );
        }

        var values = trial.ValuesOf(item)[0];
        var copied = evidence.Asked.FirstOrDefault(other =>
            trial.HasBaseline(other) && values.Distinct().Count() > 3 && trial.ValuesOf(other)[0].SequenceEqual(values)
        );
        var sign =
            copied is not null ? $"it is {copied.Name} at baseline"
            : named is not null ? "it is named for baseline"
            : HasTwins(columns[0]) ? "it is named like the utility at baseline"
            : null;
        if (sign is null || ArmGap.Of(trial, values) is not null)
        {
            return null;
        }

        var message =
            $"{sign}, and is alike in the arms, and yet it is counted as a cost of the trial. If it came before randomisation, "
            + $"take its [[cost]] out{(copied is null ? ", and add it to adjust_for under [economics]" : "")}.";
        Analysis Mend(Analysis asked) =>
            copied is null ? asked.WithoutItem(item.Name).AdjustedFor(columns[0]) : asked.WithoutItem(item.Name);
        return new(Codes.BaselineCounted.At(evidence.PlaceOf(item), message).About(item.Section))
        {
            Mend = analysis.Costs.Count > 1 ? Mend : null,
        };
    }

    // The cost_v beside cost, where a spare qaly_v stands beside the effect.
    private bool HasTwins(string column) =>
        analysis
            .Costs.Select(other => Affix(column, other.Name))
            .OfType<string>()
            .Any(affix =>
                evidence.Spare.Any(spare =>
                    IsTwinOfEffect(spare) && analysis.Measures.Any(effect => Affix(spare.Name, effect.Name) == affix)
                )
            );

    private bool IsTwinOfEffect(SpareColumn spare) =>
        spare.IsOnce
        && analysis.Measures.Any(effect =>
            effect.Once
            && Affix(spare.Name, effect.Name) is { } affix
            && !affix.Any(char.IsAsciiDigit)
            && !affix.Contains("dis")
        )
        && evidence.Contents.AreUtilities(spare.Columns);
}
