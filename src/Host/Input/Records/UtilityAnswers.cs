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
            throw new InputException(
                $"{values.Table.File}: utility.dimensions lists {utility.Dimensions.Count} columns, and the value set {Set.Name} has "
                    + $"{Set.Dimensions.Count} dimensions: {Spelling.List(Set.Dimensions)}. List a column for each, in that order."
            );
        }

        ByDimension =
        [
            .. Set.Dimensions.Select(
                (_, dimension) =>
                    utility.Dimensions.Count > 0
                        ? questionnaire.Read(utility.Dimensions[dimension], utility, column =>
                            Levels(column, dimension)
                        )
                        : questionnaire.Read(utility.Source.Slots[0], utility, column => Digits(column, dimension))
            ),
        ];
    }

    public ValueSet Set { get; }

    /// <summary>Levels from 1. A 0 is kept, since the dead may have it; nobody else may.</summary>
    public IReadOnlyList<Replies> ByDimension { get; }

    /// <summary>The set that a utility names, with its dimensions in the order of these columns where it names them.</summary>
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
            findings.Add(
                Codes
                    .DimensionOrder.At(
                        new(trial.Source),
                        $"{misplaced} is not in its usual place in utility.dimensions. Answers are scored by position: "
                            + "mobility, self-care, usual activities, pain, anxiety. Check the  order."
                    )
                    .About("utility.dimensions")
            );
        }

        return (
            trial with
            {
                Dimensions =
                [
                    .. ByDimension.Select(
                        (answers, dimension) =>
                            new Dimension(Set.Dimensions[dimension], Set.Levels[dimension], answers.Values)
                    ),
                ],
                OwnValueSets = utility.ValueSetPath is null
                    ? trial.OwnValueSets
                    : new Dictionary<string, ValueSet> { [utility.ValueSet!] = Set },
            }
        ).ScoredBy(utility);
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
        return utility.ValueSetPath is not null
            ? null
            : utility
                .Dimensions.SelectMany(
                    (columns, place) => columns.Where(column => PlaceOf(column) is >= 0 and var usual && usual != place)
                )
                .FirstOrDefault();
    }

    private double[] Levels(Column column, int dimension) =>
        [
            .. column.Entries.Select(
                (cell, entry) =>
                    values.IsMissing(column, entry, coded: true)
                        ? double.NaN
                        : Checked(
                            column,
                            entry,
                            dimension,
                            AnswerLevels.Of(cell, utility.ValueSetPath is null || IsEq5d ? Set.Levels[dimension] : 0)
                                ?? throw values.Table.EntryError(
                                    column,
                                    entry,
                                    cell.Failure
                                        ?? $"\"{Spelling.Shorten(cell.ToString())}\" is not a level. Write answers as numbers from 1; "
                                            + $"or if it means missing, add missing = [\"{Spelling.Shorten(cell.ToString())}\"] under [utility]."
                                )
                        )
            ),
        ];

    private double[] Digits(Column column, int dimension) =>
        [
            .. column.Entries.Select(
                (cell, entry) =>
                    cell.ToString() switch
                    {
                        _ when values.IsMissing(column, entry, coded: true) => double.NaN,
                        "0" => 0,
                        var profile when States.Parse(profile) is { } state && state.Length == Set.Dimensions.Count =>
                            Checked(column, entry, dimension, state[dimension]),
                        var other => throw values.Table.EntryError(
                            column,
                            entry,
                            $"\"{Spelling.Shorten(other)}\" is not a profile of {Set.Dimensions.Count} digits, such as 11223. "
                                + "Correct it, with 9 for a skipped answer; or if the column holds utilities, take value_set out."
                        ),
                    }
            ),
        ];

    private double Checked(Column column, int entry, int dimension, int level) =>
        level == AnswerLevels.Skipped && Set.Levels[dimension] < AnswerLevels.Skipped ? double.NaN
        : level == AnswerLevels.OnlyOfFive && column.Entries[entry].ToString().Any(char.IsLetter)
            ? throw values.Table.EntryError(
                column,
                entry,
                $"\"{column.Entries[entry]}\" is an answer of the EQ-5D-5L, and {Set.Name} is for three levels. Choose a set for five."
            )
        : level != 0 && Set.Refusal(dimension, level) is { } refusal
            ? throw values.Table.EntryError(column, entry, refusal + MissingCodes.Advice(level, column.Name))
        : level;
}
