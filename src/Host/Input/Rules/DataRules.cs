using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Reads [data], and holds its keys to one another.</summary>
internal static class DataRules
{
    /// <param name="section">The section.</param>
    /// <param name="hasLogs">Whether any item has a log, whose days count from the start too.</param>
    public static DataSpec Read(Section section, bool hasLogs)
    {
        var data = FileRules.Check(section, DataKeys.All.Read(section));
        if (data.Yes.FirstOrDefault(yes => data.No.Any(no => Spelling.Same(yes, no))) is { } both)
        {
            section.Refuse("no", $"lists {both}, which data.yes lists too. Keep it in one.");
        }

        if (!section.Has("months") && data.Time is not null && !NamesMonths(data.Time))
        {
            RefuseNoMonths(section, data);
        }

        if (HasLayout(section) && section.IsSound("visits"))
        {
            CheckVisits(section, data);
        }

        if (HasLayout(section) && section.IsSound("died"))
        {
            CheckDeaths(section, data, hasLogs);
        }

        // To give a key with --set is to confirm it.
        bool IsUnconfirmed(string key) =>
            (key is "died" ? section["died_if"] ?? section[key] : section[key]) is { IsOverride: false };
        return data with { Unconfirmed = [.. data.Unconfirmed.Where(IsUnconfirmed)] };
    }

    /// <summary>Whether it is known if the file is long or wide, and how many visits it has.</summary>
    public static bool HasLayout(Section section) => section.IsSound("time", "months");

    public static bool NamesMonths(string? time) => time is not null && Spelling.Fold(time) is "month" or "months";

    public static void RefuseNoMonths(Section section, DataSpec data)
    {
        const string IfLong =
            "; and if the file has a row per person and visit, name the visits' column as data.time. "
            + "A total takes once = true.";
        section.Refuse(
            "months",
            "is missing. Add each visit's time in months, such as months = [0, 6, 12]"
                + (data.Time is null ? IfLong : ".")
        );
    }

    private static void CheckVisits(Section section, DataSpec data)
    {
        if (data.Visits.Count > 0 && data.Time is null)
        {
            section.Refuse(
                "visits",
                "lists the values of the data.time column, and there is none. "
                    + "Add data.time, or in a wide file leave data.visits out."
            );
        }

        if (data.Visits.Count > 0 && data.Visits.Count != data.Months.Count)
        {
            section.Refuse(
                "visits",
                $"lists {Spelling.Count(data.Visits.Count, "visit")} and data.months lists {data.Months.Count}. "
                    + "Give each visit its time in months."
            );
        }

        if (data.Repeating.Count > 0 && data.Visits.Count == 0)
        {
            section.Refuse(
                "repeating",
                "makes a visit of each repeat. List those in data.visits, such as \"follow_up #1\", with their times in data.months."
            );
        }

        var overlaps = data.OtherEvents.Intersect(data.Visits, StringComparer.OrdinalIgnoreCase).Any();
        if (data.OtherEvents.Count > 0 && (data.Visits.Count == 0 || overlaps))
        {
            section.Refuse(
                "other_events",
                "lists the values of data.time that are not visits. List the others, and only those, as data.visits."
            );
        }
    }

    private static void CheckDeaths(Section section, DataSpec data, bool hasLogs)
    {
        bool AreByVisit(IReadOnlyList<string> columns) =>
            data.Time is null && data.Months.Count - columns.Count is 0 or 1;
        if (data.Completed.Count > 0 && data.Died.Count != 1)
        {
            section.Refuse(
                "completed",
                "dates the forms that came just before a death. "
                    + "Name one column of dates or months of death as data.died, or take data.completed out."
            );
        }

        if (data.Completed.Count > (data.Time is null ? 0 : 1) && !AreByVisit(data.Completed))
        {
            section.Refuse(
                "completed",
                $"lists {Spelling.Count(data.Completed.Count, "column")}. "
                    + "Name one; or in a wide file, one for each visit or for each follow-up."
            );
        }

        if (data.Start is not null && data.Died.Count != 1 && !hasLogs)
        {
            section.Refuse(
                "start",
                "is the date from which a date of death, or a log's, counts. "
                    + "Name one column of such dates as data.died, or take data.start out."
            );
        }

        if (data.DiedIn is not null && data.Died.Count != 1)
        {
            section.Refuse(
                "died_in",
                "is the unit of one column of times of death. Name that as data.died, or take this out."
            );
        }

        if (data.DiedIf is not null && data.Died.Count > 1)
        {
            section.Refuse("died_if", "says who died, as the flags of data.died do. Keep one of them.");
        }

        if (data.HasDeaths && data is { Time: null, Months: [] })
        {
            section.Refuse(
                Array.Find(["died", "died_if", "dead_codes"], section.Has)!,
                "needs visits, and this trial has only totals, which already count the deaths. Take it out."
            );
        }

        if (data.Died.Count > 1 && !AreByVisit(data.Died))
        {
            section.Refuse(
                "died",
                $"lists {data.Died.Count} columns. "
                    + "Name one; or in a wide file, a 0/1 flag for each visit or for each follow-up."
            );
        }
    }
}
