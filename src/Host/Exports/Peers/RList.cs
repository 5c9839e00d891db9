using System.Globalization;

namespace GpuCea.Exports.Peers;

/// <summary>Named numbers, as the R source of a list. Adding a name again changes nothing.</summary>
internal sealed class RList
{
    private readonly OrderedDictionary<string, string> entries = [];

    public bool Contains(string name) => entries.ContainsKey(name);

    public void Add(string name, double number) => entries.TryAdd(name, Number(number));

    // Stan tells a vector of one from a number.
    public void Add(string name, IEnumerable<double> vector) => entries.TryAdd(name, $"array({Vector(vector)})");

    public void Add(string name, IReadOnlyList<double[]> columns) =>
        entries.TryAdd(name, $"matrix({Vector(columns.SelectMany(column => column))}, ncol = {columns.Count})");

    /// <summary>Adds people's indices, counting from 1.</summary>
    public void AddPeople(string name, int[] people) => Add(name, people.Select(person => person + 1.0));

    public override string ToString() =>
        $"list(\n{string.Join(",\n", entries.Select(entry => $"  {entry.Key} = {entry.Value}"))}\n)";

    private static string Vector(IEnumerable<double> numbers) =>
        $"c({string.Join(",\n    ", numbers.Select(Number).Chunk(12).Select(line => string.Join(", ", line)))})";

    private static string Number(double number) =>
        double.IsNaN(number) ? "NA_real_" : number.ToString(CultureInfo.InvariantCulture);
}
