using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>An analysis file as it was typed, from which any number of analyses can be resolved.</summary>
/// <param name="root">The file's tables.</param>
/// <param name="folder">What the data file's path is relative to.</param>
internal sealed class AnalysisFile(TableSetting root, string folder)
{
    private static readonly string[] Sections =
    [
        "data",
        "measure",
        "utility",
        "cost",
        "model",
        "priors",
        "mnar",
        "economics",
        "sweep",
    ];

    // Most scenarios leave the data and the outcomes alone, and share one reading of them.
    private Outcomes? latest;

    /// <summary>The file's name as the user gave it, for messages.</summary>
    public string Name => root.Origin.Source;

    public static AnalysisFile Load(string path)
    {
        var bytes = Paths.Read(path, Limits.AnalysisBytes);
        if (
            Path.GetExtension(path).ToLowerInvariant()
            is ".csv"
                or ".tsv"
                or ".xlsx"
                or ".xls"
                or ".parquet"
                or ".dta"
                or ".sav"
                or ".zsav"
        )
        {
            throw new InputException(
                $"{path}: this is a data file, and an analysis file is needed. Write one with: gpucea init {path}"
            );
        }

        using var reader = EncodedText.Of(bytes).Open();
        return new AnalysisFile(
            TomlSettings.Parse(reader.ReadToEnd(), path),
            Path.GetDirectoryName(Path.GetFullPath(path))!
        );
    }

    /// <summary>The file as if these values had been typed into it.</summary>
    public AnalysisFile With(IEnumerable<Override> overrides) => new(Apply(overrides), folder);

    /// <summary>The analysis with these overrides, later ones winning, and every check that needs no data.</summary>
    public Analysis Resolve(IEnumerable<Override>? overrides = null)
    {
        var file = new Section(Apply(overrides ?? []), "", Sections);
        var outcomes = latest;
        Setting?[] tables = [file["data"], file["measure"], file["utility"], file["cost"]];
        if (outcomes is null || !outcomes.Tables.SequenceEqual(tables, ReferenceEqualityComparer.Instance))
        {
            latest = outcomes = new Outcomes(
                tables,
                OutcomeSections.Read(file, DataSection.Read(file, folder), folder)
            );
        }

        var analysis = outcomes.Analysis with
        {
            Model = ModelSections.Model(file),
            Priors = ModelSections.Priors(file),
            Economics = EconomicsSection.Read(file, outcomes.Analysis),
        };
        return analysis with { Mnar = MnarSection.Read(file, analysis) };
    }

    /// <summary>What stands under [sweep]; both lists are empty where nothing does.</summary>
    public SweepTable Sweep() => SweepTable.Of(root["sweep"]);

    private TableSetting Apply(IEnumerable<Override> overrides) =>
        overrides.Aggregate(root, (table, change) => change.ApplyTo(table));

    private sealed record Outcomes(Setting?[] Tables, Analysis Analysis);
}
