using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Sweeps;

/// <summary>One distinct model of a sweep, the analysis that it is fitted under, and the scenarios that it serves.</summary>
internal sealed record PlannedFit(int Index, Analysis Analysis, IReadOnlyList<PlannedArm> Arms, string DataSha256)
{
    public List<Scenario> Scenarios { get; } = [];

    /// <summary>Whether any of its scenarios has other estimates than the fit's own.</summary>
    public bool IsReused { get; set; }
}

/// <summary>A sweep whose every scenario has been validated, and the fits that it needs.</summary>
/// <param name="Keys">As in <see cref="Sweep"/>.</param>
/// <param name="Axes">As in <see cref="Sweep"/>.</param>
/// <param name="Scenarios">As in <see cref="Sweep"/>.</param>
/// <param name="Fits">In the order in which scenarios first need them.</param>
/// <param name="Fingerprint">Of every scenario's name, values and effect.</param>
internal sealed record SweepPlan(
    IReadOnlyList<string> Keys,
    IReadOnlyList<Axis> Axes,
    IReadOnlyList<Scenario> Scenarios,
    IReadOnlyList<PlannedFit> Fits,
    string Fingerprint
)
{
    /// <summary>As in <see cref="Sweep"/>.</summary>
    public BaseCase? BaseCase { get; init; }

    /// <summary>Refuses with an <see cref="InputException"/> that names the first scenario at fault.</summary>
    public static SweepPlan Of(
        AnalysisFile file,
        IReadOnlyList<Override> overrides,
        CancellationToken cancellation,
        bool isStandard = false
    )
    {
        var own = OwnAnalysis(file.With(overrides));
        file = isStandard ? StandardSweep.Of(file.With(overrides)) : file.With(overrides);
        var grid = new SweepGrid(file.Sweep(), file.Name);
        if (
            overrides.FirstOrDefault(given =>
                grid.Scenarios.All(scenario => scenario.Overrides.Any(own => own.Key == given.Key))
            ) is
            { } overruled
        )
        {
            throw overruled.Value.Error(
                Codes.BadSweep,
                $"every scenario sets {overruled.Key}, so this would change nothing. To sweep other values, use --set \"sweep.{overruled.Key}=[...]\"."
            );
        }

        var analyses = grid
            .Scenarios.Select(scenario => Blaming(scenario, () => file.Resolve(scenario.Overrides), cancellation))
            .ToList();
        Averaging.Refuse(file.Sweep().Scenarios, analyses[^file.Sweep().Scenarios.Count..]);
        var models = new ScenarioModels(own ?? OwnAnalysis(file.With([Override.Parse("mnar.kind=none")])));
        var (fits, scenarios, fingerprint) = (new OrderedDictionary<string, PlannedFit>(), new List<Scenario>(), "");
        foreach (var (scenario, analysis) in grid.Scenarios.Zip(analyses))
        {
            var model = Blaming(scenario, () => models.Of(analysis), cancellation);
            fits.TryAdd(
                model.Identity,
                new PlannedFit(fits.Count, model.Prepared.Analysis, model.Arms, model.Prepared.Data.Sha256)
            );
            var fit = fits[model.Identity];
            scenarios.Add(
                new Scenario(scenario.Name, Values(grid.Keys, scenario, analysis), analysis, fit.Index)
                {
                    Weight = scenario.Weight,
                }
            );
            fit.Scenarios.Add(scenarios[^1]);
            fit.IsReused |=
                Answers.Describe(analysis, model.Prepared.Model)
                != Answers.Describe(fit.Analysis, model.Prepared.Model);
            fingerprint = Fitting.Fingerprint.Of([
                fingerprint,
                $"{scenario.Name}{scenario.Weight}",
                ScenarioModels.Effect(analysis, model),
            ]);
        }

        if (!isStandard)
        {
            IdleKeys.Refuse(file, grid, models, cancellation);
        }

        var baseCase = own is null ? null : BaseCaseAmong(fits, own, models);
        return new SweepPlan(grid.Keys, grid.Axes, scenarios, [.. fits.Values], fingerprint) { BaseCase = baseCase };
    }

    /// <summary>Throws what is in doubt before sampling, in any scenario, as errors.</summary>
    public void RefuseDoubts()
    {
        var models = new ScenarioModels(file: null);
        IEnumerable<Finding> Of(PlannedFit fit)
        {
            var prepared = models.Exactly(fit.Analysis).Prepared;
            List<Finding> shared = [.. prepared.Findings().NotOn(Topic.Question)];
            return fit
                .Scenarios.Select(scenario => scenario.Analysis)
                .SelectMany(analysis =>
                    shared.Concat(QuestionFindings.Of(prepared.Data.Trial, prepared.Model, analysis)).Under(analysis)
                );
        }

        Acceptance.RefuseDoubts(Fits.SelectMany(Of));
    }

    private static BaseCase? BaseCaseAmong(
        OrderedDictionary<string, PlannedFit> fits,
        Analysis own,
        ScenarioModels models
    )
    {
        try
        {
            return fits.TryGetValue(models.Of(own).Identity, out var fit) ? new BaseCase(own, fit.Index) : null;
        }
        catch (InputException)
        {
            // Only the scenarios have to suit the data.
            return null;
        }
    }

    // A file need not be whole without its scenarios' keys: it may name a kind of [mnar], and leave the numbers to them.
    private static Analysis? OwnAnalysis(AnalysisFile file)
    {
        try
        {
            return file.Resolve();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static T Blaming<T>(NamedScenario scenario, Func<T> step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return step();
        }
        catch (InputException e)
        {
            throw e.Reworded(error => $"{error} (Found in the scenario \"{scenario.Name}\"; nothing was sampled.)");
        }
    }

    // A scenario that leaves a key alone shows the value that it has from the file or by default.
    private static List<string?> Values(IReadOnlyList<string> keys, NamedScenario scenario, Analysis analysis)
    {
        var resolved = new Lazy<Setting>(() => AnalysisKeys.Settings(analysis));
        return
        [
            .. keys.Select(key =>
                scenario.Overrides.FirstOrDefault(own => own.Key == key)?.Value.ToString()
                ?? Find(resolved.Value, key.Split('.'))
            ),
        ];
    }

    private static string? Find(Setting value, string[] path) =>
        (value, path) switch
        {
            (_, []) => value.ToString(),
            (TableSetting table, _) => Within(table.Entries.Select(entry => ((string?)entry.Key, entry.Value)), path),
            (ListSetting list, _) => Within(list.Items.Select(item => ((item as TableSetting)?.Name, item)), path),
            _ => null,
        };

    // An arm's or an item's name may itself hold dots.
    private static string? Within(IEnumerable<(string? Name, Setting Value)> members, string[] path) =>
        (
            from member in members
            let length = (member.Name ?? "").Count('.') + 1
            where length <= path.Length && Spelling.Same(member.Name ?? "", string.Join('.', path[..length]))
            select Find(member.Value, path[length..])
        ).FirstOrDefault(found => found is not null);
}
