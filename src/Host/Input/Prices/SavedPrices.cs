using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Prices;

/// <summary>The prices and the index that a run keeps, as the value of <c>prices.saved</c>.</summary>
internal static class SavedPrices
{
    public static Setting Write(PriceList list)
    {
        static Setting? Text(string? text) => text is null ? null : Shapes.Setting(text);
        static Setting Price(ListedPrice price) =>
            Shapes.Table([
                ("code", Text(price.Code)),
                ("unit_cost", Shapes.Setting(price.UnitCost!.Value)),
                ("year", Text(price.Year)),
                ("unit", Text(price.Unit)),
                ("source", Text(price.Source)),
            ]);
        return Shapes.Table([
            ("sha256", Text(list.Sha256)),
            ("index_sha256", Text(list.IndexSha256)),
            ("prices", Shapes.List(list.Prices.Values.Select(Price))),
            ("index", Shapes.Table(list.Index.Select(year => (year.Key, (Setting?)Shapes.Setting(year.Value))))),
        ]);
    }

    public static PriceList Read(Section section, string key)
    {
        InputException Typed() => section.Error(key, "is written by a run, and is not for typing. Take it out.");
        double Number(Setting? value) =>
            value is NumberSetting { Value: > 0 and var number } && double.IsFinite(number) ? number : throw Typed();
        ListedPrice Price(Setting item) =>
            item is TableSetting own && own["code"] is TextSetting code && Pricing.KeyOf(code.Value) != ""
                ? new(
                    code.Value,
                    Number(own["unit_cost"]),
                    own["year"]?.ToString(),
                    own["unit"]?.ToString(),
                    own["source"]?.ToString()
                )
                : throw Typed();
        if (
            section[key] is not TableSetting saved
            || saved["sha256"] is not TextSetting digest
            || saved["index"] is not TableSetting index
        )
        {
            throw Typed();
        }

        var prices = ListSetting.ItemsOf(saved["prices"]).Select(Price).DistinctBy(price => Pricing.KeyOf(price.Code));
        return new(
            prices.ToDictionary(price => Pricing.KeyOf(price.Code)),
            index.Entries.ToDictionary(year => year.Key, year => Number(year.Value)),
            digest.Value,
            saved["index_sha256"]?.ToString()
        )
        {
            IsPartial = true,
        };
    }
}
