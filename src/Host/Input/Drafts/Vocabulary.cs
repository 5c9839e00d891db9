using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuCea.Input.Drafts;

/// <summary>The words by which trials name their columns, arms and visits.</summary>
internal static partial class Vocabulary
{
    private const string Start = "(?<![a-z])";
    private const string End = "(?![a-z])";
    private const string BaselineWords = "baseline|base|bl|pre|screening";
    private const string TimeUnits = "months?|mths?|mos?|m|weeks?|wks?|w|years?|yrs?|y|days?";

    [GeneratedRegex($"{Start}(id|pid|ptid|usubjid|subjid){End}|^(patient|participant|subject|person|study|trial|record|child|pat|pt)[ _.]?(id|no|nr|num|number|code)?$", RegexOptions.IgnoreCase)]
    public static partial Regex Id { get; }

    [GeneratedRegex($"{Start}((arm|trt|tx|rx|treat|treatment|group|grp|intervention){End}|alloc|rand)", RegexOptions.IgnoreCase)]
    public static partial Regex Arm { get; }

    /// <summary>A name that can mean nothing but the arm.</summary>
    [GeneratedRegex("^((trial|study|treatment|trt)[ _.]?)?(arm|trt|allocation|allocated|randomi[sz](ation|ed))$", RegexOptions.IgnoreCase)]
    public static partial Regex SurelyArm { get; }

    [GeneratedRegex($"control(?!led)|usual|placebo|standard|wait|sham|comparator|{Start}(tau|uc|soc|ctrl|ctl){End}", RegexOptions.IgnoreCase)]
    public static partial Regex Control { get; }

    [GeneratedRegex($"month|time|visit|wave|period|week|event|follow|assessment|{Start}(t|day|days|year|years){End}", RegexOptions.IgnoreCase)]
    public static partial Regex Time { get; }

    [GeneratedRegex("util|eq.?5|qol|chu.?9|sf.?6|hui|index|^(e|u|eq)$", RegexOptions.IgnoreCase)]
    public static partial Regex Utility { get; }

    [GeneratedRegex("cost|price|spend|expens|£|€|\\$|gbp|eur$|usd|^c$", RegexOptions.IgnoreCase)]
    public static partial Regex Money { get; }

    [GeneratedRegex($"{Start}(age|date|dob|vas|score|bmi|weight|height|qalys?|row|phq|gad|hads|bdi){End}|eq.?5|util|^(mobility|self.?care|usual.?activit(y|ies)|pain|anxiety)$", RegexOptions.IgnoreCase)]
    public static partial Regex NotACost { get; }

    [GeneratedRegex($"{Start}total{End}", RegexOptions.IgnoreCase)]
    public static partial Regex Total { get; }

    [GeneratedRegex($"[ _.]?{Start}(used?|any|yn|had|gate){End}[ _.]?", RegexOptions.IgnoreCase)]
    public static partial Regex Gate { get; }

    [GeneratedRegex("site|cent(re|er)|region|practice|hospital|cluster|country", RegexOptions.IgnoreCase)]
    public static partial Regex Place { get; }

    /// <summary>A visit within a wide file's column name: the 0 of eq0, the 6m of gp_6m, the baseline of "Baseline cost".</summary>
    [GeneratedRegex($@"({Start}({BaselineWords})|{Start}({TimeUnits}|t|v|fu|visit|wave)[ _]?\d+|(?<!\d)\d+([ _-]?({TimeUnits}))?)(?![a-z\d])", RegexOptions.IgnoreCase)]
    public static partial Regex VisitInName { get; }

    [GeneratedRegex($"{Start}({BaselineWords}){End}", RegexOptions.IgnoreCase)]
    private static partial Regex Baseline { get; }

    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number { get; }

    [GeneratedRegex($@"[0-9]+(\.[0-9]+)?(?=[ _-]?({TimeUnits}){End})|(?<={Start}({TimeUnits})[ _]?)[0-9]+(\.[0-9]+)?", RegexOptions.IgnoreCase)]
    private static partial Regex NumberBesideUnit { get; }

    [GeneratedRegex($"{Start}({TimeUnits}){End}", RegexOptions.IgnoreCase)]
    private static partial Regex Unit { get; }

    /// <summary>Whether a wide file's column is named for a visit after baseline.</summary>
    public static bool NamesAFollowUp(string column) => VisitInName.Matches(column).LastOrDefault() is { } visit && TimeOf(visit.Value, "").Months > 0;

    public static bool IsBaseline(string visit) => TimeOf(visit, "").Months == 0;

    /// <summary>Visits in order, with their likely months. Those that are only counted (1, 2, 3) are taken as six months apart.</summary>
    public static (List<string> Visits, List<double> Months) Schedule(IEnumerable<string> visits, string columnName)
    {
        var given = visits.Select(visit => (Visit: visit, Time: TimeOf(visit, columnName))).ToList();

        // A label with no time, such as "Post", is put halfway between its neighbours, or else last.
        var timed = given.Select((pair, i) => pair.Time.Months is null && i > 0 && i + 1 < given.Count
                ? (pair.Visit, Time: (Months: (given[i - 1].Time.Months + given[i + 1].Time.Months) / 2, HasUnit: false))
                : pair)
            .OrderBy(pair => pair.Time.Months ?? double.PositiveInfinity).ToList();
        var months = timed.ConvertAll(pair => pair.Time.Months ?? double.NaN);
        var steps = months.Zip(months.Skip(1), (earlier, later) => later - earlier).ToList();
        var known = steps.TrueForAll(step => step > 0) && (timed.Exists(pair => pair.Time.HasUnit) || steps.Exists(step => step != 1));
        return (timed.ConvertAll(pair => pair.Visit), known ? months : [.. months.Select((_, visit) => 6.0 * visit)]);
    }

    private static (double? Months, bool HasUnit) TimeOf(string visit, string columnName)
    {
        var number = NumberBesideUnit.Match(visit) is { Success: true } beside ? beside : Number.Match(visit);
        if (Baseline.IsMatch(visit) || !number.Success)
        {
            return (Baseline.IsMatch(visit) ? 0 : null, false);
        }

        var unit = Unit.Match(visit) is { Success: true } own ? own : Unit.Match(columnName);
        var monthsEach = unit.Value.ToLowerInvariant() switch { ['w', ..] => 12 / 52.0, ['d', ..] => 12 / 365.25, ['y', ..] => 12, _ => 1 };
        return (Math.Round(double.Parse(number.Value, CultureInfo.InvariantCulture) * monthsEach, 2), unit.Success);
    }
}
