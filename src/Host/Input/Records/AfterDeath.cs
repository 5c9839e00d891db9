using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>
/// Sets the cells after each death to 0, and refuses the values that cannot be: after a death, or at a visit that did
/// not ask.
/// </summary>
/// <param name="questionnaire">Where the answers came from.</param>
/// <param name="trial">The trial, for its months and any deaths.</param>
internal sealed class AfterDeath(Questionnaire questionnaire, Trial trial)
{
    /// <param name="outcome">The outcome.</param>
    /// <param name="questions">Its questions, which are dead or alive together.</param>
    public void Apply(OutcomeSpec outcome, IReadOnlyList<Replies> questions)
    {
        var followUp = trial.FollowUpOf(outcome);
        var errors = new Errors();
        for (var visit = 0; trial.Died is not null && visit < followUp.Months.Count; visit++)
        {
            for (var person = 0; person < trial.Died.Length; person++)
            {
                var recorded = questions.FirstOrDefault(answers => answers.Values[visit][person] is > 0 or < 0);
                if (!followUp.IsAfterDeath(visit, person))
                {
                    continue;
                }

                if (recorded is null)
                {
                    foreach (var answers in questions)
                    {
                        answers.Values[visit][person] = 0;
                    }
                }
                else if (!followUp.MayStand(visit, person))
                {
                    errors.Add(Recorded(recorded, visit, person, followUp.Months[visit]!.Value));
                }
            }
        }

        foreach (var answers in questions)
        {
            errors.Try(() => RefuseUnasked(outcome, answers));
        }

        errors.ThrowIfAny();
    }

    /// <summary>An answer of 0 stands for death.</summary>
    /// <param name="utility">The utility.</param>
    /// <param name="answers">One of its questions.</param>
    /// <param name="countFromZero">Whether its answers seem to be coded from 0.</param>
    public void RefuseLivingZeros(UtilitySpec utility, Replies answers, bool countFromZero)
    {
        var followUp = trial.FollowUpOf(utility);
        foreach (var (visit, levels) in answers.Values.Index())
        {
            bool IsLivingZero(int person) => levels[person] == 0 && !followUp.IsAfterDeath(visit, person);
            var living = Enumerable.Range(0, levels.Length).FirstOrDefault(IsLivingZero, -1);
            if (living >= 0)
            {
                var advice = countFromZero
                    ? "These seem to count from 0, since many are 0 and none is the highest level: add first_level = 0 under [utility]."
                    : "If it means missing, add missing = [0] under [utility]; if it means dead, name the column of deaths as data.died; "
                        + "or if it is the best answer, add first_level = 0.";
                var error = Codes.BadCell.At(
                    questionnaire.Place(answers, visit, living),
                    $"0 is not a level, since answers count from 1. {advice}"
                );
                throw new InputException(
                    countFromZero ? error.About("utility.first_level").SettledBy("utility.first_level=0") : error
                );
            }
        }
    }

    private InputException Recorded(Replies answers, int visit, int person, double month) =>
        Codes.BadCell.Error(
            questionnaire.Place(answers, visit, person),
            Invariant($"person {trial.Ids[person]} has {answers.Values[visit][person]} at month {month}, ")
                + Invariant($"after their death at month {trial.Died![person]:0.##}. ")
                + "Correct the death, or leave the value blank. "
                + "If the form was completed before the death, give its date in a column, "
                + "and name that as data.completed."
        );

    private void RefuseUnasked(OutcomeSpec outcome, Replies answers)
    {
        foreach (var (visit, values) in answers.Unasked)
        {
            bool IsStray(int person) =>
                !double.IsNaN(values[person]) && !(values[person] == 0 && trial.Died?[person] <= trial.Months[visit]);
            if (Enumerable.Range(0, values.Length).FirstOrDefault(IsStray, -1) is >= 0 and var stray)
            {
                var column = answers.Columns[0];
                throw questionnaire.Table.Error(
                    questionnaire.Roster.Row(visit, stray, column)!.Value,
                    column,
                    Invariant($"{outcome.Name} has a value at month {trial.Months[visit]}, which is not ")
                        + "among its months. Add that month to them, or leave the cell blank."
                );
            }
        }
    }
}
