using GpuCea.Input.Settings;

namespace GpuCea.Input;

internal sealed record NamedScenario(string Name, IReadOnlyList<Override> Overrides, Origin Origin)
{
    public double? Weight { get; init; }
}

/// <summary>The [sweep] table, in the file's order and not yet expanded.</summary>
/// <param name="Grid">Each swept key, with its list of values or its <c>{ from, to, steps }</c>.</param>
/// <param name="Scenarios">Each [[sweep.scenario]].</param>
internal sealed record SweepTable(IReadOnlyList<Override> Grid, IReadOnlyList<NamedScenario> Scenarios)
{
    public static SweepTable Of(Setting? sweep) =>
        sweep switch
        {
            null => new([], []),
            TableSetting table => new(
                Overrides(table.With("scenario", null)),
                table["scenario"] switch
                {
                    null => [],
                    ListSetting list => Errors.Each(list.Items, Scenario),
                    var other => throw other.Error(
                        Codes.BadSweep,
                        "start each scenario with [[sweep.scenario]], in double brackets."
                    ),
                }
            ),
            _ => throw sweep.Error(Codes.BadSweep, "sweep must be a section: write [sweep] on a line of its own."),
        };

    private static NamedScenario Scenario(Setting setting) =>
        setting is TableSetting table
        && table["name"] is TextSetting or NumberSetting
        && table["name"]!.ToString().Trim() is not "" and var name
            ? new NamedScenario(name, Overrides(table.With("name", null).With("weight", null)), table.Origin)
            {
                Weight = Weight(table["weight"], name),
            }
            : throw setting.Error(
                Codes.BadSweep,
                "this [[sweep.scenario]] has no name. Add a line such as name = \"wide priors\"."
            );

    private static double? Weight(Setting? weight, string name) =>
        weight switch
        {
            null => null,
            NumberSetting { Value: >= 0 and < double.PositiveInfinity } number => number.Value,
            _ => throw weight.Error(
                Codes.BadSweep,
                $"the weight of the scenario \"{name}\" must be a number, 0 or more, not {weight}."
            ),
        };

    // TOML reads model.theta without quotes as a table within a table; it means the same as "model.theta".
    private static List<Override> Overrides(TableSetting table)
    {
        var overrides = new List<Override>();
        foreach (
            var (key, value) in table.Leaves(inner =>
                (inner["from"] ?? inner["to"] ?? inner["steps"] ?? inner["mean"]) is NumberSetting
            )
        )
        {
            var earlier = overrides.FindIndex(known => Spelling.Same(known.Key, key));
            if (earlier >= 0)
            {
                var spelt = overrides[earlier].Key == key ? "" : $", also as {overrides[earlier].Key}";
                overrides[earlier] = value.IsOverride
                    ? new Override(key, value)
                    : throw value.Error(Codes.BadSweep, $"{key} is given twice{spelt}. Keep one.");
            }
            else
            {
                overrides.Add(new Override(key, value));
            }
        }

        return overrides;
    }
}
