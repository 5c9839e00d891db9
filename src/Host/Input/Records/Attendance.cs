using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>Who answered anything at each visit.</summary>
internal static class Attendance
{
    /// <summary>By the trial's visit and person, as recorded.</summary>
    public static bool[][] Of(Trial trial, IEnumerable<Replies> questions)
    {
        bool[][] attended = [.. trial.Months.Select(_ => new bool[trial.Ids.Count])];
        foreach (var answers in questions)
        {
            foreach (var (visit, values) in answers.Visits.Zip(answers.Values))
            {
                for (var person = 0; person < values.Length; person++)
                {
                    attended[visit][person] |= !double.IsNaN(values[person]);
                }
            }
        }

        return attended;
    }
}
