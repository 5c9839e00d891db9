using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads where each outcome stands in the data file, and sees that no column has two jobs.</summary>
internal sealed class Sources
{
    private static readonly string[] Keys = ["column", "columns", "slots", "part"];

    private readonly DataSpec data;
    private readonly Dictionary<string, string> jobs = new(StringComparer.OrdinalIgnoreCase);

    public Sources(Section section, DataSpec data)
    {
        this.data = data;
        Claim(section, "id", [data.Id]);
        Claim(section, "arm", [data.Arm]);

        // REDCap's event names hold the arm as well as the visit.
        Claim(
            section,
            "time",
            data.Time is null || (Records.Redcap.IsEvent(data.Time) && Spelling.Same(data.Time, data.Arm))
                ? []
                : [data.Time]
        );
        Claim(section, "died", data.Died);
        Claim(section, "completed", data.Completed);
    }

    public static string Name(Section section) =>
        section.Text("name")
        ?? section.Text("column")
        ?? throw section.Error(
            "name",
            "is missing. Several columns need one name for the results, such as name = \"gp\"."
        );

    /// <summary>The one key that names the section's columns.</summary>
    public static string KeyOf(Section section) =>
        Array.FindAll(Keys, key => section[key] is not null) switch
        {
            [] => throw section.Error(
                "column",
                "is missing. Name the data file's column, or in a wide file list one per visit as columns = [...]."
            ),
            [var only] => only,
            [var first, var second, ..] => throw section.Error(
                second,
                $"cannot stand beside {first}. Keep one of them."
            ),
        };

    /// <summary>The key that already names a column, if any does.</summary>
    public string? JobOf(string column) => jobs.GetValueOrDefault(column);

    public Source Read(Section section, Timing asked)
    {
        var key = KeyOf(section);
        IReadOnlyList<Setting> slots = key switch
        {
            "part" => [],
            "slots" => section.Items(key),
            _ => [section[key]!],
        };
        var source = new Source
        {
            Slots = [.. slots.Select(slot => Question(section, key, slot, asked))],
            Parts = [.. section.Tables("part", "cost.part", KnownKeys.Part).Select(part => Part(part, asked))],
            Gate = section["gate"] is { } gate ? Question(section, "gate", gate, asked) : [],
            FillZeros = section.Flag("fill_zeros"),
            ZeroIn = section.Names("zero_in"),
            Missing = DataSection.Codes(section, "missing", section["missing"]),
        };
        Claim(section, key, source.Slots.SelectMany(slot => slot));
        return source.Slots.Count + source.Parts.Count > 0
            ? source
            : throw section.Error(key, "is empty. List its columns.");
    }

    /// <summary>What a questionnaire has besides its dimensions.</summary>
    public static Source OfDimensions(Section section) =>
        Array.Find(Keys, key => section[key] is not null) is { } other
            ? throw section.Error(other, "cannot stand beside dimensions. Keep one of them.")
            : new Source { Missing = DataSection.Codes(section, "missing", section["missing"]) };

    /// <summary>Each dimension's columns. A wide file lists the dimensions visit by visit.</summary>
    public List<IReadOnlyList<string>> Dimensions(Section section, Timing asked)
    {
        const string Key = "dimensions";
        var items = section.Items(Key);
        if (
            items.Count == 0
            || items.Any(item => (item is ListSetting) != (data.Time is null))
            || (data.Time is null && items.Count != ColumnCount(asked))
        )
        {
            throw section.Error(
                Key,
                data.Time is null
                    ? $"needs {ColumnCount(asked)} lists in a wide file, one for each of the utility's visits, such as [[\"mo_0\", \"sc_0\", …], [\"mo_6\", \"sc_6\", …]]."
                    : "needs one list in a long file, such as [\"mo\", \"sc\", \"ua\", \"pd\", \"ad\"]."
            );
        }

        List<List<string>> visits = data.Time is null
            ? [.. items.Select(item => section.Names(Key, ((ListSetting)item).Items))]
            : [section.Names(Key)];
        Claim(section, Key, visits.SelectMany(columns => columns));
        return visits.Exists(columns => columns.Count != visits[0].Count || columns.Count == 0)
            ? throw section.Error(Key, "must list the same dimensions, in the same order, for every visit.")
            : [.. visits[0].Select((_, dimension) => visits.ConvertAll(columns => columns[dimension]))];
    }

    private Part Part(Section section, Timing asked)
    {
        var source = Read(section, asked);
        return new Part(Name(section), source, section.Positive("unit_cost") ?? 1);
    }

    private int ColumnCount(Timing asked) => data.Time is null ? asked.MonthsIn(data.Months).Count : 1;

    private List<string> Question(Section section, string key, Setting value, Timing asked)
    {
        var columns = section.Names(key, value is ListSetting list ? list.Items : [value]);
        if (columns.Count == ColumnCount(asked))
        {
            return columns;
        }

        var visits =
            asked.Months.Count > 0 ? "its months"
            : asked.SkipsBaseline ? "data.months after baseline"
            : "data.months";
        throw section.Error(
            key,
            $"names {Spelling.Count(columns.Count, "column")}. "
                + (
                    asked.Once ? "A one-off has one."
                    : data.Time is not null
                        ? "With data.time the file is long, and needs one; for a wide file, take data.time out."
                    : $"With no data.time the file is wide, and needs a list of {ColumnCount(asked)}, one for each of {visits}"
                        + $"{(key == "column" ? ", as columns = [...]" : "")}. If it has a row per person and visit, set data.time; "
                        + "for a one-off cost, set once = true; for what was asked at only some visits, list those as months = [...]."
                )
        );
    }

    private void Claim(Section section, string key, IEnumerable<string> columns)
    {
        foreach (var column in columns)
        {
            if (!jobs.TryAdd(column, section.PathOf(key)))
            {
                throw section.Error(
                    key,
                    $"names the column {column}, which is already {jobs[column]}. Use each column once."
                );
            }
        }
    }
}
