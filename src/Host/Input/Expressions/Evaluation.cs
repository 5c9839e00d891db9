using System.Globalization;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Expressions;

/// <summary>
/// Works an expression out for each row, in three-valued logic: whatever depends on a blank is blank, so that
/// <c>false and blank</c> is false, and <c>true or blank</c> is true.
/// </summary>
/// <param name="operands">The columns.</param>
/// <param name="refuse">Makes the error for a fault, which follows the key's name.</param>
internal sealed class Evaluation(Operands operands, Func<string, InputException> refuse)
{
    private static readonly int LastDay = DateOnly.MaxValue.DayNumber;

    private readonly Dictionary<Clause, Kind> kinds = new(ReferenceEqualityComparer.Instance);

    /// <summary>The rows so far on which arithmetic had no answer, such as a division by 0, and gave a blank.</summary>
    public SortedSet<int> Undefined { get; } = [];

    /// <summary>For one of a file's own keys, whose expression sees that file's columns.</summary>
    public static Evaluation OfKey(string key, Values values, DateColumns dates, List<Finding> findings)
    {
        var table = values.Table;
        var path = $"{table.Section}.{key}";
        return new(new Operands(values, dates, findings) { Find = name => table.Named(name, key) }, fault =>
            new(Codes.BadKey.At(new(table.File), $"{path} {fault}").About(path))
        );
    }

    public Func<int, Entry> Cells(Clause clause)
    {
        if (KindOf(clause) is Kind.Number or Kind.Blank)
        {
            var numbers = Numbers(clause);
            return row => numbers(row) is var number && double.IsNaN(number) ? Entry.Blank : new(null, number + 0.0);
        }

        var texts = Texts(clause);
        return row => texts(row) is { } text ? new(text) : Entry.Blank;
    }

    public Func<int, double> Numbers(Clause clause) =>
        clause switch
        {
            _ when KindOf(clause) is Kind.Date => throw refuse(
                "uses a date as a number. Take one date from another, for the days between; or write a date as '2024-03-31'."
            ),
            NumberClause number => _ => number.Value,
            TextClause text => throw refuse(
                $"uses the text '{text.Value}' as a number. Text can only be compared, by = and !=."
            ),
            ColumnClause column => operands.Numbers(column),
            Operation { Operator: Operator.If } choice => Chosen(choice, Numbers, double.NaN),
            Operation { Operator: Operator.Subtract, Operands: [var end, var start] } between
                when AreDates(end, start) => Combined(between, Days, (later, earlier) => later - earlier),
            Operation { Operator: <= Operator.Power } sum => Arithmetic(sum),
            _ => Tests(clause),
        };

    /// <summary>Whether some part of it is the days between two dates.</summary>
    public bool CountsDays(Clause clause) =>
        clause is Operation operation
        && (
            (
                operation is { Operator: Operator.Subtract, Operands: [var end, var start] }
                && KindOf(end) is Kind.Date
                && KindOf(start) is Kind.Date
            ) || operation.Operands.Any(CountsDays)
        );

    public Func<int, double> Tests(Clause clause) =>
        clause switch
        {
            NumberClause { Value: 0 or 1 or double.NaN } flag => _ => flag.Value,
            ColumnClause column => operands.Tests(column),
            Operation { Operator: Operator.If } choice => Chosen(choice, Tests, double.NaN),
            Operation { Operator: Operator.Not, Operands: [var test] } when Tests(test) is var holds => row =>
                1 - holds(row),
            Operation { Operator: Operator.And } both => Unless(both, decisive: 0),
            Operation { Operator: Operator.Or } either => Unless(either, decisive: 1),
            Operation { Operator: Operator.Missing, Operands: [var value] } => Blanks(value),
            Operation { Operator: Operator.Equal } same => Equality(same),
            Operation { Operator: Operator.Less } less => Compared(less, (low, high) => low < high),
            Operation { Operator: Operator.AtMost } atMost => Compared(atMost, (low, high) => low <= high),
            _ => throw refuse("has a value where it needs a test. Compare it with something, as in visits > 0."),
        };

    private static Func<int, double> Combined(
        Operation pair,
        Func<Clause, Func<int, double>> read,
        Func<double, double, double> combine
    )
    {
        var (left, right) = (read(pair.Operands[0]), read(pair.Operands[1]));
        return row =>
            (left(row), right(row)) is var (a, b) && (double.IsNaN(a) || double.IsNaN(b)) ? double.NaN : combine(a, b);
    }

    // Fifteen digits, as in Excel, so that 0.1 + 0.2 is 0.3.
    private static double Rounded(double number) =>
        double.IsInteger(number)
            ? number
            : double.Parse(number.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private Kind KindOf(Clause clause)
    {
        if (!kinds.TryGetValue(clause, out var kind))
        {
            kinds[clause] = kind = clause switch
            {
                NumberClause { Value: double.NaN } => Kind.Blank,
                TextClause => Kind.Text,
                ColumnClause column => operands.KindOf(column),
                Operation { Operator: Operator.If, Operands: [_, var then, var otherwise] } => AreDates(then, otherwise)
                    ? Kind.Date
                    : (Kind)Math.Max((int)KindOf(then), (int)KindOf(otherwise)),
                Operation { Operator: Operator.Add, Operands: [var one, var other] }
                    when KindOf(one) is Kind.Date || KindOf(other) is Kind.Date => Kind.Date,
                Operation { Operator: Operator.Subtract, Operands: [var date, var days] }
                    when KindOf(date) is Kind.Date && KindOf(days) is Kind.Number => Kind.Date,
                _ => Kind.Number,
            };
        }

        return kind;
    }

    private bool AreDates(Clause one, Clause other) => KindOf(one) is Kind.Date || KindOf(other) is Kind.Date;

    private Func<int, double> Days(Clause clause) =>
        clause switch
        {
            NumberClause { Value: double.NaN } => _ => double.NaN,
            ColumnClause column => operands.Days(column),
            TextClause text
                when Dates.Parse(text.Value) is ({ } date, var other)
                    && !Dates.HasAnOrder(text.Value)
                    && date == other => _ => date.DayNumber,
            Operation { Operator: Operator.If } choice => Chosen(choice, Days, double.NaN),
            Operation { Operator: Operator.Add or Operator.Subtract } shift when KindOf(shift) is Kind.Date => Shifted(
                shift
            ),
            _ => throw refuse("sets a date beside something that is none. Write a date in quotes, as '2024-03-31'."),
        };

    private Func<int, double> Shifted(Operation shift)
    {
        var dateAt = KindOf(shift.Operands[0]) is Kind.Date ? 0 : 1;
        var (date, days) = (Days(shift.Operands[dateAt]), Numbers(shift.Operands[1 - dateAt]));
        var sign = shift.Operator is Operator.Add ? 1 : -1;
        return row =>
            Math.Floor(date(row) + sign * days(row)) is var day && (day < 0 || day > LastDay) ? Undefine(row) : day;
    }

    private Func<int, string?> Texts(Clause clause)
    {
        Func<int, string?> Written(Func<int, double> numbers, Func<double, string> write) =>
            row => numbers(row) is var number && double.IsNaN(number) ? null : write(number);
        return clause switch
        {
            _ when KindOf(clause) is Kind.Date => Written(Days(clause), day =>
                DateOnly.FromDayNumber((int)day).ToString(Dates.Format, CultureInfo.InvariantCulture)
            ),
            TextClause text => _ => text.Value,
            ColumnClause column => operands.Texts(column),
            Operation { Operator: Operator.If } choice => Chosen(choice, Texts, null),
            _ => Written(Numbers(clause), number => number.ToString(CultureInfo.InvariantCulture)),
        };
    }

    // Whether a cell is blank can be told without reading it as a date.
    private Func<int, double> Blanks(Clause value)
    {
        var texts = value is ColumnClause column ? operands.Texts(column) : Texts(value);
        return row => texts(row) is null ? 1 : 0;
    }

    private Func<int, T> Chosen<T>(Operation choice, Func<Clause, Func<int, T>> read, T blank)
    {
        var (test, then, otherwise) = (Tests(choice.Operands[0]), read(choice.Operands[1]), read(choice.Operands[2]));
        return row =>
            test(row) switch
            {
                1 => then(row),
                0 => otherwise(row),
                _ => blank,
            };
    }

    // One answer settles it, whatever the other is.
    private Func<int, double> Unless(Operation pair, double decisive)
    {
        var (left, right) = (Tests(pair.Operands[0]), Tests(pair.Operands[1]));
        return row =>
            left(row) is var one && one == decisive ? decisive
            : right(row) is var other && other == decisive ? decisive
            : double.IsNaN(one) ? one
            : other;
    }

    private Func<int, double> Arithmetic(Operation sum)
    {
        var (left, right) = (Numbers(sum.Operands[0]), Numbers(sum.Operands[1]));
        double Result(double a, double b) =>
            sum.Operator switch
            {
                Operator.Add => a + b,
                Operator.Subtract => a - b,
                Operator.Multiply => a * b,
                Operator.Divide => a / b,
                _ => Math.Pow(a, b),
            };
        return row =>
            (left(row), right(row)) is var (a, b) && (double.IsNaN(a) || double.IsNaN(b)) ? double.NaN
            : Result(a, b) is var result && double.IsFinite(result) ? result
            : Undefine(row);
    }

    private double Undefine(int row)
    {
        Undefined.Add(row);
        return double.NaN;
    }

    private Func<int, double> Compared(Operation pair, Func<double, double, bool> holds) =>
        Combined(pair, AreDates(pair.Operands[0], pair.Operands[1]) ? Days : Numbers, (a, b) =>
            holds(Rounded(a), Rounded(b)) ? 1 : 0
        );

    private Func<int, double> Equality(Operation same)
    {
        var (left, right) = (same.Operands[0], same.Operands[1]);
        if (left is NumberClause { Value: double.NaN } || right is NumberClause { Value: double.NaN })
        {
            throw refuse("compares with blank, which is never true or false. Write missing(column).");
        }

        bool IsText(Clause clause) => KindOf(clause) is Kind.Text or Kind.Blank;
        switch (left, right)
        {
            case (ColumnClause column, TextClause text) when KindOf(column) is not Kind.Date:
                return operands.Is(column, text.Value);
            case (TextClause text, ColumnClause column) when KindOf(column) is not Kind.Date:
                return operands.Is(column, text.Value);
            case var _ when IsText(left) && IsText(right):
                var (one, other) = (Texts(left), Texts(right));
                return row => (one(row), other(row)) is ({ } a, { } b) ? (Spelling.Same(a, b) ? 1 : 0) : double.NaN;
            default:
                return Compared(same, (a, b) => a == b);
        }
    }
}
