using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Sweeps;

/// <summary>The sensitivity analyses that reviewers ask for, as a [sweep] section.</summary>
internal static class StandardSweep
{
    public const string FittedToCompleteCases = "model fitted to complete cases";

    // The missing are from no worse to one standard deviation worse than missing at random makes them, in each arm.
    private const int Steps = 5;
    private const double HigherCosts = 1.25;

    private static readonly Origin Origin = new("--standard");

    /// <summary>The file with this in place of its own [sweep] and [mnar].</summary>
    /// <param name="file">The file.</param>
    /// <param name="own">Its own analysis, whose assumption the scenarios that are not about missing data keep.</param>
    public static AnalysisFile Of(AnalysisFile file, Analysis? own)
    {
        file = file.With([new("mnar", Table(("kind", Text("shift"))))]);
        var analysis = file.Resolve();
        var trial = TrialReader.Read(analysis).Trial;
        var outcome = (OutcomeSpec?)analysis.Effect ?? analysis.Utility!;
        var worst = (analysis.Economics.LowerIsBetter ? 1 : -1) * Spread(trial, outcome);
        var shifts = Table(
            ("from", Number(Math.Min(worst, 0))),
            ("to", Number(Math.Max(worst, 0))),
            ("steps", Number(Steps))
        );
        string[] shifted = [trial.Arms.Count == 2 ? trial.Arms[1] : ByOutcomeAndArm.EveryArm, trial.Arms[0]];
        var sweep = Table([
            .. shifted.Select(arm => ($"mnar.add.{outcome.Name}.{arm}", (Setting)shifts)),
            ("scenario", new ListSetting([.. Scenarios(analysis, trial), .. Questions(analysis, trial, own)], Origin)),
        ]);
        return file.With([new("sweep", sweep)]);
    }

    /// <summary>A scenario's name with labels for its arm or item, if it is one of these; else as it is.</summary>
    public static string Labelled(Scenario scenario, IReadOnlyList<string> arms, Labelling labels) =>
        arms.FirstOrDefault(arm => scenario.Name == DearerIn(arm)) is { } own
            ? DearerIn(labels.Arm(own))
            : StandardQuestions.Labelled(scenario, labels);

    private static string DearerIn(string arm) => $"missing costs a quarter higher in {arm}";

    // An uncertain selection coefficient cannot be swept.
    private static IEnumerable<Setting> Questions(Analysis analysis, Trial trial, Analysis? own)
    {
        var kept =
            own is { Mnar: not null } && UncertainSelection.Belief(own) is null
                ? AnalysisKeys.Settings(own)["mnar"]
                : null;
        (string, Setting) assumption = ("mnar", kept ?? Table(("kind", Text("none"))));
        return new StandardQuestions(analysis, trial, Origin)
            .All()
            .Select(question => Scenario(question.Name, [assumption, .. question.Keys]));
    }

    private static IEnumerable<Setting> Scenarios(Analysis analysis, Trial trial)
    {
        yield return Scenario("missing at random", ("mnar.kind", Text("none")));
        if (HasCompleteCases(analysis, trial))
        {
            yield return Scenario(
                FittedToCompleteCases,
                ("mnar.kind", Text("none")),
                ("model.fit_on", Text("complete"))
            );
        }

        (string Name, string Method)[] methods =
        [
            ("jump to reference", "jump"),
            ("copy increments", "increments"),
            ("copy reference", "copy"),
        ];
        foreach (
            var (name, method) in analysis.Outcomes.All(outcome => outcome.Once)
            || analysis.Model.FitOn is FitOn.Complete
                ? []
                : methods
        )
        {
            yield return Scenario(name, ("mnar.kind", Text("reference")), ("mnar.method", Text(method)));
        }

        var items = analysis
            .Costs.Where(cost => cost.Once || analysis.Costs.Count == 1)
            .Select(cost => cost.Name)
            .Append(ByOutcomeAndArm.EveryItem)
            .Distinct();
        foreach (var arm in trial.Arms)
        {
            yield return Scenario(
                DearerIn(arm),
                [.. items.Select(item => ($"mnar.factor.{item}.{arm}", (Setting)Number(HigherCosts)))]
            );
        }
    }

    // With a long questionnaire there may be too few to fit.
    private static bool HasCompleteCases(Analysis analysis, Trial trial)
    {
        try
        {
            GraphBuilder.Build(trial, analysis with { Model = analysis.Model with { FitOn = FitOn.Complete } });
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Of the living at follow-up, to two significant digits.
    private static double Spread(Trial trial, OutcomeSpec outcome)
    {
        var followUp = trial.FollowUpOf(outcome);
        var sd = trial
            .Outcomes[outcome.Name]
            .SelectMany(
                (values, visit) =>
                    values.Where(
                        (value, person) =>
                            followUp.Months[visit] != trial.Months[0]
                            && !double.IsNaN(value)
                            && !followUp.IsDead(visit, person)
                    )
            )
            .StandardDeviation();
        return sd > 0
            ? double.Parse(
                sd.ToString("G2", System.Globalization.CultureInfo.InvariantCulture),
                System.Globalization.CultureInfo.InvariantCulture
            )
            : throw Codes.BadSweep.Error(
                trial.Source,
                $"{outcome.Name} never varies, so --standard has no spread to scale its shifts by. "
                    + "Write a [sweep] section instead."
            );
    }

    private static TableSetting Scenario(string name, params (string Key, Setting Value)[] keys) =>
        Table([("name", Text(name)), .. keys]);

    private static TableSetting Table(params (string Key, Setting Value)[] keys) =>
        keys.Aggregate(new TableSetting([], Origin), (table, each) => table.With(each.Key, each.Value));

    private static TextSetting Text(string text) => new(text, Origin);

    private static NumberSetting Number(double number) => new(number, Origin);
}
