using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Input.Settings;

/// <summary>Reads [model] and [priors].</summary>
internal static class ModelSections
{
    /// <summary>In the order of <see cref="FitOn"/>.</summary>
    public static readonly string[] FitOnNames = ["all", "complete"];

    private static readonly string[] Variants = [.. Variant.All.Select(variant => variant.Name)];

    public static ModelSpec Model(Section file)
    {
        var (model, usual) = (file.Table("model", KnownKeys.Model), new ModelSpec());
        return new ModelSpec
        {
            Variant = model.Choice("variant", Variants) is { } variant ? Variants[variant] : usual.Variant,
            IsVariantAssumed = model["variant"] is null,
            Theta = model.Positive("theta") ?? usual.Theta,
            CostScale = model.PositiveOr("cost_scale", "auto"),
            FitOn = (FitOn?)model.Choice("fit_on", FitOnNames) ?? usual.FitOn,
            Order = (int?)model.Number("order", order => order is 1 or 2, "1 or 2") ?? usual.Order,
            ShareCovariates = model["share_covariates"] is null || model.Flag("share_covariates"),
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
}
