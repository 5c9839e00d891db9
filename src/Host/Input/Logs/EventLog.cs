using GpuCea.Input.Expressions;
using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Logs;

/// <summary>One item's rows of a log, read and checked: whose each is, its days, and what it comes to on each.</summary>
internal sealed class EventLog
{
    private const int DaysInAYear = 365;

    private readonly Values values;
    private readonly RowAccount account;
    private readonly int[] personOf;
    private readonly Errors errors = new();
    private double[] firstDays = [];
    private double[] lastDays = [];

    /// <param name="item">The item.</param>
    /// <param name="values">Its rows of the log.</param>
    /// <param name="id">Their ids.</param>
    /// <param name="people">The trial's.</param>
    /// <param name="prices">The price list, if there is one.</param>
    /// <param name="account">Takes the rows that are in doubt.</param>
    public EventLog(CostSpec item, Values values, Column id, KnownIds people, PriceUses? prices, RowAccount account)
    {
        Item = item;
        Id = id;
        this.values = values;
        this.account = account;
        personOf = [.. id.Entries.Select(entry => people.PersonOf(entry.ToString()))];
        Column? Optional(string? name, string key) => name is null ? null : Table.Named(name, key);
        First = Table.Named(Spec.Date ?? Spec.From!, Spec.Date is null ? "from" : "date");
        Last = Optional(Spec.To, "to");
        Code = Optional(Spec.Code, "code");
        Amount = Optional(Spec.Amount, "amount");

        var dates = new DateColumns(values, account.Findings);
        errors.Try(() => ReadDays(dates));
        Units = errors.Try(() => ReadUnits(dates))!;
        Price = errors.Try(() => ReadPrices(prices))!;
        errors.ThrowIfAny();
    }

    public CostSpec Item { get; }

    public LogSpec Spec => Item.Source.Log!;

    public Table Table => values.Table;

    public Column Id { get; }

    /// <summary>The column of dates, or of each spell's first day.</summary>
    public Column First { get; }

    public Column? Last { get; }

    public Column? Code { get; }

    public Column? Amount { get; }

    /// <summary>The column of quantities, or of an expression's; null where each is 1.</summary>
    public Column? Quantity { get; private set; }

    /// <summary>By row; NaN where it is blank.</summary>
    public Func<int, double> Units { get; }

    /// <summary>By row, the money for one unit; 1 where the item has a price of its own, and NaN where it is blank.</summary>
    public Func<int, double> Price { get; }

    public int PersonOf(int row) => personOf[Id[row]];

    /// <summary>As <see cref="DateOnly.DayNumber"/> counts.</summary>
    public double FirstDay(int row) => firstDays[First[row]];

    /// <summary>Infinite for a spell that has not ended.</summary>
    public double LastDay(int row) =>
        Last is null ? FirstDay(row)
        : double.IsNaN(lastDays[Last[row]]) ? double.PositiveInfinity
        : lastDays[Last[row]];

    public SomeRows Rows(Column column, IReadOnlyList<int> rows) => new(Table, column, Id, rows);

    /// <summary>Throws an error for each of some rows.</summary>
    public void Refuse(Column column, List<int> rows, Func<int, string> fault)
    {
        var own = new Errors();
        rows.ForEach(row => own.Add(Codes.BadCell, Table.Place(column), () => Table.Error(row, column, fault(row))));
        own.ThrowIfAny();
    }

    private void ReadDays(DateColumns dates)
    {
        const string IfOpen = "; or if it means that the spell has not ended, add it to the item's missing";
        Errors.All(
            () => firstDays = dates.TrueDays(First),
            () => lastDays = Last is null ? [] : dates.Days(Last, IfOpen)
        );
        const string Undated =
            "the date is missing, so the row falls in no period. Fill it in; an estimate will do, if it is in the right period.";
        string Backwards(int row) =>
            $"the spell ends on {Last!.At(row)}, before it starts on {First.At(row)}. Correct one of the dates.";
        Errors.All(
            () => Refuse(First, Table.RowsWhere(row => double.IsNaN(FirstDay(row))), _ => Undated),
            () => Refuse(Last ?? First, Table.RowsWhere(row => LastDay(row) < FirstDay(row)), Backwards)
        );
    }

    private Func<int, double> ReadUnits(DateColumns dates)
    {
        if (Spec.Quantity is not { } quantity)
        {
            return _ => 1;
        }

        var column = Quantity = LogRows.IsExpression(quantity, Table)
            ? WorkedOut(quantity, dates)
            : Table.Named(quantity, "quantity");
        var units = Numbers(column, units =>
            units < 0
                ? Invariant($"the quantity {units} is negative. Correct it.") + MissingCodes.Advice(units, column.Name)
                : null
        );
        return row => units[column[row]];
    }

    private Column WorkedOut(string expression, DateColumns dates)
    {
        var clause = Grammar.Parse(expression);
        var evaluation = Evaluation.OfKey("quantity", values, dates, account.Findings);
        var units = evaluation.Numbers(clause);
        var source = clause.Columns.Select(name => Table.Named(name, "quantity")).FirstOrDefault() ?? First;
        var from = new Provenance(Table, source, [.. Enumerable.Range(0, Table.RowCount)]);
        var column = Column.Of(
            "quantity",
            Table.RowCount,
            row => units(row) is var own && double.IsNaN(own) ? Entry.Blank : new(null, own),
            from
        );
        Derivation.TellOfUndefined(Rows(source, [.. evaluation.Undefined]), $"{Table.Section}.quantity", account);
        if (evaluation.CountsDays(clause))
        {
            var stays = Rows(source, Table.RowsWhere(row => column.At(row).Number >= DaysInAYear));
            var doubt =
                $"the quantity comes to a year's days or more on {stays}, and is charged in full. Check the dates' years.";
            account.Tell(Codes.LongStay, stays, "a year or more", areKept: true, doubt);
        }

        return column;
    }

    private double[] Numbers(Column column, Func<double, string?> faultOf)
    {
        string? Fault(double number) =>
            Math.Abs(number) > Questionnaire.LargestAmount
                ? Invariant($"{number} is too large. Correct it.")
                : faultOf(number);
        var numbers = CellRemedies.Around(values, column, CellRemedies.Kind.Logged, () =>
            values.Amounts(column, faultOf: Fault)
        );
        account.Findings.AddRange(MissingCodes.Findings(Table, column, numbers));
        return numbers;
    }

    private Func<int, double> ReadPrices(PriceUses? prices)
    {
        if ((Code ?? Amount) is not { } column)
        {
            return _ => 1;
        }

        var ofEntry = Code is null ? Amounts(column) : LogCodes.Prices(this, values, prices!, account);
        return row => ofEntry[column[row]];
    }

    private double[] Amounts(Column column)
    {
        var amounts = Numbers(column, _ => null);
        var refunds = Rows(column, Table.RowsWhere(row => amounts[column[row]] < 0));
        account.Tell(
            Codes.Refund,
            refunds,
            "refund",
            areKept: true,
            $"a negative amount is counted as a refund, on {refunds}."
        );
        if (Last is not null && Table.RowCount > 0)
        {
            const string Doubt =
                "with from and to, this amount is charged for each day of its spell. "
                + "If it is the cost of the whole spell, give the log a date in their place.";
            account.Findings.Add(Codes.ChargedDaily.At(Table.Place(column), Doubt).About($"{Table.Section}.amount"));
        }

        return amounts;
    }
}
