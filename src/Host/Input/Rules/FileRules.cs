using GpuCea.Input.Expressions;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Holds the keys of joins, and of derived columns, to one another and to [data].</summary>
internal static class FileRules
{
    public static DataSpec Check(Section section, DataSpec data)
    {
        CheckPivot(section, data);
        if (data.Joins.Count > Limits.Files)
        {
            section.Refuse(
                "join",
                $"has {data.Joins.Count} files, past the limit of {Limits.Files}. Leave out those that are not needed."
            );
        }

        if (data.Visit is not null && (data.Joins.Count == 0 || data.Time is null) && section.IsSound("join", "time"))
        {
            section.Refuse(
                "visit",
                "is for a trial with a file for each visit, and needs time and a [[data.join]] for each of the others. "
                    + "To name the column of visits, use time; to list them, visits."
            );
        }

        var joins = data.Joins.Zip(section.Tables("join", "data.join"), (join, own) => Join(own, join, data));
        return data with { Joins = [.. joins], Derived = Derived(section, data.Derived) };
    }

    /// <summary>A sheet that is named alone is one of the first file.</summary>
    public static T Located<T>(Section section, T spec, DataSpec data)
        where T : FileSpec
    {
        if (spec is { File: "", Sheet: null } && section.IsSound("sheet"))
        {
            section.Refuse("file", "is missing. Name the file; or for another sheet of the first file, its sheet.");
        }

        return spec.File == "" ? spec with { File = data.File } : spec;
    }

    public static void CheckIds(Section section, IReadOnlyList<string> own, DataSpec data)
    {
        if (own.Count > 0 && own.Count != data.IdColumns.Count())
        {
            section.Refuse(
                "id",
                $"names {Spelling.Count(own.Count, "column")}, and data.id names {data.IdColumns.Count()}. "
                    + "Name this file's column for each of those, in their order."
            );
        }
    }

    private static JoinSpec Join(Section section, JoinSpec join, DataSpec data)
    {
        CheckPivot(section, join);
        CheckIds(section, join.Id, data);
        if (join is { Time: not null, Visit: not null })
        {
            section.Refuse("visit", "cannot stand beside time. Keep one of them.");
        }

        if (data.Time is null && (join.Time ?? join.Visit) is not null)
        {
            section.Refuse(
                join.Time is null ? "visit" : "time",
                "puts the file's rows at visits, and with no data.time the trial is wide. Add data.time; "
                    + "or make a column of each visit, with names_from and values_from."
            );
        }

        return Located(section, join, data);
    }

    private static void CheckPivot(Section section, RecordsSpec spec)
    {
        if (spec.NamesFrom is null != (spec.ValuesFrom.Count == 0) && section.IsSound("names_from", "values_from"))
        {
            section.Refuse(
                spec.NamesFrom is null ? "names_from" : "values_from",
                "is missing. names_from is the column whose values become columns, and values_from is what they hold."
            );
        }
        else if (spec.ValuesFrom.Any(value => Spelling.Same(value, spec.NamesFrom ?? "")))
        {
            section.Refuse("values_from", "names the same column as names_from. Name the one that holds the values.");
        }
    }

    // Each after those that it uses.
    private static List<DerivedColumn> Derived(Section data, IReadOnlyList<DerivedColumn> derived)
    {
        if (derived.Count == 0)
        {
            return [];
        }

        if (derived.Count > Limits.Items)
        {
            data.Refuse("derive", $"has {derived.Count} columns, past the limit of {Limits.Items}. Leave some out.");
            return [];
        }

        var section = data.Table("derive");
        var sound = new OrderedDictionary<string, DerivedColumn>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in derived)
        {
            var fault =
                column.Name == ""
                    ? "has no name. Give it one."
                    : Grammar.Fault(column.Expression)
                        ?? (sound.TryAdd(column.Name, column) ? null : "is given twice. Keep one.");
            if (fault is not null)
            {
                section.Refuse(column.Name, fault);
            }
        }

        var ordered = new List<DerivedColumn>();
        bool IsReady(DerivedColumn column) => !Grammar.Parse(column.Expression).Columns.Any(sound.ContainsKey);
        while (sound.Values.FirstOrDefault(IsReady) is { } next)
        {
            ordered.Add(next);
            sound.Remove(next.Name);
        }

        foreach (var circular in sound.Keys)
        {
            section.Refuse(
                circular,
                "is worked out from itself, or from a column that is. Give a new column a new name."
            );
        }

        return ordered;
    }
}
