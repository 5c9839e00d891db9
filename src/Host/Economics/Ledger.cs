using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

internal enum CellStatus
{
    Observed,
    Missing,
    Dead,
}

/// <summary>What one cell adds to its person's cost or benefit: value × unit cost × scale × discount.</summary>
/// <param name="Outcome">The outcome.</param>
/// <param name="Visit">Its own visit.</param>
/// <param name="Month">Null for what is recorded once.</param>
/// <param name="Status">Whether it was recorded.</param>
/// <param name="Value">In the outcome's own units; NaN where it is missing, and nothing is imputed.</param>
/// <param name="Scale">
/// The years that a utility stands for, or what a cost is multiplied by for its recall and the horizon. It is 0 for what
/// does not count.
/// </param>
/// <param name="Discount">The mean discount factor over that time.</param>
internal sealed record Posting(
    OutcomeSpec Outcome,
    int Visit,
    double? Month,
    CellStatus Status,
    double Value,
    double Scale,
    double Discount
)
{
    /// <summary>Null for a utility or a measure.</summary>
    public double? UnitCost => Outcome is CostSpec ? Outcome.Price : null;

    public double Amount => Scale == 0 ? 0 : Value * Outcome.Price * Scale * Discount + 0.0;
}

/// <summary>People's totals cell by cell, with the very weights that the estimands have.</summary>
internal sealed class Ledger
{
    private readonly Trial trial;
    private readonly List<(OutcomeSpec Outcome, FollowUp FollowUp)> outcomes;
    private readonly CellWeight counted;
    private readonly CellWeight undiscounted;

    public Ledger(Trial trial, Analysis analysis)
    {
        this.trial = trial;
        outcomes = [.. analysis.Outcomes.Select(outcome => (outcome, trial.FollowUpOf(outcome)))];
        counted = Weights(analysis.Economics);
        undiscounted = Weights(analysis.Economics with { DiscountCosts = 0, DiscountQalys = 0 });
    }

    /// <param name="person">The person.</param>
    /// <param name="imputed">A missing cell's value, by its outcome and own visit.</param>
    public IEnumerable<Posting> Of(int person, Func<OutcomeSpec, int, double> imputed) =>
        from each in outcomes
        from visit in Enumerable.Range(0, each.FollowUp.Months.Count)
        select Post(each.Outcome, each.FollowUp, visit, person, imputed);

    private Posting Post(
        OutcomeSpec outcome,
        FollowUp followUp,
        int visit,
        int person,
        Func<OutcomeSpec, int, double> imputed
    )
    {
        var month = followUp.Months[visit];
        var at = new OutcomeVisit(outcome, visit, month, month == trial.Months[0]);
        var value = trial.ValuesOf(outcome)[visit][person];
        var status =
            double.IsNaN(value) ? CellStatus.Missing
            : followUp.IsDead(visit, person) ? CellStatus.Dead
            : CellStatus.Observed;
        var scale = undiscounted(at, person);
        var discount = scale == 0 ? 1 : counted(at, person) / scale;
        return new(
            outcome,
            visit,
            month,
            status,
            status is CellStatus.Missing ? imputed(outcome, visit) : value,
            scale,
            discount
        );
    }

    private CellWeight Weights(EconomicsSpec question)
    {
        var (cost, benefit) = (Total.Cost(trial, question), Total.Benefit(trial, question));
        return (at, person) => (at.Outcome is CostSpec ? cost : benefit).Weight(at, person);
    }
}
