using System.Text;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Tables.Formats;

/// <summary>Reads a table that a program gave in place of a file. Its rows are numbered from 1.</summary>
internal static class GivenCells
{
    public static Table Read(GivenTable given, TableRequest request)
    {
        var builder = new TableBuilder(request, given.Headers);
        foreach (var (index, cells) in given.Rows.Index())
        {
            builder.Add(index + 1, cells);
        }

        return builder.Build();
    }

    /// <summary>What stands for the file's bytes in its fingerprint.</summary>
    public static byte[] Bytes(GivenTable given)
    {
        var text = new StringBuilder().AppendJoin('\u001F', given.Headers);
        foreach (var cells in given.Rows)
        {
            text.Append('\u001E').AppendJoin('\u001F', cells.Select(Column.TextOf));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
