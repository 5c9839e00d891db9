using GpuCea.Input.Doubts;
using GpuCea.Input.Tables;
using GpuCea.Input.ValueSets;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Models.ValueSets;

namespace GpuCea.Input.Records;

/// <summary>Reads a utility questionnaire's answers, from a column a dimension or from profiles.</summary>
internal sealed class UtilityAnswers
{
    private readonly Values values;
    private readonly UtilitySpec utility;

    public UtilityAnswers(Values values, Questionnaire questionnaire, UtilitySpec utility)
    {
        (this.values, this.utility) = (values, utility);
        Set = SetOf(utility, [.. utility.Dimensions.Select(columns => columns[0])]);
        if (utility.Dimensions.Count > 0 && utility.Dimensions.Count != Set.Dimensions.Count)
        {
            throw Codes.BadKey.Error(
                values.Table.File,
                $"utility.dimensions lists {utility.Dimensions.Count} columns, and the value set {Set.Name} has "
                    + $"{Set.Dimensions.Count} dimensions: {Spelling.List(Set.Dimensions)}. "
                    + "List a column for each, in that order."
            );
        }

        ByDimension = Errors.Each(Enumerable.Range(0, Set.Dimensions.Count), dimension =>
            utility.Dimensions.Count > 0
                ? questionnaire.Read(utility.Dimensions[dimension], utility, column => Levels(column, dimension))
                : questionnaire.Read(utility.Source.Slots[0], utility, column => Digits(column, dimension))
        );
    }

    public ValueSet Set { get; }

    /// <summary>Levels from 1. A 0 is kept, since the dead may have it; nobody else may.</summary>
    public IReadOnlyList<Replies> ByDimension { get; }

    /// <summary>
    /// The set that a utility names, with its dimensions in the order of these columns where it names them.
    /// </summary>
    public static ValueSet SetOf(UtilitySpec utility, IReadOnlyList<string> columns) =>
        utility.ValueSetPath is { } path
            ? ValueSetFile.Read(path).InOrderOf(columns)
            : ValueSetSource.Resolve(utility.ValueSet!, Environment.CurrentDirectory);

    /// <summary>The trial, holding the user's value set too if the utility names one.</summary>
    public static Trial WithValueSet(Trial trial, UtilitySpec utility) =>
        utility.ValueSetPath is null
            ? trial
            : trial with
            {
                OwnValueSets = new Dictionary<string, ValueSet>(trial.OwnValueSets)
                {
                    [utility.ValueSet!] = SetOf(utility, [.. utility.Dimensions.Select(columns => columns[0])]),
                },
            };

    /// <summary>Whether the analysis reads from 1 some answers that seem to be coded from 0.</summary>
    public bool SeemToCountFromZero =>
        utility is { FirstLevel: 1, Dimensions.Count: > 0 }
        && AnswerLevels.CountFromZero(
            ByDimension
                .SelectMany(answers => answers.Columns)
                .SelectMany(column => column.Entries.Zip(column.Counts())),
            Set.Levels.Max()
        );

    /// <summary>A doubt, where such answers' zeros were read as missing.</summary>
    public IEnumerable<Suspicion> BlankedZeros()
    {
        var column = ByDimension[0].Columns[0];
        var isBlanked = column
            .Entries.Where((cell, entry) => AnswerLevels.Of(cell, 0) is 0 && values.IsDeclared(column, entry))
            .Any();
        if (isBlanked && SeemToCountFromZero)
        {
            const string Doubt =
                "the answers seem to count from 0, since many are 0 and none is the highest level; but 0 is read as missing, "
                + "and every other answer as a level too good. "
                + "Add first_level = 0 under [utility], and take 0 out of the codes for missing.";
            static List<string> WithoutZero(IEnumerable<string> codes) =>
                [.. codes.Where(code => NumberText.Parse(code).Point != 0)];
            yield return new(Codes.AnswersFromZero.At(values.Table.Place(column), Doubt).About("utility.first_level"))
            {
                Mend = analysis =>
                    analysis with
                    {
                        Data = analysis.Data with { Missing = WithoutZero(analysis.Data.Missing) },
                        Utility = analysis.Utility! with
                        {
                            FirstLevel = 0,
                            Source = utility.Source with { Missing = WithoutZero(utility.Source.Missing) },
                        },
                    },
            };
        }
    }

    /// <summary>The trial with these answers, and its utilities scored from them.</summary>
    public Trial Into(Trial trial, List<Finding> findings)
    {
        var highest = ByDimension
            .SelectMany(answers => answers.Values)
            .Max(visit => visit.Max(level => double.IsNaN(level) ? 0 : level));
        if (Set.Doubt((int)highest) is { } doubt)
        {
            findings.Add(Codes.ValueSetLevels.At(new(trial.Source), doubt).About("utility.value_set"));
        }

        if (IsEq5d && utility.Dimensions.Count > 0 && Misplaced() is { } misplaced)
        {
            var order =
                $"{misplaced} is not in its usual place in utility.dimensions. Answers are scored by position: "
                + "mobility, self-care, usual activities, pain, anxiety. Check the order.";
            findings.Add(Codes.DimensionOrder.At(new(trial.Source), order).About("utility.dimensions"));
        }

        Dimension DimensionOf(Replies answers, int index) =>
            new(Set.Dimensions[index], Set.Levels[index], answers.Values);
        var answered = trial with
        {
            Dimensions = [.. ByDimension.Select(DimensionOf)],
            OwnValueSets = utility.ValueSetPath is null
                ? trial.OwnValueSets
                : new Dictionary<string, ValueSet> { [utility.ValueSet!] = Set },
        };
        return answered.ScoredBy(utility);
    }

    private bool IsEq5d => Set.Levels is [3, 3, 3, 3, 3] or [5, 5, 5, 5, 5];

    private string? Misplaced()
    {
        string[][] names =
        [
            ["mo", "mob", "mobility"],
            ["sc", "self", "selfcare"],
            ["ua", "usual", "activities", "activity"],
            ["pd", "pain"],
            ["ad", "anx", "anxiety"],
        ];
        int PlaceOf(string column) =>
            Array.FindIndex(names, known => known.Intersect(Spelling.Fold(column).Split(['_', '.', ' ', '-'])).Any());
        var misplaced =
            from dimension in utility.Dimensions.Index()
            from column in dimension.Item
            let usual = PlaceOf(column)
            where usual >= 0 && usual != dimension.Index
            select column;
        return utility.ValueSetPath is null ? misplaced.FirstOrDefault() : null;
    }

    private double[] Levels(Column column, int dimension)
    {
        var levels = utility.ValueSetPath is null || IsEq5d ? Set.Levels[dimension] : 0;
        static string Fault(string text) =>
            $"\"{text}\" is not a level. Write answers as numbers from 1; "
            + $"or if it means missing, add missing = [{TomlText.Quoted(text)}] under [utility].";
        return Read(
            column,
            dimension,
            cell => AnswerLevels.Of(cell, levels, utility.FirstLevel),
            cell => cell.Failure ?? Fault(Spelling.Shorten(cell.ToString()))
        );
    }

    private double[] Digits(Column column, int dimension)
    {
        var count = Set.Dimensions.Count;
        int? Digit(string profile) =>
            profile is "0" ? 0
            : States.Parse(profile) is { } state && state.Length == count ? state[dimension]
            : null;
        string Fault(Entry cell) =>
            $"\"{Spelling.Shorten(cell.ToString())}\" is not a profile of {count} digits, such as 11223. "
            + "Correct it, with 9 for a skipped answer; or if the column holds utilities, take value_set out.";
        return Read(column, dimension, cell => Digit(cell.ToString()), Fault);
    }

    private double[] Read(Column column, int dimension, Func<Entry, int?> levelOf, Func<Entry, string> unreadable)
    {
        var levels = new double[column.Entries.Count];
        Array.Fill(levels, double.NaN);
        values.Table.RefuseEntries(column, entry =>
        {
            var cell = column.Entries[entry];
            if (values.IsMissing(column, entry, coded: true))
            {
                return null;
            }

            if (levelOf(cell) is not { } level)
            {
                return unreadable(cell);
            }

            if (level == AnswerLevels.Skipped && Set.Levels[dimension] < AnswerLevels.Skipped)
            {
                return null;
            }

            levels[entry] = level;
            return Fault(column, cell, dimension, level);
        });
        return levels;
    }

    private string? Fault(Column column, Entry cell, int dimension, int level)
    {
        if (level == AnswerLevels.OnlyOfFive && cell.ToString().Any(char.IsLetter))
        {
            return $"\"{cell}\" is an answer of the EQ-5D-5L, and {Set.Name} is for three levels. Choose a set for five.";
        }

        return level != 0 && Set.Refusal(dimension, level) is { } refusal
            ? refusal + MissingCodes.Advice(level, column.Name)
            : null;
    }
}
