using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuCea.App.Forms;

/// <summary>Counts and lists, as a sentence has them.</summary>
internal static partial class Words
{
    [GeneratedRegex(@"^\D?[1-9][0-9]{0,2}(,[0-9]{3})+$")]
    private static partial Regex Thousands { get; }

    public static string Count(int count, string one, string? many = null) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    public static string List(IReadOnlyList<string> names, string last = "and", int most = 12) =>
        names.Count > most ? $"{string.Join(", ", names.Take(most - 1))} {last} {names.Count - most + 1} more"
        : names.Count > 1 ? $"{string.Join(", ", names.SkipLast(1))} {last} {names[^1]}"
        : string.Concat(names);

    /// <summary>20000 for 20,000. It is for a threshold, which the results repeat and nobody gives to three decimals.</summary>
    public static string WithoutThousands(string typed) =>
        Thousands.IsMatch(typed.Trim()) ? typed.Replace(",", "") : typed;

    public static string When(DateTime time) => time.ToString("d MMM yyyy, HH:mm", CultureInfo.InvariantCulture);

    /// <summary>What a column holds, in a line.</summary>
    public static string Values(ColumnOutline column)
    {
        const int MostCounted = 6,
            Examples = 4;
        static string Short(string value) => value.Length > 30 ? value[..30] + "…" : value;
        var values = column.Values.AsEnumerable();
        var ordered = column.Lowest is null
            ? values
            : values.OrderBy(each =>
                double.TryParse(each.Key, CultureInfo.InvariantCulture, out var number) ? number : 0
            );
        var some = string.Join(", ", column.Values.Take(Examples).Select(each => Short(each.Key)));
        return column.Distinct switch
        {
            0 => "nothing",
            <= MostCounted => string.Join(
                " · ",
                ordered.Select(each =>
                    string.Create(CultureInfo.InvariantCulture, $"{Short(each.Key)} ({each.Value:N0})")
                )
            ),
            _ when column.Lowest is not null => $"{column.Lowest} to {column.Highest}; commonest {some}",
            _ => $"{Count(column.Distinct, "value")}, such as {some}",
        };
    }
}
