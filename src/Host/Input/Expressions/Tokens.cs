using System.Text;
using System.Text.RegularExpressions;

namespace GpuCea.Input.Expressions;

/// <summary>
/// An expression as the parser is given it. Each column and each text has a plain name in its place, so that it may hold
/// any letters; R's, Stata's and Excel's signs have the parser's; and whatever else the parser knows never reaches it.
/// </summary>
internal sealed partial class Tokens
{
    public const int Longest = 1000;
    public const int Deepest = 20;

    /// <summary>What brackets are turned into, since the parser forgets plain ones.</summary>
    public const string Group = "group";

    private readonly StringBuilder text = new();
    private readonly List<Clause> operands = [];
    private int depth;
    private readonly string previous = "";

    /// <exception cref="FormatException">Its message follows the key's name.</exception>
    public Tokens(string typed)
    {
        if (typed.Length > Longest)
        {
            throw new FormatException(
                $"has {typed.Length} characters, past the limit of {Longest}. Work it out in several columns."
            );
        }

        var tokens = Token.Matches(typed);
        for (var index = 0; index < tokens.Count; index++)
        {
            var isCalled = index + 1 < tokens.Count && tokens[index + 1].Value == "(";
            previous = Translated(tokens[index], isCalled);
            text.Append(previous).Append(' ');
        }

        if (depth > 0)
        {
            throw new FormatException("has a bracket that is not closed. Add a ).");
        }
    }

    public string Text => text.ToString();

    [GeneratedRegex(
        """
            (?<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?(?![\w.]))
            |(?<word>\w[\w.]*)
            |\[(?<column>[^\[\]]+)\]|`(?<column>[^`]+)`
            |'(?<text>([^']|'')*)'|"(?<text>[^"]*)"|[‘“](?<text>[^’”]*)[’”]
            |<=|>=|==|!=|<>|~=|&&|\|\||\*\*|\S
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token { get; }

    /// <summary>A column's name as an expression must write it.</summary>
    public static string Named(string column) =>
        column is [not (>= '0' and <= '9'), ..]
        && column.All(letter => char.IsLetterOrDigit(letter) || letter is '_')
        && column.ToLowerInvariant() is not ("and" or "or" or "not" or "in" or "blank" or "true" or "false")
            ? column
        : column.AsSpan().ContainsAny('[', ']') ? $"`{column}`"
        : $"[{column}]";

    /// <summary>The same for a cell's value.</summary>
    public static string Literal(Tables.Entry cell) =>
        cell.ToString() is var text
        && double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && !text.Contains(',')
            ? FormattableString.Invariant($"{number}")
            : $"'{text.Replace("'", "''")}'";

    /// <summary>What one of the plain names stands for.</summary>
    public Clause Operand(string name) =>
        operands[int.Parse(name.AsSpan(1), System.Globalization.CultureInfo.InvariantCulture)];

    private string Translated(Match token, bool isCalled) =>
        token.Groups["number"].Success ? Stand(new NumberClause(Number(token.Value)))
        : token.Groups["column"].Success ? Stand(new ColumnClause(Spelling.Tidy(token.Groups["column"].Value)))
        : token.Groups["text"].Success ? Stand(Quoted(token))
        : token.Groups["word"].Success ? Word(token.Value, isCalled)
        : Sign(token.Value);

    private static double Number(string digits) =>
        double.Parse(digits, System.Globalization.CultureInfo.InvariantCulture) is var number && double.IsFinite(number)
            ? number
            : throw new FormatException($"has the number {Spelling.Shorten(digits)}, which is too large. Correct it.");

    private static TextClause Quoted(Match token)
    {
        var inner = token.Groups["text"].Value;
        return Spelling.Tidy(token.Value is ['\'', ..] ? inner.Replace("''", "'") : inner) is not "" and var tidy
            ? new TextClause(tidy)
            : throw new FormatException(
                "has an empty text. Write missing(column) to test for a blank, or blank to give one."
            );
    }

    private string Word(string word, bool isCalled) =>
        word.ToLowerInvariant() switch
        {
            ("and" or "or" or "not" or "in") and var keyword => keyword,
            ("if" or "missing") and var function when isCalled => function,
            _ when isCalled => throw new FormatException(
                $"calls {Spelling.Shorten(word)}(), and the only functions are if() and missing(). Write it with those."
            ),
            "blank" => Stand(new NumberClause(double.NaN)),
            "true" => Stand(new NumberClause(1)),
            "false" => Stand(new NumberClause(0)),
            _ => Stand(new ColumnClause(word)),
        };

    private string Sign(string sign) =>
        sign switch
        {
            "(" when ++depth > Deepest => throw new FormatException(
                $"has brackets more than {Deepest} deep. Work it out in several columns."
            ),
            "(" => previous is "if" or "missing" or "in" ? sign : Group + sign,
            ")" when --depth < 0 => throw new FormatException("closes a bracket that it has not opened. Take a ) out."),
            ")" or "," or "+" or "-" or "*" or "/" or "**" or "<" or "<=" or ">" or ">=" or "=" or "!=" => sign,
            "−" => "-",
            "^" => "**",
            "≤" => "<=",
            "≥" => ">=",
            "==" => "=",
            "<>" or "~=" or "≠" => "!=",
            "&" or "&&" => "and",
            "|" or "||" => "or",
            "!" => "not",
            "'" or "\"" or "[" or "`" => throw new FormatException($"opens a {sign} that it does not close. Close it."),
            _ => throw new FormatException(
                $"has the sign {sign}, which an expression cannot. Put text in 'quotes', "
                    + "and a column with spaces or signs in its name in [brackets]."
            ),
        };

    private string Stand(Clause operand)
    {
        operands.Add(operand);
        return FormattableString.Invariant($"x{operands.Count - 1}");
    }
}
