using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// What a question does to this trial's cells, as against what it says: words about a result are taken from here.
/// </summary>
internal sealed class Counting(TrialCells cells, EconomicsSpec question)
{
    private const double SomeRate = 0.035;

    private readonly Trial trial = cells.Trial;

    public EconomicsSpec Question => question;

    public bool DiscountsCosts => ChangesCosts(question with { DiscountCosts = 0 });

    public bool DiscountsQalys => ChangesBenefit(question with { DiscountQalys = 0 });

    /// <summary>Whether some cost falls after the first year, and no rate is applied to it.</summary>
    public bool LeavesCostsUndiscounted =>
        question.DiscountCosts == 0 && IsOverAYear && ChangesCosts(question with { DiscountCosts = SomeRate });

    public bool LeavesQalysUndiscounted =>
        question.DiscountQalys == 0 && IsOverAYear && ChangesBenefit(question with { DiscountQalys = SomeRate });

    /// <summary>
    /// Whether the counted costs have a baseline that differs between people, for the adjusted estimand to use.
    /// </summary>
    public bool HasBaselineCost => HasBaseline(Total.Cost(trial, question));

    public bool HasBaselineBenefit => HasBaseline(Total.Benefit(trial, question));

    private bool IsOverAYear => Periods.MonthsCounted(trial, question) > 12;

    /// <summary>Whether anybody's totals could differ under another question.</summary>
    public bool Changes(EconomicsSpec other) =>
        Total.Of(trial, question).Zip(Total.Of(trial, other)).Any(totals => Differ(totals.First, totals.Second));

    private static bool Differ(double first, double second) => Math.Abs(first - second) > 1e-12;

    private bool ChangesCosts(EconomicsSpec other) =>
        other != question && Differ(Total.Cost(trial, question), Total.Cost(trial, other));

    private bool ChangesBenefit(EconomicsSpec other) =>
        other != question && Differ(Total.Benefit(trial, question), Total.Benefit(trial, other));

    // A cell that is 0 in every draw weighs nothing, whatever its weight.
    private bool Differ(Total first, Total second)
    {
        bool InKnown(int person) => Differ(first.Known(person), second.Known(person));
        bool InCell(OutcomeVisit at, int person) =>
            first.IsBaseline(at) != second.IsBaseline(at)
            || Differ(first.Weight(at, person), second.Weight(at, person));
        bool AtVisit(ArmCells arm, VisitCells visit) =>
            arm.People.Where((person, own) => visit.MayCount(own) && InCell(visit.At, person)).Any();
        return cells.Arms.Any(arm => arm.People.Any(InKnown) || arm.Visits.Any(visit => AtVisit(arm, visit)));
    }

    private bool HasBaseline(Total total)
    {
        static bool Varies(VisitCells visit) => visit.Observed.DistinctBy(person => visit.Values[person]).Skip(1).Any();
        return cells.Arms.SelectMany(arm => arm.Visits).Any(visit => total.IsBaseline(visit.At) && Varies(visit));
    }
}
