namespace GpuCea.Input.Tables;

/// <summary>One program's way of storing a date as a number.</summary>
/// <param name="Word">What the key <c>dates</c> calls it.</param>
/// <param name="Name">What a message does.</param>
/// <param name="DayOf">A number's day, counted as <see cref="DateOnly.DayNumber"/> does; NaN if it is none.</param>
internal sealed record DateNumbers(string? Word, string Name, Func<double, double> DayOf)
{
    // Excel's numbers for 1990 to 2049 are Stata's for 2050 to 2109, and Stata's are Excel's for 1930 to 1989.
    private static readonly (int First, int Last) OfTrials = (FirstOf(1990), FirstOf(2050) - 1);
    private static readonly (int First, int Last) OfPeople = (FirstOf(1901), FirstOf(2200));

    private static readonly DateNumbers[] All =
    [
        new("excel", "Excel's dates", Counting(new(1899, 12, 30), 1)),
        new("stata", "Stata's dates", Counting(new(1960, 1, 1), 1)),
        new("stata", "Stata's dates and times", Counting(new(1960, 1, 1), 86_400_000)),
        new("spss", "SPSS's dates", Counting(new(1582, 10, 14), 86_400)),
        new(null, "a year, a month and a day", Compact),
    ];

    /// <summary>
    /// The way in which a column's middle number is a date that a trial could have, or else the one that is declared.
    /// </summary>
    public static DateNumbers? Of(double middle, string? declared)
    {
        var ways = Array.FindAll(All, way => declared is null || way.Word == declared);
        return Array.Find(ways, way => Within(way.DayOf(middle), OfTrials)) ?? (declared is null ? null : ways[0]);
    }

    /// <summary>Whether anyone in a trial could have this day. 1800-01-01 and 9999-12-31 stand for none.</summary>
    public static bool CouldBe(double day) => Within(day, OfPeople);

    /// <summary>NaN for a number that nobody's dates have.</summary>
    public double Day(double number) => DayOf(number) is var day && CouldBe(day) ? day : double.NaN;

    private static bool Within(double day, (int First, int Last) days) => day >= days.First && day <= days.Last;

    private static int FirstOf(int year) => new DateOnly(year, 1, 1).DayNumber;

    // A midnight must not round into the day before.
    private static Func<double, double> Counting(DateOnly epoch, double perDay) =>
        number => epoch.DayNumber + Math.Floor(number / perDay + 1e-9);

    private static double Compact(double number) =>
        double.IsInteger(number)
        && number is >= 1e7 and < 1e8
        && Dates.Parse(FormattableString.Invariant($"{number:0000-00-00}")).DayFirst is { } date
            ? date.DayNumber
            : double.NaN;
}
