using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Prices;

/// <summary>The codes that an analysis's items and logs use, so that all that lack a price are refused together.</summary>
internal sealed class PriceUses
{
    // No health service's prices have moved by more than this in a year.
    private const double MostYearlyChange = 1.25;

    private readonly Pricing pricing;
    private readonly OrderedDictionary<string, UsedPrice> used = [];
    private readonly List<(int Rows, Func<Finding> Error)> unpriced = [];
    private readonly Errors errors = new();
    private readonly int ofItems;

    /// <summary>Starts with the items' own codes, which count as the commonest.</summary>
    public PriceUses(Analysis analysis)
    {
        pricing = new Pricing(analysis.Prices!);
        foreach (var (key, code) in CodesOf(analysis))
        {
            Finding Error(string fault) => Codes.NoPrice.At(new(pricing.File), $"{key} is {code}, {fault}").About(key);
            var price = Of(code, int.MaxValue, remedy => Error($"which has no price. {remedy}"));
            if (price?.Price == 0)
            {
                errors.Add(new(Error("whose price is 0. Correct it, or list the item in economics.exclude.")));
            }
        }

        ofItems = used.Count;
    }

    public IReadOnlyList<UsedPrice> Used => used.Values;

    /// <summary>Those that no item names.</summary>
    public IEnumerable<UsedPrice> InLogs => Used.Skip(ofItems);

    /// <summary>Each item's and part's code, with the key that gives it.</summary>
    public static IEnumerable<(string Key, string Code)> CodesOf(Analysis analysis) =>
        from cost in analysis.Costs
        from own in cost
            .Source.Parts.Select(part => ($"{cost.Section}.part.{part.Name}", part.PriceCode))
            .Prepend((cost.Section, cost.PriceCode))
        where own.Item2 is not null
        select ($"{own.Item1}.price", own.Item2!);

    public static void RefuseUnpriced(Analysis analysis)
    {
        if (analysis.Prices is not null)
        {
            new PriceUses(analysis).Refuse();
        }
    }

    public bool IsListed(string code) => errors.Try(() => pricing.Find(code)) is not null;

    /// <summary>A code's price; null where it has none, which <see cref="Refuse"/> will say.</summary>
    /// <param name="code">The code.</param>
    /// <param name="rows">How many rows have it.</param>
    /// <param name="error">Makes the error, from its remedy.</param>
    public UsedPrice? Of(string code, int rows, Func<string, Finding> error) =>
        errors.Try(() =>
        {
            if (pricing.Find(code) is { } listed)
            {
                return used[Pricing.KeyOf(code)] = new UsedPrice(listed, pricing.Of(listed));
            }

            unpriced.Add((rows, () => error(pricing.Remedy(code))));
            return null;
        });

    public void Refuse()
    {
        const int Most = 90;
        var commonest = unpriced.OrderByDescending(code => code.Rows).Take(Most).Select(code => code.Error());
        var more =
            $"{Spelling.Count(unpriced.Count - Most, "rarer code")} have no price either. "
            + "gpucea init writes a list of them all, to fill in.";
        List<Finding> lacking =
        [
            .. commonest,
            .. unpriced.Count > Most ? [Codes.NoPrice.Says(more)] : Array.Empty<Finding>(),
        ];
        Errors.All(
            () => _ = lacking.Count == 0 ? 0 : throw new InputException(lacking),
            errors.ThrowIfAny,
            RefuseSeveralYears
        );
    }

    /// <summary>What is in doubt about the prices that were used.</summary>
    public IEnumerable<Finding> Findings()
    {
        string Names(IEnumerable<UsedPrice> prices) =>
            Spelling.List([.. prices.Select(price => Invariant($"{price.Listed.Code} (row {price.Listed.Row})"))]);
        if (Used.Where(price => price.Price == 0).ToList() is [_, ..] free)
        {
            yield return Codes.ZeroPrice.At(
                new(pricing.File),
                $"the price is 0 for {Names(free)}, so that use of it costs nothing. Fill in any that is not free."
            );
        }

        var year = pricing.Year ?? Used.Select(price => price.Listed.Year).FirstOrDefault(own => own is not null);
        if (
            Used.Any(price => price.Listed.Year is not null)
            && Used.Where(price => price.Listed.Year is null).ToList() is [_, ..] undated
        )
        {
            yield return Codes.UndatedPrice.At(
                new(pricing.File),
                $"the year is blank for {Names(undated)}, which is taken to be of {year} already. Fill it in."
            );
        }

        if (Used.FirstOrDefault(IsOddlyInflated) is { } odd)
        {
            yield return Codes
                .OddIndex.At(
                    new(pricing.IndexFile),
                    Invariant($"it multiplies a price of {odd.Listed.Year} by {odd.Price / odd.Listed.UnitCost:0.##} ")
                        + $"to bring it to {year}. Check that it holds the index's level, and not each year's change."
                )
                .About("prices.index");
        }
    }

    private bool IsOddlyInflated(UsedPrice price)
    {
        static int? First(string year) =>
            year.Length >= 4 && int.TryParse(year.AsSpan(0, 4), out var first) ? first : null;
        if (
            !pricing.IsInflated(price.Listed)
            || price.Price == 0
            || First(pricing.Year!) - First(price.Listed.Year!) is not { } years
        )
        {
            return false;
        }

        var yearly = Math.Pow(price.Price / price.Listed.UnitCost!.Value, years == 0 ? 1 : 1.0 / years);
        return yearly is > MostYearlyChange or < 0.95 || pricing.IndexMayBeChanges;
    }

    private void RefuseSeveralYears()
    {
        List<string> years =
        [
            .. Used.Select(price => price.Listed.Year).OfType<string>().Distinct().Order(StringComparer.Ordinal),
        ];
        if (pricing.Year is null && years.Count > 1)
        {
            var fault =
                $"the prices in use are of several years ({Spelling.List(years)}). "
                + $"Under [prices], add year = \"{years[^1]}\", and an index to bring the others to it.";
            throw new InputException(Codes.NoPrice.At(new(pricing.File), fault).About("prices.year"));
        }
    }
}
