namespace GpuCea.App.Forms;

/// <summary>A cost item, or one part of a sum.</summary>
/// <param name="Name">As the analysis calls it.</param>
/// <param name="Key">Its dotted path.</param>
/// <param name="Section">Its section in the schema.</param>
/// <param name="PricedBy">What gives its prices; null where it has one of its own.</param>
internal sealed record PricedItem(string Name, string Key, string Section, string? PricedBy)
{
    public bool HasOwnPrice => PricedBy is null;

    public static IEnumerable<PricedItem> AllIn(AnalysisText text) =>
        from name in text.Names("cost")
        let key = KeyPaths.Of("cost", name)
        let parts = text.Names($"{key}.part")
            .Select(part => new PricedItem(part, KeyPaths.Of($"{key}.part", part), "cost.part", null))
        let pricedBy = text.Word($"{key}.log.code") is { } code ? $"Each row's {code} is looked up in the price list."
        : text.Word($"{key}.log.amount") is { } amount ? $"Each row gives its own {amount}."
        : parts.Any() ? "It is the sum of the parts below."
        : null
        from item in parts.Prepend(new(name, key, "cost", pricedBy))
        select item;
}
