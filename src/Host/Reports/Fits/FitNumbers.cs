using GpuCea.Checks;
using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Chapters;
using GpuCea.Sampling;

namespace GpuCea.Reports.Fits;

/// <summary>
/// The numbers that only a fit's full report needs. The slow ones start at once on other threads, and each is waited
/// for only when it is first read.
/// </summary>
internal sealed class FitNumbers
{
    private readonly Task<IReadOnlyList<NodeCheck>> checks;
    private readonly Task<IReadOnlyList<ModelFit>> modelFit;
    private readonly Task<IReadOnlyList<PriorPredictive>> prior;
    private readonly Task<ValueOfResearch> research;

    public FitNumbers(Fit fit)
    {
        var kept = KeptDraws.Of(fit.Model, fit.Posterior);
        checks = Cores.Start(() => PosteriorPredictive.Of(kept));
        modelFit = Cores.Start(() => Checks.ModelFit.Of(fit.Model, kept));
        prior = Cores.Start(() => PriorPredictive.Of(fit.Model));
        Evaluation = new Evaluation(fit);
        research = Cores.Start(() => ValueOfResearch.Of(fit, Results, Curves.Decisions));
        Items = ItemCosts.Of(fit);
        Moved = Estimation.Moved.Of(fit);
    }

    /// <summary>Those that its chapter has too.</summary>
    public Evaluation Evaluation { get; }

    public Fit Fit => Evaluation.Fit;

    public Units Units => Evaluation.Units;

    /// <summary>Under the headline estimand.</summary>
    public CostEffectiveness Results => Evaluation.Draws;

    public Curves Curves => Evaluation.Curves;

    public CompleteCases CompleteCases => Evaluation.CompleteCases;

    public ItemCosts Items { get; }

    public IReadOnlyList<Moved> Moved { get; }

    /// <summary>At the thresholds of the <see cref="Curves"/>.</summary>
    public ValueOfResearch Research => research.GetAwaiter().GetResult();

    public IReadOnlyList<NodeCheck> NodeChecks => checks.GetAwaiter().GetResult();

    public IReadOnlyList<ModelFit> ModelFit => modelFit.GetAwaiter().GetResult();

    public IReadOnlyList<PriorPredictive> Prior => prior.GetAwaiter().GetResult();

    public IReadOnlyList<ImputedValues> Imputed() => ImputedValues.Of(Fit);
}
