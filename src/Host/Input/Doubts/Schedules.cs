using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Doubts;

/// <summary>Finds visits whose months seem to be wrong: in another unit, or without the true baseline.</summary>
internal sealed class Schedules(Evidence evidence)
{
    private const double TenYears = 120;

    private readonly IReadOnlyList<double> months = evidence.Trial.Months;

    /// <summary>Each remedy moves every visit, so only the first is given.</summary>
    public Suspicion? Find() => months.Count < 2 ? null : OddLength() ?? QalysAsUtilities() ?? UnusedBaseline();

    public static string Listed(IEnumerable<double> times) =>
        $"[{string.Join(", ", times.Select(time => Invariant($"{time}")))}]";

    private Suspicion? OddLength()
    {
        var length = evidence.Trial.Length;
        bool AreMultiplesOf(double step) => months.All(month => month % step == 0);
        var isNamed = Rules.DataRules.NamesMonths(evidence.Data.Time) && evidence.Data.Months.Count == 0;
        TimeUnit? unit = length switch
        {
            _ when StatedUnit() is { } stated => stated,
            _ when isNamed && length <= TenYears => null,
            26 or 39 or 52 or 78 or 104 or 156 or 208 or 260 => TimeUnit.Weeks,
            > TenYears => TimeUnit.Days,
            > 60 when months[1] - months[0] >= 7 && !AreMultiplesOf(12) => TimeUnit.Days,
            <= 2 when AreMultiplesOf(0.25) && !AreMultiplesOf(1) => TimeUnit.Years,
            _ => null,
        };
        if (unit is not { } other)
        {
            return null;
        }

        double Converted(double time) => Math.Round(other.ToMonths(time), 4);
        List<double> converted = [.. months.Select(Converted)];
        if (!Timing.AreInOrder(converted))
        {
            return null;
        }

        var span =
            length > 2 ? Invariant($"{length / 12:0.#} years") : Invariant($"{length * TimeUnits.DaysInAMonth:0} days");
        var message =
            $"The visits are at months {Listed(months)}, so the trial would last {span}. They look like {other.Word()}. "
            + $"If they are, write months = {Listed(converted)} under [data].";
        return new(Codes.OddLength.Says(message).About("data.months"))
        {
            Mend = analysis => analysis.Rescheduled(months, converted, (_, own) => own.Select(Converted)),
            IsPlain = length > TenYears,
        };
    }

    // The unit in the visits' own names, where their numbers were copied as months.
    private TimeUnit? StatedUnit()
    {
        var last = evidence.Data.Time is { } time
            ? $"{evidence.TimesAt(months.Count - 1).FirstOrDefault()} {time}"
            : evidence
                .Analysis.Outcomes.Where(outcome => evidence.Trial.MonthsOf(outcome)[^1] == months[^1])
                .Select(outcome => NamedColumns.OfValues(outcome).LastOrDefault())
                .Select(column => VisitNames.InColumnName.Matches(column ?? "").LastOrDefault()?.Value)
                .FirstOrDefault(visit => visit is not null);
        var hasSameNumber =
            last?.Split(' ', '_')
                .Any(word => string.Concat(word.Where(char.IsAsciiDigit)) == Invariant($"{months[^1]}")) == true;

        // The w of w1 and w2 may be a wave.
        var areCounted = months.Count - 1 >= evidence.Trial.Length;
        return
            hasSameNumber
            && VisitNames.UnitOf(last!) is { } unit and not TimeUnit.Months
            && (unit is TimeUnit.Years || !areCounted)
            ? unit
            : null;
    }

    // A period's QALYs lie in a utility's range, but have no baseline, and add up to a person's total.
    private Suspicion? QalysAsUtilities()
    {
        if (evidence.Analysis is not { Utility: { ValueSet: null } utility, Effect: null } || HasNamedBaseline(utility))
        {
            return null;
        }

        var cells = evidence.Trial.ValuesOf(utility);
        bool IsTheirSum(SpareColumn spare) =>
            spare is { IsOnce: true, Numbers: not null }
            && Sums.Weights(spare.Sums, cells) is { } weights
            && Array.TrueForAll(weights, weight => Math.Abs(weight - 1) < 0.05);
        var total = evidence.Spare.FirstOrDefault(IsTheirSum);
        if (
            total is null
            && !NamedColumns.OfValues(utility).Any(name => name.Contains("qaly", StringComparison.OrdinalIgnoreCase))
        )
        {
            return null;
        }

        var ends = PeriodEnds(new Amounts(cells).Largest);
        List<double> all = [0, .. ends];
        var sign = total is null
            ? "it is named for QALYs, and its first visit is not named for baseline"
            : $"its values add up to {total.Name}";
        var message =
            $"{sign}, so each seems to be a period's QALYs, and no utility. The first period's QALYs and costs are "
            + "then lost, as a baseline. If so, make it a [[measure]] with summary = \"sum\", name that as economics.effect, "
            + $"give every repeated outcome baseline = false, and write months = {Listed(all)}, or the periods' true ends.";
        Analysis Mend(Analysis analysis)
        {
            analysis = WithNewBaseline(analysis.WithoutCovariate(utility.Name), ends);
            var own = analysis.Utility!;
            var qalys = new MeasureSpec(own.Name)
            {
                Source = own.Source,
                Timing = own.Timing,
                Covariates = own.Covariates,
                Summary = MeasureSummary.Sum,
            };
            return analysis with
            {
                Utility = null,
                Measures = [.. analysis.Measures, qalys],
                Economics = analysis.Economics with { Effect = own.Name, Unit = "QALY" },
            };
        }

        return new(Codes.QalysAsUtilities.At(evidence.PlaceOf(utility), message).About("utility"))
        {
            Mend = Mend,
            IsPlain = total is not null,
        };
    }

    private bool HasNamedBaseline(UtilitySpec utility) =>
        evidence.Data.Time is null
            ? !VisitNames.NamesAFollowUp(utility.Source.Slots[0][0])
            : evidence.TimesAt(0).TrueForAll(time => VisitNames.Key(time.ToString()) is null or 0);

    // A period holds no more QALYs than it has years.
    private List<double> PeriodEnds(double mostQalys)
    {
        var period = Math.Max(
            months[1] - months[0],
            mostQalys > 0.5 ? 12
                : mostQalys > 0.25 ? 6
                : 0
        );
        var areEnds = months[0] > 0 && months[0] >= 12 * mostQalys - 0.1;
        return areEnds ? [.. months] : [.. months.Select((_, visit) => period * (visit + 1))];
    }

    private Suspicion? UnusedBaseline()
    {
        if (
            months[0] <= 0
            || evidence.Data.Time is not null
            || evidence.Analysis.Utility is not { ValueSet: null } utility
        )
        {
            return null;
        }

        var spare = evidence
            .Spare.Where(each => each.IsOnce && Baselines.IsUtility(evidence.Contents, each.Columns[0]))
            .ToList();
        if (spare is not [var first, ..])
        {
            return null;
        }

        var message =
            Invariant(
                $"it is not used, and looks like the utility at baseline, while the visit at month {months[0]} is taken for that. "
            )
            + $"If so, put it first among the utility's columns, and write months = {Listed([0, .. months])}; "
            + "an item that baseline did not ask takes months of its own.";
        Analysis Mend(Analysis analysis)
        {
            analysis = WithNewBaseline(analysis, [.. months]);
            var own = analysis.Utility!;
            return analysis with
            {
                Utility = own with
                {
                    Source = own.Source with
                    {
                        Slots =
                        [
                            [first.Name, .. own.Source.Slots[0]],
                        ],
                    },
                    Timing = Timing.At(
                        [0, .. evidence.Trial.MonthsOf(utility).Select(month => month!.Value)],
                        analysis.Data.Months
                    ),
                },
            };
        }

        return new(Codes.UnusedBaseline.At(first.Place, message).About("data.months"))
        {
            Mend = Mend,
            IsPlain = spare.Count == 1,
        };
    }

    // Each visit becomes a follow-up, at its new month.
    private Analysis WithNewBaseline(Analysis analysis, List<double> later) =>
        analysis
            .Rescheduled(months, [0, .. later], (_, own) => own.Select(month => later[months.ToList().IndexOf(month)]))
            .WithData(data => data with { Visits = data.Visits.Count == 0 ? [] : ["start", .. data.Visits] });
}
