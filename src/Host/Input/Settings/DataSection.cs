using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads [data].</summary>
internal static class DataSection
{
    public static DataSpec Read(Section file, string folder)
    {
        var data = file.Table("data", KnownKeys.Data);
        data.Required("file", "under [data], the data file's name, such as file = \"trial.csv\"");
        var spec = new DataSpec(
            Paths.Resolve(data["file"]!.ToString().Trim(), folder),
            data.Required("id", "the column that tells people apart"),
            data.Required("arm", "the column of each person's arm"),
            data.Required("control", "the control arm, as the data file writes it"))
        {
            Time = data.Text("time"),
            Visits = data.Names("visits"),
            Months = data.Numbers("months"),
            Factors = data.Names("factors"),
            Missing = data.Names("missing", data.Items("missing").Where(code => code is not TextSetting { Value: "" })),
            Yes = data.Names("yes"),
            No = data.Names("no"),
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
            throw data.Error("encoding", $"\"{spec.Encoding}\" is not known. Use a name such as windows-1252, windows-1250, macintosh or shift_jis.");
        }

        if (spec.Yes.FirstOrDefault(yes => spec.No.Any(no => Spelling.Same(yes, no))) is { } both)
        {
            throw data.Error("no", $"lists {both}, which data.yes lists too. Keep it in one.");
        }

        CheckVisits(data, spec);
        return spec;
    }

    public static bool NamesMonths(string? time) => time is not null && Spelling.Fold(time) is "month" or "months";

    private static void CheckVisits(Section data, DataSpec spec)
    {
        var months = spec.Months;
        if (data["months"] is null && !NamesMonths(spec.Time))
        {
            throw data.Error("months", "is missing. Add each visit's time in months, such as months = [0, 6, 12]"
                + (spec.Time is null ? "; and if the file has a row per person and visit, name the visits' column as data.time." : "."));
        }

        if (data["months"] is not null && (months.Count is < 2 or > Limits.Visits || Enumerable.Range(1, months.Count - 1).Any(visit => months[visit] <= months[visit - 1])))
        {
            throw data.Error("months", $"must list from 2 to {Limits.Visits} visits, each later than the one before.");
        }

        if (spec.Visits.Count > 0 && spec.Time is null)
        {
            throw data.Error("visits", "lists the values of the data.time column, and there is none. Add data.time, or in a wide file leave data.visits out.");
        }

        if (spec.Visits.Count > 0 && spec.Visits.Count != months.Count)
        {
            throw data.Error("visits", $"lists {Spelling.Count(spec.Visits.Count, "visit")} and data.months lists {months.Count}. Give each visit its time in months.");
        }
    }
}
