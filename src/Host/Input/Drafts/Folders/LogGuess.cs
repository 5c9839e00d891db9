using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>A table that seems to have a row for each thing that was used, with its date.</summary>
/// <param name="Table">The table.</param>
/// <param name="Spec">Its keys, but for those that need the trial's own columns.</param>
/// <param name="Code">Its column of codes, if it has one.</param>
internal sealed record LogGuess(PeopleTable Table, LogSpec Spec, Column? Code)
{
    /// <summary>The columns of money that it does not use.</summary>
    public IReadOnlyList<string> OtherAmounts { get; private init; } = [];

    public string Name => string.Concat(Table.Found.Name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));

    /// <summary>Null where it is no log.</summary>
    public static LogGuess? Of(PeopleTable table, PeopleTable first, PriceGuess prices)
    {
        var contents = table.Found.Contents;
        var rest = table.Others.Except(table.Dates).ToList();
        bool IsOutcome(Column column) =>
            Vocabulary.DimensionOf(column.Name) >= 0
            || contents.AreUtilities(column) && Vocabulary.Utility.IsMatch(column.Name);
        var began = table
            .Dates.Where(column => !FileWords.LastDay.IsMatch(column.Name))
            .MinBy(column => !FileWords.FirstDay.IsMatch(column.Name));
        if (
            began is null
            || rest.Exists(IsOutcome)
            || Vocabulary.Death.IsMatch(table.Found.Name)
            || FileWords.Left.IsMatch(table.Found.Name)
        )
        {
            return null;
        }

        var listed = rest.Where(column => 2 * prices.Listed(column) >= column.Entries.Count).MaxBy(prices.Listed);
        var amounts = rest.FindAll(column =>
            FileWords.Amount.IsMatch(column.Name) && contents.Numbers(column) is not null
        );
        var amount = listed is not null ? null : amounts.MinBy(column => FileWords.Billed.IsMatch(column.Name));
        var named = rest.Find(column =>
            FileWords.Code.IsMatch(column.Name) && !column.Name.Contains("post", StringComparison.OrdinalIgnoreCase)
        );
        var ended = table.Dates.Find(column => FileWords.LastDay.IsMatch(column.Name));

        // With one row a person, it takes more than a date to make a log.
        if (
            table.IsKeyedBy()
            && !table.IsRepeating
            && listed is null
            && (named is null || table.PeopleCount == first.PeopleCount)
            && !Vocabulary.Stay.IsMatch(began.Name)
        )
        {
            return null;
        }

        var code = amount is not null
            ? null
            : listed
                ?? named
                ?? rest.Find(column => FileWords.Kind.IsMatch(column.Name) && contents.Values.Kinds(column).Words > 0);
        var quantity = rest.Find(column =>
            FileWords.Quantity.IsMatch(column.Name) && contents.Numbers(column) is not null
        );
        var isDaily =
            ended is not null
            && amount is null
            && ((string?[])[table.Found.Name, code?.Name, quantity?.Name])
                .OfType<string>()
                .Any(FileWords.Daily.IsMatch);
        var nights =
            isDaily || code is null || !prices.AreDaily(code)
                ? null
                : rest.Find(column =>
                    FileWords.Nights.IsMatch(column.Name) && contents.Numbers(column) is not null
                )?.Name
                    ?? (ended is null ? null : $"[{ended.Name}] - [{began.Name}]");
        var spec = table.Found.As(new LogSpec()) with
        {
            Id = Spelling.Same(table.IdParts[^1].Name, first.IdParts[^1].Name) ? [] : [table.IdParts[0].Name],
            Date = isDaily ? null : began.Name,
            From = isDaily ? began.Name : null,
            To = isDaily ? ended!.Name : null,
            Code = code?.Name,
            Amount = amount?.Name,
            Quantity = nights ?? (amount is null || FileWords.UnitCost.IsMatch(amount.Name) ? quantity?.Name : null),
        };
        return new(table, spec, code) { OtherAmounts = [.. amounts.Except([amount!]).Select(column => column.Name)] };
    }

    /// <param name="name">What it is to be called.</param>
    /// <param name="trial">The joined table.</param>
    /// <param name="id">Its ids.</param>
    /// <param name="left">Its columns of the dates on which people left.</param>
    public CostSpec Item(string name, Values trial, Column id, IEnumerable<Column> left) =>
        new(name)
        {
            Source = new()
            {
                Log = Spec with
                {
                    Until = [.. left.Where(column => !GoesOnAfter(trial, id, column)).Select(column => column.Name)],
                },
            },
            UnitCost = (Spec.Code ?? Spec.Amount) is null ? 1 : null,
            Timing = Timing.AfterBaseline,
            Routine = true,
        };

    // Routine records do, and so tell of those who left as well as of anyone.
    private bool GoesOnAfter(Values trial, Column id, Column left)
    {
        try
        {
            var began = Table.Found.Table.Called(Spec.Date ?? Spec.From!).First();
            var (leaving, days) = (
                new DateColumns(trial, []).Days(left),
                new DateColumns(Table.Found.Contents.Values, []).Days(began)
            );
            var dayOf = trial
                .Table.RowsWhere(row => leaving[left[row]] > 0)
                .DistinctBy(row => id[row])
                .ToDictionary(row => id.At(row).ToString(), row => leaving[left[row]]);
            var later = Table.Found.Table.RowsWhere(row =>
                dayOf.TryGetValue(Table.Id.At(row).ToString(), out var day) && days[began[row]] > day
            );

            // One may be a slip.
            return later.DistinctBy(row => Table.Id[row]).Count() > 1;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
