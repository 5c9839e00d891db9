using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>A key in which two analyses differ, with its value in the second; null where that has none.</summary>
internal sealed record ChangedKey(string Path, Setting? Value)
{
    public bool IsAssumption => Path.StartsWith("mnar.", StringComparison.Ordinal);

    /// <summary>Whether it comes with a kind of assumption, and sets no departure itself.</summary>
    public bool IsOfKind => Path is "mnar.kind" or "mnar.correlation";

    /// <summary>Whether it changes nothing where nothing is missing.</summary>
    public bool IsOfMissingData => IsAssumption || Path == "model.fit_on";

    public bool NeedsNewFit =>
        Path.Split('.')[0] is "data" or "model" or "priors" || Path.EndsWith(".family", StringComparison.Ordinal);

    /// <summary>Whether it only spares one arm from a shift of them all.</summary>
    public bool IsIdleShift =>
        Path.StartsWith("mnar.add.", StringComparison.Ordinal) && Value is NumberSetting { Value: 0 };
}

/// <summary>What each of a sweep's scenarios changes in a base case, whatever the keys that it was written with.</summary>
internal sealed class Variations(ScenarioList scenarios, Analysis baseCase)
{
    private readonly Dictionary<string, Setting> own = Keys(baseCase);
    private readonly Dictionary<ScenarioResult, List<ChangedKey>> known = new(ReferenceEqualityComparer.Instance);

    public ScenarioList Scenarios => scenarios;

    /// <summary>Those that are the base case over again.</summary>
    public IEnumerable<ScenarioResult> Unchanged =>
        scenarios.Sweep.Scenarios.Where(result => !result.Scenario.IsAverage && Of(result).Count == 0);

    /// <summary>Whether it drops some of the base case's own departure from missing at random.</summary>
    public bool ReplacesAssumption(ScenarioResult result) =>
        Of(result).Exists(key => key is { IsAssumption: true, Value: null });

    public List<ChangedKey> Of(ScenarioResult result) =>
        known.TryGetValue(result, out var changes) ? changes : known[result] = Of(result.Scenario.Analysis);

    public List<ChangedKey> Of(Analysis analysis)
    {
        var other = Keys(analysis);
        var paths = own
            .Keys.Union(other.Keys)
            .Where(path => own.GetValueOrDefault(path)?.ToString() != other.GetValueOrDefault(path)?.ToString());
        return [.. paths.Select(path => new ChangedKey(path, other.GetValueOrDefault(path)))];
    }

    // Those that bear on a result. A shift by nothing is no shift.
    private static Dictionary<string, Setting> Keys(Analysis analysis)
    {
        var keys = new Dictionary<string, Setting>();
        foreach (
            var (section, value) in AnalysisKeys
                .Settings(analysis with { Mnar = WithoutIdleShifts(analysis.Mnar) })
                .Entries
        )
        {
            var declared = AnalysisKeys.Sections[section].Keys;
            foreach (var table in ListSetting.ItemsOf(value).OfType<TableSetting>())
            {
                var prefix = value is ListSetting ? $"{section}.{table.Name}." : $"{section}.";
                foreach (
                    var (path, leaf) in table
                        .Leaves()
                        .Where(leaf => declared[leaf.Path.Split('.')[0]].Affects is not Affects.Report)
                )
                {
                    keys[prefix + path] = leaf;
                }
            }
        }

        return keys;
    }

    private static Mnar? WithoutIdleShifts(Mnar? mnar)
    {
        if (mnar is not Shift shift)
        {
            return mnar;
        }

        var active = shift with { Factor = Active(shift.Factor, idle: 1), Add = Active(shift.Add, idle: 0) };
        return active is { Factor.Entries: [], Add.Entries: [] } ? null : active;
    }

    // Beside an entry for every arm or item, an idle one makes an exception.
    private static ByOutcomeAndArm Active(ByOutcomeAndArm all, double idle)
    {
        List<OutcomeArmValue> active = [.. all.Entries.Where(entry => entry.Value != idle || entry.Sd > 0)];
        var isBroad = active.Exists(entry =>
            entry is { Arm: ByOutcomeAndArm.EveryArm } or { Outcome: ByOutcomeAndArm.EveryItem }
        );
        return isBroad ? all : new(active);
    }
}
