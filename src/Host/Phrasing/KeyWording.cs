using GpuCea.Models.Analyses;

namespace GpuCea.Phrasing;

/// <summary>A swept key in words short enough for a figure.</summary>
/// <param name="key">Its dotted path.</param>
/// <param name="labels">Of its arm and outcome.</param>
/// <param name="beside">The keys that are set with it, which may give an arm a value of its own.</param>
internal sealed class KeyWording(string key, Labelling labels, IEnumerable<string> beside)
{
    private readonly string[] path = key.Split('.');

    /// <summary>The arm of a shift or a selection coefficient; null for any other key.</summary>
    public string? Arm =>
        path switch
        {
            ["mnar", _, _, .., ByOutcomeAndArm.EveryArm] => beside.Any(IsOfOneArm) ? "the other arms" : "every arm",
            ["mnar", _, _, .., var arm] => labels.Arm(arm),
            _ => null,
        };

    /// <summary>The outcome to which it adds a shift; null for any other key.</summary>
    public string? Shifted => path is ["mnar", "add", _, _, ..] ? Outcome : null;

    public string Title => Words is { } words ? Wording.Capitalised(words) : Symbol;

    /// <summary>To stand within a sentence.</summary>
    public string Phrase => Words is { } words ? $"the {words}" : Symbol;

    private string Symbol => path is ["model", "theta"] ? "θ" : key;

    private string? Words =>
        path switch
        {
            ["mnar", "add", _, _, ..] => $"shift in imputed {Outcome} in {Arm}",
            ["mnar", "factor", _, _, ..] => $"factor on imputed {Outcome} in {Arm}",
            ["mnar", "coefficient", _, _, ..] => $"selection coefficient of {Outcome} in {Arm}",
            ["cost", _, .., "price_factor"] => $"price of {Item}",
            ["cost", _, .., "unit_cost"] => $"unit cost of {Item}",
            ["economics", "discount_costs"] => "discount rate for costs",
            ["economics", "discount_qalys"] => "discount rate for benefits",
            ["economics", "horizon"] => "horizon in months",
            _ => null,
        };

    private string Outcome => labels.Of(string.Join('.', path[2..^1]));

    private string Item => labels.Of(string.Join('.', path[1..^1]));

    /// <summary>A value of it, to stand beside its <see cref="Title"/>.</summary>
    public string Value(double number) =>
        path switch
        {
            ["mnar", "add", ..] => (number >= 0 ? "+" : "") + Units.Plain(number),
            ["mnar", "factor", ..] or ["cost", .., "price_factor"] => $"×{Units.Plain(number)}",
            ["economics", "discount_costs" or "discount_qalys"] => $"{Units.Plain(100 * number)}%",
            _ => Units.Plain(number),
        };

    /// <summary>The key at one value, without its arm.</summary>
    public string At(string value, double? number) =>
        (path, number is { } known ? Value(known) : value) switch
        {
            (["mnar", "add" or "factor", _, _, ..], var text) => $"{Outcome} {text}",
            (["mnar", "coefficient", _, _, ..], var text) => $"{Outcome} selection {text}",
            (["model", "variant"], _) => value,
            (["model", "theta"], var text) => $"θ = {text}",
            (_, var text) when Words is { } words => $"{words} = {text}",
            (_, var text) => $"{string.Join('.', path[1..])} = {text}",
        };

    private bool IsOfOneArm(string other) =>
        other != key && other.StartsWith(key[..^ByOutcomeAndArm.EveryArm.Length], StringComparison.Ordinal);
}
