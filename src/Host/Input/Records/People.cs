using System.Globalization;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>Tells people apart by their ids.</summary>
internal static class People
{
    /// <summary>Each row's id: one column, or several joined as north/12.</summary>
    public static Column IdColumn(Table table, IReadOnlyList<Column> parts) =>
        parts is [var only]
            ? only
            : Column.Of(
                string.Join('/', parts.Select(part => part.Name)),
                table.RowCount,
                row => new Entry(string.Join('/', parts.Select(part => part.At(row)))),
                parts[^1].From
            );

    /// <summary>
    /// Numbers by value and then text alphabetically, so that neither the rows' order nor the format matters.
    /// </summary>
    public static (string[] Ids, int[] PersonOfEntry) Sorted(Column id)
    {
        string[] names = [.. id.Entries.Select(entry => entry.ToString())];
        var numbers = Array.ConvertAll(names, NumberIn);
        int[] order = [.. Enumerable.Range(1, names.Length - 1)];
        int Compare(int a, int b)
        {
            var byValue = numbers[a].CompareTo(numbers[b]);
            var anyCase =
                byValue != 0 ? byValue : string.Compare(names[a], names[b], StringComparison.OrdinalIgnoreCase);
            return anyCase != 0 ? anyCase : string.CompareOrdinal(names[a], names[b]);
        }

        Array.Sort(order, Compare);

        // A workbook may hold one id as a number on one row and as text on another.
        var (ids, personOf) = (new List<string>(order.Length), new int[names.Length]);
        foreach (var entry in order)
        {
            if (ids.Count == 0 || ids[^1] != names[entry])
            {
                ids.Add(names[entry]);
            }

            personOf[entry] = ids.Count - 1;
        }

        return ([.. ids], personOf);
    }

    private static double NumberIn(string id) =>
        double.TryParse(id, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.PositiveInfinity;
}
