using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>What a question does to this trial's cells, as against what it says: words about a result are taken from here.</summary>
internal sealed class Counting(Trial trial, ModelGraph model, EconomicsSpec question)
{
    private const double SomeRate = 0.035;

    public EconomicsSpec Question => question;

    public bool DiscountsCosts => ChangesCosts(question with { DiscountCosts = 0 });

    public bool DiscountsQalys => ChangesBenefit(question with { DiscountQalys = 0 });

    /// <summary>Whether some cost falls after the first year, and no rate is applied to it.</summary>
    public bool LeavesCostsUndiscounted =>
        question.DiscountCosts == 0 && IsOverAYear && ChangesCosts(question with { DiscountCosts = SomeRate });

    public bool LeavesQalysUndiscounted =>
        question.DiscountQalys == 0 && IsOverAYear && ChangesBenefit(question with { DiscountQalys = SomeRate });

    /// <summary>Whether the counted costs have a baseline that differs between people, for the adjusted estimand to use.</summary>
    public bool HasBaselineCost => HasBaseline(Total.Cost(trial, question));

    public bool HasBaselineBenefit => HasBaseline(Total.Benefit(trial, question));

    private bool IsOverAYear => Periods.MonthsCounted(trial, question) > 12;

    public static Counting Of(Fit fit) => new(fit.Trial, fit.Model, fit.Analysis.Economics);

    /// <summary>Whether anybody's totals could differ under another question.</summary>
    public bool Changes(EconomicsSpec other) =>
        Total.Of(trial, question).Zip(Total.Of(trial, other)).Any(totals => Differ(totals.First, totals.Second));

    // A cell that is 0 in every draw weighs nothing, whatever its weight.
    private static bool MayCount(Node node, int person) =>
        node.IsMissing(person)
            ? !node.IsConstant || node.Constant != 0 || node.IsDonated(person)
            : node.Values[person] != 0;

    private static bool Differ(double first, double second) => Math.Abs(first - second) > 1e-12;

    private bool ChangesCosts(EconomicsSpec other) =>
        other != question && Differ(Total.Cost(trial, question), Total.Cost(trial, other));

    private bool ChangesBenefit(EconomicsSpec other) =>
        other != question && Differ(Total.Benefit(trial, question), Total.Benefit(trial, other));

    private bool Differ(Total first, Total second) =>
        model.Arms.Any(arm =>
            arm.People.Any(person => Differ(first.Known(person), second.Known(person)))
            || arm.Nodes.Any(node =>
                arm.People.Where((_, own) => MayCount(node, own))
                    .Any(person =>
                        first.IsBaseline(node) != second.IsBaseline(node)
                        || Differ(first.Weight(node, person), second.Weight(node, person))
                    )
            )
        );

    private bool HasBaseline(Total total) =>
        model
            .Arms.SelectMany(arm => arm.Nodes)
            .Where(total.IsBaseline)
            .Any(node => node.Observed.Select(person => node.Values[person]).Distinct().Skip(1).Any());
}
