using System.Globalization;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// A CSV file with a line of numbers per finished replicate, so that a study can be stopped, resumed and run in parts.
/// </summary>
internal sealed class ReplicateLog
{
    private readonly string path;
    private readonly SortedDictionary<int, double[]> rows = [];

    public ReplicateLog(string folder, string name, IReadOnlyList<string> columns)
    {
        path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.csv");
        var header = string.Join(',', columns.Select(column => $"\"{column}\"").Prepend("replicate"));

        // What follows the last line break is a line cut short.
        var text = File.Exists(path) ? File.ReadAllText(path) : "";
        var lines = text.Split('\n')[..^1];
        if (lines.Length > 0 && lines[0] != header)
        {
            throw new InputException(
                $"{path} is from another design of the study. Delete it, or choose another --out."
            );
        }

        foreach (var cells in lines.Skip(1).Select(line => line.Split(',')))
        {
            rows[int.Parse(cells[0], CultureInfo.InvariantCulture)] = Array.ConvertAll(cells[1..], cell =>
                double.Parse(cell, CultureInfo.InvariantCulture)
            );
        }

        var whole = string.Concat(lines.DefaultIfEmpty(header).Select(line => line + '\n'));
        if (whole != text)
        {
            File.WriteAllText(path, whole);
        }
    }

    public IReadOnlyDictionary<int, double[]> Rows => rows;

    public void Add(int replicate, double[] values)
    {
        lock (rows)
        {
            rows[replicate] = values;
            File.AppendAllText(
                path,
                string.Join(
                    ',',
                    values.Prepend(replicate).Select(value => value.ToString(CultureInfo.InvariantCulture))
                ) + '\n'
            );
        }
    }
}
