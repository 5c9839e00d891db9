using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>Who answered anything at each visit, in the cells as they were recorded: <see cref="Attendance"/> before the cleaning that depends on it.</summary>
internal static class Replied
{
    /// <summary>By the trial's visit and person.</summary>
    public static bool[][] Of(Trial trial, Dictionary<OutcomeSpec, IReadOnlyList<Replies>> questions)
    {
        bool IsRoutine(OutcomeSpec outcome, Replies answers) =>
            outcome is CostSpec item
            && (
                item.Routine || trial.Logs.Contains(item.Name) || trial.FollowUpOf(item).IsNeverMissing(answers.Values)
            );

        bool[][] attended = [.. trial.Months.Select(_ => new bool[trial.Ids.Count])];
        foreach (var (outcome, replies) in questions)
        {
            bool[] applies = [.. trial.Arms.Select(arm => !outcome.Source.ZeroIn.Contains(arm, ArmName.Comparer))];
            foreach (
                var (visit, values) in replies
                    .Where(answers => !IsRoutine(outcome, answers))
                    .SelectMany(answers => answers.Visits.Zip(answers.Values))
            )
            {
                for (var person = 0; person < values.Length; person++)
                {
                    attended[visit][person] |= applies[trial.ArmOf[person]] && !double.IsNaN(values[person]);
                }
            }
        }

        return attended;
    }
}
