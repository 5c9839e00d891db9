using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads [data].</summary>
internal static class DataSection
{
    private static readonly string[] Guessable = ["arm", "control", "months"];

    public static DataSpec Read(Section file, string folder)
    {
        var data = file.Table("data", KnownKeys.Data);
        data.Required("file", "under [data], the data file's name, such as file = \"trial.csv\"");
        var id = data.Names("id") is [_, ..] columns
            ? columns
            : throw data.Error("id", "is missing. Add it: the column that tells people apart.");
        var spec = new DataSpec(
            Paths.Resolve(data["file"]!.ToString().Trim(), folder),
            id[^1],
            data.Required("arm", "the column of each person's arm"),
            data.Required("control", "the control arm, as the data file writes it")
        )
        {
            IdWithin = id[..^1],
            Time = data.Text("time"),
            Visits = data.Names("visits"),
            OtherEvents = data.Names("other_events"),
            Months = data.Numbers("months"),
            Factors = data.Names("factors"),
            Missing = Codes(data, "missing", data["missing"]),
            MissingIn = MissingIn(data),
            Unconfirmed = Unconfirmed(data),
            Yes = data.Names("yes"),
            No = data.Names("no"),
            Died = data.Names("died"),
            Completed = data.Names("completed"),
            Start = data.Text("start"),
            Cluster = data.Text("cluster"),
            Sheet = data.Text("sheet"),
            Encoding = data.Text("encoding"),
            Decimal = data.Text("decimal") switch
            {
                null => null,
                "." => '.',
                "," => ',',
                _ => throw data.Error("decimal", "must be \".\" or \",\"."),
            },
        };

        if (spec.Encoding is not null && EncodedText.Named(spec.Encoding) is null)
        {
            throw data.Error(
                "encoding",
                $"\"{spec.Encoding}\" is not known. Use a name such as windows-1252, windows-1250, macintosh or shift_jis."
            );
        }

        if (spec.Yes.FirstOrDefault(yes => spec.No.Any(no => Spelling.Same(yes, no))) is { } both)
        {
            throw data.Error("no", $"lists {both}, which data.yes lists too. Keep it in one.");
        }

        CheckVisits(data, spec);
        CheckDeaths(data, spec);
        return spec;
    }

    public static bool NamesMonths(string? time) => time is not null && Spelling.Fold(time) is "month" or "months";

    public static InputException NoMonths(Section data, DataSpec spec) =>
        data.Error(
            "months",
            "is missing. Add each visit's time in months, such as months = [0, 6, 12]"
                + (
                    spec.Time is null
                        ? "; and if the file has a row per person and visit, name the visits' column as data.time. A total takes once = true."
                        : "."
                )
        );

    public static List<string> Codes(Section section, string key, Setting? codes) =>
        section.Names(
            key,
            ((codes as ListSetting)?.Items ?? (codes is null ? [] : [codes])).Where(code =>
                code is not TextSetting { Value: "" }
            )
        );

    private static Dictionary<string, IReadOnlyList<string>> MissingIn(Section data)
    {
        var columns = data["missing_in"] switch
        {
            null => [],
            TableSetting table => table.Leaves(),
            _ => throw data.Error("missing_in", "needs a column, such as missing_in.age = [99]."),
        };
        var codes = new Dictionary<string, IReadOnlyList<string>>(StringComparer.OrdinalIgnoreCase);
        foreach (var (column, value) in columns)
        {
            codes[column] = Codes(data, "missing_in", value);
        }

        return codes;
    }

    // To give a key with --set is to confirm it.
    private static List<string> Unconfirmed(Section data) =>
        data.Names("unconfirmed")
            .FindAll(key =>
                Guessable.Contains(key)
                    ? data[key] is { IsOverride: false }
                    : throw data.Error(
                        "unconfirmed",
                        $"lists {key}, which init never guesses. Choose from: {string.Join(", ", Guessable)}."
                    )
            );

    private static void CheckDeaths(Section data, DataSpec spec)
    {
        if (spec.Completed.Count > 0 && spec.Died.Count != 1)
        {
            throw data.Error(
                "completed",
                "dates the forms that came just before a death. Name one column of dates or months of death as data.died, or take data.completed out."
            );
        }

        if (
            spec.Completed.Count > 0
            && (spec.Time is null ? spec.Months.Count - spec.Completed.Count is not (0 or 1) : spec.Completed.Count > 1)
        )
        {
            throw data.Error(
                "completed",
                $"lists {Spelling.Count(spec.Completed.Count, "column")}. Name one; or in a wide file, one for each visit or for each follow-up."
            );
        }

        if (spec.Start is not null && spec.Died.Count != 1)
        {
            throw data.Error(
                "start",
                "is the date from which a date of death counts. Name one column of such dates as data.died, or take data.start out."
            );
        }

        if (spec.Died.Count > 0 && spec is { Time: null, Months: [] })
        {
            throw data.Error(
                "died",
                "needs visits, and this trial has only totals, which already count the deaths. Take it out."
            );
        }

        if (spec.Died.Count > 1 && (spec.Time is not null || spec.Months.Count - spec.Died.Count is not (0 or 1)))
        {
            throw data.Error(
                "died",
                $"lists {spec.Died.Count} columns. Name one; or in a wide file, a 0/1 flag for each visit or for each follow-up."
            );
        }
    }

    private static void CheckVisits(Section data, DataSpec spec)
    {
        var months = spec.Months;
        if (data["months"] is null && spec.Time is not null && !NamesMonths(spec.Time))
        {
            throw NoMonths(data, spec);
        }

        if (
            data["months"] is not null
            && (
                months.Count is < 2 or > Limits.Visits
                || Enumerable.Range(1, months.Count - 1).Any(visit => months[visit] <= months[visit - 1])
            )
        )
        {
            throw data.Error("months", $"must list from 2 to {Limits.Visits} visits, each later than the one before.");
        }

        if (spec.Visits.Count > 0 && spec.Time is null)
        {
            throw data.Error(
                "visits",
                "lists the values of the data.time column, and there is none. Add data.time, or in a wide file leave data.visits out."
            );
        }

        if (
            spec.OtherEvents.Count > 0
            && (
                spec.Visits.Count == 0
                || spec.OtherEvents.Intersect(spec.Visits, StringComparer.OrdinalIgnoreCase).Any()
            )
        )
        {
            throw data.Error(
                "other_events",
                "lists the values of data.time that are not visits. List the others, and only those, as data.visits."
            );
        }

        if (spec.Visits.Count > 0 && spec.Visits.Count != months.Count)
        {
            throw data.Error(
                "visits",
                $"lists {Spelling.Count(spec.Visits.Count, "visit")} and data.months lists {months.Count}. Give each visit its time in months."
            );
        }
    }
}
