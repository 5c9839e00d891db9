using System.Globalization;
using System.Text;

namespace GpuCea.Exports.Peers;

/// <summary>Indented program text, and the pieces of arithmetic that JAGS and Stan spell alike.</summary>
internal sealed class SourceText(int depth = 0)
{
    private readonly StringBuilder text = new();

    /// <summary>
    /// Nine digits are far more than any posterior can tell apart, and never spell an integer too large for Stan.
    /// </summary>
    public static string Literal(double number) =>
        number.ToString("G9", CultureInfo.InvariantCulture).ToLowerInvariant();

    public static string Plus(string expression, double number) =>
        number == 0 ? expression : $"{expression} {(number < 0 ? '-' : '+')} {Literal(Math.Abs(number))}";

    public static string Times(double number, string expression) =>
        number == 1 ? expression : $"{Literal(number)} * {expression}";

    /// <summary>A sum of the terms, four to a line; 0 if there are none.</summary>
    public static string Sum(IEnumerable<string> terms) =>
        string.Join("\n    + ", terms.DefaultIfEmpty("0").Chunk(4).Select(line => string.Join(" + ", line)));

    /// <summary>A user's text with nothing left that could end a comment or start a directive.</summary>
    public static string Comment(string name) =>
        string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || " ._=-".Contains(c) ? c : '?'));

    public void Line(string lines = "")
    {
        foreach (var line in lines.Split('\n'))
        {
            text.Append(' ', line == "" ? 0 : 2 * depth).Append(line).Append('\n');
        }
    }

    /// <summary>Writes <paramref name="head"/> and then the body, in braces.</summary>
    public void Block(string head, Action body)
    {
        Line($"{head} {{".TrimStart());
        depth++;
        body();
        depth--;
        Line("}");
    }

    public override string ToString() => text.ToString();
}
