namespace GpuCea.Input.Settings;

/// <summary>Every key of the analysis file, by section.</summary>
internal static class KnownKeys
{
    public static readonly string[] Data = ["file", "sheet", "encoding", "decimal", "id", "arm", "control", "time", "visits", "months", "factors", "missing", "yes", "no"];
    public static readonly string[] Utility = ["name", "column", "columns", "lower", "covariates", "family"];
    public static readonly string[] Part = ["name", "column", "columns", "slots", "gate", "fill_zeros", "unit_cost"];
    public static readonly string[] Cost = [.. Part, "part", "covariates", "group", "once", "baseline", "family"];
    public static readonly string[] Model = ["variant", "theta", "cost_scale", "fit_on", "order"];
    public static readonly string[] Priors = ["logit_sd", "coefficient_sd", "sd_upper", "person_sd_upper", "log_effect_sd", "logit_effect_sd"];
    public static readonly string[] Mnar = ["kind", "items", "upper", "factor", "add", "coefficient"];
    public static readonly string[] Economics = ["thresholds", "currency", "estimand", "discount_costs", "discount_qalys"];

    /// <summary>What to do about a key that its section does not have.</summary>
    public static string Advice(string key, string[] known)
    {
        (string Header, string[] Keys)[] sections =
            [("[data]", Data), ("[[cost]]", Cost), ("[utility]", Utility), ("[model]", Model), ("[priors]", Priors), ("[mnar]", Mnar), ("[economics]", Economics)];
        var home = Array.Find(sections, section => section.Keys.Contains(key)).Header;
        return (Spelling.Nearest(key, known), home) switch
        {
            (null, null) => $"The keys here are: {string.Join(", ", known)}.",
            (null, _) => $"It belongs under {home}.",
            (var nearest, null) => $"Did you mean {nearest}?",
            (var nearest, _) => $"Did you mean {nearest}? Otherwise it belongs under {home}.",
        };
    }
}
