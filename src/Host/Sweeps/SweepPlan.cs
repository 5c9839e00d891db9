using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Sweeps;

/// <summary>
/// One distinct model of a sweep, the analysis that it is fitted under, and the scenarios that it serves.
/// </summary>
internal sealed record PlannedFit(int Index, Analysis Analysis, IReadOnlyList<PlannedArm> Arms, string DataSha256)
{
    public List<Scenario> Scenarios { get; } = [];

    /// <summary>Whether any of its scenarios has other estimates than the fit's own.</summary>
    public bool IsReused { get; private set; }

    public void Serve(Scenario scenario, ModelGraph model)
    {
        Scenarios.Add(scenario);
        IsReused |= Answers.Describe(scenario.Analysis, model) != Answers.Describe(Analysis, model);
    }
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
    // A large grid repeats its errors, and the user should not wait for them all.
    private const int MostFailures = 500;

    /// <summary>As in <see cref="Sweep"/>.</summary>
    public BaseCase? BaseCase { get; init; }

    /// <summary>Refuses with an <see cref="InputException"/> that names the scenarios at fault.</summary>
    public static SweepPlan Of(
        AnalysisFile file,
        IReadOnlyList<Override> overrides,
        CancellationToken cancellation,
        bool isStandard = false
    )
    {
        var own = OwnAnalysis(file.With(overrides));
        file = isStandard ? StandardSweep.Of(file.With(overrides), own) : file.With(overrides);
        var grid = new SweepGrid(file.Sweep(), file.Name);
        RefuseOverruled(overrides, grid);

        var analyses = ResolveAll(file, grid, cancellation);
        Averaging.Refuse(file.Sweep().Scenarios, analyses[^file.Sweep().Scenarios.Count..]);
        var models = new ScenarioModels(own ?? OwnAnalysis(file.With([Override.Parse("mnar.kind=none")])));
        var fits = new OrderedDictionary<string, PlannedFit>();
        var scenarios = new List<Scenario>();
        var fingerprint = "";
        foreach (var (scenario, analysis) in grid.Scenarios.Zip(analyses))
        {
            var model = Blaming(scenario, () => models.Of(analysis), cancellation);
            fits.TryAdd(
                model.Identity,
                new PlannedFit(fits.Count, model.Prepared.Analysis, model.Arms, model.Prepared.Data.Digest)
            );
            var fit = fits[model.Identity];
            var values = ScenarioValues.Of(grid.Keys, scenario, analysis);
            scenarios.Add(new Scenario(scenario.Name, values, analysis, fit.Index) { Weight = scenario.Weight });
            fit.Serve(scenarios[^1], model.Prepared.Model);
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
        IEnumerable<(Finding Finding, string Scenario)> Of(PlannedFit fit)
        {
            var prepared = models.Exactly(fit.Analysis).Prepared;
            List<Finding> shared = [.. prepared.Findings().NotOn(Topic.Question)];
            List<Finding> Under(Analysis analysis) =>
                shared.Concat(QuestionFindings.Of(prepared.Data.Trial, prepared.Model, analysis)).Under(analysis);
            return fit.Scenarios.SelectMany(
                scenario => Under(scenario.Analysis),
                (scenario, finding) => (finding, scenario.Name)
            );
        }

        var found = Fits.SelectMany(Of).GroupBy(each => each.Finding, each => each.Scenario);
        Acceptance.RefuseDoubts(
            found.Select(same =>
                same.Count() == Scenarios.Count ? same.Key : same.Key.Reworded(Blamed(same.Key.Message, same.First()))
            )
        );
    }

    private static void RefuseOverruled(IEnumerable<Override> overrides, SweepGrid grid)
    {
        bool IsSetByAll(Override given) =>
            grid.Scenarios.All(scenario => scenario.Overrides.Any(own => own.Key == given.Key));
        if (overrides.FirstOrDefault(IsSetByAll) is (var key, var value))
        {
            throw value.Error(
                Codes.BadSweep,
                $"every scenario sets {key}, so this would change nothing. "
                    + $"To sweep other values, use --set \"sweep.{key}=[...]\"."
            );
        }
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

    // A file need not be whole without its scenarios' keys: it may name a kind of [mnar], and leave the numbers to
    // them.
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

    // Each error is told once, with the first scenario that has it.
    private static List<Analysis> ResolveAll(AnalysisFile file, SweepGrid grid, CancellationToken cancellation)
    {
        var analyses = new List<Analysis>();
        var errors = new Errors();
        var seen = new HashSet<Finding>();
        var failures = 0;
        foreach (var scenario in grid.Scenarios.TakeWhile(_ => failures < MostFailures))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                analyses.Add(file.Resolve(scenario.Overrides));
            }
            catch (InputException refusal)
            {
                failures++;
                errors.Add(Blamed(scenario, new InputException([.. refusal.Findings.Where(seen.Add)])));
            }
        }

        errors.ThrowIfAny();
        return analyses;
    }

    private static InputException Blamed(NamedScenario scenario, InputException refusal) =>
        refusal.Reworded(error => Blamed(error, scenario.Name));

    private static string Blamed(string error, string scenario) =>
        $"{error} (Found in the scenario \"{scenario}\"; nothing was sampled.)";

    private static T Blaming<T>(NamedScenario scenario, Func<T> step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return step();
        }
        catch (InputException refusal)
        {
            throw Blamed(scenario, refusal);
        }
    }
}
