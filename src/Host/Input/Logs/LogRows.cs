using GpuCea.Input.Expressions;
using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Logs;

/// <summary>Reads logs' files, and picks each item's rows: those of the trial's people for which its <c>where</c> holds.</summary>
internal sealed class LogRows(DataSpec data, UserFiles files, KnownIds people, PriceUses? prices, RowAccount account)
{
    /// <summary>Whether a quantity is to be worked out. A column's name may have any sign in it, and comes first.</summary>
    public static bool IsExpression(string quantity, Table table) =>
        !table.Headers.Any(header => Spelling.Same(header, quantity)) && MayBeExpression(quantity);

    public static Evaluation EvaluationOf(Values values, DateColumns dates, string key, RowAccount account)
    {
        var table = values.Table;
        var operands = new Operands(values, dates, account.Findings) { Find = name => table.Named(name, key) };
        var path = $"{table.Section}.{key}";
        return new(operands, fault => new(Codes.BadKey.At(new(table.File), $"{path} {fault}").About(path)));
    }

    public EventLog Of(CostSpec item)
    {
        var spec = item.Source.Log!;
        var idNames = spec.Id.Count > 0 ? spec.Id : data.IdColumns;
        var table = files.Read(NamedFile.LogOf(item), [.. idNames.Concat(ColumnsOf(spec)).Distinct()]);
        account.Findings.AddRange(table.Findings);
        (string? Name, string Key)[] named =
        [
            (spec.Date, "date"),
            (spec.From, "from"),
            (spec.To, "to"),
            (spec.Code, "code"),
            (spec.Amount, "amount"),
        ];
        Column? id = null;
        Errors.All([
            () => id = KnownIds.IdsOf(table, idNames),
            .. named.Where(own => own.Name is not null).Select(Action (own) => () => table.Named(own.Name!, own.Key)),
        ]);

        var personOf = people.Match(table, id!, account);
        var own = table.Only(table.RowsWhere(row => personOf[id![row]] != KnownIds.Stranger));
        Column IdsOf(Table rows) => ReferenceEquals(rows, table) ? id! : KnownIds.IdsOf(rows, idNames);
        own = spec.Where is null ? own : Picked(item, own, IdsOf(own));
        return new EventLog(item, ValuesOf(own, item), IdsOf(own), people, prices, account);
    }

    private static bool MayBeExpression(string quantity) =>
        quantity.AsSpan().ContainsAny("+-*/(") && Grammar.Fault(quantity) is null;

    private static IEnumerable<string> ColumnsOf(LogSpec spec)
    {
        string?[] expressions =
        [
            spec.Where,
            spec.Quantity is { } quantity && MayBeExpression(quantity) ? quantity : null,
        ];
        string?[] named = [spec.Date, spec.From, spec.To, spec.Quantity, spec.Code, spec.Amount];
        return named
            .OfType<string>()
            .Concat(expressions.OfType<string>().SelectMany(text => Grammar.Parse(text).Columns));
    }

    private Values ValuesOf(Table table, CostSpec item)
    {
        var values = new Values(table, data.Missing, data.Decimal, data.MissingIn);
        foreach (var column in table.Columns)
        {
            item.Source.Missing.ToList().ForEach(code => values.Declare(column, code));
        }

        return values;
    }

    private Table Picked(CostSpec item, Table table, Column id)
    {
        var (values, clause) = (ValuesOf(table, item), Grammar.Parse(item.Source.Log!.Where!));
        var holds = EvaluationOf(values, new DateColumns(values, account.Findings), "where", account).Tests(clause);
        double[] answers = [.. Enumerable.Range(0, table.RowCount).Select(holds)];
        var column = clause.Columns.Select(name => table.Named(name, "where")).FirstOrDefault() ?? id;
        var unknown = new SomeRows(table, column, id, table.RowsWhere(row => double.IsNaN(answers[row])));
        account.Tell(
            Codes.Undefined,
            unknown,
            "where is blank",
            areKept: false,
            $"{table.Section}.where is neither true nor false on {unknown}, which {item.Name} leaves out. "
                + "Fill in the blank, or say with missing() whether such rows count."
        );
        var picked = table.Only(table.RowsWhere(row => answers[row] == 1));
        account.Findings.Add(
            Codes.LogRows.At(
                new(table.File),
                FormattableString.Invariant(
                    $"{item.Name} takes {picked.RowCount:N0} of its {Spelling.Count(table.RowCount, "row")}."
                )
            )
        );
        return picked;
    }
}
