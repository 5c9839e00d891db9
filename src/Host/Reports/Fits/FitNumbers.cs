using GpuCea.Checks;
using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Estimation;
using GpuCea.Phrasing;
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
        Fit = fit;
        Units = new Units(fit.Analysis.Economics);
        Results = CostEffectiveness.Of(fit);
        Curves = Curves.Of(Results, fit.Analysis.Economics.Thresholds);
        research = Cores.Start(() => ValueOfResearch.Of(fit, Results, Curves.Decisions));
        Subgroups = Subgroup.Of(fit);
        Intraclass = Economics.Intraclass.Of(fit.Completed(), fit.Analysis.Economics);
        Frontier = EfficiencyFrontier.Of(Results.Arms);
        Items = ItemCosts.Of(fit);
        CompleteCases = CompleteCases.Of(fit.Trial, fit.Model, fit.Analysis.Economics);
        Moved = Estimation.Moved.Of(fit);
    }

    public Fit Fit { get; }

    public Units Units { get; }

    /// <summary>Under the headline estimand.</summary>
    public CostEffectiveness Results { get; }

    public Curves Curves { get; }

    public IReadOnlyList<FrontierPlace> Frontier { get; }

    public ItemCosts Items { get; }

    public CompleteCases CompleteCases { get; }

    public IReadOnlyList<Moved> Moved { get; }

    public IReadOnlyList<Subgroup> Subgroups { get; }

    public IReadOnlyList<Intraclass> Intraclass { get; }

    /// <summary>At the thresholds of the <see cref="Curves"/>.</summary>
    public ValueOfResearch Research => research.GetAwaiter().GetResult();

    public IReadOnlyList<NodeCheck> NodeChecks => checks.GetAwaiter().GetResult();

    public IReadOnlyList<ModelFit> ModelFit => modelFit.GetAwaiter().GetResult();

    public IReadOnlyList<PriorPredictive> Prior => prior.GetAwaiter().GetResult();

    public IReadOnlyList<ImputedValues> Imputed() => ImputedValues.Of(Fit);
}
