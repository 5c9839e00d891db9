using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Reads each person's arm.</summary>
internal static class Arms
{
    /// <summary>The arms, control first and the others in sorted order, and each person's index among them.</summary>
    public static (List<string> Names, int[] ArmOf) Read(Values values, Roster roster, DataSpec data)
    {
        var table = values.Table;
        var column = table.Find(data.Arm, "data.arm");
        if (data.Time is not null && Spelling.Same(data.Arm, data.Time))
        {
            column = Redcap.Arms(column, table.RowCount);
        }

        table.RefuseFailures(column);
        var place = table.Place(column);
        Limits.Require(place, column.Entries.Count - 1, Limits.Levels, "different arms");

        var levels = values.Levels(column, coded: false);
        List<string> names = [.. IsNamedByCode(levels, data.Control) ? levels.Codes : levels.Names];
        if (names.Count == 0)
        {
            throw Codes.BadColumn.Error(place, "the column names no arm. Check data.arm.");
        }

        var entries = Enumerable.Range(1, column.Entries.Count - 1);
        var unknown = entries.FirstOrDefault(entry => IsUnknown(column.Entries[entry]));
        if (unknown > 0)
        {
            throw table.EntryError(
                column,
                unknown,
                $"\"{column.Entries[unknown]}\" is not an arm. "
                    + "Fill it in, or delete the rows of people who were not randomised."
            );
        }

        var control = names.FindIndex(name => Spelling.Same(name, data.Control));
        if (control >= 0)
        {
            names[control] = data.Control;
        }
        else
        {
            var coded = entries.FirstOrDefault(entry =>
                !column.Entries[entry].IsMissing && values.Matches(column, entry, data.Control)
            );
            if (coded == 0)
            {
                throw Codes.BadColumn.Error(
                    place,
                    $"nobody is in the arm \"{data.Control}\", which data.control names. "
                        + $"The arms are: {Spelling.List(names)}."
                );
            }

            control = (int)levels.OfEntry[coded];
        }

        var level = roster.PerPerson(
            column,
            levels.OfEntry,
            "A person cannot be in two arms: correct the arm, or the id if these are two people."
        );
        if (Array.FindIndex(level, double.IsNaN) is >= 0 and var person)
        {
            throw table.Error(
                roster.RowOf(person, column),
                column,
                $"person {roster.Ids[person]} has no arm. Fill it in, or delete their rows if they were not randomised."
            );
        }

        if (names.Count < 2)
        {
            throw Codes.BadColumn.Error(
                place,
                $"everyone is in the arm \"{names[0]}\", and two or more arms are needed. Check data.arm."
            );
        }

        List<int> order = [control, .. Enumerable.Range(0, names.Count).Where(arm => arm != control)];
        return (order.ConvertAll(arm => names[arm]), Array.ConvertAll(level, arm => order.IndexOf((int)arm)));
    }

    // Other keys name arms too, such as zero_in and mnar.reference, and will do so as data.control does.
    private static bool IsNamedByCode(Levels levels, string control) =>
        !levels.Names.Contains(control)
        && levels.Codes.Any(code => Spelling.Same(code, control) || ArmName.Same(code, control));

    private static bool IsUnknown(Entry entry) => !entry.IsMissing && Labels.MeanMissing(entry.ToString());
}
