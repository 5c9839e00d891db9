using System.Globalization;
using System.Text.Json;

namespace GpuCea.App.Forms;

/// <summary>Between what a field shows and what the analysis file holds. Whether a value will do is the library's to say.</summary>
internal static class Typing
{
    public static bool IsNested(JsonElement? value) =>
        value is { ValueKind: JsonValueKind.Object }
        || (
            value is { ValueKind: JsonValueKind.Array } list
            && list.EnumerateArray().Any(item => item.ValueKind is JsonValueKind.Array or JsonValueKind.Object)
        );

    /// <summary>A value as a field shows it.</summary>
    public static string Shown(JsonElement? value) =>
        value is not { } given ? ""
        : IsNested(given)
        || Leaves(given)
            .Skip(given.ValueKind is JsonValueKind.Array ? 0 : 1)
            .Any(word => word.AsSpan().ContainsAny(",;"))
            ? Toml(given)
        : string.Join(", ", Leaves(given));

    public static string Number(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static bool IsNumber(string typed) =>
        double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && typed is not ['0', >= '0' and <= '9', ..];

    /// <summary>What is no number stays text, for the library to refuse by name.</summary>
    public static string NumberOrText(string typed) =>
        typed.Trim().TrimStart('£', '$', '€').Replace('−', '-') is var bare && IsNumber(bare)
            ? bare
            : AnalysisText.Quote(typed.Trim());

    public static string List(IEnumerable<string> words) => $"[{string.Join(", ", words.Select(AnalysisText.Quote))}]";

    /// <summary>A typed list. In 25,000 the comma parts no two numbers, so that stays in one piece.</summary>
    public static string TypedList(string typed, bool ofNumbers)
    {
        IEnumerable<string> Pieces(string part) =>
            part.Split(',').Skip(1).Any(after => after.Length == 3 && after.All(char.IsAsciiDigit))
                ? [part]
                : part.Split(',');
        var parts = typed.Split(
            ofNumbers ? [", ", ";", " ", "\t"] : [", ", ";"],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        var words = parts.SelectMany(Pieces).Select(word => word.Trim()).Where(word => word != "");
        string Written(string word) => ofNumbers || IsPlainNumber(word) ? NumberOrText(word) : AnalysisText.Quote(word);
        return $"[{string.Join(", ", words.Select(Written))}]";
    }

    /// <summary>3.5 for 0.035.</summary>
    public static string Percentage(string fraction) => Scaled(fraction, 100) ?? fraction;

    /// <summary>0.035 for 3.5 or 3.5%.</summary>
    public static string Fraction(string typed) =>
        Scaled(typed.Trim().TrimEnd('%'), 0.01m) ?? AnalysisText.Quote(typed);

    public static IEnumerable<string> Leaves(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(Leaves),
            JsonValueKind.String => [value.GetString()!],
            _ => [value.GetRawText()],
        };

    private static bool IsPlainNumber(string word) =>
        IsNumber(word) && Number(double.Parse(word, CultureInfo.InvariantCulture)) == word;

    private static string? Scaled(string text, decimal by) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && Math.Abs(number) < 1e20m
            ? Number((double)(number * by))
            : null;

    private static string Toml(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Toml))}]",
            JsonValueKind.Object =>
                $"{{ {string.Join(", ", value.EnumerateObject().Select(each => $"{TomlName(each.Name)} = {Toml(each.Value)}"))} }}",
            JsonValueKind.String => AnalysisText.Quote(value.GetString()!),
            _ => value.GetRawText(),
        };

    private static string TomlName(string name) =>
        name != "" && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_')
            ? name
            : AnalysisText.Quote(name);
}
