using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace GpuCea.App.Forms;

/// <summary>Between what a field shows and what the analysis file holds. Whether a value will do is the library's to say.</summary>
internal static partial class Typing
{
    private const StringSplitOptions Tidily = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    [GeneratedRegex(@"^\D?[1-9][0-9]{0,2}(,[0-9]{3})+$")]
    private static partial Regex Thousands { get; }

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

    /// <summary>The same of a key, which may be a rate.</summary>
    public static string Shown(AnalysisText text, string key) =>
        IsRate(key) && !IsNested(text.Value(key))
            ? string.Join(", ", text.Words(key).Select(Percentage))
            : Shown(text.Value(key));

    public static string Number(double number) => number.ToString(CultureInfo.InvariantCulture);

    public static bool IsNumber(string typed) =>
        double.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
        && typed is not ['0', >= '0' and <= '9', ..];

    /// <summary>A typed number as a change has it. Of months or a factor, 1.125 cannot mean a thousand.</summary>
    public static string Read(string typed) => IsNumber(typed) ? typed : Amount(typed);

    /// <summary>The same of money, where it can.</summary>
    public static string Amount(string typed) => Number(AnalysisText.Number(typed));

    /// <summary>The same of a threshold, where 20,000 can only mean thousands.</summary>
    public static string Threshold(string typed) => Amount(Thousands.IsMatch(typed) ? typed.Replace(",", "") : typed);

    /// <summary>3.5 for 0.035.</summary>
    public static string Percentage(string fraction) =>
        decimal.TryParse(fraction, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
        && Math.Abs(rate) < 1e20m
            ? Number((double)(rate * 100))
            : fraction;

    /// <summary>0.035 for 3.5 or 3.5%. To type 0.035 is far likelier a slip than a rate of 0.035%.</summary>
    public static string Fraction(string typed) =>
        AnalysisText.Number(typed.TrimEnd('%')) is (0 or (>= 0.1 and < 100)) and var percent
            ? Number((double)((decimal)percent / 100))
            : throw new InputException($"This is in per cent, and cannot be {typed}. Write 3.5 for 3.5% a year.");

    /// <summary>How a key's typed numbers are read.</summary>
    public static Func<string, string> ReaderOf(string key) =>
        IsRate(key) ? Fraction
        : key.EndsWith("economics.thresholds", StringComparison.Ordinal) ? Threshold
        : key.Split('.')[^1] is "unit_cost" or "trial_fixed_cost" or "trial_cost_per_person" or "population" ? Amount
        : Read;

    /// <summary>Whether a key is shown and typed as a percentage.</summary>
    public static bool IsRate(string key) => key.Contains("economics.discount_", StringComparison.Ordinal);

    public static string List(IEnumerable<string> words) => $"[{string.Join(", ", words.Select(AnalysisText.Quote))}]";

    /// <summary>Typed numbers, with any words among them. A comma with no space after it is within a number.</summary>
    public static string Numbers(string typed, Func<string, string> read)
    {
        string Written(string piece) =>
            char.IsAsciiLetter(piece[0]) ? AnalysisText.Quote(piece)
            : piece.Count(',') > 1 && !Thousands.IsMatch(piece)
                ? throw new InputException($"Put a space after each comma that parts two numbers of {piece}.")
            : read(piece);
        return $"[{string.Join(", ", typed.TrimEnd(',').Split([", ", ";", "\t"], Tidily).Select(Written))}]";
    }

    /// <summary>Typed names or codes.</summary>
    public static string Names(string typed)
    {
        static string Written(string name) =>
            IsNumber(name) && Number(double.Parse(name, CultureInfo.InvariantCulture)) == name
                ? name
                : AnalysisText.Quote(name);
        return $"[{string.Join(", ", typed.Split([',', ';'], Tidily).Select(Written))}]";
    }

    public static IEnumerable<string> Leaves(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(Leaves),
            JsonValueKind.String => [value.GetString()!],
            _ => [value.GetRawText()],
        };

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
