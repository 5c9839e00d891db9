using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>Writes each person's total and baseline cost and utility as sums of known and imputed values.</summary>
internal static class BootstrapWriter
{
    public static (int At, TotalCentres Centres) Write(TableWriter table, ArmGraph arm, CellPlan plan)
    {
        Func<Node, double>[] weights =
        [
            node => node.Outcome.IsUtility ? 0 : node.Weight,
            node => !node.Outcome.IsUtility && node.IsBaseline ? 1 : 0,
            node => node.Outcome.IsUtility ? node.Weight : 0,
            node => node.Outcome.IsUtility && node.IsBaseline ? 1 : 0,
        ];
        var typical = arm.Nodes.ToDictionary(node => node, node => node.Values.Where(value => !double.IsNaN(value)).DefaultIfEmpty().Average());
        var centres = Array.ConvertAll(weights, weight => arm.Nodes.Sum(node => weight(node) * typical[node]));
        var costUnit = Math.Max(Math.Abs(centres[0]) + Math.Abs(centres[1]), 1);

        var at = table.Record(Bootstrap.Size);
        table[at + Bootstrap.Count] = arm.People.Length;
        table[at + Bootstrap.Output] = plan.Map.Sums;
        table[at + Bootstrap.Weights] = plan.Map.Weights;
        var total = table[at + Bootstrap.People] = table.Record(arm.People.Length * weights.Length * Total.Size);
        for (var person = 0; person < arm.People.Length; person++)
        {
            for (var k = 0; k < weights.Length; k++, total += Total.Size)
            {
                var (known, unit) = (0.0, k < 2 ? costUnit : 1);
                table[total + Total.Links] = table.End;
                for (var n = 0; n < arm.Nodes.Count; n++)
                {
                    var (node, weight) = (arm.Nodes[n], weights[k](arm.Nodes[n]));
                    if (!node.IsMissing(person) || node.IsConstant)
                    {
                        known += weight * (node.IsMissing(person) ? node.Constant : node.Values[person]);
                    }
                    else if (weight != 0)
                    {
                        table.AddLink(plan.ValueSlot(n, person), -1, weight / unit);
                    }
                }

                table[total + Total.LinksEnd] = table.End;
                table.SetFloat(total + Total.Known, (known - centres[k]) / unit);
            }
        }

        return (at, new TotalCentres(costUnit, centres[0], centres[1], centres[2], centres[3]));
    }
}
