using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuCea.Models.ValueSets;

/// <summary>
/// The numbers that a cell such as 35-44, 65+, &lt;35 or 2 stands for: from <paramref name="From"/> to just under
/// <paramref name="Below"/>.
/// </summary>
internal readonly partial record struct Band(double From, double Below)
{
    /// <summary>Null for other text. Whole bounds count completed units, as ages do, so 35-44 holds 44.9.</summary>
    public static Band? Parse(string text)
    {
        if (Number(text) is { } only)
        {
            return new Band(only, Math.BitIncrement(only));
        }

        var found = Pattern().Match(text);
        var (first, second) = (Number(found.Groups["first"].Value), Number(found.Groups["second"].Value));
        return first is not { } bound
            ? null
            : found.Groups["sign"].Value switch
            {
                "<" => new Band(double.NegativeInfinity, bound),
                "<=" or "≤" => new Band(double.NegativeInfinity, After(bound)),
                ">" => new Band(After(bound), double.PositiveInfinity),
                _ => new Band(bound, second is { } last ? After(last) : double.PositiveInfinity),
            };
    }

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    public bool Holds(double number) => number >= From && number < Below;

    public bool Overlaps(Band other) => From < other.Below && other.From < Below;

    private static double After(double bound) => double.IsInteger(bound) ? bound + 1 : Math.BitIncrement(bound);

    [GeneratedRegex(
        @"^(?:(?<sign><=|>=|[<>≤≥]) *(?<first>[0-9.]+)|(?<first>[0-9.]+) *(?:\+|(?:-|–|to) *(?<second>[0-9.]+)))$"
    )]
    private static partial Regex Pattern();
}
