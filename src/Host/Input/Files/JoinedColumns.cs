using GpuCea.Input.Tables;

namespace GpuCea.Input.Files;

/// <summary>The columns of several files. Two of one name are one column, in which each fills the other's blanks.</summary>
/// <param name="rows">How many rows the joined table has.</param>
/// <param name="errors">Takes the cells on which two files disagree.</param>
internal sealed class JoinedColumns(int rows, Errors errors)
{
    private readonly List<Column> columns = [];

    public IReadOnlyList<Column> All => columns;

    /// <param name="file">The file.</param>
    /// <param name="own">Those of its columns that are joined.</param>
    /// <param name="rowOf">Each joined row's row in the file; −1 for none.</param>
    /// <param name="isPerPerson">As <see cref="Provenance.IsPerPerson"/>.</param>
    public void Add(KeyedTable file, IEnumerable<Column> own, int[] rowOf, bool isPerPerson)
    {
        var earlier = columns
            .Index()
            .DistinctBy(each => Spelling.Fold(each.Item.Name))
            .ToDictionary(each => Spelling.Fold(each.Item.Name), each => each.Index);
        foreach (var column in own)
        {
            Limits.Require(file.Table.File, (columns.Count + 1L) * rows, Limits.Cells, "cells");
            var taken = Column.Taken(column.Name, new(file.Table, column, rowOf) { IsPerPerson = isPerPerson });
            if (file.Table.Section is not Table.First && earlier.TryGetValue(Spelling.Fold(column.Name), out var index))
            {
                columns[index] = Merged(columns[index], taken, file);
            }
            else
            {
                columns.Add(taken);
            }
        }
    }

    /// <summary>The same in any spelling: 0,5 and 0.5, or 04/05/2021 and 2021-05-04.</summary>
    public static bool Agree(Entry one, Entry other)
    {
        static double[] Readings(Entry entry)
        {
            var (point, comma) = entry.IsStoredNumber ? (entry.Number, entry.Number) : NumberText.Parse(entry.Text!);
            var (dayFirst, monthFirst) = Dates.Parse(entry.ToString());
            return [point, comma, -dayFirst?.DayNumber ?? double.NaN, -monthFirst?.DayNumber ?? double.NaN];
        }

        return Spelling.Same(one.ToString(), other.ToString())
            || Spelling.Same(one.TextLabel ?? one.ToString(), other.TextLabel ?? other.ToString())
            || Readings(one).Intersect(Readings(other)).Any(reading => !double.IsNaN(reading));
    }

    private Column Merged(Column earlier, Column later, KeyedTable file)
    {
        var source = later.From!;
        var filled = new int[rows];
        var agreeing = new HashSet<(int, int)>();
        for (var row = 0; row < rows; row++)
        {
            var (old, fresh) = (earlier.At(row), later.At(row));
            filled[row] = old.IsMissing && !fresh.IsMissing ? source.Rows[row] : -1;
            if (old.IsMissing || fresh.IsMissing || agreeing.Contains((earlier[row], later[row])))
            {
                continue;
            }

            if (Agree(old, fresh))
            {
                agreeing.Add((earlier[row], later[row]));
            }
            else
            {
                Refuse(earlier, later, file, row);
            }
        }

        if (Array.TrueForAll(filled, row => row < 0))
        {
            return earlier;
        }

        var both = source with
        {
            Rows = filled,
            Otherwise = earlier.From,
            IsPerPerson = source.IsPerPerson || earlier.From!.IsPerPerson,
        };
        return Column.Of(earlier.Name, rows, row => filled[row] < 0 ? earlier.At(row) : later.At(row), both);
    }

    private void Refuse(Column earlier, Column later, KeyedTable file, int row)
    {
        var (table, source) = (file.Table, later.From!);
        InputException Error()
        {
            var other = earlier.From!.Place(row);
            var fault =
                $"{file.Whose(source.Rows[row])} has {later.At(row)} here, and {earlier.At(row)} on row {other.Row} of "
                + $"{other.File}. Correct one; or if these are different things, rename one column, "
                + $"or add skip = [{TomlText.Quoted(later.Name)}] {table.Beside}.";
            return new(
                Codes
                    .BadCell.At(source.Place(row), fault)
                    .SettledAt($"{table.Section}.skip", $"+={TomlText.Quoted(later.Name)}")
            );
        }

        errors.Add(Codes.BadCell, table.Place(source.Column), Error);
    }
}
