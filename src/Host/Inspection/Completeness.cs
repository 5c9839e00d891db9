using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Inspection;

/// <summary>
/// How many of an arm's living answered everything at a visit, left some of it out, or answered nothing.
/// </summary>
internal sealed record VisitCompleteness(
    string Arm,
    double Month,
    int People,
    int Complete,
    int ItemLevel,
    int WholeQuestionnaire
);

/// <summary>By arm, the people with every counted cell of some outcomes.</summary>
internal sealed record CompleteCases(string Outcomes, IReadOnlyList<int> ByArm);

/// <summary>Counts who answered what. A visit's questionnaire is the repeated outcomes that are not routine.</summary>
internal static class Completeness
{
    public static List<VisitCompleteness> ByVisit(Trial trial, Analysis analysis)
    {
        var attendance = new Attendance(trial);
        VisitCompleteness At(int arm, double month) => Count(trial, analysis, attendance, arm, month);

        return [.. trial.Arms.SelectMany((_, arm) => trial.Months.Select(month => At(arm, month)))];
    }

    /// <summary>
    /// For every counted outcome, first; then the utility alone; then, where there are several groups, the utility with
    /// each.
    /// </summary>
    public static List<CompleteCases> Cases(Trial trial, Analysis analysis)
    {
        var (effect, costs) = (analysis.Counted.First(), analysis.Counted.OfType<CostSpec>().ToList());
        CompleteCases With(string name, IEnumerable<CostSpec> items)
        {
            var isComplete = Estimation.CompleteCases.Among(trial, analysis.Economics, items.Prepend(effect));
            return new(
                name,
                [.. trial.Arms.Select((_, arm) => People(trial, arm).Count(person => isComplete[person]))]
            );
        }

        var groups = costs.Where(cost => !cost.Once).GroupBy(cost => cost.Group).ToList();
        return
        [
            With("every outcome", costs),
            With(effect.Name, []),
            .. groups.Where(_ => groups.Count > 1).Select(group => With($"{effect.Name} and group {group.Key}", group)),
        ];
    }

    public static IEnumerable<int> People(Trial trial, int arm) =>
        Enumerable.Range(0, trial.ArmOf.Length).Where(person => trial.ArmOf[person] == arm);

    private static VisitCompleteness Count(Trial trial, Analysis analysis, Attendance attendance, int arm, double month)
    {
        var asked =
            from outcome in analysis.Outcomes
            let followUp = trial.FollowUpOf(outcome)
            from visit in Enumerable.Range(0, followUp.Months.Count)
            where followUp.Months[visit] == month && !attendance.IsRoutine(outcome, arm)
            select new Question(outcome, followUp, visit);
        List<Question> questions = [.. asked];
        var people = 0;
        var (complete, blank) = (0, 0);
        foreach (var person in People(trial, arm))
        {
            var owed = questions.FindAll(each => each.FollowUp.IsOwed(each.Visit, person));
            if (owed.Count == 0 && trial.DeathOf(person) <= month)
            {
                continue;
            }

            people++;
            if (owed.TrueForAll(each => !double.IsNaN(trial.ValuesOf(each.Outcome)[each.Visit][person])))
            {
                complete++;
            }
            else if (!owed.Exists(each => attendance.HasAnswered(each.Outcome, each.Visit, person)))
            {
                blank++;
            }
        }

        return new(trial.Arms[arm], month, people, complete, people - complete - blank, blank);
    }

    private sealed record Question(OutcomeSpec Outcome, FollowUp FollowUp, int Visit);
}
