using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Bench.Calibration;

/// <summary>
/// A deliberate fault in the tables that the kernels run, and a model on which calibration must notice it.
/// </summary>
internal sealed record Sabotage(string Name, string Model, Action<ArmTables> Damage)
{
    public static IReadOnlyList<Sabotage> All { get; } =
    [new("no-jacobian", "negative-binomial", DropJacobians), new("no-child", "normal", DropFirstChildren)];

    public ArmTables Lower(ArmGraph arm)
    {
        var tables = Lowering.Lower(arm);
        Damage(tables);
        return tables;
    }

    // A log-Normal spread is sampled as u = log s. Without the Jacobian exp u, its N(m, v) prior on u is exactly N(m −
    // v, v).
    private static void DropJacobians(ArmTables tables)
    {
        foreach (
            var regression in tables
                .Blocks.Where(block => block.Move.Kind is OpKind.Regress)
                .Select(block => block.Move.Target)
        )
        {
            float Read(int field) => TableWriter.Float(tables.Words[tables.Words[regression + field]]);

            if ((SpreadPrior)tables.Words[regression + RegressionEntry.SpreadPrior] is SpreadPrior.LogNormal)
            {
                tables.Words[tables.Words[regression + RegressionEntry.SpreadLocations]] = TableWriter.Word(
                    Read(RegressionEntry.SpreadLocations) - 1 / Read(RegressionEntry.SpreadPrecisions)
                );
            }
        }
    }

    // Each missing cell is updated without the likelihood of the first node that it predicts.
    private static void DropFirstChildren(ArmTables tables)
    {
        foreach (var batch in tables.Batches.Select(batch => batch.Move.Target))
        {
            tables.Words[batch + Batch.Children] += Child.Size;
        }
    }
}
