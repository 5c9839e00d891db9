namespace GpuCea.Input.Tables.Formats;

/// <summary>Watches for rows whose cells have slipped under the wrong headers.</summary>
internal sealed class RowWidths(string file, string[] header, char delimiter)
{
    private readonly int named = Array.FindLastIndex(header, cell => !TableBuilder.IsBlank(cell)) + 1;
    private int narrowest = int.MaxValue,
        firstShort,
        shortRows;
    private (int Number, int Width) widest;

    public IEnumerable<Finding> Findings => shortRows == 0 ? [] : [ShortRows];

    private Finding ShortRows =>
        Codes.ShortRows.At(
            new(file, Row: firstShort),
            $"the row has fewer cells than the header ({Spelling.Count(shortRows, "row")} in all), "
                + "and its last ones are taken as blank. Check that none was lost."
        );

    private string Separator =>
        delimiter switch
        {
            ',' => "a comma",
            ' ' => "a space",
            _ => "the separator",
        };

    public void Check(int number, string[] cells)
    {
        if (cells.Length < named && delimiter == ' ')
        {
            throw Codes.BadFile.Error(
                $"{file}, row {number}: the row has {Spelling.Count(cells.Length, "cell")} and the header has {named}, "
                    + "and spaces do not show which are blank. Write NA in each blank cell, or save the file as CSV."
            );
        }

        if (cells.Length < named && shortRows++ == 0)
        {
            firstShort = number;
        }

        // Blank cells past the header are harmless only if every row has them.
        narrowest = Math.Min(narrowest, cells.Length);
        widest = cells.Length > widest.Width ? (number, cells.Length) : widest;
        if (
            widest.Width > header.Length
            && (narrowest < widest.Width || !cells.Skip(header.Length).All(TableBuilder.IsBlank))
        )
        {
            throw Codes.BadFile.Error(
                $"{file}, row {widest.Number}: the row has {widest.Width} cells and the header has {header.Length}. "
                    + $"Give every column a name, and put quotes around any value with {Separator} in it."
            );
        }
    }
}
