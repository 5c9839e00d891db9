using System.Collections.Concurrent;
using System.Globalization;
using NCalc;
using NCalc.Exceptions;

namespace GpuCea.Input.Expressions;

/// <summary>
/// Parses an expression with NCalc. Its evaluator is not used: it knows no blanks, and has functions that reach past
/// the columns.
/// </summary>
internal sealed class Grammar
{
    private const int MostRemembered = 10_000;
    private const string Unreadable =
        "cannot be read. Write it like age >= 75 and site = 'North', with text in 'quotes', "
        + "and a column that has spaces in its name in [brackets].";

    // Each of a sweep's scenarios asks again.
    private static readonly ConcurrentDictionary<string, Clause> Parsed = [];

    private readonly Tokens tokens;

    private Grammar(Tokens tokens) => this.tokens = tokens;

    /// <exception cref="FormatException">Its message follows the key's name.</exception>
    public static Clause Parse(string text)
    {
        if (Parsed.Count > MostRemembered)
        {
            Parsed.Clear();
        }

        return Parsed.GetOrAdd(text, typed => new Grammar(new Tokens(typed)).Whole());
    }

    /// <summary>What is wrong with an expression, to follow its key's name; null if nothing is.</summary>
    public static string? Fault(string text)
    {
        try
        {
            Parse(text);
            return null;
        }
        catch (FormatException fault)
        {
            return fault.Message;
        }
    }

    private static bool IsComparison(LogicalExpression parsed) =>
        (parsed as BinaryExpression)?.Type
            is (>= BinaryExpressionType.NotEqual and <= BinaryExpressionType.Equal)
                or BinaryExpressionType.In
                or BinaryExpressionType.NotIn;

    // The parser takes "not age > 75" for "(not age) > 75". This is the expression without that "not"; or else null.
    private static LogicalExpression? AfterNot(LogicalExpression parsed) =>
        parsed switch
        {
            UnaryExpression { Type: UnaryExpressionType.Not } not => not.Expression,
            BinaryExpression { Type: not (BinaryExpressionType.And or BinaryExpressionType.Or) } pair
                when AfterNot(pair.LeftExpression) is { } left => new BinaryExpression(
                pair.Type,
                left,
                pair.RightExpression
            ),
            _ => null,
        };

    private static Operation Not(Clause test) => new(Operator.Not, test);

    private Clause Whole()
    {
        LogicalExpression parsed;
        try
        {
            parsed = LogicalExpressionParser.Parse(tokens.Text, new(), CultureInfo.InvariantCulture, default);
        }
        catch (Exception error) when (error is NCalcException or InvalidOperationException)
        {
            throw new FormatException(Unreadable);
        }

        return Read(parsed);
    }

    private Clause Read(LogicalExpression parsed) =>
        parsed switch
        {
            _ when AfterNot(parsed) is { } test => Not(Read(test)),
            Identifier { Name: ['x', ..] name } => tokens.Operand(name),
            UnaryExpression { Type: UnaryExpressionType.Positive } plus => Read(plus.Expression),
            UnaryExpression { Type: UnaryExpressionType.Negate } minus => new Operation(
                Operator.Subtract,
                new NumberClause(0),
                Read(minus.Expression)
            ),
            BinaryExpression pair when IsComparison(pair) && IsComparison(pair.LeftExpression) =>
                throw new FormatException("has two comparisons in a row. Join them, as in age >= 65 and age < 75."),
            BinaryExpression { Type: BinaryExpressionType.In } among => Among(among),
            BinaryExpression { Type: BinaryExpressionType.NotIn } among => Not(Among(among)),
            BinaryExpression pair => Pair(pair.Type, Read(pair.LeftExpression), Read(pair.RightExpression)),
            Function call => Call(call.Identifier.Name, [.. call.Parameters.Select(Read)]),
            _ => throw new FormatException(Unreadable),
        };

    private Clause Among(BinaryExpression among)
    {
        var sought = Read(among.LeftExpression);
        IEnumerable<LogicalExpression> choices = among.RightExpression is LogicalExpressionList list
            ? list
            : [among.RightExpression];
        return sought is ColumnClause && choices.Any()
            ? choices
                .Select(Clause (choice) => new Operation(Operator.Equal, sought, Read(choice)))
                .Aggregate((either, or) => new Operation(Operator.Or, either, or))
            : throw new FormatException("needs a column before in, and a list after it: site in ('North', 'East').");
    }

    private static Operation Pair(BinaryExpressionType type, Clause left, Clause right) =>
        type switch
        {
            BinaryExpressionType.Plus => new(Operator.Add, left, right),
            BinaryExpressionType.Minus => new(Operator.Subtract, left, right),
            BinaryExpressionType.Times => new(Operator.Multiply, left, right),
            BinaryExpressionType.Div => new(Operator.Divide, left, right),
            BinaryExpressionType.Exponentiation => new(Operator.Power, left, right),
            BinaryExpressionType.Lesser => new(Operator.Less, left, right),
            BinaryExpressionType.Greater => new(Operator.Less, right, left),
            BinaryExpressionType.LesserOrEqual => new(Operator.AtMost, left, right),
            BinaryExpressionType.GreaterOrEqual => new(Operator.AtMost, right, left),
            BinaryExpressionType.Equal => new(Operator.Equal, left, right),
            BinaryExpressionType.NotEqual => Not(new Operation(Operator.Equal, left, right)),
            BinaryExpressionType.And => new(Operator.And, left, right),
            BinaryExpressionType.Or => new(Operator.Or, left, right),
            _ => throw new FormatException(Unreadable),
        };

    private static Clause Call(string name, List<Clause> arguments) =>
        (name, arguments) switch
        {
            (Tokens.Group, [var inner]) => inner,
            ("if", [_, _, _]) => new Operation(Operator.If, arguments),
            ("missing", [_]) => new Operation(Operator.Missing, arguments),
            ("if", _) => throw new FormatException("needs three parts in if(test, then, else). Write blank for none."),
            ("missing", _) => throw new FormatException("needs one column in missing(). Join several with or."),
            _ => throw new FormatException(Unreadable),
        };
}
