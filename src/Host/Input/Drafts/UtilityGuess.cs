using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the utility, as scores or as the EQ-5D's answers, and takes its columns out of the layout.</summary>
internal static class UtilityGuess
{
    public const double UkFloor = -0.594;
    private const int Questions = 5;

    /// <summary>The utilities that the file holds scored.</summary>
    public static UtilitySpec? Scores(Contents contents, Layout layout)
    {
        var candidates = layout.Repeated.FindAll(series =>
            series.Visits is [0, _, ..] && !Vocabulary.Money.IsMatch(series.Name)
        );
        bool HasSlips(Series series) =>
            Vocabulary.Utility.IsMatch(series.Name)
            && contents.Numbers(series.Columns) is null
            && series.Columns.All(column => contents.Values.Kinds(column) is var (numbers, words) && numbers > words);
        static (bool, bool) Merit(Series series) =>
            (
                !series.Name.Contains("qaly", StringComparison.OrdinalIgnoreCase),
                Vocabulary.Utility.IsMatch(series.Name)
            );
        var scores = candidates.Where(series => contents.AreUtilities(series.Columns)).MaxBy(Merit)
            ?? candidates.Find(HasSlips);
        if (scores is null)
        {
            return null;
        }

        layout.Repeated.Remove(scores);
        var lowest = contents.Numbers(scores.Columns)?.Where(utility => utility >= Contents.LowestUtility).Min() ?? 0;
        return new UtilitySpec(scores.Name)
        {
            Source = new Source { Slots = [scores.Question] },
            Timing = layout.TimingOf(scores),
            Lower = lowest >= 0 ? 0 : Math.Min(UkFloor, lowest),
        };
    }

    /// <summary>
    /// The five questions, or a column of profiles. Its value set is left empty: only the user knows the country.
    /// </summary>
    public static UtilitySpec? Answers(Contents contents, Layout layout)
    {
        bool Holds(Series series, Predicate<Entry> test)
        {
            // A few other cells are slips, which reading will name.
            var passing = (
                from column in series.Columns
                let counts = column.Counts()
                from entry in contents.Values.Present(column)
                where column.Entries[entry].ToString() != "9"
                select (Passes: test(column.Entries[entry]), Count: counts[entry])
            ).ToLookup(cell => cell.Passes, cell => cell.Count);
            return series.Visits is [0, _, ..] && passing[false].Sum() < 0.03 * passing[true].Sum();
        }

        var profiles = layout.Repeated.Find(series =>
            Holds(series, entry => AnswerLevels.IsProfile(entry.ToString(), Questions))
        );
        Series? AnswersTo(int question) =>
            layout.Repeated.Find(series =>
                Vocabulary.DimensionOf(series.Name) == question
                && Holds(series, entry => AnswerLevels.Of(entry, 5) is >= 0 and <= 5)
            );
        List<Series> questions = [.. Enumerable.Range(0, Questions).Select(AnswersTo).OfType<Series>()];
        if (
            questions.Count == Questions
            && questions.TrueForAll(question => question.Visits.SequenceEqual(questions[0].Visits))
        )
        {
            layout.Repeated.RemoveAll(series => questions.Contains(series) || series == profiles);
            return new UtilitySpec("eq5d")
            {
                Source = new Source(),
                Dimensions = questions.ConvertAll(question => question.Question),
                Timing = layout.TimingOf(questions[0]),
                FirstLevel = AnswerLevels.CountFromZero(
                    questions
                        .SelectMany(question => question.Columns)
                        .SelectMany(column => column.Entries.Zip(column.Counts())),
                    levels: 5
                )
                    ? 0
                    : 1,
                ValueSet = "",
            };
        }

        layout.Repeated.Remove(profiles!);
        return profiles is null
            ? null
            : new UtilitySpec(profiles.Name)
            {
                Source = new Source { Slots = [profiles.Question] },
                Timing = layout.TimingOf(profiles),
                ValueSet = "",
            };
    }

    /// <summary>What keeps the likeliest columns from being the utility; empty where none is named like one.</summary>
    public static string WhyNone(Contents contents, Layout layout)
    {
        string[] questions = ["mobility", "self-care", "usual activities", "pain", "anxiety"];
        var answers = layout
            .Repeated.Where(series => Vocabulary.DimensionOf(series.Name) >= 0)
            .DistinctBy(series => Vocabulary.DimensionOf(series.Name))
            .ToList();
        if (answers.Count >= 3)
        {
            var lacking = questions
                .Where((_, question) => !answers.Exists(series => Vocabulary.DimensionOf(series.Name) == question))
                .ToList();
            var stray = answers
                .SelectMany(series => series.Columns)
                .SelectMany(column => contents.Present(column).Select(entry => (Column: column, Entry: entry)))
                .FirstOrDefault(cell =>
                    AnswerLevels.Of(cell.Entry, 5) is not ((>= 0 and <= 5) or AnswerLevels.Skipped)
                );
            var names = Spelling.List(answers.ConvertAll(series => series.Name));
            return lacking.Count > 0
                    ? $"{names} look like the EQ-5D's answers, but none is named for {Spelling.List(lacking)}. Rename it so."
                : stray.Column is not null
                    ? $"{names} look like the EQ-5D's answers, but {stray.Column.Name} "
                        + $"holds \"{stray.Entry}\", which is no level. Correct it."
                : $"{names} look like the EQ-5D's answers, but are not all asked at baseline and at the same visits.";
        }

        var named = layout
            .Repeated.Concat(layout.Baseline.Select(column => new Series(column.Name, [column], [])))
            .Where(series => Vocabulary.Utility.IsMatch(series.Name))
            .MinBy(series => series.Name.Contains("vas", StringComparison.OrdinalIgnoreCase));
        var numbers = named is null ? null : contents.Numbers(named.Columns);
        return named is null ? ""
            : numbers is null
                ? $"{named.Name} is named like a utility, but is not numbers: {contents.WhyNotNumbers(named.Columns)}"
            : !contents.AreUtilities(named.Columns)
                ? FormattableString.Invariant(
                    $"{named.Name} is named like a utility, but its values run from {numbers.Min()} to {numbers.Max()}"
                )
                    + (numbers.TrueForAll(double.IsInteger) ? ", and are all whole. " : ". ")
                    + "Rescale a score, or blank any codes for missing."
            : named.Visits is [> 0, ..]
                ? $"{named.Name} holds utilities, but none at the first visit, {layout.Visits[0]}. Add those, named alike."
            : $"{named.Name} holds utilities, but at one visit only. In a wide file, name each visit's alike, such as eq5d_0 and eq5d_6.";
    }

    /// <summary>Each person's total QALYs, in a file that has no utilities by visit.</summary>
    public static MeasureSpec? Qalys(Contents contents, Layout layout)
    {
        var total = layout
            .Baseline.Where(column => Vocabulary.Qalys.IsMatch(column.Name) && contents.Numbers(column) is not null)
            .MaxBy(column => Vocabulary.Total.IsMatch(column.Name));
        layout.Baseline.Remove(total!);
        return total is null ? null : new MeasureSpec(total.Name) { Timing = Timing.OneOff };
    }
}
