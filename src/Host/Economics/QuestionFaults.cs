using GpuCea.Models.Algebra;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Economics;

/// <summary>
/// Refuses a question that the trial cannot answer, whether it comes with a fit or is put to a saved one.
/// </summary>
internal static class QuestionFaults
{
    public const int FewestClusters = 3;

    // With one person an arm has no spread, and with two hardly any.
    private const int FewestInSubgroup = 3;

    public static void Refuse(Trial trial, Analysis analysis)
    {
        var question = analysis.Economics;
        About("only", () => RefuseCohort(trial, question))();
        var people = new Cohort(trial, question).People;
        Errors.All([
            About("horizon", () => RefuseHorizon(trial, analysis)),
            About("effect", () => RefuseSummary(trial, analysis)),
            About("effect", () => RefuseEffectOfTheDead(trial, analysis)),
            About("adjust_for", () =>
                RefuseConfounding(
                    trial,
                    people,
                    Errors.Each(question.AdjustFor, name => Trait(trial, "adjust_for", name))
                )
            ),
            .. question.Subgroups.Select(name =>
                About("subgroups", () => RefuseSubgroups(trial, people, Trait(trial, "subgroups", name)))
            ),
        ]);
    }

    /// <summary>What a reader must know of a question that can be answered.</summary>
    public static IEnumerable<Finding> Findings(Trial trial, Analysis analysis)
    {
        if (DeadAtEffect(trial, analysis) is > 0 and var dead && !BuildsUpQalys(analysis))
        {
            var when = analysis.Economics.Summary is MeasureSummary.Last ? "" : "from their death on ";
            yield return Codes
                .EffectOfDead.Says(
                    $"{analysis.Effect!.Name} counts as 0 {when}for the {dead} who had died by its last visit. "
                        + "Check that 0 is the right value for death on its scale."
                )
                .About("economics.effect");
        }

        if (
            analysis.Effect is { } effect
            && analysis.Economics.Thresholds.SequenceEqual(new EconomicsSpec().Thresholds)
            && !IsInQalys(analysis.Economics)
        )
        {
            yield return Codes
                .QalyThresholds.Says(
                    $"The thresholds are the usual ones for a QALY, but the effect is {effect.Name}. "
                        + "Set economics.thresholds to what one unit of it is worth."
                )
                .About("economics.thresholds");
        }
    }

    private static Action About(string key, Action step) =>
        () =>
        {
            try
            {
                step();
            }
            catch (InputException refusal)
            {
                throw new InputException([.. refusal.Findings.Select(error => error.About($"economics.{key}"))]);
            }
        };

    private static bool IsInQalys(EconomicsSpec question) =>
        $"{question.Effect} {question.Unit}".Contains("qaly", StringComparison.OrdinalIgnoreCase);

    // On that scale 0 is death by definition, and a negative value is a state worse than it.
    private static bool BuildsUpQalys(Analysis analysis) =>
        analysis.Economics is { Summary: not MeasureSummary.Last, LowerIsBetter: false } question
        && IsInQalys(question);

    private static void RefuseSummary(Trial trial, Analysis analysis)
    {
        if (analysis.Effect is not { Summary: not MeasureSummary.Last } effect)
        {
            return;
        }

        var months = trial.MonthsOf(effect);
        if (!(months[^1] > trial.Months[0]))
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                $"{effect.Section}.summary has nothing to add up, since {effect.Name} is not measured after baseline. "
                    + "Add its follow-ups to its months, or choose another effect."
            );
        }

        if (effect.Summary is MeasureSummary.Area && months[0] != trial.Months[0])
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                $"{effect.Section}.summary is area, but {effect.Name} has no baseline value, so its curve has no start. "
                    + "Give it one; or if each value is the total of a period, such as a year's QALYs, use \"sum\"."
            );
        }
    }

    private static int DeadAtEffect(Trial trial, Analysis analysis)
    {
        if (analysis.Effect is not { Once: false } effect || trial.Died is null)
        {
            return 0;
        }

        var followUp = trial.FollowUpOf(effect);
        if (effect.Summary is not MeasureSummary.Last)
        {
            var end = Math.Min(
                followUp.Months[^1]!.Value,
                trial.Months[0] + Periods.MonthsCounted(trial, analysis.Economics)
            );

            // A curve falls towards a death that comes after the horizon, but before its next visit.
            var isFalling = effect.Summary is MeasureSummary.Area && analysis.Economics.BeforeDeath is BeforeDeath.Line;
            var reach = isFalling ? followUp.Months.First(month => month >= end) : end;
            return trial.Died.Count(death => death <= reach);
        }

        var visit = Math.Max(
            followUp.Months.ToList().FindLastIndex(month => !(month > trial.Months[0] + analysis.Economics.Horizon)),
            0
        );
        return Enumerable.Range(0, trial.Died.Length).Count(person => followUp.IsDead(visit, person));
    }

    // The dead have 0, which must be the worst value, or an arm would gain by its deaths.
    private static void RefuseEffectOfTheDead(Trial trial, Analysis analysis)
    {
        bool HasNegatives() => trial.Outcomes[analysis.Effect!.Name].Any(visit => visit.Any(value => value < 0));
        var dead = DeadAtEffect(trial, analysis);
        if (dead > 0 && (analysis.Economics.LowerIsBetter || (HasNegatives() && !BuildsUpQalys(analysis))))
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                "economics.effect and data.died cannot be combined here: "
                    + $"{dead} people have no {analysis.Effect!.Name} because they died, and 0 is not its worst value. "
                    + "Recode the measure so that 0 is worst and higher is better, or use QALYs."
            );
        }
    }

    private static Trait Trait(Trial trial, string key, string name) =>
        trial.Trait(name)
        ?? throw Codes.CannotAnswer.Error(
            trial.Source,
            $"economics.{key} names {name}, which this run did not keep as a column with one value a person. "
                + (
                    trial.Traits.Count > 0
                        ? $"It has {string.Join(", ", trial.Traits.Select(trait => trait.Name))}. "
                        : ""
                )
                + "Any other needs a new fit."
        );

    private static void RefuseHorizon(Trial trial, Analysis analysis)
    {
        if (analysis.Economics.Horizon is not { } horizon)
        {
            return;
        }

        var length = trial.Length;
        if (horizon > length)
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                Invariant(
                    $"economics.horizon is {horizon} months, and the last visit is {length} months after baseline. "
                ) + "GpuCea does not extrapolate: lower the horizon, or leave it out."
            );
        }

        if (horizon < length && analysis.Costs.All(cost => cost.Once))
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                Invariant(
                    $"economics.horizon cannot cut the costs at {horizon} months, since every cost is a one-off, "
                ) + "which has no time of its own. Give the costs by visit, or leave the horizon out."
            );
        }

        if (horizon < length && analysis.Effect is { Once: true } total)
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                Invariant($"economics.horizon would cut the costs at {horizon} months and not {total.Name}, ")
                    + "which is recorded once. Give it by visit, or leave the horizon out."
            );
        }

        bool IsCounted(double? month) => month > trial.Months[0] && month <= trial.Months[0] + horizon;
        if (
            analysis.Effect is { Once: false, Summary: MeasureSummary.Last } effect
            && !trial.MonthsOf(effect).Any(IsCounted)
        )
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                Invariant($"{effect.Name} is not measured in the {horizon} months of economics.horizon. ")
                    + "Raise the horizon, or leave it out."
            );
        }
    }

    private static void RefuseConfounding(Trial trial, int[] people, List<Trait> traits)
    {
        double[][] arms =
        [
            .. trial.Arms.Select((_, arm) => Array.ConvertAll(people, person => trial.ArmOf[person] == arm ? 1.0 : 0)),
        ];
        var span = new LinearSpan();
        Array.ForEach(arms, arm => span.Add(arm));
        var covariates = new LinearSpan();
        covariates.Add([.. people.Select(_ => 1.0)]);
        foreach (var trait in traits)
        {
            // The arms can be told apart only while they add as much to the covariates as they do to a constant.
            foreach (var values in trait.Terms.Select(term => Array.ConvertAll(people, person => term.Values[person])))
            {
                span.Add(values);
                covariates.Add(values);
            }

            if (span.Rank - covariates.Rank < arms.Length - 1)
            {
                throw Codes.CannotAnswer.Error(
                    trial.Source,
                    $"economics.adjust_for names {trait.Name}, which goes exactly with the arm, "
                        + "so no difference between arms is left to estimate. "
                        + $"Take it out. If people were randomised by {trait.Name}, name it as data.cluster instead."
                );
            }
        }
    }

    private static void RefuseSubgroups(Trial trial, int[] people, Trait trait)
    {
        var factor = trait.Categories
            ?? throw Codes.CannotAnswer.Error(
                trial.Source,
                $"economics.subgroups names {trait.Name}, whose values this run did not keep as "
                    + "a few categories. Name a column that groups them, which [data.derive] can make."
            );
        var subgroups = factor.Levels.SelectMany((_, level) => trial.Arms.Select((_, arm) => (level, arm)));
        foreach (var (level, arm) in subgroups)
        {
            if (TooFew(trial, people.Where(person => factor.LevelOf[person] == level), arm) is { } has)
            {
                throw Codes.CannotAnswer.Error(
                    trial.Source,
                    $"the subgroup {trait.Name} = {factor.Levels[level]} has {has} in arm {trial.Arms[arm]}, "
                        + "so its arms cannot be compared. "
                        + "Merge that level with another in the data file, "
                        + $"or take {trait.Name} out of economics.subgroups."
                );
            }
        }
    }

    private static void RefuseCohort(Trial trial, EconomicsSpec question)
    {
        if (question.Only is not { } name)
        {
            return;
        }

        if (!Cohort.CanPick(Trait(trial, "only", name)))
        {
            throw Codes.CannotAnswer.Error(
                trial.Source,
                $"economics.only names {name}, which holds more than yes and no, or 1 and 0. "
                    + $"Name a column that is derived from it: under [data.derive], chosen = \"{name} = …\"."
            );
        }

        var people = new Cohort(trial, question).People;
        foreach (var (arm, called) in trial.Arms.Index())
        {
            if (TooFew(trial, people, arm) is { } has)
            {
                throw Codes.CannotAnswer.Error(
                    trial.Source,
                    $"economics.only leaves {has} in arm {called}, so the arms cannot be compared. "
                        + $"Make {name} true for those of every arm who are to count: a blank is not."
                );
            }
        }
    }

    // Null where some people have enough of an arm.
    private static string? TooFew(Trial trial, IEnumerable<int> people, int arm)
    {
        List<int> own = [.. people.Where(person => trial.ArmOf[person] == arm)];
        return own.Count == 0 ? "nobody"
            : own.Count < FewestInSubgroup ? $"fewer than {FewestInSubgroup} people"
            : trial.Clusters is { } clusters
            && own.DistinctBy(person => clusters.LevelOf[person]).Count() < FewestClusters
                ? $"fewer than {FewestClusters} clusters"
            : null;
    }
}
