using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>The analysis of only those people who have every counted value that they could have given.</summary>
/// <param name="People">By arm, how many they are.</param>
/// <param name="Deaths">By arm, how many of them died within the horizon; null where deaths are not recorded.</param>
/// <param name="Estimates">
/// Null where an arm has too few. Only the question's own estimand may be read. With nothing to impute, the model
/// estimand is the unadjusted one.
/// </param>
/// <param name="Question">What was asked of them.</param>
internal sealed record CompleteCases(int[] People, int[]? Deaths, Estimates? Estimates, EconomicsSpec Question)
{
    public const int FewestPeople = 3;

    public CostEffectiveness? Results =>
        Estimates is null ? null : field ??= CostEffectiveness.Of(Estimates.Estimands, Question);

    /// <summary>
    /// By person of the trial, whether they have every value of these outcomes that counts, and any baseline for which
    /// it is adjusted. Nobody owes what accrued in the period of their death.
    /// </summary>
    public static bool[] Among(Trial trial, EconomicsSpec question, IEnumerable<OutcomeSpec> outcomes)
    {
        var (periods, isComplete) = (new Periods(trial, question), Array.ConvertAll(trial.ArmOf, _ => true));
        var isAdjusted = question.Estimand is Estimand.Adjusted;
        foreach (var outcome in outcomes)
        {
            var followUp = trial.FollowUpOf(outcome);
            double Weight(int visit, int person) =>
                outcome switch
                {
                    CostSpec => periods.Cost(followUp, visit, person),
                    UtilitySpec => periods.Utility(followUp, visit, person),
                    _ => periods.Measure(followUp, visit, person),
                };
            bool Counts(int visit, int person) =>
                (isAdjusted && followUp.Months[visit] == trial.Months[0]) || Weight(visit, person) != 0;
            foreach (var (visit, values) in trial.ValuesOf(outcome).Index())
            {
                for (var person = 0; person < values.Length; person++)
                {
                    isComplete[person] &= !(
                        double.IsNaN(values[person]) && followUp.IsOwed(visit, person) && Counts(visit, person)
                    );
                }
            }
        }

        return isComplete;
    }

    public static CompleteCases Of(Trial trial, ModelGraph model, EconomicsSpec question)
    {
        var isComplete = Among(trial, question, model.Outcomes.Select(outcome => outcome.Spec).Where(question.Counts));
        var cohort = new Cohort(trial, question);
        int[] Count(Func<int, bool> test) =>
            [.. model.Arms.Select((_, arm) => cohort.In(arm).Count(person => isComplete[person] && test(person)))];
        var people = Count(_ => true);
        var deaths = trial.Died is null
            ? null
            : Count(person => trial.DeathOf(person) - trial.Months[0] <= Periods.MonthsCounted(trial, question));
        return new CompleteCases(
            people,
            deaths,
            people.Min() < FewestPeople ? null : Estimate(trial, model, question, isComplete),
            question
        );
    }

    // With no imputations every missing cell is 0, and the only ones that the question's estimand still reads are the
    // costs and summed effects of the periods of deaths.
    private static Estimates Estimate(Trial trial, ModelGraph model, EconomicsSpec question, bool[] isComplete)
    {
        var estimator = new Estimator(model.Cells(trial), question, seed: 1, counts: person => isComplete[person]);
        var (resampling, layout) = Replay.OfCompleteData;
        var nothing = new ArmImputations([], [], []);
        List<float[][]> sums = [.. model.Arms.Select((_, arm) => estimator.Reduce(arm, nothing, resampling))];
        var estimates = Estimates.Of(estimator, sums, layout, fitted: null);
        Variable<EstimandName> Standing(Variable<EstimandName> estimand)
        {
            var name = estimand.Name;
            var source = name.Estimand is Estimand.Model ? name with { Estimand = Estimand.Unadjusted } : name;
            return estimates.Estimands.First(other => other.Name == source) with { Name = name };
        }

        return estimates with
        {
            Estimands = [.. estimates.Estimands.Select(Standing)],
        };
    }
}
