using GpuCea.Models.Graph;
using GpuCea.Shifts;

namespace GpuCea.Checks;

/// <summary>One node's observed values beside its imputed ones, after any shift. <paramref name="Imputed"/> is null where nothing is missing.</summary>
internal sealed record ImputedValues(int Arm, Node Node, Box Observed, Box? Imputed)
{
    private const int PooledValues = 4000;

    public static IReadOnlyList<ImputedValues> Of(Fit fit, IReadOnlyList<KeptDraws> arms)
    {
        var rules = ShiftRule.Of(fit.Analysis, fit.Model);
        return [.. arms.SelectMany((draws, arm) => draws.Arm.Nodes.Select((node, n) =>
        {
            float[][] cells = [.. Enumerable.Range(0, node.Values.Length).Select(person => draws.Imputed(new Cell(n, person))).OfType<float[]>()];
            var box = Pool(cells, rules.FindAll(rule => rule.Arm == arm && rule.Moves(node, fit.Model)));
            return new ImputedValues(arm, node, Box.OfObserved(node.Values)!, box is null ? null : box with { Mean = fit.Posterior.ImputedTotals[arm][n] / cells.Length });
        }))];
    }

    private static Box? Pool(float[][] cells, List<ShiftRule> rules)
    {
        var draws = cells.Length == 0 ? 0 : Math.Clamp(PooledValues / cells.Length, 1, cells[0].Length);
        var (pooled, next) = (new float[cells.Length * draws], 0);
        foreach (var cell in cells)
        {
            for (var i = 0; i < draws; i++)
            {
                var value = cell[(int)((long)i * cell.Length / draws)];
                pooled[next++] = rules.Count == 0 ? value : (float)rules[0].Apply(value);
            }
        }

        return Box.Of(pooled);
    }
}
