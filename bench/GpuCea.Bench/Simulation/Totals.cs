using GpuCea.Models.Trials;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// Each person's cost or QALYs, with the baseline value; NaN where a part is missing. None of the product's economics
/// is used.
/// </summary>
internal sealed record Totals(double[] Total, double[] Baseline)
{
    /// <summary>Cost, then QALYs.</summary>
    public static Totals[] Of(Simulator design, Trial trial)
    {
        var (costs, utilities, months) = (VisitCosts(design, trial), trial.Outcomes[Simulator.Utility], trial.Months);
        double Lived(int visit, int person) =>
            Math.Max(double.MinNumber(DeathOf(trial, person), months[visit]) - months[visit - 1], 0);
        double Area(int person) =>
            Enumerable
                .Range(1, months.Count - 1)
                .Sum(v => (utilities[v - 1][person] + utilities[v][person]) / 2 * Lived(v, person) / 12);
        var therapy = trial.Outcomes[Simulator.Therapy][0];
        return
        [
            new([.. therapy.Select((once, person) => once + costs.Skip(1).Sum(visit => visit[person]))], costs[0]),
            new([.. therapy.Select((_, person) => Area(person))], utilities[0]),
        ];
    }

    /// <summary>The month, or NaN.</summary>
    public static double DeathOf(Trial trial, int person) =>
        trial.Covariates.TryGetValue(Simulator.Died, out var died) ? died[0].Values[person] : double.NaN;

    public static double[][] VisitCosts(Simulator design, Trial trial)
    {
        var items = design.RepeatedItems.Select(item => (Cells: trial.Outcomes[item.Name], item.Price)).ToList();
        return
        [
            .. trial.Months.Select(
                (_, visit) =>
                    trial
                        .ArmOf.Select((_, person) => items.Sum(item => item.Price * item.Cells[visit][person]))
                        .ToArray()
            ),
        ];
    }
}
