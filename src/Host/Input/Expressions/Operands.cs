using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Expressions;

/// <summary>What a clause gives. A test gives the number 1 or 0.</summary>
internal enum Kind
{
    Blank,
    Number,
    Date,
    Text,
}

/// <summary>A table's columns as an expression reads them, row by row. NaN and null are blank.</summary>
/// <param name="values">The table.</param>
/// <param name="dates">Its dates.</param>
/// <param name="findings">Takes any doubts.</param>
internal sealed class Operands(Values values, DateColumns dates, List<Finding> findings)
{
    /// <summary>Finds a column by its name.</summary>
    public required Func<string, Column> Find { get; init; }

    /// <summary>Gives the entry of a column that stands on each row; by default, its own.</summary>
    public Func<Column, Func<int, int>> EntryOf { get; init; } = column => row => column[row];

    public Kind KindOf(ColumnClause named)
    {
        var column = Find(named.Name);
        var (numbers, words) = values.Kinds(column);
        var written = values.Present(column).Count(entry => Dates.IsDate(column.Entries[entry].ToString()));
        var areDateNumbers = Vocabulary.Date.IsMatch(column.Name) && DateColumns.HoldsDateNumbers(values, column);
        return numbers + words == 0 ? Kind.Blank
            : 2 * written >= numbers + words || areDateNumbers ? Kind.Date
            : numbers >= words ? Kind.Number
            : Kind.Text;
    }

    /// <summary>A column of yes and no is one of 1 and 0.</summary>
    public Func<int, double> Numbers(ColumnClause named)
    {
        var column = Find(named.Name);
        var flags = Flags(column);
        if (!column.Entries.Any(entry => entry.IsLabelled) && !flags.Contains(null))
        {
            return ByRow(column, Array.ConvertAll(flags, flag => flag!.Value));
        }

        var numbers = values.Numbers(column);
        findings.AddRange(MissingCodes.Findings(values.Table, column, numbers));
        return ByRow(column, numbers);
    }

    public Func<int, double> Tests(ColumnClause named)
    {
        var column = Find(named.Name);
        var flags = Flags(column);
        values.Table.RefuseEntries(column, entry =>
            flags[entry] is not null
                ? null
                : $"\"{Spelling.Shorten(column.Entries[entry].ToString())}\" is neither yes nor no, and an expression "
                    + $"uses the column as a test. Compare it there, as in {column.Name} = 1."
        );
        return ByRow(column, Array.ConvertAll(flags, flag => flag!.Value));
    }

    public Func<int, double> Days(ColumnClause named) => ByRow(Find(named.Name), dates.TrueDays(Find(named.Name)));

    public Func<int, string?> Texts(ColumnClause named)
    {
        var column = Find(named.Name);
        values.Table.RefuseFailures(column);
        string?[] texts = [.. column.Entries.Select((cell, entry) => IsBlank(column, entry) ? null : cell.ToString())];
        return ByRow(column, texts);
    }

    /// <summary>Whether each row has a text, in any letter case, as its value, its label or its number.</summary>
    public Func<int, double> Is(ColumnClause named, string text)
    {
        var column = Find(named.Name);
        values.Table.RefuseFailures(column);
        double Has(int entry) =>
            IsBlank(column, entry) ? double.NaN
            : values.Matches(column, entry, text) ? 1
            : 0;
        double[] matches = [.. Enumerable.Range(0, column.Entries.Count).Select(Has)];
        if (!matches.Contains(1) && matches.Contains(0))
        {
            // The values may be ids, which a finding does not show.
            var nearest = Spelling.Nearest(
                text,
                values.Present(column).Take(Limits.Levels).Select(entry => column.Entries[entry].ToString())
            );
            var advice =
                nearest is not null && column.Entries.Count <= 20
                    ? $"Did you mean '{nearest}'?"
                    : "Check its spelling.";
            findings.Add(
                Codes.UnmatchedText.At(
                    values.Table.Place(column),
                    $"an expression looks for '{text}', which no row has. {advice}"
                )
            );
        }
        else if (
            values
                .Present(column)
                .Take(Limits.Levels)
                .FirstOrDefault(
                    entry => matches[entry] == 0 && Spelling.IsSlipFor(column.Entries[entry].ToString(), text),
                    -1
                )
            is >= 0
                and var near
        )
        {
            var doubt =
                $"an expression looks for '{text}', which '{column.Entries[near]}' does not match. If they are one, write them alike.";
            findings.Add(Codes.UnmatchedText.At(values.Table.Place(column.FirstRowOf(near), column), doubt));
        }

        return ByRow(column, matches);
    }

    private bool IsBlank(Column column, int entry) => values.IsMissing(column, entry, coded: true);

    private double?[] Flags(Column column) =>
        [.. column.Entries.Select((cell, entry) => IsBlank(column, entry) ? double.NaN : YesNo.Of(cell.ToString()))];

    private Func<int, T> ByRow<T>(Column column, T[] ofEntry)
    {
        var entryOf = EntryOf(column);
        return row => ofEntry[entryOf(row)];
    }
}
