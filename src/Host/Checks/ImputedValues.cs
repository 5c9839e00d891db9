using GpuCea.Estimation;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Checks;

/// <summary>
/// One node's observed values beside its imputed ones, after any shift. <paramref name="Imputed"/> is null
/// where nothing is missing.
/// </summary>
internal sealed record ImputedValues(int Arm, Node Node, Box Observed, Box? Imputed)
{
    private const int PooledValues = 4000;

    public static IReadOnlyList<ImputedValues> Of(Fit fit)
    {
        var arms = KeptDraws.Of(fit.Model, fit.Posterior with { Imputations = fit.Assumed() });
        return
        [
            .. from arm in arms.Index()
            from n in fit.Model.Outcomes.SelectMany(fit.Model.NodesOf)
            let node = arm.Item.Arm.Nodes[n]
            let observed = Box.OfObserved([.. node.Observed.Select(person => node.Values[person])])
            where observed is not null
            let box = Pool([.. node.Missing.Select(person => arm.Item.Imputed(new Cell(n, person))!)])
            select new ImputedValues(
                arm.Index,
                node,
                observed,
                box is null ? null : box with { Mean = fit.Estimates.ImputedTotals[arm.Index][n] / node.Missing.Length }
            ),
        ];
    }

    private static Box? Pool(float[][] cells)
    {
        var draws = cells.Length == 0 ? 0 : Math.Clamp(PooledValues / cells.Length, 1, cells[0].Length);
        var (pooled, next) = (new float[cells.Length * draws], 0);
        foreach (var cell in cells)
        {
            for (var i = 0; i < draws; i++)
            {
                pooled[next++] = cell[(int)((long)i * cell.Length / draws)];
            }
        }

        return Box.Of(pooled);
    }
}
