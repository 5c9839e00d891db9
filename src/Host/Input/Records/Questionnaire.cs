using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>One question's answers, by visit and then person; NaN is blank. A one-off question has one visit.</summary>
internal sealed record Answers(IReadOnlyList<Column> Columns, double[][] Values)
{
    public Column ColumnAt(int visit) => Columns[IndexAt(visit, Values.Length, Columns.Count)];

    /// <summary>A question has one column, or one for each visit, or one for each visit after baseline.</summary>
    public static int IndexAt(int visit, int visits, int columns) => Math.Max(visit - (visits - columns), 0);
}

/// <summary>A value and the file, row and column that hold it.</summary>
internal sealed record PlacedValue(double Value, string Place);

/// <summary>Reads the answers to questions, in either layout.</summary>
internal sealed class Questionnaire(Values values, Roster roster, DataSpec data, List<string> warnings)
{
    // Beyond this a cost is a slip, and would overflow single precision when squared.
    private const double LargestAmount = 1e15;

    private static readonly string[] Yes = ["yes", "y", "true", "t", "1"];
    private static readonly string[] No = ["no", "n", "false", "f", "0"];

    public Roster Roster => roster;

    public Table Table => values.Table;

    public Answers Utilities(IReadOnlyList<string> question) => Read(question, "[utility]", item: null, column => Checked(column, value => value <= 1,
        value => Invariant($"the utility {value} is above 1, which is full health. Correct it, or rescale a 0 to 100 score.")));

    public Answers Amounts(IReadOnlyList<string> question, CostSpec item) => Read(question, $"the cost {item.Name}", item, column =>
    {
        var amounts = Checked(column, value => value is >= 0 and <= LargestAmount,
            value => Invariant($"{value} is {(value < 0 ? "negative" : "too large")}, and cannot be a cost or a count. Correct it."));
        warnings.AddRange(MissingCodes.Warnings(Table, column, amounts));
        return amounts;
    });

    /// <summary>1 for yes and 0 for no.</summary>
    public Answers Gate(IReadOnlyList<string> question, CostSpec item) =>
        Read(question, $"the gate of {item.Name}", item, column => [.. column.Entries.Select((_, entry) => YesOrNo(column, entry))]);

    /// <summary>The first cell, by visit and person, whose value passes the test.</summary>
    public PlacedValue? First(Answers answers, Predicate<double> test)
    {
        for (var visit = 0; visit < answers.Values.Length; visit++)
        {
            if (Array.FindIndex(answers.Values[visit], test) is >= 0 and var person)
            {
                return new PlacedValue(answers.Values[visit][person], Table.Place(Row(answers, visit, person)!.Value, answers.ColumnAt(visit)));
            }
        }

        return null;
    }

    public int? Row(Answers answers, int visit, int person) => answers.Values.Length == 1 ? roster.RowOf(person, answers.Columns[0]) : roster.Row(visit, person);

    private Answers Read(IReadOnlyList<string> question, string key, CostSpec? item, Func<Column, double[]> interpret)
    {
        List<Column> columns = [.. question.Select(name => Table.Find(name, key))];
        var ofEntry = columns.ConvertAll(column => interpret(column));
        double[] AtVisit(int visit, int index) => visit == 0 && item is { Timing.SkipsBaseline: true } ? new double[roster.Ids.Count] : roster.AtVisit(visit, columns[index], ofEntry[index]);

        return new Answers(columns, item is { Once: true }
            ? [roster.PerPerson(columns[0], ofEntry[0], "A one-off cost has one value per person: leave it blank on their other rows, or take out once = true.")]
            : [.. roster.Months.Select((_, visit) => AtVisit(visit, Answers.IndexAt(visit, roster.Months.Count, columns.Count)))]);
    }

    private double[] Checked(Column column, Predicate<double> allowed, Func<double, string> problem)
    {
        var numbers = values.Numbers(column);
        return Array.FindIndex(numbers, value => !double.IsNaN(value) && !allowed(value)) is >= 0 and var entry
            ? throw Table.EntryError(column, entry, problem(numbers[entry]) + MissingCodes.Advice(numbers[entry]))
            : numbers;
    }

    private double YesOrNo(Column column, int entry)
    {
        bool Among(IEnumerable<string> answers) => answers.Any(answer => values.Matches(column, entry, answer));

        // A value label outranks its number, which may be 1 for no.
        var text = Spelling.Fold(column.Entries[entry].ToString());
        return values.IsMissing(column, entry, coded: true) ? double.NaN
            : Among(data.No) ? 0 : Among(data.Yes) ? 1
            : No.Contains(text) ? 0 : Yes.Contains(text) ? 1
            : Among(No) ? 0 : Among(Yes) ? 1
            : throw Table.EntryError(column, entry,
                $"the gate's answer \"{column.Entries[entry]}\" is neither yes nor no. Say what it means under [data], such as yes = [1] and no = [2], or add it to data.missing.");
    }
}
