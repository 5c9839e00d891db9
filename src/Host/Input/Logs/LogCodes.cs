using System.Text.RegularExpressions;
using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Logs;

/// <summary>Looks a log's codes up in the price list.</summary>
internal static partial class LogCodes
{
    /// <summary>Units that are plainly a day's.</summary>
    [GeneratedRegex(@"^(per |an? )?(bed.?|inpatient )?(day|night)s?$", RegexOptions.IgnoreCase)]
    public static partial Regex Daily { get; }

    // Units that are plainly no day's.
    [GeneratedRegex(
        @"^(per |an? )?(stay|admission|episode|spell|course|pack|box|bottle|prescription|week|month|year)s?( ?(of )?[0-9]+)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Whole { get; }

    /// <summary>Each entry's price; NaN where the code is blank, or has none.</summary>
    public static double[] Prices(EventLog log, Values values, PriceUses prices, RowAccount account)
    {
        var (table, column) = (log.Table, log.Code!);
        table.RefuseFailures(column);
        var counts = column.Counts();

        // A number's label is the code, and so is a text, unless the list knows only the number or the text's label.
        string CodeOf(int entry)
        {
            var cell = column.Entries[entry];
            var other = cell.IsLabelled ? new Entry(null, cell.Number).ToString() : cell.TextLabel;
            return other is not null && !prices.IsListed(cell.Text!) && prices.IsListed(other)
                ? other
                : cell.ToString();
        }

        double[] ofEntry = [.. Enumerable.Repeat(double.NaN, counts.Length)];
        List<ListedPrice> used = [];

        // A code for missing, such as 999, may be one that the list prices.
        var priced = Enumerable
            .Range(0, counts.Length)
            .Where(entry =>
                !values.IsMissing(column, entry, coded: true)
                || (!column.Entries[entry].IsMissing && prices.IsListed(CodeOf(entry)))
            );
        foreach (var spellings in priced.GroupBy(entry => Pricing.KeyOf(CodeOf(entry))))
        {
            var code = CodeOf(spellings.First());
            Finding Error(string remedy)
            {
                HashSet<int> own = [.. spellings];
                var rows = log.Rows(column, table.RowsWhere(row => own.Contains(column[row])));
                var fault = $"\"{Spelling.Shorten(code)}\" has no price, and is on {rows}. {remedy}";
                return Codes.NoPrice.At(table.Place(column), fault).About($"{table.Section}.code");
            }

            var price = prices.Of(code, spellings.Sum(entry => counts[entry]), Error);
            spellings.ToList().ForEach(entry => ofEntry[entry] = price?.Price ?? double.NaN);
            used.AddRange(price is null ? [] : [price.Listed]);
        }

        TellOfUnits(log, values, used, account);
        return ofEntry;
    }

    private static void TellOfUnits(EventLog log, Values values, List<ListedPrice> used, RowAccount account)
    {
        var (table, column) = (log.Table, log.Code!);
        List<string> Per(Regex unit) =>
            [.. used.Where(price => unit.IsMatch(price.Unit ?? "")).Select(price => $"{price.Code} ({price.Unit})")];
        if (log is { Last: null, Quantity: null } && Per(Daily) is [_, ..] days)
        {
            var doubt =
                $"each row is charged once, and the list's unit is a day or a night for {Spelling.List(days)}. "
                + "If a row may last longer, give the log a quantity, such as \"discharged - admitted\".";
            account.Findings.Add(Codes.ChargedOnce.At(table.Place(column), doubt).About($"{table.Section}.quantity"));
        }

        var wholes = Per(Whole);

        // A quantity may be the share of a pack that a day takes, but a whole number of them is not.
        if (
            log.Last is not null
            && wholes.Count > 0
            && (log.Quantity is null || values.Ordinary(log.Quantity).All(double.IsInteger))
        )
        {
            var doubt =
                $"with from and to, a price is charged for each day of its spell, and the list's unit is no day's for "
                + $"{Spelling.List(wholes)}. Give the price of one dose or day; or to charge once a row, give the log a date.";
            account.Findings.Add(Codes.ChargedDaily.At(table.Place(column), doubt).About($"{table.Section}.from"));
        }
    }
}
