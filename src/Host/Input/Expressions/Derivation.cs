using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Expressions;

/// <summary>Adds an analysis's derived columns to its table.</summary>
internal sealed class Derivation
{
    private readonly Values values;
    private readonly Table table;
    private readonly RowAccount account;
    private readonly DateColumns dates;
    private readonly OrderedDictionary<string, Column> made = new(StringComparer.OrdinalIgnoreCase);
    private readonly Column? id;
    private readonly Column? time;
    private readonly Column? instance;
    private readonly HashSet<string> ofPeople;
    private readonly HashSet<string> answers;
    private readonly HashSet<string> byVisit;

    private Derivation(Values values, Analysis analysis, RowAccount account)
    {
        this.values = values;
        this.account = account;
        table = values.Table;
        dates = new DateColumns(values, account.Findings);
        var data = analysis.Data;
        id = data.IdColumns.All(table.Has) ? KnownIds.IdsOf(table, data.IdColumns) : null;
        time = data.Time is not null && table.Has(data.Time) ? table.Named(data.Time, "time") : null;
        instance = table.Columns.FirstOrDefault(column => Redcap.IsInstance(column.Name));
        string?[] personal =
        [
            data.Arm,
            data.Start,
            data.Cluster,
            .. NamedColumns.Traits(analysis).Select(trait => trait.Name),
        ];
        ofPeople = new(personal.OfType<string>(), StringComparer.OrdinalIgnoreCase);
        answers = NamedColumns.WithSources(
            data,
            analysis.Outcomes.Where(outcome => !outcome.Once).SelectMany(NamedColumns.Of)
        );
        byVisit = NamedColumns.WithSources(
            data,
            [.. answers, .. NamedColumns.OfDeaths(data), .. data.Completed, data.Time ?? ""]
        );
        byVisit.ExceptWith(ofPeople);
        answers.ExceptWith(ofPeople);
    }

    /// <param name="values">The table, with the analysis's codes for missing.</param>
    /// <param name="analysis">The analysis.</param>
    /// <param name="account">Takes any doubts.</param>
    public static Table Apply(Values values, Analysis analysis, RowAccount account)
    {
        var (derivation, errors) = (new Derivation(values, analysis, account), new Errors());
        var failed = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var derived in analysis.Data.Derived)
        {
            var clause = Grammar.Parse(derived.Expression);
            if (clause.Columns.Any(failed.Contains) || !errors.Try(() => derivation.Add(derived.Name, clause)))
            {
                failed.Add(derived.Name);
            }
        }

        errors.ThrowIfAny();
        var (table, made) = (values.Table, derivation.made);
        return table.With([.. table.Headers, .. made.Keys], [.. table.Columns, .. made.Values], table.RowNumbers);
    }

    /// <summary>Tells of the rows on which an expression had no answer.</summary>
    public static void TellOfUndefined(SomeRows rows, string key, RowAccount account) =>
        account.Tell(
            Codes.Undefined,
            rows,
            "expression without an answer",
            areKept: false,
            $"{key} has no answer on {rows}, as for a division by 0, and is blank there. Give one with if()."
        );

    private void Add(string name, Clause clause)
    {
        var key = $"data.derive.{name}";
        InputException Refusal(string fault) => new(Codes.BadKey.At(new(table.File), $"{key} {fault}").About(key));
        if (table.Headers.Any(header => Spelling.Same(header, name)))
        {
            throw Refusal("has the name of a column that the data already have. Give it another.");
        }

        Column Find(string used) => made.GetValueOrDefault(used) ?? table.Named(used, $"derive.{name}");
        var used = Errors.Each(clause.Columns.Distinct(), Find);
        var entries = used.Distinct()
            .ToDictionary(column => column, column => EntriesOf(column, byVisit.Contains(name)));
        var operands = new Operands(values, dates, account.Findings)
        {
            Find = Find,
            EntryOf = column => entries[column],
        };
        var evaluation = new Evaluation(operands, Refusal);
        var cells = evaluation.Cells(clause);

        // A REDCap repeat is an addition to a visit, and a row that no file has is a visit that was missed.
        bool IsIdle(int row) =>
            instance?.At(row).IsMissing == false
                ? used.TrueForAll(column => column.At(row).IsMissing)
                : answers.Contains(name) && time?.From?.Place(row) is { Row: null };
        var source = used.Find(column => column.From?.IsPerPerson != true) ?? used.FirstOrDefault();
        var from = source is null ? null : new Provenance(table, source, [.. Enumerable.Range(0, table.RowCount)]);
        made[name] = Column.Of(name, table.RowCount, row => IsIdle(row) ? Entry.Blank : cells(row), from);
        var undefined = evaluation.Undefined.DistinctBy(row => table.Place(row, made[name]));
        TellOfUndefined(new(table, made[name], id ?? made[name], [.. undefined]), key, account);
    }

    // A person's one value may stand on any of their rows. At visits a blank is a missing answer, and stays so.
    private Func<int, int> EntriesOf(Column column, bool isByVisit)
    {
        if (id is null || (isByVisit && !ofPeople.Contains(column.Name)))
        {
            return row => column[row];
        }

        var entryOf = new int[id.Entries.Count];
        bool[] isBlank = [.. column.Entries.Select((_, entry) => values.IsMissing(column, entry, coded: true))];
        foreach (var row in table.RowsWhere(row => !isBlank[column[row]]))
        {
            var earlier = entryOf[id[row]] = entryOf[id[row]] == 0 ? column[row] : entryOf[id[row]];
            if (earlier != column[row] && !JoinedColumns.Agree(column.Entries[earlier], column.At(row)))
            {
                return own => column[own];
            }
        }

        return row => entryOf[id[row]];
    }
}
