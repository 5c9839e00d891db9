using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Inspection;

/// <summary>How many of an arm's people answered everything at a visit, left some of it out, or answered nothing.</summary>
internal sealed record VisitCompleteness(string Arm, double Month, int People, int Complete, int ItemLevel, int WholeQuestionnaire);

/// <summary>By arm, the people with every cell of some outcomes.</summary>
internal sealed record CompleteCases(string Outcomes, IReadOnlyList<int> ByArm);

/// <summary>Counts who answered what. A visit's questionnaire is the utility and the repeated items.</summary>
internal static class Completeness
{
    public static List<VisitCompleteness> ByVisit(Trial trial, Analysis analysis)
    {
        var effect = (OutcomeSpec?)analysis.Effect ?? analysis.Utility!;
        var repeated = analysis.Outcomes.Where(outcome => !outcome.Once).ToList();
        return
        [
            .. from arm in Enumerable.Range(0, trial.Arms.Count)
               from visit in Enumerable.Range(0, trial.Months.Count)
               let asked = repeated.SelectMany(outcome => trial.Outcomes[outcome.Name].Where((_, own) => trial.MonthsOf(outcome)[own] == trial.Months[visit])).ToList()
               let blanks = People(trial, arm).Select(person => asked.Count(answers => double.IsNaN(answers[person]))).ToList()
               select new VisitCompleteness(
                   trial.Arms[arm], trial.Months[visit], blanks.Count, blanks.Count(n => n == 0), blanks.Count(n => n > 0 && n < asked.Count), blanks.Count(n => n == asked.Count)),
        ];
    }

    /// <summary>For every outcome, first; then the utility alone; then, where there are several groups, the utility with each.</summary>
    public static List<CompleteCases> Cases(Trial trial, Analysis analysis)
    {
        var effect = (OutcomeSpec?)analysis.Effect ?? analysis.Utility!;
        CompleteCases With(string name, IEnumerable<CostSpec> costs)
        {
            var cells = costs.Prepend(effect).SelectMany(outcome => trial.Outcomes[outcome.Name]).ToList();
            return new(name, [.. trial.Arms.Select((_, arm) => People(trial, arm).Count(person => cells.TrueForAll(visit => !double.IsNaN(visit[person]))))]);
        }

        var groups = analysis.Costs.Where(cost => !cost.Once).GroupBy(cost => cost.Group).ToList();
        return
        [
            With("every outcome", analysis.Costs),
            With(effect.Name, []),
            .. groups.Where(_ => groups.Count > 1).Select(group => With($"{effect.Name} and group {group.Key}", group)),
        ];
    }

    public static IEnumerable<int> People(Trial trial, int arm) => Enumerable.Range(0, trial.ArmOf.Length).Where(person => trial.ArmOf[person] == arm);
}
