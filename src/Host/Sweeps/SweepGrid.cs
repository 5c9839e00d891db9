using System.Globalization;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>Expands [sweep]: every combination of the grid's values, and then the named scenarios.</summary>
internal sealed class SweepGrid
{
    public const int MostScenarios = 100_000;

    public SweepGrid(SweepTable table, string source)
    {
        if (table.Grid.Count + table.Scenarios.Count == 0)
        {
            throw Codes.BadSweep.Error(
                $"{source} has nothing to sweep. Use --standard, "
                    + "or add a [sweep] section with a line such as \"model.variant\" = [\"normal\", \"beta-gamma\"]."
            );
        }

        var sizes = Errors.Each(table.Grid, Count);
        var count = (sizes.Count == 0 ? 0 : sizes.Aggregate((product, size) => product * size)) + table.Scenarios.Count;
        if (count > MostScenarios)
        {
            throw Codes.BadSweep.Error(
                $"{source}: [sweep] has {count:N0} scenarios, "
                    + $"and the most is {Units.Number(MostScenarios)}. Use fewer steps or fewer keys."
            );
        }

        var values = Errors.Each(table.Grid, Values);
        Axes =
        [
            .. values.Select(axis => new Axis(
                axis[0].Key,
                axis.ConvertAll(value => value.Value.ToString()),
                Numbers(axis)
            )),
        ];
        Keys =
        [
            .. table
                .Grid.Concat(table.Scenarios.SelectMany(scenario => scenario.Overrides))
                .Select(change => change.Key)
                .Distinct(),
        ];
        var combinations = values.Aggregate<List<Override>, IEnumerable<Override[]>>(
            values.Count == 0
                ? []
                :
                [
                    [],
                ],
            (earlier, axis) => earlier.SelectMany(_ => axis, Override[] (start, value) => [.. start, value])
        );
        Scenarios =
        [
            .. combinations.Select(point => new NamedScenario(Name(point), point, point[0].Value.Origin)),
            .. table.Scenarios,
        ];

        var names = new HashSet<string>();
        if (Scenarios.FirstOrDefault(scenario => !names.Add(scenario.Name)) is { } twin)
        {
            throw twin.Origin.Error(
                Codes.BadSweep,
                $"two scenarios are called \"{twin.Name}\". Give each a name of its own."
            );
        }
    }

    public IReadOnlyList<string> Keys { get; }

    public IReadOnlyList<Axis> Axes { get; }

    public IReadOnlyList<NamedScenario> Scenarios { get; }

    // The first part of a key, its section, adds only length.
    private static string Name(Override[] point) =>
        string.Join(", ", point.Select(value => $"{value.Key[(value.Key.IndexOf('.') + 1)..]}={value.Value}"));

    // Some keys are written as numbers, but nothing lies between two of their values.
    private static double[]? Numbers(List<Override> axis) =>
        axis.TrueForAll(value => value.Value is NumberSetting)
        && axis[0].Key is not ("model.order" or "economics.thresholds")
        && !axis[0].Key.StartsWith("data.", StringComparison.Ordinal)
            ? [.. axis.Select(value => ((NumberSetting)value.Value).Value)]
            : null;

    private static double Count(Override key) =>
        key.Value switch
        {
            ListSetting { Items.Count: > 0 } list => list.Items.Count,
            ListSetting => throw key.Value.Error(
                Codes.BadSweep,
                $"{key.Key} has an empty list. Give it at least one value."
            ),
            TableSetting range => Range(key.Key, range).Steps,
            _ => throw key.Value.Error(
                Codes.BadSweep,
                $"{key.Key} needs a list, such as "
                    + $"[{(key.Value is TextSetting ? $"\"{key.Value}\"" : key.Value)}], or {{ from = 0, to = 1, "
                    + $"steps = 11 }}."
            ),
        };

    private static List<Override> Values(Override key)
    {
        var values = (key.Value as ListSetting)?.Items
            ?? Steps(Range(key.Key, (TableSetting)key.Value), key.Value.Origin);
        var seen = new HashSet<string>();
        return
        [
            .. values.Select(value =>
                seen.Add(value.ToString())
                    ? new Override(key.Key, value)
                    : throw value.Error(Codes.BadSweep, $"{key.Key} takes the value {value} twice. Keep one.")
            ),
        ];
    }

    private static (double From, double To, double Steps) Range(string key, TableSetting range)
    {
        if (range.Entries.Keys.FirstOrDefault(part => part is not ("from" or "to" or "steps")) is { } unknown)
        {
            throw range.Error(
                Codes.BadSweep,
                $"{key} has an unknown key {unknown}. A range is {{ from = 0, to = 1, steps = 11 }}."
            );
        }

        double Number(string part) =>
            range[part] is NumberSetting { Value: > -1e15 and < 1e15 } number
                ? number.Value
                : throw range.Error(
                    Codes.BadSweep,
                    $"{key} needs a number for {part}. A range is {{ from = 0, to = 1, steps = 11 }}."
                );

        return Number("steps") is >= 2 and var steps && double.IsInteger(steps)
            ? (Number("from"), Number("to"), steps)
            : throw range.Error(
                Codes.BadSweep,
                $"{key}: steps is how many values there are, both ends included, so it must be a whole number, "
                    + "2 or more."
            );
    }

    // Decimal arithmetic, so that the third value from 0.1 to 0.9 is 0.3 as a user would type it.
    private static List<Setting> Steps((double From, double To, double Steps) range, Origin origin) =>
        [
            .. from step in Enumerable.Range(0, (int)range.Steps)
            let value = (decimal)range.From + ((decimal)range.To - (decimal)range.From) * step / ((int)range.Steps - 1)
            select new NumberSetting(
                double.Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                origin
            ),
        ];
}
