using System.Text.RegularExpressions;
using GpuCea.Input.Files;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Amounts that people gave as a range, such as "2-3", "10+" or "&lt;5", and data.ranges' rule for them.</summary>
internal static partial class Ranges
{
    public const string Remedy = "data.ranges=middle";

    public const string Advice =
        "Under [data], add ranges = \"middle\" to count 2-3 as 2.5 and 10+ as 10; or \"low\", \"high\" or \"missing\".";

    // A figure such as 1,000 or 1.000 could be read in two ways, so it is no part of a range.
    private const string Low = "[£$€]? ?(?<low>[0-9]{1,9}([.,][0-9]{1,2})?)";
    private const string High = "[£$€]? ?(?<high>[0-9]{1,9}([.,][0-9]{1,2})?)";

    [GeneratedRegex(
        $@"^({Low} ?(-|–|to|or) ?{High}|{Low} ?(\+|plus|or more)|(>=?|≥|over|more than|at least) ?{Low}"
            + $"|(<=?|≤|under|less than|up to) ?{High})$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Range { get; }

    /// <summary>A range's ends; null for any other entry. One with no top ends where it starts.</summary>
    public static (double Low, double High)? Of(Entry entry)
    {
        if (entry.Text is not { Length: > 1 and < 40 } text || !text.AsSpan().ContainsAnyExceptInRange('.', '9'))
        {
            return null;
        }

        var ends = Range.Match(text).Groups;
        double? End(string name) =>
            ends[name].Success ? NumberText.Parse(ends[name].Value.Replace(',', '.')).Point : null;
        var (low, high) = (End("low") ?? 0, End("high") ?? End("low"));
        return high >= low ? (low, high.Value) : null;
    }

    /// <summary>The table with a number, or a blank, for each range in some of its columns.</summary>
    /// <param name="values">The table, with its codes for missing.</param>
    /// <param name="names">The columns of amounts.</param>
    /// <param name="rule">What stands for a range.</param>
    /// <param name="id">Each row's id.</param>
    /// <param name="account">Takes the cells that change.</param>
    public static Table Apply(Values values, IEnumerable<string> names, RangeRule rule, Column id, RowAccount account)
    {
        var table = values.Table;
        var amounts = names.SelectMany(table.Called).ToHashSet();
        Column Read(Column column)
        {
            var entries = values
                .Present(column)
                .Where(entry => Of(column.Entries[entry]) is not null)
                .ToDictionary(entry => entry, entry => Counted(Of(column.Entries[entry])!.Value, rule));
            if (entries.Count == 0)
            {
                return column;
            }

            var rows = table.RowsWhere(row => entries.ContainsKey(column[row]));
            Tell(new(table, column, id, [.. rows.DistinctBy(row => table.Place(row, column))]), entries, account);
            var from = new Provenance(table, column, [.. Enumerable.Range(0, table.RowCount)])
            {
                IsPerPerson = column.From?.IsPerPerson == true,
            };
            return Column.Of(
                column.Name,
                table.RowCount,
                row => entries.GetValueOrDefault(column[row]) ?? column.At(row),
                from
            );
        }

        return table.With(
            table.Headers,
            [.. table.Columns.Select(column => amounts.Contains(column) ? Read(column) : column)],
            table.RowNumbers
        );
    }

    private static Entry Counted((double Low, double High) range, RangeRule rule) =>
        rule switch
        {
            RangeRule.Middle => new(null, (range.Low + range.High) / 2),
            RangeRule.Low => new(null, range.Low),
            RangeRule.High => new(null, range.High),
            RangeRule.Missing => Entry.Blank,
        };

    private static void Tell(SomeRows rows, Dictionary<int, Entry> entries, RowAccount account)
    {
        var column = rows.Column;
        account.List(rows, "range", row => entries[column[row]].ToString());
        List<string> readings =
        [
            .. entries.Select(each =>
                $"{column.Entries[each.Key]} as {(each.Value.IsMissing ? "missing" : each.Value)}"
            ),
        ];
        var note = Invariant($"data.ranges reads {Spelling.List(readings, most: 5)}, on {rows}.");
        account.Findings.Add(Codes.RangesRead.At(rows.First, note).About("data.ranges"));
    }
}
