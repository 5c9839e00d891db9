using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>
/// The type of a key such as <c>add.OUTCOME.ARM</c>. Names may hold dots, so each entry is read with its whole path as
/// its outcome, and parted by <see cref="Rules.MnarRules"/> once the outcomes are known.
/// </summary>
internal static class ByOutcome
{
    public static Shape<ByOutcomeAndArm> Of(bool isFactor) =>
        new(() => """ "type": "object" """, (section, key) => Read(section, key, isFactor), Write);

    /// <summary>Each number, or belief about one, by its path below the key.</summary>
    public static IEnumerable<(string Path, Setting Value)> Leaves(Setting? value) =>
        (value as TableSetting)?.Leaves(table => (table["mean"] ?? table["sd"]) is not (null or TableSetting)) ?? [];

    private static ByOutcomeAndArm Read(Section section, string key, bool isFactor)
    {
        if (section[key] is not TableSetting)
        {
            throw section.Error(key, $"needs an outcome and an arm, such as {key}.costs.all = {section[key]}.");
        }

        return new(
            Errors.Each(Leaves(section[key]), leaf =>
                Entry(leaf.Path, leaf.Value, section.PathOf($"{key}.{leaf.Path}"), isFactor)
            )
        );
    }

    private static OutcomeArmValue Entry(string path, Setting value, string key, bool isFactor)
    {
        var notNegative = new Bounds("a number, 0 or more", From: 0);
        var bounds = isFactor ? notNegative : new Bounds("a number");
        if (value is not TableSetting table)
        {
            return value is NumberSetting number && bounds.Hold(number.Value)
                ? new(path, "", number.Value)
                : throw value.Error(
                    Codes.BadKey,
                    $"{key} must be {bounds.Words}, not {value}. "
                        + $"An uncertain one is written {{ mean = 0.1, sd = 0.05 }}.",
                    key
                );
        }

        var errors = new Errors();
        var belief = new Section(table, key + ".", errors, "");
        double Part(string name, Bounds own, string remedy) =>
            belief.Read(name, 0, () =>
                belief.Has(name) ? Number(own).Read(belief, name) : throw belief.Error(name, $"is missing. {remedy}")
            );
        KeyTable.RefuseUnknown(belief, ["mean", "sd"]);
        var entry = new OutcomeArmValue(
            path,
            "",
            Part("mean", bounds, "Add it beside sd."),
            Part("sd", notNegative, "Add it, or write the number alone.")
        );
        errors.ThrowIfAny();
        return entry;
    }

    private static TableSetting Write(ByOutcomeAndArm values)
    {
        static Setting? Value(OutcomeArmValue entry) =>
            entry.Sd == 0 ? Setting(entry.Value) : Table([("mean", Setting(entry.Value)), ("sd", Setting(entry.Sd))]);
        static Setting? Arms(IEnumerable<OutcomeArmValue> entries) =>
            Table(entries.Select(entry => (entry.Arm, Value(entry))));
        return Table(values.Entries.GroupBy(entry => entry.Outcome).Select(outcome => (outcome.Key, Arms(outcome))));
    }
}
