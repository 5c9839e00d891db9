using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Input.Settings;

/// <summary>Reads [utility] and each [[cost]], and sees that no column has two jobs.</summary>
internal sealed class OutcomeSections
{
    private static readonly string[] SourceKeys = ["column", "columns", "slots", "part"];

    private readonly DataSpec data;
    private readonly Dictionary<string, string> jobs = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    private OutcomeSections(DataSpec data) => this.data = data;

    public static Analysis Read(Section file, DataSpec data) => new OutcomeSections(data).Read(file);

    /// <summary>What an outcome or a part is called: its name, or else its column.</summary>
    public static string? NameOf(TableSetting table) => (table["name"] ?? table["column"]) is (TextSetting or NumberSetting) and var name ? name.ToString() : null;

    private Analysis Read(Section file)
    {
        var dataSection = file.Table("data", KnownKeys.Data);
        Claim(dataSection, "id", [data.Id]);
        Claim(dataSection, "arm", [data.Arm]);
        Claim(dataSection, "time", data.Time is null ? [] : [data.Time]);

        var utility = file.Table("utility", KnownKeys.Utility);
        var costs = file.Tables("cost", "cost", KnownKeys.Cost);
        var analysis = new Analysis(data, Utility(utility), [.. costs.Select(Cost)]);
        if (costs.Count is 0 or > Limits.Items)
        {
            throw file.Error("cost", costs.Count == 0
                ? "is missing. Add a [[cost]] section for each cost item, with a line such as column = \"gp\"."
                : $"has {costs.Count} items, past the limit of {Limits.Items}. Pool the small ones as parts of one item.");
        }

        foreach (var section in costs.Prepend(utility))
        {
            if (section.Names("covariates").Find(covariate => jobs.ContainsKey(covariate) || names.Contains(covariate)) is { } taken)
            {
                throw section.Error("covariates", $"lists {taken}, which is {jobs.GetValueOrDefault(taken, "an outcome")}. "
                    + "Take it out: each arm and visit has its own regressions, and outcomes already predict one another.");
            }
        }

        return analysis;
    }

    private UtilitySpec Utility(Section section)
    {
        var source = Source(section, Timing.EveryVisit);
        return WithFamily(section, new UtilitySpec(OutcomeName(section))
        {
            Source = source,
            Covariates = section.Names("covariates"),
            Lower = section.Number("lower", lower => lower < 1, "a number below 1") ?? 0,
        });
    }

    private CostSpec Cost(Section section)
    {
        var once = section.Flag("once");
        var atBaseline = section["baseline"] is null || section.Flag("baseline");
        if (once && !atBaseline)
        {
            throw section.Error("baseline", "is for an item that is asked at each follow-up, and this cost is a one-off. Take one of the two lines out.");
        }

        var timing = once ? Timing.OneOff : atBaseline ? Timing.EveryVisit : Timing.AfterBaseline;
        var source = Source(section, timing);
        if (source.Parts.Count > 0 && section["unit_cost"] is not null)
        {
            throw section.Error("unit_cost", "cannot price a sum of parts, which is money already. Give each [[cost.part]] its own unit_cost.");
        }

        return WithFamily(section, new CostSpec(OutcomeName(section))
        {
            Source = source,
            Covariates = section.Names("covariates"),
            UnitCost = section.Positive("unit_cost"),
            Group = section.Text("group") ?? "main",
            Timing = timing,
        });
    }

    private static T WithFamily<T>(Section section, T outcome)
        where T : OutcomeSpec
    {
        if (section["family"] is null)
        {
            return outcome;
        }

        var family = Family.All[section.Choice("family", [.. Family.All.Select(f => f.Name)])!.Value];
        var kind = Variant.KindOf(outcome);
        if (!family.Holds.HasFlag(kind))
        {
            var holds = kind switch { Holds.Utility => "utilities", Holds.Counts => "counts", _ => "money (it has no unit_cost)" };
            throw section.Error("family", $"cannot be {family.Name}, since {outcome.Name} holds {holds}. "
                + $"Choose from: {string.Join(", ", Family.All.Where(f => f.Holds.HasFlag(kind)).Select(f => f.Name))}.");
        }

        return (T)((OutcomeSpec)outcome with { Family = family.Name });
    }

    private static string Name(Section section) =>
        section.Text("name") ?? section.Text("column") ?? throw section.Error("name", "is missing. Several columns need one name for the results, such as name = \"gp\".");

    private string OutcomeName(Section section) =>
        Name(section) is var name && names.Add(name) ? name : throw section.Error("name", $"is {name}, as another outcome's is. Give each its own.");

    private Source Source(Section section, Timing asked)
    {
        var given = Array.FindAll(SourceKeys, key => section[key] is not null);
        if (given.Length != 1)
        {
            throw given.Length == 0
                ? section.Error("column", "is missing. Name the data file's column, or in a wide file list one per visit as columns = [...].")
                : section.Error(given[1], $"cannot stand beside {given[0]}. Keep one of them.");
        }

        var key = given[0];
        IReadOnlyList<Setting> slots = key switch { "part" => [], "slots" => section.Items(key), _ => [section[key]!] };
        var source = new Source
        {
            Slots = [.. slots.Select(slot => Question(section, key, slot, asked))],
            Parts = [.. section.Tables("part", "cost.part", KnownKeys.Part).Select(part => Part(part, asked))],
            Gate = section["gate"] is { } gate ? Question(section, "gate", gate, asked) : [],
            FillZeros = section.Flag("fill_zeros"),
        };
        Claim(section, key, source.Slots.SelectMany(slot => slot));
        return source.Slots.Count + source.Parts.Count > 0 ? source : throw section.Error(key, "is empty. List its columns.");
    }

    private Part Part(Section section, Timing asked)
    {
        var source = Source(section, asked);
        return new Part(Name(section), source, section.Positive("unit_cost") ?? 1);
    }

    private List<string> Question(Section section, string key, Setting value, Timing asked)
    {
        var columns = section.Names(key, value is ListSetting list ? list.Items : [value]);
        var perVisit = data.Time is null && !asked.Once;
        var count = !perVisit ? 1 : data.Months.Count - (asked.SkipsBaseline ? 1 : 0);
        if (columns.Count == count)
        {
            return columns;
        }

        throw section.Error(key, $"names {Spelling.Count(columns.Count, "column")}. " + (perVisit
            ? $"With no data.time the file is wide, and needs a list of {count}, one for each of data.months{(asked.SkipsBaseline ? " after baseline" : "")}"
                + $"{(key == "column" ? ", as columns = [...]" : "")}. If it has a row per person and visit, set data.time; "
                + "for a one-off cost, set once = true; for a cost asked only at follow-up, baseline = false."
            : asked.Once ? "A one-off cost has one." : "With data.time the file is long, and needs one; for a wide file, take data.time out."));
    }

    private void Claim(Section section, string key, IEnumerable<string> columns)
    {
        foreach (var column in columns)
        {
            if (!jobs.TryAdd(column, section.PathOf(key)))
            {
                throw section.Error(key, $"names the column {column}, which is already {jobs[column]}. Use each column once.");
            }
        }
    }
}
