using GpuCea.Documents;
using GpuCea.Input.Prices;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Chapters;

/// <summary>How use was counted and priced, and the table of unit costs.</summary>
internal sealed class CostMethods(Evaluation evaluation)
{
    public const string Heading = "Resource use and unit costs";

    private const int MostCodes = 40;
    private const string Unstated = "–";

    private readonly List<CostSpec> items = evaluation.Items;
    private readonly Units units = evaluation.Units;
    private readonly PricesSpec? prices = evaluation.Analysis.Prices;

    /// <summary>Null where the analysis does not say.</summary>
    public string? Year =>
        (
            prices is null
                ? null
                : new Pricing(prices).Year
                    ?? Rows().Select(row => row.Listed?.Year).FirstOrDefault(year => year is not null)
        ) ?? evaluation.Question.PriceYear;

    /// <summary>Whether every cost has a price in the table, with its source.</summary>
    public bool IsSourced => !items.Exists(IsGivenAsMoney) && Rows().All(row => row.Listed?.Source is not null);

    public Section Build() =>
        new(Heading, [new Paragraph(Counting()), new Paragraph(Logs()), new Paragraph(Pricing()), .. Table()]);

    private static bool IsGivenAsMoney(CostSpec item) =>
        item is { UnitCost: null, Source: { Parts: [], Log.Code: null } or { Parts: [], Log: null } };

    private string Names(IEnumerable<CostSpec> some) => List(some.Select(evaluation.Label));

    private string About(Predicate<CostSpec> test, Func<string, string> sentence) =>
        items.FindAll(test) is [_, ..] some ? sentence(Names(some)) : "";

    private string Counting()
    {
        var hasVisits = evaluation.Trial.Months.Count > 1;
        var scheduled = items
            .Where(item => item.Timing.Months.Count > 0)
            .GroupBy(item => List(item.Timing.Months.Select(Plain)));
        var recalled = items.Where(item => item.Recall is not null).GroupBy(item => Plain(item.Recall!.Value));
        return Wording.Sentences([
            items.TrueForAll(item => item.Once)
                ? items.Count == 1
                    ? "Each person's cost was recorded as one total."
                    : "Each person's total cost was the sum of the costs recorded once."
                : "Each person's total cost was the sum of their costs in the periods after baseline.",
            hasVisits && !items.TrueForAll(item => item.Once)
                ? About(item => item.Once, names => $"To this we added, in full, what was recorded once: {names}.")
                : "",
            .. scheduled.Select(same => $"We asked about {Names(same)} at months {same.Key} only."),
            .. recalled.Select(same =>
                $"Answers on {Names(same)} covered {same.Key} months, and were scaled to the time lived since the question was last asked."
            ),
            About(item => item.Source.Filling is Filling.Every, names => $"Blanks in {names} were taken as zero."),
            About(
                item => item.Source.Filling is Filling.Answered,
                names => $"Blanks in {names} were taken as zero on forms with other answers."
            ),
        ]);
    }

    private string Logs() => Wording.Sentences(items.Where(item => item.Source.Log is not null).Select(Log));

    private string Log(CostSpec item)
    {
        var log = item.Source.Log!;
        var counted = log.Date is null
            ? "each day of a spell counting in its own period"
            : "each event counting in the period of its date";
        return Wording.Sentences(
            $"We took {evaluation.Label(item)} from a dated log, {counted}{(log.Code is null ? "" : " at the listed price of its code")}.",
            log.Lookback is { } months ? $"Its baseline was the {Plain(months)} months before the start." : "",
            log.Until.Count > 0
                ? $"A period was missing if the log stopped before its end ({List(log.Until.Select(units.Labels.Of))})."
                : ""
        );
    }

    private string Pricing()
    {
        var currency = evaluation.Question.Currency is not "" and var sign ? $" in {sign}" : "";
        var scaled = items
            .Where(item => item.PriceFactor != 1)
            .Select(item => $"{Plain(item.PriceFactor)} for {evaluation.Label(item)}");
        return Wording.Sentences(
            Rows().Count > 0 ? $"Use was multiplied by the unit costs in {Sheets.See(Sheets.UnitCosts)}." : "",
            About(IsGivenAsMoney, names => $"The trial had already priced {names}."),
            Year is { } year
                ? $"Costs are{currency} at {year} prices."
                : $"Costs are{currency} at the prices supplied, whose year was not stated.",
            prices is { Year: not null, Index: not null }
                ? "Listed prices of other years were brought to that year by a price index."
                : "",
            List(scaled) is not "" and var factors ? $"Costs were then multiplied by {factors}." : ""
        );
    }

    private List<Price> Rows()
    {
        ListedPrice? Listed(string? code) => code is null ? null : new Pricing(prices!).Find(code);
        IEnumerable<Price> Of(CostSpec item) =>
            item.UnitCost is { } cost
                ? [new(evaluation.Label(item), cost, Listed(item.PriceCode))]
                : item.Source.Parts.Select(part => new Price(
                    $"{evaluation.Label(item)}: {units.Labels.Of(part.Name)}",
                    part.UnitCost,
                    Listed(part.PriceCode)
                ));

        var logged = items.Exists(item => item.Source.Log?.Code is not null)
            ? evaluation.Trial.Origins?.LoggedPrices
            : null;
        var codes = (logged ?? []).OrderBy(used => used.Listed.Code, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. items.SelectMany(Of),
            .. codes.Select(used => new Price(used.Listed.Code, used.Price, used.Listed) { IsOfLog = true }),
        ];
    }

    private IEnumerable<Table> Table()
    {
        var all = Rows();
        var (firstCode, logs) = (
            all.Count(price => !price.IsOfLog),
            items.FindAll(item => item.Source.Log?.Code is not null)
        );
        Entry Amount(double amount) =>
            Entry.Of(
                amount,
                units.WithPence with
                {
                    Decimals = amount < 0.1 && Math.Abs(Math.Round(amount, 2) - amount) > 5e-5 ? 4 : 2,
                }
            );
        Row Row(Price price, int place) =>
            new(
                price.Name,
                price.Listed?.Unit ?? Unstated,
                price.Listed?.Source ?? Unstated,
                price.Listed?.Year ?? Year ?? Unstated,
                Amount(price.Listed?.UnitCost ?? price.Cost),
                Amount(price.Cost)
            )
            {
                Group = price.IsOfLog ? $"Codes in {Names(logs)}" : null,
                IsSheetOnly = place >= firstCode + MostCodes,
            };

        var isIndexed = all.Exists(price =>
            price.Listed is { UnitCost: { } listed } && Math.Abs(listed - price.Cost) > 1e-9
        );
        var headings = new Headings(units);
        List<Entry> columns =
        [
            "Item",
            new("Unit") { IsSheetOnly = all.TrueForAll(price => price.Listed?.Unit is null) },
            "Source",
            "Year",
            headings.InMoney("As listed") with
            {
                IsSheetOnly = !isIndexed,
            },
            headings.InMoney("Unit cost"),
        ];
        var note = Wording.Sentences(
            isIndexed ? $"The year is that of the listed price, and the unit cost is at {Year} prices." : "",
            "Unit costs are undiscounted.",
            all.Exists(price => price.Listed?.Source is null) ? "A dash marks what the analysis did not state." : "",
            all.Count > firstCode + MostCodes ? $"The workbook has all {Number(all.Count - firstCode)} codes." : "",
            logs.Count > 0 && all.Count == firstCode
                ? "The run's prices-used.csv has the prices of the codes in the logs."
                : ""
        );
        return all.Count == 0
            ? []
            :
            [
                new Table("Unit costs.", 4, columns, [.. all.Select(Row)])
                {
                    Name = Sheets.UnitCosts,
                    Note = note,
                    IsFlatInSheet = true,
                },
            ];
    }

    private sealed record Price(string Name, double Cost, ListedPrice? Listed)
    {
        public bool IsOfLog { get; init; }
    }
}
