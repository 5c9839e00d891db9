using GpuCea.Input.Keys;
using GpuCea.Input.Rules;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>An analysis file as it was typed, from which any number of analyses can be resolved.</summary>
/// <param name="root">The file's tables.</param>
/// <param name="folder">What the data file's path is relative to.</param>
/// <param name="given">A table that stands in for the data file of its name.</param>
/// <param name="standIns">What stands in for any of its files or sheets, by their names.</param>
internal sealed class AnalysisFile(
    TableSetting root,
    string folder,
    GivenTable? given = null,
    IReadOnlyList<StandIn>? standIns = null
)
{
    private static readonly string[] Sections = [.. AnalysisKeys.Sections.Keys, AnalysisKeys.Sweep];

    // An analysis may be saved as .txt.
    private static readonly string[] DataExtensions = [.. DataFile.Endings.Except([".txt"])];

    private readonly PriceRules prices = new();

    // Most scenarios leave the data and the outcomes alone, and share one reading of them.
    private Outcomes? latest;

    /// <summary>The file's name as the user gave it, for messages.</summary>
    public string Name => root.Origin.Source;

    public static AnalysisFile Load(string path)
    {
        var bytes = Paths.Read(path, Limits.AnalysisBytes);
        if (DataExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw Codes.BadFile.Error(
                path,
                $"this is a data file, and an analysis file is needed. Write one with: gpucea init {path}"
            );
        }

        using var reader = EncodedText.Of(bytes).Open();
        return Parse(reader.ReadToEnd(), path, Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    /// <summary>
    /// Throws every line that cannot be read, with whatever else is plainly wrong in the other lines.
    /// </summary>
    public static AnalysisFile Parse(string text, string name, string folder)
    {
        var (root, unreadable) = TomlSettings.Parse(text, name);
        if (unreadable.Count == 0)
        {
            return new AnalysisFile(root!, folder);
        }

        // A missing key may yet be given by --set.
        var others = root is null
            ? []
            : new AnalysisFile(root, folder)
                .ErrorsIn()
                .Where(error => error.Kind != Codes.MissingKey && error.Line is not null);
        throw new InputException([
            .. unreadable.Concat(others).DistinctBy(error => error.Line).OrderBy(error => error.Line),
        ]);
    }

    /// <summary>
    /// A stored analysis, to be changed. Any path that is then given is relative to the current folder.
    /// </summary>
    public static AnalysisFile Of(Analysis analysis) =>
        new(AnalysisKeys.Settings(analysis), Environment.CurrentDirectory);

    /// <summary>The file as if these values had been typed into it.</summary>
    public AnalysisFile With(IEnumerable<Override> overrides) => new(Apply(overrides), folder, given, standIns);

    /// <summary>The file with a table in place of its data file.</summary>
    public AnalysisFile With(GivenTable table) =>
        new(Apply([new("data.file", new TextSetting(table.Name, new Origin("--data")))]), folder, table, standIns);

    public AnalysisFile With(StandIn standIn) => new(root, folder, given, [.. standIns ?? [], standIn]);

    /// <summary>
    /// The analysis with these overrides, later ones winning; or else every error that needs no data.
    /// </summary>
    public Analysis Resolve(IEnumerable<Override>? overrides = null)
    {
        var errors = new Errors();
        var file = new Section(Apply(overrides ?? [], errors), "", errors, folder);
        KeyTable.RefuseUnknown(file, Sections);

        var outcomes = ReadOutcomes(file, errors);
        var model = ModelKeys.Model.Read(file.Table("model"));
        var areKnown =
            outcomes.Outcomes.All(outcome => outcome.Name != "") && file.IsSound("measure", "utility", "cost");
        var known = areKnown ? outcomes with { Model = model } : null;
        var analysis = outcomes with
        {
            Model = model,
            Priors = ModelKeys.Priors.Read(file.Table("priors")),
            Economics = EconomicsRules.Read(file.Table("economics"), known),
            Mnar = MnarRules.Read(file.Table("mnar"), known),
            Labels = LabelRules.Read(file, outcomes.Data, errors),
        };
        errors.ThrowIfAny();
        return analysis;
    }

    /// <summary>What stands under [sweep]; both lists are empty where nothing does.</summary>
    public SweepTable Sweep() => SweepTable.Of(root[AnalysisKeys.Sweep]);

    private IReadOnlyList<Finding> ErrorsIn()
    {
        try
        {
            Resolve();
            return [];
        }
        catch (InputException errors)
        {
            return errors.Findings;
        }
    }

    private Analysis ReadOutcomes(Section file, Errors errors)
    {
        Setting?[] tables = [file["data"], file["prices"], file["measure"], file["utility"], file["cost"]];
        if (latest is { } earlier && earlier.Tables.SequenceEqual(tables, ReferenceEqualityComparer.Instance))
        {
            return earlier.Analysis;
        }

        var data = DataRules.Read(
            file.Table("data"),
            hasLogs: file.Tables("cost", "cost").Exists(cost => cost.Has("log"))
        );
        var isGiven = given is not null && data.File == Paths.Resolve(given.Name, folder);
        var outcomes = new OutcomeRules(file, isGiven ? data with { Given = given } : data).Read();
        outcomes = outcomes with { Prices = PriceRules.Read(file, data) };
        if (standIns is not null && !errors.Any)
        {
            outcomes = errors.Try(() => StandIn.Into(outcomes, standIns)) ?? outcomes;
        }

        if (outcomes.Prices is not null && !errors.Any)
        {
            outcomes = errors.Try(() => prices.Priced(file.Table("prices"), outcomes)) ?? outcomes;
        }

        latest = errors.Any ? null : new Outcomes(tables, outcomes);
        return outcomes;
    }

    private TableSetting Apply(IEnumerable<Override> overrides)
    {
        var errors = new Errors();
        var changed = Apply(overrides, errors);
        errors.ThrowIfAny();
        return changed;
    }

    private TableSetting Apply(IEnumerable<Override> overrides, Errors errors) =>
        overrides.Aggregate(root, (table, change) => errors.Try(() => change.ApplyTo(table)) ?? table);

    private sealed record Outcomes(Setting?[] Tables, Analysis Analysis);
}
