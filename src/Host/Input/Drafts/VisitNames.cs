using System.Globalization;
using System.Text.RegularExpressions;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Reads a visit's time from its name: "6m", "Week 26", "3_month_followup", "Baseline".</summary>
internal static partial class VisitNames
{
    private const string Start = "(?<![a-z])";
    private const string End = "(?![a-z])";
    private const string BaselineWords = "baseline|base|bl|pre|screening|enroll?ment|randomi[sz]ation";
    private const string Weeks = "weeks?|wks?|wochen?|weken|semaines?|semanas?|w";
    private const string Years = "years?|yrs?|jahre?|jaar|ans|y";
    private const string Days = "days?|tage|jours?|dagen|dias";
    private const string TimeUnits = $"months?|mths?|monate?|mois|maanden|meses|mos?|m|{Weeks}|{Years}|{Days}";
    private const string Costs = "(tot(al)?_?)?costs?";
    private const string Scores = "qalys?|util(ity)?|(hr)?qol|eq(.?5d?)?([35]l)?(_?index)?";
    private const string Figure = @"[0-9]{1,9}(\.[0-9]{1,9})?";

    // What visits are taken to be apart when they are only counted.
    public const double UsualGap = 6;

    private static readonly string[] NumberWords =
    [
        "zero",
        "one",
        "two",
        "three",
        "four",
        "five",
        "six",
        "seven",
        "eight",
        "nine",
        "ten",
        "eleven",
        "twelve",
    ];

    /// <summary>
    /// A visit within a wide file's column name: the 0 of eq0, the 6m of gp_6m, the baseline of "Baseline cost".
    /// </summary>
    [GeneratedRegex(
        $@"({Start}({BaselineWords})|{Start}({TimeUnits}|t|v|fu|visit|wave)[ _]?[0-9]+"
            + $@"|(?<![0-9])[0-9]+([ _-]?({TimeUnits}))?)(?![a-z0-9])",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex InColumnName { get; }

    /// <summary>A word for baseline at either end of a name, even with nothing between: BaseCost, eq5dbl.</summary>
    [GeneratedRegex("^(baseline|base|bl|pre|b(?=[_.]))|(baseline|base|bl|pre|(?<=[_.])b)$", RegexOptions.IgnoreCase)]
    public static partial Regex BaselineAffix { get; }

    // So short a mark counts only beside a plain word, as blood_cost shows. A cost_b may follow a cost_a.
    [GeneratedRegex(
        $"^((bl|pre)({Costs}|{Scores})|({Costs}|{Scores})bl|b[_.]({Scores})|({Scores})[_.]b)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ShortBaseline { get; }

    [GeneratedRegex($"{Start}({BaselineWords}){End}", RegexOptions.IgnoreCase)]
    private static partial Regex Baseline { get; }

    [GeneratedRegex($"-?{Figure}")]
    private static partial Regex Number { get; }

    // In visit_1_month_0 the 1 counts the visit; in 1_month_visit_2 it is the time.
    [GeneratedRegex(
        $"{Figure}(?=[ _-]?({TimeUnits}){End}(?![ _]?[0-9]))|(?<={Start}({TimeUnits})[ _]?){Figure}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NumberBesideUnit { get; }

    [GeneratedRegex($"{Start}({TimeUnits}){End}", RegexOptions.IgnoreCase)]
    private static partial Regex Unit { get; }

    [GeneratedRegex(
        $"^((?<weeks>{Weeks})|(?<years>{Years})|(?<days>{Days}))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Units { get; }

    /// <summary>A word for the time before the trial, with any span of it: the prev_12m of cost_prev_12m.</summary>
    [GeneratedRegex(
        $"{Start}(prior|prev|previous|before|vorher|pre[ _]?(trial|study|rand)){End}([ _]?[0-9]*[ _]?({TimeUnits}){End})?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex BeforeTrial { get; }

    [GeneratedRegex($"{Start}[a-z]{{3,6}}{End}", RegexOptions.IgnoreCase)]
    private static partial Regex Word { get; }

    /// <summary>Whether a wide file's column is named for a visit after baseline.</summary>
    public static bool NamesAFollowUp(string column) =>
        InColumnName.Matches(BeforeTrial.Replace(column, "")).LastOrDefault() is { } visit
        && TimeOf(visit.Value, "").Months > 0;

    /// <summary>Whether a column is named for baseline: cost_bl, u0, BaseCost, cost_prev_year.</summary>
    public static bool NamesBaseline(string column) =>
        InColumnName.Matches(BeforeTrial.Replace(column, "")).LastOrDefault() is { } visit
            ? TimeOf(visit.Value, "").Months == 0
            : BeforeTrial.IsMatch(column)
                || (
                    BaselineAffix.IsMatch(column)
                    && (column.Contains("base", StringComparison.OrdinalIgnoreCase) || ShortBaseline.IsMatch(column))
                );

    /// <summary>Whether a column's name says that it holds days, weeks or years.</summary>
    public static bool NamesAnotherUnit(string column) =>
        Unit.Matches(column).Any(unit => unit.Value is not ['m' or 'M', ..]);

    /// <summary>
    /// The months that a name states: baseline, a number with its unit, or a bare number. Null for "Visit 2".
    /// </summary>
    public static double? StatedMonths(string visit)
    {
        var (months, hasUnit) = TimeOf(visit, "");
        var isBareNumber = Number.Match(visit).Length == visit.Length;
        return hasUnit || Baseline.IsMatch(visit) || isBareNumber ? months : null;
    }

    /// <summary>The months between the repeats of an event, by its name: 6 for "6_monthly_followup". Null where it does not say.</summary>
    public static double? Interval(string name)
    {
        (string Word, string Time)[] words =
        [
            ("annual", "12 months"),
            ("quarterly", "3 months"),
            ("yearly", "years"),
            ("monthly", "months"),
            ("weekly", "weeks"),
        ];
        name = words.Aggregate(name, (text, each) =>
            text.Replace(each.Word, each.Time, StringComparison.OrdinalIgnoreCase)
        );
        return
            (TimeOf(name, "") is (> 0, true) stated ? stated : TimeOf($"1 {Unit.Match(name)}", ""))
                is (var months, true)
            ? months
            : null;
    }

    /// <summary>The first unit of time that a name has; null where it has none.</summary>
    public static TimeUnit? UnitOf(string name) =>
        Unit.Match(name) is { Success: true, Value: var unit }
            ? Units.Match(unit).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name switch
            {
                "weeks" => TimeUnit.Weeks,
                "years" => TimeUnit.Years,
                "days" => TimeUnit.Days,
                _ => TimeUnit.Months,
            }
            : null;

    /// <summary>What two spellings of one visit share, such as 6m and m06.</summary>
    public static double? Key(string visit) => TimeOf(visit, "").Months;

    /// <summary>
    /// Visits in order, with their likely months. Those whose names give no times keep the order in which they come.
    /// </summary>
    public static (List<string> Visits, List<double> Months) Schedule(IEnumerable<string> visits, string columnName)
    {
        var given = visits.Select(visit => (Visit: visit, Time: TimeOf(visit, columnName))).ToList();

        // Beside "6 months", the 1 of "Follow-up 1" is no time. The 0 of "T0" still is.
        var someHaveUnits = given.Exists(pair => pair.Time.HasUnit);
        var months = given.ConvertAll(pair =>
            someHaveUnits && StatedMonths(pair.Visit) is null && pair.Time is (not 0, false) ? null : pair.Time.Months
        );

        // A label with no time, such as "Post", is put halfway between its neighbours.
        double? Halfway(int i) => i > 0 && i + 1 < given.Count ? (months[i - 1] + months[i + 1]) / 2 : null;
        var timed = given.Select((pair, i) => (pair.Visit, Months: months[i] ?? Halfway(i))).ToList();
        if (timed.TrueForAll(pair => pair.Months is not null))
        {
            timed = [.. timed.OrderBy(pair => pair.Months)];
        }
        else if (timed.FindIndex(pair => pair.Months == 0) is > 0 and var baseline)
        {
            timed = [timed[baseline], .. timed.Where((_, i) => i != baseline)];
        }

        var steps = timed.Zip(timed.Skip(1), (earlier, later) => later.Months - earlier.Months).ToList();
        var known = steps.TrueForAll(step => step > 0) && (someHaveUnits || steps.Exists(step => step != 1));
        return (
            timed.ConvertAll(pair => pair.Visit),
            [.. timed.Select((pair, visit) => known ? pair.Months ?? 0 : UsualGap * visit)]
        );
    }

    private static (double? Months, bool HasUnit) TimeOf(string visit, string columnName)
    {
        visit = Word.Replace(visit, word =>
            Array.IndexOf(NumberWords, word.Value.ToLowerInvariant()) is >= 0 and var n ? $"{n}" : word.Value
        );
        var beside = NumberBesideUnit.Match(visit);

        // "6 months post-randomisation" is not baseline.
        if (Baseline.IsMatch(visit) && !beside.Success)
        {
            return (0, false);
        }

        var number = beside.Success ? beside : Number.Match(visit);
        var unit = Unit.Match(visit) is { Success: true } own ? own : Unit.Match(columnName);

        // Trials call their visits at 6 and 12 months weeks 26 and 52.
        var monthsEach = UnitOf(unit.Value) switch
        {
            TimeUnit.Weeks => 12 / 52.0,
            TimeUnit.Days => 12 / 365.25,
            TimeUnit.Years => 12,
            _ => 1,
        };
        return number.Success
            ? (Math.Round(double.Parse(number.Value, CultureInfo.InvariantCulture) * monthsEach, 2), unit.Success)
            : (null, false);
    }
}
