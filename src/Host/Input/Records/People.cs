using System.Globalization;
using System.Text;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>Tells people apart by their ids.</summary>
internal static class People
{
    /// <summary>Each row's id: one column, or several joined as north/12.</summary>
    public static Column IdColumn(Table table, IReadOnlyList<Column> parts) =>
        parts is [var only]
            ? only
            : Column.Of(string.Join('/', parts.Select(part => part.Name)), table.RowCount, row =>
                string.Join('/', parts.Select(part => part.Entries[part[row]]))
            );

    /// <summary>Numbers by value and then text alphabetically, so that neither the rows' order nor the format matters.</summary>
    public static (string[] Ids, int[] PersonOfEntry) Sorted(Column id)
    {
        string[] names = [.. id.Entries.Select(entry => entry.ToString())];
        var numbers = Array.ConvertAll(names, NumberIn);
        int[] order = [.. Enumerable.Range(1, names.Length - 1)];
        Array.Sort(order, (a, b) => numbers[a].CompareTo(numbers[b]) is not 0 and var byValue ? byValue
            : string.Compare(names[a], names[b], StringComparison.OrdinalIgnoreCase) is not 0 and var byLetter
                ? byLetter
            : string.CompareOrdinal(names[a], names[b]));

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

    /// <summary>The pairs whose ids differ only by letter case or leading zeros, as P07 and p7 do.</summary>
    public static IEnumerable<(int Earlier, int Later)> Alike(IReadOnlyList<string> ids)
    {
        var latest = new Dictionary<string, int>(ids.Count, StringComparer.OrdinalIgnoreCase);
        for (var person = 0; person < ids.Count; person++)
        {
            var core = Core(ids[person]);
            if (latest.TryGetValue(core, out var earlier))
            {
                yield return (earlier, person);
            }

            latest[core] = person;
        }
    }

    private static double NumberIn(string id) =>
        double.TryParse(id, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.PositiveInfinity;

    private static string Core(string id)
    {
        id = id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id;
        if (id is [>= '1' and <= '9', ..] && !id.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return id;
        }

        var core = new StringBuilder(id.Length);
        for (var i = 0; i < id.Length; i++)
        {
            var opensANumber = core.Length == 0 || core[^1] is not ((>= '0' and <= '9') or '.');
            var isPadding = id[i] == '0' && opensANumber && i + 1 < id.Length && char.IsAsciiDigit(id[i + 1]);
            core.Append(id, i, isPadding ? 0 : 1);
        }

        return core.ToString();
    }
}
