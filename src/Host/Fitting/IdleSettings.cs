using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Fitting;

/// <summary>Finds the keys of [model] and [priors] that were set, and left the model as it is without them. Unchanged results would pass for robustness.</summary>
internal static class IdleSettings
{
    public static IEnumerable<Finding> Findings(Trial trial, Analysis analysis, ModelGraph model)
    {
        var own = new Lazy<List<string>>(() => [.. model.Arms.Select(Fingerprint.Of)]);
        bool IsSameModel(Analysis other)
        {
            try
            {
                return GraphBuilder.Build(trial, other).Arms.Select(Fingerprint.Of).SequenceEqual(own.Value);
            }
            catch (InputException)
            {
                return false;
            }
        }

        return WithoutEach(analysis)
            .Where(setting => setting.Without != analysis && IsSameModel(setting.Without))
            .Select(setting =>
                Codes
                    .IdleSetting.Says($"{setting.Key} changed nothing: this trial's model is the same without it.")
                    .About(setting.Key)
                    .SettledBy($"{setting.Key}=")
            );
    }

    private static IEnumerable<(string Key, Analysis Without)> WithoutEach(Analysis analysis)
    {
        var (model, usualModel) = (analysis.Model, new ModelSpec());
        var (priors, usualPriors) = (analysis.Priors, new Priors());
        (string Key, ModelSpec Without)[] ofModel =
        [
            ("theta", model with { Theta = usualModel.Theta }),
            ("cost_scale", model with { CostScale = usualModel.CostScale }),
            ("fit_on", model with { FitOn = usualModel.FitOn }),
            ("order", model with { Order = usualModel.Order }),
            ("share_covariates", model with { ShareCovariates = usualModel.ShareCovariates }),
        ];
        (string Key, Priors Without)[] ofPriors =
        [
            ("logit_sd", priors with { LogitSd = usualPriors.LogitSd }),
            ("coefficient_sd", priors with { CoefficientSd = usualPriors.CoefficientSd }),
            ("sd_upper", priors with { SdUpper = usualPriors.SdUpper }),
            ("person_sd_upper", priors with { PersonSdUpper = usualPriors.PersonSdUpper }),
            ("log_effect_sd", priors with { LogEffectSd = usualPriors.LogEffectSd }),
            ("logit_effect_sd", priors with { LogitEffectSd = usualPriors.LogitEffectSd }),
        ];
        return
        [
            .. ofModel.Select(each => ($"model.{each.Key}", analysis with { Model = each.Without })),
            .. ofPriors.Select(each => ($"priors.{each.Key}", analysis with { Priors = each.Without })),
        ];
    }
}
