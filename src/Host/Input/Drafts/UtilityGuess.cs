using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the utility, as scores or as the EQ-5D's answers, and takes its columns out of the layout.</summary>
internal static class UtilityGuess
{
    private const double UkFloor = -0.594;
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
            var entries = series.Columns.SelectMany(contents.Present).Where(entry => entry.ToString() != "9");
            return series.Visits is [0, _, ..] && entries.Any() && entries.All(entry => test(entry));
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
