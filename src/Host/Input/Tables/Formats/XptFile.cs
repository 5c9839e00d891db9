namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// Reads SAS's transport files (.xpt) of versions 5 and 8, in which CDISC data come. A file's data sets are as a
/// workbook's sheets.
/// </summary>
internal static class XptFile
{
    private static readonly DateTime Epoch = new(1960, 1, 1);

    public static bool IsOne(byte[] bytes) => bytes.AsSpan().StartsWith(XptDataSet.Opening);

    public static List<string> DataSets(byte[] bytes, TableRequest request) =>
        Open(bytes, request).ConvertAll(set => set.Name);

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var sets = Open(bytes, request);
        var set = Choose(sets, request);
        return Read(set, request) with { Sheet = sets.Count > 1 ? set.Name : null };
    }

    private static List<XptDataSet> Open(byte[] bytes, TableRequest request)
    {
        try
        {
            return XptDataSet.In(bytes, request);
        }
        catch (InvalidDataException)
        {
            throw DataFile.Damaged(request, "SAS transport file");
        }
    }

    // The one that is named; or else the one with most of the analysis's columns, and then the largest.
    private static XptDataSet Choose(List<XptDataSet> sets, TableRequest request)
    {
        static string Names(List<XptDataSet> some) => Spelling.List(some.ConvertAll(set => set.Name));
        if (request.Sheet is { } sheet)
        {
            return sets.Find(set => Spelling.Same(set.Name, sheet))
                ?? throw Codes.BadFile.Error(
                    request.File,
                    $"there is no data set \"{sheet}\", which sheet names. The data sets are: {Names(sets)}."
                );
        }

        int Named(XptDataSet set) =>
            request.OtherSheets.Any(other => Spelling.Same(other, set.Name))
                ? -1
                : set.Variables.Count(variable => request.Names(variable.Name));
        var best = sets.MaxBy(set => (Named(set), set.Data.Length))!;
        var most = Named(best);
        var rivals = sets.FindAll(set => Named(set) == most);
        return rivals.Count > 1 && most > 1
            ? throw Codes.BadFile.Error(
                request.File,
                $"the data sets {Names(rivals)} all have the analysis's columns. "
                    + $"Name one {Table.Whereabouts(request.Section)}, as sheet = {TomlText.Quoted(best.Name)}."
            )
            : best;
    }

    private static Table Read(XptDataSet set, TableRequest request)
    {
        var columns = set.Variables.ConvertAll(variable =>
            request.Keeps(variable.Name) ? new Column(variable.Name) { Caption = variable.Caption } : null
        );
        Limits.Require(request.File, set.Rows, Limits.Rows, "rows");
        Limits.Require(
            request.File,
            (long)set.Rows * columns.Count(column => column is not null),
            Limits.Cells,
            "cells"
        );
        var data = new ByteReader(set.Data);
        for (var row = 0; row < set.Rows; row++)
        {
            for (var v = 0; v < columns.Count; v++)
            {
                var cell = data.Take(set.Variables[v].Width);
                if (columns[v] is { } column)
                {
                    Add(column, set.Variables[v], cell, request.Encoding);
                }
            }
        }

        var names = set.Variables.ConvertAll(variable => variable.Name);
        return new Table(request.File, names, [.. columns.OfType<Column>()], [.. Enumerable.Range(1, set.Rows)]);
    }

    private static void Add(Column column, XptVariable variable, ReadOnlySpan<byte> cell, string? codePage)
    {
        if (!variable.IsNumber)
        {
            column.Add(ByteReader.Decode(cell.TrimEnd((byte)' '), codePage));
        }
        else if (variable.DaysEach is null)
        {
            column.Add(XptNumbers.Read(cell));
        }
        else
        {
            column.AddValue(Dates.Shown(XptNumbers.Read(cell), Epoch, variable.DaysEach));
        }
    }
}
