namespace GpuCea.Input.Tables;

/// <summary>Each entry's value under a decimal point and under a decimal comma.</summary>
internal sealed class Readings
{
    public Readings(Column column)
    {
        (Point, Comma) = (new double[column.Entries.Count], new double[column.Entries.Count]);
        var lead = 0;
        for (var entry = 0; entry < Point.Length; entry++)
        {
            var cell = column.Entries[entry];
            var (point, comma) =
                !cell.IsStoredNumber ? NumberText.Parse(cell.Text!)
                : double.IsFinite(cell.Number) ? (cell.Number, cell.Number)
                : (double.NaN, double.NaN);
            (Point[entry], Comma[entry]) = (point, comma);
            if (double.IsNaN(point) != double.IsNaN(comma))
            {
                lead += double.IsNaN(comma) ? 1 : -1;
                Shown = lead >= 0 ? '.' : ',';
            }
            else
            {
                IsAmbiguous |= !point.Equals(comma);
            }
        }
    }

    public double[] Point { get; }

    public double[] Comma { get; }

    /// <summary>The decimal mark of most entries that can be read only one way.</summary>
    public char? Shown { get; }

    public bool IsAmbiguous { get; }

    public bool AskedOthers { get; set; }

    public char? Borrowed { get; set; }

    public bool IsNumber(int entry) => !double.IsNaN(Point[entry]) || !double.IsNaN(Comma[entry]);

    public double Under(int entry, char? mark) => mark == ',' ? Comma[entry] : Point[entry];
}
