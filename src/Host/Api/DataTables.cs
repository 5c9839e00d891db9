using System.Data;
using GpuCea.Models.Analyses;

namespace GpuCea;

/// <summary>Takes in a program's own table.</summary>
internal static class DataTables
{
    public static GivenTable Copy(DataTable table)
    {
        // The name stands where a file's would.
        var name = string.Concat(
                table.TableName.Select(letter => letter is '/' or '\\' or ':' || char.IsControl(letter) ? '_' : letter)
            )
            .Trim(' ', '.');
        var rows = table.Rows.Cast<DataRow>().Where(row => row.RowState is not DataRowState.Deleted);
        return new GivenTable(
            name is "" ? "table" : name,
            [.. table.Columns.Cast<DataColumn>().Select(column => column.ColumnName)],
            [.. rows.Select(row => Array.ConvertAll(row.ItemArray, Cell))]
        );
    }

    private static object? Cell(object? value) =>
        value switch
        {
            DBNull => null,
            DateOnly date => date.ToDateTime(TimeOnly.MinValue),
            DateTimeOffset time => time.DateTime,
            _ => value,
        };
}
