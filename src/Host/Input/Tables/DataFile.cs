namespace GpuCea.Input.Tables;

/// <summary>Reads a data file in whichever format its first bytes show.</summary>
internal static class DataFile
{
    public static Table Read(TableRequest request) => Read(Paths.Read(request.Path, Limits.FileBytes), request);

    public static Table Read(byte[] bytes, TableRequest request)
    {
        var table = DelimitedText.Read(bytes, request);
        if (table.RowCount == 0)
        {
            throw new InputException($"{table.File}: there are no rows of data{(table.Headers.Count > 1 ? " below the header" : "")}. Check that this is the right file.");
        }

        foreach (var column in table.Columns)
        {
            column.Close();
        }

        return table;
    }
}
