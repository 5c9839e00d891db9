using GpuCea.Models.Analyses;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>A sweep's scenarios as a page shows them: with short labels, and only as many as can be read.</summary>
internal sealed class ScenarioList
{
    private const int MostListed = 48;
    private const int MostDrawn = 12;
    private const int MostThresholds = 4;

    private readonly HashSet<ScenarioResult> grid;

    public ScenarioList(Sweep sweep)
    {
        (Sweep, grid) = (sweep, new HashSet<ScenarioResult>(sweep.Grid, ReferenceEqualityComparer.Instance));
        Finished = [.. sweep.Scenarios.Where(result => result.Findings is not null)];
        var named = Spread([.. sweep.Scenarios.Skip(grid.Count)], grid.Count == 0 ? MostListed : Math.Max(MostListed - grid.Count, MostListed / 2));
        Listed = [.. Spread([.. sweep.Grid], sweep.Scenarios.Count <= MostListed ? MostListed : MostListed / 2), .. named];
        Economics = sweep.Scenarios[0].Scenario.Analysis.Economics;
        Units = new Units(Economics.Currency);
        Thresholds = Spread([.. Finished.SelectMany(result => result.Scenario.Analysis.Economics.Thresholds).Distinct()], MostThresholds);
        Contrasts = [.. Finished.SelectMany(result => result.Findings!.Arms.Skip(1).Select(arm => (arm, result.Findings.Arms[0]))).Distinct()];
    }

    public Sweep Sweep { get; }

    /// <summary>The scenarios that have results.</summary>
    public IReadOnlyList<ScenarioResult> Finished { get; }

    /// <summary>Those that get a row.</summary>
    public IReadOnlyList<ScenarioResult> Listed { get; }

    /// <summary>The first scenario's.</summary>
    public EconomicsSpec Economics { get; }

    public Units Units { get; }

    /// <summary>Those that get a column.</summary>
    public IReadOnlyList<double> Thresholds { get; }

    public IReadOnlyList<(string Arm, string Control)> Contrasts { get; }

    /// <summary>At most so many, evenly spaced, with the first and the last.</summary>
    public static List<T> Spread<T>(List<T> all, int most) =>
        all.Count <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(int)Math.Round((all.Count - 1.0) * i / Math.Max(most - 1, 1))])];

    /// <summary>Null where the scenario failed, or does not compare these two.</summary>
    public static Contrast? Find(ScenarioResult result, string arm, string control) =>
        result.Findings is { } findings && findings.Arms[0] == control && findings.Arms.ToList().IndexOf(arm) is > 0 and var index ? new Contrast(result, findings, index) : null;

    /// <summary>A key without its section.</summary>
    public static string ShortKey(string key) => key == "model.theta" ? "θ" : key[(key.IndexOf('.') + 1)..];

    /// <summary>Its name, or its values of the keys that vary over the grid.</summary>
    public string Label(ScenarioResult result)
    {
        var values = Sweep.Axes.Zip(result.Scenario.Values).Where(pair => pair.First.Values.Count > 1)
            .Select(pair => pair.First.Key == "model.variant" ? pair.Second : $"{ShortKey(pair.First.Key)} = {pair.Second}");
        return grid.Count > 1 && grid.Contains(result) ? string.Join(", ", values) : result.Scenario.Name;
    }

    /// <summary>The scenarios to draw in full: one of each model and assumption first, and then others from across the sweep.</summary>
    public List<ScenarioResult> Drawn()
    {
        List<ScenarioResult> kinds = [.. Finished.DistinctBy(result =>
        {
            var analysis = result.Scenario.Analysis;
            return $"{analysis.Model.Variant} {Wording.Assumption(analysis.Mnar)} {string.Join(' ', (analysis.Mnar as PatternMixture)?.Items ?? [])}";
        })];
        var others = Spread([.. Finished], Finished.Count <= MostDrawn ? MostDrawn : 6);
        var chosen = new HashSet<ScenarioResult>(ReferenceEqualityComparer.Instance);
        chosen.UnionWith(Spread(kinds, MostDrawn));
        foreach (var other in others.TakeWhile(_ => chosen.Count < others.Count))
        {
            chosen.Add(other);
        }

        return [.. Finished.Where(chosen.Contains)];
    }
}
