namespace GpuCea.Input.Tables.Formats;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    public static Table Read(Func<ISheets> open, TableRequest request)
    {
        try
        {
            using var sheets = open();
            var sheet = Choose(sheets, request);
            return Read(sheets, sheet, request) with { Sheet = sheets.All.Count > 1 ? sheet.Name : null };
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw DataFile.Damaged(request, "Excel workbook");
        }
    }

    /// <summary>The names of the sheets that are not hidden.</summary>
    public static List<string> Visible(Func<ISheets> open, TableRequest request)
    {
        try
        {
            using var sheets = open();
            return [.. sheets.All.Where(sheet => sheet.IsVisible).Select(sheet => sheet.Name)];
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw DataFile.Damaged(request, "Excel workbook");
        }
    }

    private static string TextOf(object? cell) => Column.TextOf(cell is Formula formula ? formula.Result : cell);

    private static Sheet Choose(ISheets workbook, TableRequest request)
    {
        var sheets = new List<Sheet>();
        foreach (var (index, (name, isVisible)) in workbook.All.Index())
        {
            var isFree = isVisible && !request.OtherSheets.Any(other => Spelling.Same(name, other));
            var wanted = request.Sheet is null ? isFree : Spelling.Same(name, request.Sheet);
            var rows = wanted ? workbook.Rows(index).Take(Header.RowsSearched) : [];
            List<string[]> top = [.. rows.Select(row => Array.ConvertAll(row.Cells, TextOf))];
            var filled = top.Sum(row => row.Count(cell => cell != ""));
            sheets.Add(new Sheet(index, name, Header.Find(top, request), filled));
        }

        if (request.Sheet is not null)
        {
            return sheets.Find(sheet => Spelling.Same(sheet.Name, request.Sheet))
                ?? throw Codes.BadFile.Error(
                    request.File,
                    $"there is no sheet \"{request.Sheet}\". The sheets are: {Names(sheets)}."
                );
        }

        var best = sheets.MaxBy(sheet => (sheet.Header.Named, sheet.Cells)) ?? throw new InvalidDataException();
        var rivals = sheets.FindAll(sheet => sheet.Header.Named == best.Header.Named);
        return rivals.Count > 1 && best.Header.Named > 1
            ? throw Codes.BadFile.Error(
                request.File,
                $"the sheets {Names(rivals)} all have the analysis's columns. "
                    + $"Name one {Table.Whereabouts(request.Section)}, as sheet = {TomlText.Quoted(best.Name)}."
            )
            : best;
    }

    private static string Names(List<Sheet> sheets) => Spelling.List(sheets.ConvertAll(sheet => sheet.Name));

    // A program that cannot calculate saves 0, or nothing, as each formula's result. Only a whole column of those shows
    // it.
    private static Table Read(ISheets sheets, Sheet sheet, TableRequest request)
    {
        var (table, formulas) = Gather(sheets, sheet, request, uncalculated: []);
        var noneHasAResult = !formulas.Values.Any(column => column.HasAResult);
        HashSet<int> idle =
        [
            .. formulas.Where(column => !column.Value.HasAResult && IsKept(column.Key)).Select(column => column.Key),
        ];
        if (idle.Count == 0 || !(sheets.AwaitsCalculation || noneHasAResult))
        {
            return table;
        }

        if (sheets.AwaitsCalculation || !formulas.Values.Any(column => column.HasAZero))
        {
            return Gather(sheets, sheet, request, idle).Table;
        }

        var doubt =
            $"every formula in {Spelling.List([.. idle.Select(column => table.Headers[column])])} gives 0, as happens "
            + "when none was calculated. If that is wrong, open the workbook in Excel, press Ctrl+Alt+F9 and save it.";
        return table with { Findings = [.. table.Findings, Codes.ZeroFormulas.At(new(request.File), doubt)] };

        bool IsKept(int column) => column < table.Headers.Count && request.Keeps(table.Headers[column]);
    }

    private static (Table Table, Dictionary<int, Results> Formulas) Gather(
        ISheets sheets,
        Sheet sheet,
        TableRequest request,
        HashSet<int> uncalculated
    )
    {
        var formulas = new Dictionary<int, Results>();
        TableBuilder? builder = null;
        foreach (var (number, cells) in sheets.Rows(sheet.Index).Skip(sheet.Header.Row))
        {
            if (builder is null)
            {
                builder = new TableBuilder(request, cells.Select(TextOf));
                continue;
            }

            for (var column = 0; column < cells.Length; column++)
            {
                if (cells[column] is Formula { Result: var result })
                {
                    var (hasAResult, hasAZero) = formulas.GetValueOrDefault(column);
                    formulas[column] = new Results(
                        hasAResult || result is not (null or "" or 0.0),
                        hasAZero || result is 0.0
                    );
                    cells[column] = result is null || uncalculated.Contains(column) ? Entry.Uncalculated : result;
                }
            }

            builder.Add(number, cells);
        }

        return ((builder ?? new TableBuilder(request, [])).Build(), formulas);
    }

    private readonly record struct Results(bool HasAResult, bool HasAZero);

    /// <summary>A sheet, with the number of filled <paramref name="Cells"/> in its first rows.</summary>
    private sealed record Sheet(int Index, string Name, Header Header, int Cells);
}
