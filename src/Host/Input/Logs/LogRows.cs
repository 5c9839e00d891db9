using GpuCea.Input.Expressions;
using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Logs;

/// <summary>Reads logs' files, and picks each item's rows: those of the trial's people for which its <c>where</c> holds.</summary>
internal sealed class LogRows(DataSpec data, UserFiles files, KnownIds people, PriceUses? prices, RowAccount account)
{
    private readonly List<(CostSpec Item, RowFilter? Filter)> read = [];
    private readonly List<(string File, string Column, bool IsUsed)> headers = [];

    /// <summary>The columns of the logs read so far that none of their items uses, each with its file.</summary>
    public IEnumerable<string> Unused =>
        headers
            .GroupBy(header => $"{header.Column} ({header.File})")
            .Where(uses => !uses.Any(header => header.IsUsed))
            .Select(uses => uses.Key);

    /// <summary>Whether a quantity is to be worked out. A column's name may have any sign in it, and comes first.</summary>
    public static bool IsExpression(string quantity, Table table) =>
        !table.Headers.Any(header => Spelling.Same(header, quantity)) && MayBeExpression(quantity);

    public EventLog Of(CostSpec item)
    {
        var spec = item.Source.Log!;
        var idNames = spec.Id.Count > 0 ? spec.Id : data.IdColumns;
        var table = files.Read(NamedFile.LogOf(item), [.. idNames.Concat(ColumnsOf(spec)).Distinct()]);
        account.Findings.AddRange(table.Findings);
        bool IsUsed(string header) => idNames.Concat(ColumnsOf(spec)).Any(name => Spelling.Same(name, header));
        headers.AddRange(
            table.Headers.Where(header => header != "").Select(header => (table.File, header, IsUsed(header)))
        );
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
        var filter = spec.Where is null ? null : new RowFilter(ValuesOf(own, item), spec.Where, IdsOf(own), account);
        read.Add((item, filter));
        own = filter?.Taken() ?? own;
        if (data.Ranges is { } rule)
        {
            string?[] amounts = [spec.Quantity, spec.Amount];
            own = Records.Ranges.Apply(ValuesOf(own, item), amounts.OfType<string>(), rule, IdsOf(own), account);
        }

        return new EventLog(item, ValuesOf(own, item), IdsOf(own), people, prices, account);
    }

    /// <summary>Where items share out a file, tells of the rows that none of them takes, and of those that two charge for.</summary>
    public void TellOfSharing()
    {
        static LogSpec Log(CostSpec item) => item.Source.Log!;
        foreach (
            var same in read.GroupBy(each =>
                (Log(each.Item).File, Log(each.Item).Sheet, string.Join(' ', Log(each.Item).Id))
            )
        )
        {
            var filtered = same.Where(each => each.Filter is not null).ToList();
            if (filtered.Count == same.Count())
            {
                filtered[0].Filter!.TellOfUntaken([.. filtered.Skip(1).Select(each => each.Filter!)], account);
            }

            foreach (
                var (item, filter) in filtered.Where(each => (Log(each.Item).Code ?? Log(each.Item).Amount) is not null)
            )
            {
                var earlier = same.Where(other => other.Filter is null)
                    .Concat(filtered.TakeWhile(other => other.Item != item));
                foreach (
                    var other in earlier.Where(other =>
                        (Log(other.Item).Code, Log(other.Item).Amount) == (Log(item).Code, Log(item).Amount)
                    )
                )
                {
                    var rows = filter!.Rows(row => filter.Takes(row) && other.Filter?.Takes(row) != false);
                    var doubt =
                        $"both {other.Item.Name} and {item.Name} charge for {rows}. Give each a where that shuts out the other's rows.";
                    account.Tell(Codes.DuplicateRows, rows, "charged by two items", areKept: true, doubt);
                }
            }
        }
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
}
