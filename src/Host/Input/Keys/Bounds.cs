using static System.FormattableString;

namespace GpuCea.Input.Keys;

/// <summary>The numbers that a key takes.</summary>
/// <param name="Words">The same, to follow "must be".</param>
/// <param name="Above">They are greater than this.</param>
/// <param name="From">They are at least this.</param>
/// <param name="Below">They are less than this.</param>
/// <param name="To">They are at most this.</param>
/// <param name="AreWhole">They are whole.</param>
internal sealed record Bounds(
    string Words,
    double? Above = null,
    double? From = null,
    double? Below = null,
    double? To = null,
    bool AreWhole = false
)
{
    public bool Hold(double number) =>
        double.IsFinite(number)
        && !(number <= Above || number < From || number >= Below || number > To)
        && (!AreWhole || double.IsInteger(number));

    public string Schema()
    {
        (string Name, double? Value)[] limits =
        [
            ("exclusiveMinimum", Above),
            ("minimum", From),
            ("exclusiveMaximum", Below),
            ("maximum", To),
        ];
        var given = limits
            .Where(limit => limit.Value is not null)
            .Select(limit => Invariant($", \"{limit.Name}\": {limit.Value}"));
        return $"\"type\": \"{(AreWhole ? "integer" : "number")}\"{string.Concat(given)}";
    }
}
