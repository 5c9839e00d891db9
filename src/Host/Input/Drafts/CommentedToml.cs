using System.Globalization;
using System.Text;
using static GpuCea.TomlText;

namespace GpuCea.Input.Drafts;

/// <summary>TOML text with a comment beside each key, and the comments lined up.</summary>
internal sealed class CommentedToml
{
    private const int CommentColumn = 34;

    private readonly StringBuilder text = new();

    public static string Number(double number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A code, which needs no quotes if it is a plain number.</summary>
    public static string NumberOrQuoted(string code) =>
        double.TryParse(code, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && Number(number) == code
            ? code
            : Quoted(code);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string OneOrList(IReadOnlyList<string> names) =>
        names is [var one] ? Quoted(one) : List(names.Select(Quoted));

    public void Section(string header) => text.Append('\n').Append(header).Append('\n');

    public void Comment(string words) => text.Append("# ").Append(Spelling.Tidy(words)).Append('\n');

    public void Line(string key, string value, string comment) => Line($"{key} = {value}", comment);

    public void Line(string line, string comment)
    {
        text.Append($"{line} ".PadRight(CommentColumn));
        Comment(comment);
    }

    public override string ToString() => text.ToString();
}
