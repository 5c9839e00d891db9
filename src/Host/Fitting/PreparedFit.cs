using GpuCea.Assumptions;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;

namespace GpuCea.Fitting;

/// <summary>
/// An analysis whose data have been read and whose model has been built: all that bad input can stop.
/// </summary>
internal sealed record PreparedFit(Analysis Analysis, TrialData Data, ModelGraph Model)
{
    public static PreparedFit Of(Analysis analysis) => Of(analysis, TrialReader.Read(analysis));

    public static PreparedFit Of(Analysis analysis, TrialData data)
    {
        QuestionFaults.Refuse(data.Trial, analysis);
        UncertainSelection.Refuse(analysis);
        return new(analysis, data, GraphBuilder.Build(data.Trial, analysis));
    }

    /// <summary>What can be said of the data, the question and the model before sampling.</summary>
    public List<Finding> Findings()
    {
        List<Finding> findings =
        [
            .. Data.Findings.NotOn(Topic.Question),
            .. QuestionFindings.Of(Data.Trial, Model, Analysis),
            .. OmittedPredictors.Findings(Data.Trial, Analysis, Model),
            .. Model.Notes,
            .. UninformedTerms.Findings(Model),
        ];
        return findings.Under(Analysis);
    }

    /// <summary>What [model] and [priors] left out, or set in vain. A sweep has its own ways to tell.</summary>
    public IEnumerable<Finding> SettingFindings() =>
        [.. VariantAdvice(), .. IdleSettings.Findings(Data.Trial, Analysis, Model)];

    public void RefuseDoubts() => Acceptance.RefuseDoubts(Findings());

    /// <summary>
    /// The sampler watches the estimands under missing at random, so an assumption never changes when it stops.
    /// </summary>
    public SamplingJob Job(long seed) =>
        new(
            Model,
            new EstimandMonitor(Estimator(seed)),
            Assumption.MovesAny(Analysis, Model) || UncertainSelection.Belief(Analysis) is not null
                ? KeptImputations.Every
                : KeptImputations.Sample
        );

    public Fit Sample(SamplerSettings settings, Action<SamplingProgress>? progress, CancellationToken cancellation)
    {
        // Laying the model out for the sampler leaves a core idle.
        var known = Cores.Start(List<Finding> () => [.. SettingFindings(), .. Findings()]);
        var posterior = Sampler.Sample(Job(settings.Seed), settings, progress, cancellation);
        var fit = Complete(posterior, known.GetAwaiter().GetResult());
        return UncertainSelection.Belief(Analysis) is null
            ? fit
            : UncertainSelection.Mix(fit, settings, progress, cancellation);
    }

    /// <summary>Applies any assumption to what sampling the <see cref="Job"/> gave, and gathers the findings.</summary>
    /// <param name="posterior">What it gave.</param>
    /// <param name="known">What was found before sampling.</param>
    public Fit Complete(Posterior posterior, List<Finding> known)
    {
        var estimator = Estimator(posterior.Sampling.Seed);
        var estimates = Estimates.Of(estimator, posterior);
        List<float[][]> imputedTotals =
        [
            .. posterior.Monitored!.Sums.Select(sums => sums[estimator.Layout.FirstImputed..]),
        ];
        posterior = posterior with
        {
            Monitored = null,
            Findings =
            [
                .. posterior.Findings,
                .. HeavyTails.Findings(Model, imputedTotals, estimates.Estimands),
                .. HeavyTails.Runaways(Model, estimates.ImputedTotals),
            ],
        };
        List<Finding> findings = [.. known, .. posterior.Findings, .. Unconverged.Findings(posterior, estimates)];
        var fit = new Fit(Analysis, Data.Trial, Model, posterior, estimates, findings);
        return Assumption.MovesAny(Analysis, Model) ? new Answers(fit).Afresh(Analysis) : fit;
    }

    private Estimator Estimator(long seed) => new(Model.Cells(Data.Trial), Analysis.Economics, seed);

    private IEnumerable<Finding> VariantAdvice()
    {
        if (Analysis.Model.IsVariantAssumed)
        {
            var recommended = Variant.Recommended.Name;
            var advice =
                $"No variant is named, so this is {Analysis.Model.Variant}. "
                + $"We recommend variant = \"{recommended}\" under [model].";
            yield return Codes
                .VariantAssumed.Says(advice)
                .About("model.variant")
                .SettledBy($"model.variant={recommended}");
        }
    }
}
