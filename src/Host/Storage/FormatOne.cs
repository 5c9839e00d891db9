using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Storage;

/// <summary>Brings what a run of format 1 stored up to today's shapes. The folder itself is never rewritten.</summary>
internal static class FormatOne
{
    /// <summary>An item that was not asked at baseline had a row of zeros there. Only the fit's own covariates were kept.</summary>
    public static Trial Trial(Trial stored, Analysis analysis) =>
        stored with
        {
            Outcomes = analysis.Outcomes.ToDictionary(
                outcome => outcome.Name,
                outcome => stored.Outcomes[outcome.Name][^stored.MonthsOf(outcome).Count..]
            ),
            Traits = [.. stored.Covariates.Select(covariate => new Trait(covariate.Key, covariate.Value, null, []))],
        };

    /// <summary>Such an item had a node at baseline too.</summary>
    public static double[][] ImputedTotals(double[][] stored, ModelGraph model, Trial trial)
    {
        bool[] kept =
        [
            .. model.Outcomes.SelectMany(outcome =>
                Enumerable
                    .Range(0, outcome.IsOneOff ? 1 : trial.Months.Count)
                    .Select(visit => visit > 0 || !outcome.Spec.Timing.SkipsBaseline)
            ),
        ];
        return Array.ConvertAll(stored, totals => totals.Where((_, node) => kept[node]).ToArray());
    }

    /// <summary>Where the nodes' means now are, a sweep stored its bootstrap weights, and a fit nothing. The means follow from the rest.</summary>
    public static Imputations Imputations(
        Imputations stored,
        ModelGraph model,
        IReadOnlyList<Variable<ParameterName>> parameters
    ) =>
        stored with
        {
            Arms =
            [
                .. model.Arms.Zip(stored.Arms, (arm, own) =>
                    own with
                    {
                        Means = Means(new KeptDraws(arm, parameters, stored.Draws, own)),
                        StoredWeights = own.Means.Length > 0 ? own.Means : null,
                    }
                ),
            ],
        };

    private static float[][] Means(KeptDraws draws)
    {
        var (arm, completed) = (draws.Arm, new CompletedArm(draws.Arm));
        float[][] means = [.. arm.Nodes.Select(_ => new float[draws.Count])];
        for (var draw = 0; draw < draws.Count; draw++)
        {
            draws.Load(draw, completed);
            for (var n = 0; n < means.Length; n++)
            {
                means[n][draw] = arm.Nodes[n].KeepsMean ? (float)completed.Mean(n) : 0;
            }
        }

        return means;
    }
}
