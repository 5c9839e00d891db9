using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [model] and [priors].</summary>
internal static class ModelKeys
{
    public static KeyTable<ModelSpec> Model { get; } =
        new KeyTable<ModelSpec>("[model]", new ModelSpec { IsVariantAssumed = true })
            .Add(
                "variant",
                Choice([.. Variant.All.Select(variant => variant.Name)]),
                Affects.Model,
                model => model.Variant,
                (model, value) => model with { Variant = value, IsVariantAssumed = false },
                "We recommend `empirical`, which `init` writes. Also `pooled`, `normal`, `poisson-fe`, `poisson-re`, "
                    + "`hurdle`."
            )
            .Add(
                "theta",
                Positive,
                Affects.Model,
                model => model.Theta,
                (model, value) => model with { Theta = value },
                "What stands in for a zero count under a logarithm."
            )
            .Add(
                "cost_scale",
                PositiveOr("auto"),
                Affects.Model,
                model => model.CostScale ?? double.NaN,
                (model, value) => model with { CostScale = double.IsNaN(value) ? null : value },
                "What costs are divided by: a number, or each item's standard deviation."
            )
            .Add(
                "fit_on",
                Choice(("all", FitOn.All), ("complete", FitOn.Complete)),
                Affects.Model,
                model => model.FitOn,
                (model, value) => model with { FitOn = value },
                "Or `complete`: only complete cases inform the parameters."
            )
            .Add(
                "order",
                Number(new("1 or 2", From: 1, To: 2, AreWhole: true)),
                Affects.Model,
                model => model.Order,
                (model, value) => model with { Order = (int)value },
                "Or `2`: how many earlier visits predict a visit."
            )
            .Add(
                "share_covariates",
                Flag,
                Affects.Model,
                model => model.ShareCovariates,
                (model, value) => model with { ShareCovariates = value },
                "Under `empirical` and `pooled`, a covariate named anywhere predicts every outcome."
            );

    public static KeyTable<Priors> Priors { get; } =
        new KeyTable<Priors>("[priors]", new Priors())
            .Add(
                "logit_sd",
                Positive,
                Affects.Model,
                priors => priors.LogitSd,
                (priors, value) => priors with { LogitSd = value },
                "The standard deviation of the `beta` family's coefficients."
            )
            .Add(
                "coefficient_sd",
                Positive,
                Affects.Model,
                priors => priors.CoefficientSd,
                (priors, value) => priors with { CoefficientSd = value },
                "The standard deviation of the `normal`, `gamma` and Poisson families' coefficients."
            )
            .Add(
                "sd_upper",
                Positive,
                Affects.Model,
                priors => priors.SdUpper,
                (priors, value) => priors with { SdUpper = value },
                "The upper bound of a Normal or Gamma `sd`."
            )
            .Add(
                "person_sd_upper",
                Positive,
                Affects.Model,
                priors => priors.PersonSdUpper,
                (priors, value) => priors with { PersonSdUpper = value },
                "The upper bound of `person_sd`."
            )
            .Add(
                "log_effect_sd",
                Positive,
                Affects.Model,
                priors => priors.LogEffectSd,
                (priors, value) => priors with { LogEffectSd = value },
                "The standard deviation per standardised predictor, in the log-link parts of the hurdle and "
                    + "negative binomial families."
            )
            .Add(
                "logit_effect_sd",
                Positive,
                Affects.Model,
                priors => priors.LogitEffectSd,
                (priors, value) => priors with { LogitEffectSd = value },
                "The standard deviation per standardised predictor, under a logit link: in the `empirical`, `ordinal` "
                    + "and hurdle families, and selection models."
            );
}
