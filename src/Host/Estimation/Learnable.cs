using GpuCea.Assumptions;
using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Models.Analyses;

namespace GpuCea.Estimation;

/// <summary>
/// The uncertainty that another trial could remove. What an expert is unsure of stays unknown after any trial.
/// </summary>
internal static class Learnable
{
    /// <summary>Draws with that spread. They need not have the fit's means.</summary>
    public static CostEffectiveness Of(Fit fit) =>
        fit.Analysis.Mnar switch
        {
            Shift shift => Under(fit, AtItsMeans(shift)),
            ReferenceBased { Then: { } shift } based => Under(fit, based with { Then = AtItsMeans(shift) }),
            Selection selection when selection.Coefficient.Entries.Any(entry => entry.Sd > 0) => GivenTheCoefficient(
                fit,
                selection
            ),
            _ => CostEffectiveness.Of(fit),
        };

    private static CostEffectiveness Under(Fit fit, Mnar mnar) =>
        CostEffectiveness.Of(new Answers(fit).To(fit.Analysis with { Mnar = mnar }));

    private static Shift AtItsMeans(Shift shift)
    {
        static ByOutcomeAndArm Means(ByOutcomeAndArm values) =>
            new([.. values.Entries.Select(entry => entry with { Sd = 0 })]);
        return new(Means(shift.Factor), Means(shift.Add));
    }

    // The coefficient is inside the imputations and cannot be put at its mean, so each draw loses what its
    // coefficients lead one to expect.
    private static CostEffectiveness GivenTheCoefficient(Fit fit, Selection selection)
    {
        var (sampling, stored) = (fit.Posterior.Sampling, fit.Posterior.EveryImputation ?? fit.Posterior.Imputations);
        var resampling = Replay.Of(sampling, stored).Resampling;
        int[] keys = [.. resampling.Keys.SelectMany(key => Enumerable.Repeat(key, resampling.Replicates))];
        var levels = CoefficientLevels.Of(selection, sampling.Seed, fit.Model.Arms.Count, keys);
        var expected = new Smoother([
            .. levels.Select(arm => Array.ConvertAll(arm, level => (float)CoefficientLevels.Deviation(level))),
        ]);
        float[] Unexplained(float[] draws) => [.. draws.Zip(expected.Fitted(draws), (draw, fitted) => draw - fitted)];

        // Made afresh, so that they are the draws of those keys whichever question the fit was last asked.
        var results = CostEffectiveness.Of(new Answers(fit).Afresh(fit.Analysis));
        return new([
            .. results.Arms.Select(arm => new ArmDraws(arm.Name, Unexplained(arm.Costs), Unexplained(arm.Qalys))),
        ]);
    }
}
