using System.Globalization;

namespace GpuCea.App.Forms;

/// <summary>Counts and lists, as a sentence has them.</summary>
internal static class Words
{
    public static string Count(int count, string one) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? one : one + "s")}");

    public static string List(IReadOnlyList<string> names, string last = "and", int most = 12) =>
        names.Count > most ? $"{string.Join(", ", names.Take(most - 1))} {last} {names.Count - most + 1} more"
        : names.Count > 1 ? $"{string.Join(", ", names.SkipLast(1))} {last} {names[^1]}"
        : string.Concat(names);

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
            _ when column.Lowest is not null && column.Values[0].Value == column.Values[^1].Value =>
                $"{Count(column.Distinct, "value")} from {column.Lowest} to {column.Highest}",
            _ when column.Lowest is not null => $"{column.Lowest} to {column.Highest}; commonest {some}",
            _ => $"{Count(column.Distinct, "value")}, such as {some}",
        };
    }
}
