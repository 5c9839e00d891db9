using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// Each arm's mean of a total with every missing cell at its posterior mean, which is what the ledger adds up to. It is
/// the unadjusted estimand's mean, without the noise of the bootstrap.
/// </summary>
internal sealed class PlainMeans
{
    private readonly IReadOnlyList<ArmCells> arms;
    private readonly Cohort cohort;

    // By arm, visit and person.
    private readonly double[][][] filled;

    public PlainMeans(CompletedData data, EconomicsSpec question)
    {
        (arms, cohort) = (data.Cells.Arms, new Cohort(data.Trial, question));
        filled = [.. arms.Zip(data.Arms, Filled)];
    }

    /// <summary>By arm.</summary>
    public double[] Of(Total total) => [.. arms.Zip(filled, (arm, values) => Mean(total, arm, values))];

    private static double[][] Filled(ArmCells arm, ArmImputations imputed)
    {
        double[] Visit(VisitCells visit, int[] cells) =>
            [.. visit.Values.Zip(cells, (value, cell) => cell < 0 ? value : Draws.Mean(imputed.Cells[cell]))];

        return [.. arm.Visits.Zip(arm.CellNumbers(), Visit)];
    }

    private double Mean(Total total, ArmCells arm, double[][] values)
    {
        var (sum, people) = (0.0, 0);
        foreach (var (own, person) in arm.People.Index().Where(each => cohort.Has(each.Item)))
        {
            people++;
            for (var visit = 0; visit < values.Length; visit++)
            {
                sum += values[visit][own] == 0 ? 0 : values[visit][own] * total.Weight(arm.Visits[visit].At, person);
            }
        }

        return sum / people;
    }
}
