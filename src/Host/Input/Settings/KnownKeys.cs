namespace GpuCea.Input.Settings;

/// <summary>Every key of the analysis file, by section.</summary>
internal static class KnownKeys
{
    public static readonly string[] Data =
    [
        "file",
        "sheet",
        "encoding",
        "decimal",
        "id",
        "arm",
        "control",
        "time",
        "visits",
        "other_events",
        "months",
        "factors",
        "missing",
        "missing_in",
        "yes",
        "no",
        "died",
        "completed",
        "start",
        "cluster",
        "unconfirmed",
    ];

    public static readonly string[] Utility =
    [
        "name",
        "column",
        "columns",
        "dimensions",
        "value_set",
        "lower",
        "months",
        "missing",
        "covariates",
        "family",
    ];
    public static readonly string[] Measure =
    [
        "name",
        "column",
        "columns",
        "months",
        "once",
        "baseline",
        "lower",
        "upper",
        "missing",
        "covariates",
        "family",
    ];
    public static readonly string[] Part =
    [
        "name",
        "column",
        "columns",
        "slots",
        "gate",
        "fill_zeros",
        "zero_in",
        "unit_cost",
        "missing",
    ];
    public static readonly string[] Cost =
    [
        .. Part,
        "part",
        "covariates",
        "group",
        "once",
        "baseline",
        "months",
        "recall",
        "routine",
        "family",
    ];
    public static readonly string[] Model = ["variant", "theta", "cost_scale", "fit_on", "order", "share_covariates"];
    public static readonly string[] Priors =
    [
        "logit_sd",
        "coefficient_sd",
        "sd_upper",
        "person_sd_upper",
        "log_effect_sd",
        "logit_effect_sd",
    ];
    public static readonly string[] Mnar =
    [
        "kind",
        "items",
        "upper",
        "factor",
        "add",
        "coefficient",
        "correlation",
        "method",
        "reference",
        "outcomes",
    ];
    public static readonly string[] Economics =
    [
        "thresholds",
        "currency",
        "estimand",
        "discount_costs",
        "discount_qalys",
        "effect",
        "better",
        "unit",
        "before_death",
        "adjust_for",
        "subgroups",
        "exclude",
        "horizon",
        "population",
        "years",
        "trial_fixed_cost",
        "trial_cost_per_person",
    ];

    /// <summary>What to do about a key that its section does not have.</summary>
    public static string Advice(string key, string[] known)
    {
        (string Header, string[] Keys)[] sections =
        [
            ("[data]", Data),
            ("[[cost]]", Cost),
            ("[utility]", Utility),
            ("[[measure]]", Measure),
            ("[model]", Model),
            ("[priors]", Priors),
            ("[mnar]", Mnar),
            ("[economics]", Economics),
        ];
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
