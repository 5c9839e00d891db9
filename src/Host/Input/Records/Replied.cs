using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Who answered anything at each visit, in the cells as they were recorded: <see cref="Attendance"/> before the
/// cleaning that depends on it.
/// </summary>
internal static class Replied
{
    /// <summary>By the trial's visit and person.</summary>
    public static bool[][] Of(Trial trial, Dictionary<OutcomeSpec, IReadOnlyList<Replies>> questions)
    {
        var attendance = new Attendance(trial);
        bool[][] attended = [.. trial.Months.Select(_ => new bool[trial.Ids.Count])];
        foreach (var (outcome, replies) in questions)
        {
            foreach (var answers in replies)
            {
                bool[] isAsked =
                [
                    .. trial.Arms.Select((_, arm) => !attendance.IsRoutine(outcome, arm, answers.Values)),
                ];
                foreach (var (visit, values) in answers.Visits.Zip(answers.Values))
                {
                    for (var person = 0; person < values.Length; person++)
                    {
                        attended[visit][person] |= isAsked[trial.ArmOf[person]] && !double.IsNaN(values[person]);
                    }
                }
            }
        }

        return attended;
    }
}
