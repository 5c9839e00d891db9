using GpuCea.Input.Records;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Holds each outcome's columns to the file's layout, and sees that no column has two jobs.</summary>
internal sealed class Sources
{
    private const string Dimensions = "dimensions";
    private static readonly string[] Keys = ["column", "columns", "slots", "part", "log"];

    private readonly Section dataSection;
    private readonly DataSpec data;
    private readonly Dictionary<string, string> jobs = new(StringComparer.OrdinalIgnoreCase);

    public Sources(Section section, DataSpec data)
    {
        dataSection = section;
        this.data = data;
        // REDCap's event names hold the arm as well as the visit.
        var hasOwnTime = data.Time is not null && !(Redcap.IsEvent(data.Time) && Spelling.Same(data.Time, data.Arm));
        Claim(section, "id", [data.Id]);
        Claim(section, "arm", [data.Arm]);
        Claim(section, "time", hasOwnTime ? [data.Time!] : []);
        Claim(section, "died", data.Died);
        Claim(section, "completed", data.Completed);
    }

    /// <summary>The name that a section gives, or else its one column; empty where it has neither.</summary>
    public static string Name(Section section, string given, Source source)
    {
        if (given != "" || (section.Has("column") && source.Slots is [[_]]))
        {
            return given != "" ? given : source.Slots[0][0];
        }

        if (section.IsSound(Keys))
        {
            var what = section.Has("log") ? "A log needs a" : "Several columns need one";
            section.Refuse("name", $"is missing. {what} name for the results, such as name = \"gp\".");
        }

        return "";
    }

    /// <summary>The key that already names a column, if any does.</summary>
    public string? JobOf(string column) => jobs.GetValueOrDefault(column);

    /// <summary>The source, with its parts named.</summary>
    /// <param name="section">Where it is given.</param>
    /// <param name="source">Its columns.</param>
    /// <param name="asked">When it was asked; null where that is in doubt.</param>
    public Source Check(Section section, Source source, Timing? asked)
    {
        if (KeyOf(section) is not { } key || key is "log")
        {
            return source;
        }

        if (source.Slots.Count + source.Parts.Count == 0)
        {
            section.Refuse(key, "is empty. List its columns.");
        }

        source.Slots.ToList().ForEach(question => CheckCount(section, key, question.Count, asked));
        if (section.Has("gate"))
        {
            CheckCount(section, "gate", source.Gate.Count, asked);
        }

        if (section.Has("form"))
        {
            CheckCount(section, "form", source.Form.Count, asked);
        }

        Claim(section, key, source.Slots.SelectMany(question => question));
        var parts = source.Parts.Zip(section.Tables("part", "cost.part"), (part, own) =>
            part with
            {
                Source = Check(own, part.Source, asked),
                Name = Name(own, part.Name, part.Source),
            }
        );
        return source with { Parts = [.. parts] };
    }

    /// <summary>The same for a questionnaire's dimensions, which a wide file lists visit by visit.</summary>
    public void CheckDimensions(Section section, UtilitySpec utility, Timing? asked)
    {
        if (Array.Find(Keys, section.Has) is { } other)
        {
            section.Refuse(other, "cannot stand beside dimensions. Keep one of them.");
        }

        var items = ListSetting.ItemsOf(section[Dimensions]);
        if (ColumnCount(asked) is { } visits)
        {
            var isWide = data.Time is null;
            var suits =
                items.All(item => item is ListSetting == isWide)
                && utility.Dimensions is [var first, ..]
                && first.Count == visits;
            if (!suits)
            {
                section.Refuse(
                    Dimensions,
                    isWide
                        ? $"needs {visits} lists in a wide file, one for each of the utility's visits, "
                            + "such as [[\"mo_0\", \"sc_0\", …], [\"mo_6\", \"sc_6\", …]]."
                        : "needs one list in a long file, such as [\"mo\", \"sc\", \"ua\", \"pd\", \"ad\"]."
                );
            }
        }

        Claim(section, Dimensions, utility.Dimensions.SelectMany(columns => columns));
    }

    // The one key that names the section's columns.
    private static string? KeyOf(Section section)
    {
        switch (Array.FindAll(Keys, section.Has))
        {
            case [var only]:
                return only;
            case [var first, var second, ..]:
                section.Refuse(second, $"cannot stand beside {first}. Keep one of them.");
                break;
            case [] when section.IsSound(Keys) && section.IsSound(Dimensions):
                section.Refuse(
                    "column",
                    "is missing. Name the data file's column, or in a wide file list one per visit as columns = [...]."
                );
                break;
            default:
                section.Distrust("column");
                break;
        }

        return null;
    }

    private int? ColumnCount(Timing? asked) =>
        asked is null || !DataRules.HasLayout(dataSection) ? null
        : data.Time is null ? asked.MonthsIn(data.Months).Count
        : 1;

    private void CheckCount(Section section, string key, int count, Timing? asked)
    {
        if (ColumnCount(asked) is { } needed && count != needed)
        {
            section.Refuse(key, $"names {Spelling.Count(count, "column")}. {CountAdvice(key, asked!, needed)}");
        }
    }

    private string CountAdvice(string key, Timing asked, int needed)
    {
        if (asked.Once || data.Time is not null)
        {
            return asked.Once
                ? "A one-off has one."
                : "With data.time the file is long, and needs one; for a wide file, take data.time out.";
        }

        var visits =
            asked.Months.Count > 0 ? "its months"
            : asked.SkipsBaseline ? "data.months after baseline"
            : "data.months";
        return $"With no data.time the file is wide, and needs a list of {needed}, one for each of {visits}"
            + $"{(key == "column" ? ", as columns = [...]" : "")}. "
            + "If it has a row per person and visit, set data.time; "
            + "for a one-off cost, set once = true; "
            + "for what was asked at only some visits, list those as months = [...].";
    }

    private void Claim(Section section, string key, IEnumerable<string> columns)
    {
        foreach (var column in columns.Where(column => column != ""))
        {
            if (!jobs.TryAdd(column, section.PathOf(key)))
            {
                section.Refuse(
                    key,
                    $"names the column {column}, which is already {jobs[column]}. Use each column once."
                );
            }
        }
    }
}
