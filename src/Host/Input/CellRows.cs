using GpuCea.Input.Expressions;
using GpuCea.Input.Logs;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input;

/// <summary>Finds the rows of the user's own files that hold the outcomes' cells, and the columns that hold none.</summary>
internal sealed class CellRows(Table table, Roster roster)
{
    // A plain file's columns all have the same rows at a visit.
    private readonly Dictionary<int, FileRows[]> plain = [];

    public static Origins Of(
        Analysis analysis,
        Table table,
        Roster roster,
        IReadOnlyDictionary<OutcomeSpec, IReadOnlyList<Replies>> questions,
        LoggedItems logs
    )
    {
        var rows = new CellRows(table, roster);
        FileRows[][] RowsOf(OutcomeSpec outcome)
        {
            var visits = Enumerable.Range(0, outcome.Timing.MonthsIn(roster.Months).Count);
            var charges = logs.Charges.GetValueOrDefault(outcome.Name)?.ToLookup(charge => charge.Visit);
            FileRows[] At(int visit) =>
                charges is null
                    ? rows.At(questions[outcome], visit)
                    : ByFile(charges[visit].Select(charge => (charge.Person, charge.Place)));
            return [.. visits.Select(At)];
        }

        return new([.. Unused(analysis, table), .. logs.Unused], () =>
            analysis.Outcomes.ToDictionary(outcome => outcome.Name, RowsOf)
        );
    }

    private static IEnumerable<string> Unused(Analysis analysis, Table table)
    {
        var data = analysis.Data;
        var seen = NamedColumns
            .Used(analysis)
            .Concat(data.Joins.Select(join => join.Where).Append(data.Where).SelectMany(RowFilter.ColumnsOf))
            .Select(Spelling.Fold)
            .ToHashSet();
        return table.Headers.Where(header =>
            header != ""
            && !Redcap.IsInstance(header)
            && !Redcap.IsInstrument(header)
            && seen.Add(Spelling.Fold(header))
        );
    }

    // The cells come in the order of their people. Each row is kept once.
    private static FileRows[] ByFile(IEnumerable<(int Person, Place Place)> cells)
    {
        var files = new OrderedDictionary<string, (List<int> People, List<int> Rows)>();
        foreach (var (person, place) in cells)
        {
            if (place.Row is not { } row)
            {
                continue;
            }

            var (people, rows) = files.TryGetValue(place.File!, out var known) ? known : files[place.File!] = ([], []);
            var own = people.Count - 1;
            while (own >= 0 && people[own] == person && rows[own] != row)
            {
                own--;
            }

            if (own < 0 || people[own] != person)
            {
                people.Add(person);
                rows.Add(row);
            }
        }

        return [.. files.Select(file => new FileRows(file.Key, [.. file.Value.People], [.. file.Value.Rows]))];
    }

    private FileRows[] At(IReadOnlyList<Replies> questions, int own)
    {
        int? visit = questions[0].Visits.Count == 0 ? null : questions[0].Visits[own];
        List<Column> columns = [.. questions.Select(answers => answers.ColumnAt(own))];
        FileRows[] Find()
        {
            var repeating = columns.FindAll(roster.Repeats);
            return ByFile(
                from person in Enumerable.Range(0, roster.Ids.Count)
                from column in columns
                from row in roster.RowsOfCell(visit, person, column, repeating.Contains(column))
                select (person, table.Place(row, column))
            );
        }

        var isPlain = visit is not null && !roster.HasFurtherRows && columns.TrueForAll(column => column.From is null);
        return !isPlain ? Find()
            : plain.TryGetValue(visit!.Value, out var known) ? known
            : plain[visit.Value] = Find();
    }
}
