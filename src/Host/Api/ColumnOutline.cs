using GpuCea.Input.Tables;

namespace GpuCea;

/// <summary>What one column of a file holds. No code that an analysis declares as missing is left out.</summary>
public sealed class ColumnOutline
{
    private const int MostValues = 200;

    internal ColumnOutline(Column column)
    {
        var counts = column.Counts();
        List<int> present =
        [
            .. Enumerable.Range(0, counts.Length).Where(entry => counts[entry] > 0 && !column.Entries[entry].IsMissing),
        ];
        string TextOf(int entry) => column.Entries[entry].ToString();
        Name = column.Name;
        Label = column.Caption;
        Distinct = present.Count;
        Missing = counts.Sum() - present.Sum(entry => counts[entry]);
        Values =
        [
            .. present
                .OrderByDescending(entry => counts[entry])
                .Take(MostValues)
                .Select(entry => KeyValuePair.Create(TextOf(entry), counts[entry])),
        ];

        var readings = present.ConvertAll(entry => NumberText.Parse(TextOf(entry)));
        var numbers = readings.Exists(reading => double.IsNaN(reading.Point))
            ? readings.ConvertAll(reading => reading.Comma)
            : readings.ConvertAll(reading => reading.Point);
        if (numbers.Count > 0 && !numbers.Exists(double.IsNaN))
        {
            Lowest = TextOf(present[numbers.IndexOf(numbers.Min())]);
            Highest = TextOf(present[numbers.IndexOf(numbers.Max())]);
        }
    }

    /// <summary>Its header.</summary>
    public string Name { get; }

    /// <summary>Its variable label, in a format that has them.</summary>
    public string? Label { get; }

    /// <summary>How many of its cells are blank, or say that they are missing.</summary>
    public int Missing { get; }

    /// <summary>How many different values the others hold.</summary>
    public int Distinct { get; }

    /// <summary>Up to 200 of those, commonest first, each with its number of rows.</summary>
    public IReadOnlyList<KeyValuePair<string, int>> Values { get; }

    /// <summary>As the file writes it; null unless every value is a number.</summary>
    public string? Lowest { get; }

    /// <summary>The same of the highest.</summary>
    public string? Highest { get; }
}
