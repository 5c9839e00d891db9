namespace GpuCea.Input.Tables;

/// <summary>What a file's key <c>dates</c> says. Each answer is null where it says nothing.</summary>
internal sealed class DateStyle(IReadOnlyList<string> words)
{
    private static readonly string[][] Questions =
    [
        ["day-first", "month-first"],
        ["excel", "stata", "spss"],
        ["swapped", "unswapped"],
    ];

    public bool? IsDayFirst => Answer(0) is { } order ? order == "day-first" : null;

    /// <summary>The program whose numbers stand for dates.</summary>
    public string? Program => Answer(1);

    /// <summary>Whether Excel exchanged the day and the month of the dates that it recognised among text.</summary>
    public bool? IsSwapped => Answer(2) is { } answer ? answer == "swapped" : null;

    public static string? Fault(IReadOnlyList<string> given)
    {
        List<string> folded = [.. given.Select(Spelling.Fold)];
        List<string> known = [.. Questions.SelectMany(answers => answers)];
        if (folded.Find(word => !known.Contains(word)) is { } unknown)
        {
            return $"cannot be \"{Spelling.Shorten(unknown)}\". Choose from: {string.Join(", ", known)}.";
        }

        return Array.Find(Questions, answers => answers.Count(folded.Contains) > 1) is { } clash
            ? $"can say only one of {string.Join(", ", clash)}. Keep one."
            : null;
    }

    private string? Answer(int question) =>
        words.Select(Spelling.Fold).FirstOrDefault(word => Questions[question].Contains(word));
}
