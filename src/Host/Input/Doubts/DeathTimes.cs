using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Doubts;

/// <summary>A column whose times or dates fall where people's answers stop.</summary>
/// <param name="Column">The column.</param>
/// <param name="HasOne">Who has a value in it.</param>
/// <param name="IsDead">Whose value would be a death.</param>
/// <param name="Fit">As <see cref="Records.SignsOfLife.FitOfDeaths"/>.</param>
internal sealed record DeathTime(Column Column, bool[] HasOne, bool[] IsDead, double Fit)
{
    /// <summary>By which the likeliest of several columns is the greatest.</summary>
    public (bool, bool, double) Merit =>
        (Vocabulary.Death.IsMatch(Column.Name), Vocabulary.Survival.IsMatch(Column.Name), Fit);

    /// <summary>The chance that its times would fit so well, were they of something else: about even for each.</summary>
    public double Coincidence => Math.Pow(0.5, Math.Max(0, 2 * Fit - 1) * IsDead.Count(isDead => isDead));

    /// <summary>Null for dates.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>The dates that its own count from.</summary>
    public Column? Start { get; init; }

    /// <summary>Where everyone has a value, the expression that picks the dead.</summary>
    public string? Test { get; init; }
}

/// <summary>Tries spare columns as the times of deaths.</summary>
internal sealed class DeathTimes(Evidence evidence)
{
    private const double Enough = 0.4;

    private readonly DateColumns dates = new(evidence.Values, []);

    /// <summary>Null where the column cannot be those.</summary>
    /// <param name="spare">A column with one value a person.</param>
    /// <param name="isDead">Who died, by some status; null where only this column can say.</param>
    public DeathTime? Of(SpareColumn spare, bool[]? isDead)
    {
        var column = spare.Columns[0];
        var isNamed = Vocabulary.Death.IsMatch(column.Name) || Vocabulary.Survival.IsMatch(column.Name);
        if (!isNamed && (Vocabulary.Earlier.IsMatch(column.Name) || Vocabulary.Money.IsMatch(column.Name)))
        {
            return null;
        }

        if (Days(spare) is { } days)
        {
            return Starts(spare)
                .Select(start => AsDates(column, days, start, isDead))
                .FirstOrDefault(time => time is not null);
        }

        return spare.Numbers is [var numbers] && column.Entries.Count > 3 ? AsNumbers(column, numbers, isDead) : null;
    }

    private static double[] Of(double[] times, bool[] people) =>
        [.. times.Select((time, person) => people[person] ? time : double.NaN)];

    private double[]? Days(SpareColumn spare)
    {
        var column = spare.Columns[0];
        var areDates =
            evidence.Contents.AreDates(column)
            || (spare.Numbers is not null && DateColumns.HoldsDateNumbers(evidence.Values, column));
        return areDates && new Errors().Try(() => dates.Days(column)) is { } days
            ? spare.Cells(_ => Array.ConvertAll(days, day => DateNumbers.CouldBe(day) ? day : double.NaN))[0]
            : null;
    }

    // The likeliest first.
    private IEnumerable<(Column Column, double[] Days)> Starts(SpareColumn died)
    {
        if (evidence.Data.Start is not null)
        {
            var calendar = new Records.Calendar(evidence.Values, evidence.Roster, evidence.Data, []);
            return [(calendar.Start, calendar.Began)];
        }

        return evidence
            .Spare.Where(spare => spare.IsOnce && spare != died)
            .OrderByDescending(spare => spare.Name.Contains("rand", StringComparison.OrdinalIgnoreCase))
            .ThenByDescending(spare => Vocabulary.StartDate.IsMatch(spare.Name))
            .SelectMany(
                spare => Days(spare) is { } days ? [days] : (double[][])[],
                (spare, days) => (spare.Columns[0], days)
            );
    }

    private DeathTime? AsDates(Column column, double[] days, (Column Column, double[] Days) start, bool[]? isDead)
    {
        var hasOne = Array.ConvertAll(days, double.IsFinite);
        var after = Of(
            [.. days.Zip(start.Days, (day, began) => TimeUnit.Days.ToMonths(day - began))],
            isDead ?? hasOne
        );
        var fit = Array.Exists(after, months => months < 0) ? 0 : evidence.Signs.FitOfDeaths(after);

        return fit >= Enough || (fit > 0 && Vocabulary.Death.IsMatch(column.Name))
            ? new(column, hasOne, isDead ?? hasOne, fit) { Start = start.Column }
            : null;
    }

    private DeathTime? AsNumbers(Column column, double[] numbers, bool[]? isDead)
    {
        var hasOne = Array.ConvertAll(numbers, double.IsFinite);
        string? test = null;
        if (isDead is null && !hasOne.Contains(false))
        {
            // With no status, the living all have one value: the whole follow-up, or 0.
            var (usual, count) = numbers.CountBy(number => number).MaxBy(each => each.Value);
            isDead = Array.ConvertAll(numbers, number => number != usual);
            test = Invariant($"{Tokens.Named(column.Name)} != {usual}");
            if (2 * count < numbers.Length)
            {
                return null;
            }
        }

        var times = Of(numbers, isDead ?? hasOne);
        return evidence.Signs.UnitOfDeaths(times, column.Name) is { } unit && !Array.Exists(times, time => time < 0)
            ? new(
                column,
                hasOne,
                isDead ?? hasOne,
                evidence.Signs.FitOfDeaths(Array.ConvertAll(times, time => unit.ToMonths(time)))
            )
            {
                Unit = unit,
                Test = test,
            }
            : null;
    }
}
