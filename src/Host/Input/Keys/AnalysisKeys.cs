using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Keys;

/// <summary>Every section of the analysis file, and what follows from their keys for a whole analysis.</summary>
internal static class AnalysisKeys
{
    public const string Sweep = "sweep";

    /// <summary>By name, in the order of a file.</summary>
    public static OrderedDictionary<string, KeyTable> Sections { get; } =
        new()
        {
            ["data"] = DataKeys.All,
            ["prices"] = PriceKeys.All,
            ["measure"] = OutcomeKeys.Measure,
            ["utility"] = OutcomeKeys.Utility,
            ["cost"] = OutcomeKeys.Cost,
            ["model"] = ModelKeys.Model,
            ["priors"] = ModelKeys.Priors,
            ["mnar"] = MnarKeys.All,
            ["economics"] = EconomicsKeys.All,
            ["labels"] = LabelKeys.All,
        };

    /// <summary>The header of a section that has the key; null where none has.</summary>
    public static string? HomeOf(string key) =>
        Sections
            .Values.Prepend(OutcomeKeys.Cost)
            .Prepend(DataKeys.All)
            .OrderBy(section => section == PriceKeys.All)
            .FirstOrDefault(section => section.Keys.ContainsKey(key))
            ?.Header;

    /// <summary>The default of a key such as economics.thresholds; null where it has none.</summary>
    public static Setting? DefaultOf(string path) =>
        path.Split('.') is [var section, var key]
            ? Sections.GetValueOrDefault(section)?.Keys.GetValueOrDefault(key)?.Default
            : null;

    /// <summary>The analysis as its file would give it, with every default filled in.</summary>
    public static TableSetting Settings(Analysis analysis) => Settings(analysis, default);

    /// <summary>
    /// Text that two analyses share exactly when they agree in every key that affects all of these aspects.
    /// </summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="aspects">By default, every key.</param>
    public static string Identity(Analysis analysis, Affects aspects = default)
    {
        var keys = AnalysisJson.Text(Settings(analysis, aspects));
        return (Affects.Cells & aspects) == aspects ? $"{FilesOf(analysis)} {keys}" : keys;
    }

    // Keys name files without their folders. A price list is read along with the keys, so its contents are known too.
    private static string FilesOf(Analysis analysis)
    {
        var list = Refitting.PricesCells(analysis) ? analysis.Prices?.List : null;
        var paths = NamedFiles.OfPeople(analysis).Select(file => file.Spec.File);
        return string.Join(' ', paths) + list?.Sha256 + list?.IndexSha256;
    }

    private static TableSetting Settings(Analysis analysis, Affects aspects)
    {
        TableSetting Of<T>(KeyTable<T> keys, T spec) => keys.Write(spec, analysis, aspects);
        Setting? One<T>(KeyTable<T> keys, T spec) =>
            spec is not null && Of(keys, spec) is { Entries.Count: > 0 } table ? table : null;
        Setting? Each<T>(KeyTable<T> keys, IEnumerable<T> specs) => Shapes.List(specs.Select(spec => Of(keys, spec)));
        var data = aspects.HasFlag(Affects.Model)
            ? analysis.Data with
            {
                Derived = NamedColumns.DerivedForModel(analysis),
            }
            : analysis.Data;
        return Shapes.Table([
            ("data", One(DataKeys.All, data)),
            ("prices", One(PriceKeys.All, analysis.Prices!)),
            ("measure", Each(OutcomeKeys.Measure, analysis.Measures)),
            ("utility", One(OutcomeKeys.Utility, analysis.Utility!)),
            ("cost", Each(OutcomeKeys.Cost, analysis.Costs)),
            ("model", One(ModelKeys.Model, analysis.Model)),
            ("priors", One(ModelKeys.Priors, analysis.Priors)),
            ("mnar", One(MnarKeys.All, analysis.Mnar)),
            ("economics", One(EconomicsKeys.All, analysis.Economics)),
            ("labels", One(LabelKeys.All, analysis.Labels)),
        ]);
    }
}
