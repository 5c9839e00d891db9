using GpuCea.Input.Keys;
using GpuCea.Input.Prices;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Reads [prices], and gives each item that names a code its unit cost.</summary>
internal sealed class PriceRules
{
    /// <summary>The keys that say where the list is, and how it is read.</summary>
    public static readonly string[] OfList =
    [
        "file",
        "sheet",
        "decimal",
        "encoding",
        "code",
        "unit_cost",
        "year_column",
        "unit",
        "source",
    ];
    private static readonly string[] OfIndex = ["index", "index_sheet", "index_column"];

    // Most of a sweep's scenarios share one list.
    private Known? latest;

    /// <summary>Null where the analysis has no such section.</summary>
    public static PricesSpec? Read(Section file, DataSpec data)
    {
        if (!file.Has(PriceFiles.Section))
        {
            return null;
        }

        var section = file.Table(PriceFiles.Section);
        var prices = FileRules.Located(section, PriceKeys.All.Read(section), data);

        // The key that gives the year has the name of the column that holds the years, which any other key would point to.
        if (prices is { Year: { } named, YearColumn: null } && !named.Any(char.IsAsciiDigit))
        {
            prices = prices with { Year = null, YearColumn = named };
        }

        if (prices is { Index: not null, Year: null } && section.IsSound("year"))
        {
            section.Refuse(
                "year",
                "is needed with an index. Give the year to bring the prices to, such as year = \"2022/23\"."
            );
        }

        return prices.Index is { File: "" } sheet ? prices with { Index = sheet with { File = prices.File } } : prices;
    }

    /// <summary>Holds an item's or a part's <c>price</c> to its <c>unit_cost</c>, and returns the code that stands.</summary>
    /// <param name="file">The whole analysis.</param>
    /// <param name="own">The item's or the part's section.</param>
    /// <param name="code">What it gives as its price.</param>
    public static string? CodeOf(Section file, Section own, string? code)
    {
        if (code is null || (own["unit_cost"] is { IsOverride: true } && own["price"] is { IsOverride: false }))
        {
            return null;
        }

        // A stored analysis has both, and the list that the one came from.
        var isStored = file[PriceFiles.Section] is TableSetting prices && prices["saved"] is not null;
        if (own["unit_cost"] is { } typed && typed.IsOverride == own["price"]!.IsOverride && !isStored)
        {
            own.Refuse("price", "cannot stand beside unit_cost. Keep one of them.");
        }

        RequireList(file, own, "price");
        return code;
    }

    public static void RequireList(Section file, Section own, string key)
    {
        if (!file.Has(PriceFiles.Section) && file.IsSound(PriceFiles.Section))
        {
            own.Refuse(
                key,
                "is looked up in a price list, and there is none. Add [prices], with file = \"prices.csv\"."
            );
        }
    }

    /// <summary>
    /// A code with no price leaves its item's unit cost at 1 for now. <see cref="TrialData.Check(Analysis)"/> refuses it,
    /// together with the logs' codes.
    /// </summary>
    public Analysis Priced(Section section, Analysis analysis)
    {
        var spec = analysis.Prices! with { List = ListOf(section, analysis) };
        var (pricing, errors) = (new Pricing(spec), new Errors());
        var saved = new Dictionary<string, ListedPrice>();
        double? PriceOf(string? code)
        {
            double? price = null;
            errors.Try(() =>
            {
                if (code is not null && pricing.Find(code) is { UnitCost: > 0 } listed)
                {
                    saved[Pricing.KeyOf(code)] = listed;
                    price = pricing.Of(listed);
                }
            });
            return price;
        }

        CostSpec Priced(CostSpec cost) =>
            cost with
            {
                UnitCost = PriceOf(cost.PriceCode) ?? cost.UnitCost,
                Source = cost.Source with
                {
                    Parts =
                    [
                        .. cost.Source.Parts.Select(part =>
                            part with
                            {
                                UnitCost = PriceOf(part.PriceCode) ?? part.UnitCost,
                            }
                        ),
                    ],
                },
            };
        List<CostSpec> costs = [.. analysis.Costs.Select(Priced)];
        errors.ThrowIfAny();
        return analysis with
        {
            Costs = costs,
            Prices = spec with { Saved = spec.List with { Prices = saved, IsPartial = true } },
        };
    }

    private PriceList ListOf(Section section, Analysis analysis)
    {
        var spec = analysis.Prices!;
        bool Reads(string[] keys) =>
            spec.Saved is null || Array.Exists(keys, key => section[key] is { IsOverride: true });
        var (readsList, readsIndex) = (Reads(OfList), spec.Index is not null && Reads(OfIndex));
        if (spec.Saved is not null)
        {
            return PriceFiles.Read(analysis, readsList, readsIndex);
        }

        var asked = (spec with { Year = null }, analysis.Data.Encoding);
        if (latest is not { } known || known.Asked != asked)
        {
            latest = known = new(asked, PriceFiles.Read(analysis, readsList, readsIndex));
        }

        return known.List;
    }

    private sealed record Known((PricesSpec Keys, string? Encoding) Asked, PriceList List);
}
