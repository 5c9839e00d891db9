using GpuCea.Models.Analyses;
using GpuCea.Models.Families;

namespace GpuCea.Input.Settings;

/// <summary>Reads [model], [priors] and [economics].</summary>
internal static class ModelSections
{
    /// <summary>In the order of <see cref="FitOn"/>.</summary>
    public static readonly string[] FitOnNames = ["all", "complete"];

    /// <summary>In the order of <see cref="Estimand"/>.</summary>
    public static readonly string[] EstimandNames = ["adjusted", "unadjusted", "model"];

    private static readonly string[] Variants = [.. Variant.All.Select(variant => variant.Name)];

    public static ModelSpec Model(Section file)
    {
        var (model, usual) = (file.Table("model", KnownKeys.Model), new ModelSpec());
        return new ModelSpec
        {
            Variant = model.Choice("variant", Variants) is { } variant ? Variants[variant] : usual.Variant,
            Theta = model.Positive("theta") ?? usual.Theta,
            CostScale = model.PositiveOr("cost_scale", "auto"),
            FitOn = (FitOn?)model.Choice("fit_on", FitOnNames) ?? usual.FitOn,
            Order = (int?)model.Number("order", order => order is 1 or 2, "1 or 2") ?? usual.Order,
        };
    }

    public static Priors Priors(Section file)
    {
        var (priors, usual) = (file.Table("priors", KnownKeys.Priors), new Priors());
        return new Priors
        {
            LogitSd = priors.Positive("logit_sd") ?? usual.LogitSd,
            CoefficientSd = priors.Positive("coefficient_sd") ?? usual.CoefficientSd,
            SdUpper = priors.Positive("sd_upper") ?? usual.SdUpper,
            PersonSdUpper = priors.Positive("person_sd_upper") ?? usual.PersonSdUpper,
            LogEffectSd = priors.Positive("log_effect_sd") ?? usual.LogEffectSd,
            LogitEffectSd = priors.Positive("logit_effect_sd") ?? usual.LogitEffectSd,
        };
    }

    public static EconomicsSpec Economics(Section file)
    {
        var (economics, usual) = (file.Table("economics", KnownKeys.Economics), new EconomicsSpec());
        var thresholds = economics["thresholds"] is null ? usual.Thresholds : economics.Numbers("thresholds");
        if (thresholds.Count == 0 || thresholds.Any(threshold => threshold < 0) || thresholds.Distinct().Count() < thresholds.Count)
        {
            throw economics.Error("thresholds", "must list different amounts per QALY, none below 0 and with no commas in them, such as [20000, 30000].");
        }

        return new EconomicsSpec
        {
            Thresholds = thresholds,
            Currency = economics["currency"] is TextSetting currency ? currency.Value : economics.Text("currency") ?? usual.Currency,
            Estimand = (Estimand?)economics.Choice("estimand", EstimandNames) ?? usual.Estimand,
            DiscountCosts = Rate(economics, "discount_costs"),
            DiscountQalys = Rate(economics, "discount_qalys"),
        };
    }

    private static double Rate(Section economics, string key) =>
        economics.Number(key, rate => rate is >= 0 and < 1, "a yearly rate from 0 to below 1 (0.035 for 3.5%)") ?? 0;
}
