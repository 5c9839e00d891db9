using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;

namespace GpuCea.Phrasing;

/// <summary>What a table's numbers are adjusted and discounted for, from what was done to this trial's cells.</summary>
internal sealed class Basis
{
    private readonly EconomicsSpec question;
    private readonly Labelling labels;
    private readonly bool isOfTotals;
    private readonly bool hasBaselineCost;
    private readonly bool hasBaselineBenefit;

    public Basis(Fit fit)
    {
        var counting = Counting.Of(fit);
        isOfTotals = fit.Trial.Months.Count == 1;
        (question, labels) = (fit.Analysis.Economics, fit.Labels);
        (hasBaselineCost, hasBaselineBenefit) = (counting.HasBaselineCost, counting.HasBaselineBenefit);
        (DiscountsCosts, DiscountsBenefits) = (counting.DiscountsCosts, counting.DiscountsQalys);
    }

    public bool DiscountsCosts { get; }

    public bool DiscountsBenefits { get; }

    /// <summary>Whether the adjusted estimand differs from the unadjusted.</summary>
    public bool CanAdjust => hasBaselineCost || hasBaselineBenefit || question.AdjustFor.Count > 0;

    public bool IsAdjusted => CanAdjust && question.Estimand is Estimand.Adjusted;

    /// <summary>To follow "costs are".</summary>
    public string OfCosts =>
        DiscountsCosts ? $"discounted at {Rate(question.DiscountCosts)} a year after the first year" : Undiscounted;

    /// <summary>Totals may have been discounted before they came.</summary>
    public string Undiscounted => isOfTotals ? "undiscounted by us" : "undiscounted";

    /// <summary>A sentence.</summary>
    public string Discounting
    {
        get
        {
            var (costs, rate) = (Rate(question.DiscountCosts), Rate(question.DiscountQalys));
            var benefits = new Units(question, labels).AreQalys ? "QALYs" : "effects";
            return (DiscountsCosts, DiscountsBenefits) switch
            {
                (true, true) =>
                    $"After the first year, costs were discounted at {costs} and {benefits} at {rate} a year.",
                (true, false) => $"After the first year, costs alone were discounted, at {costs} a year.",
                (false, true) => $"After the first year, {benefits} alone were discounted, at {rate} a year.",
                (false, false) when isOfTotals => "We applied no discounting to the totals.",
                (false, false) => $"Costs and {benefits} were undiscounted.",
            };
        }
    }

    /// <summary>Each thing that the regressions hold, such as "baseline cost and baseline utility respectively".</summary>
    public string Adjustments
    {
        get
        {
            var value = $"baseline {labels.Of(question.Effect ?? "utility")}";
            var baselines = (hasBaselineCost, hasBaselineBenefit) switch
            {
                (true, true) => $"baseline cost and {value} respectively",
                (true, false) => "baseline cost in the case of cost",
                (false, true) => $"{value} in the case of the effect",
                (false, false) => "",
            };
            string[] adjustments = [baselines, Units.List(question.AdjustFor.Select(labels.Of))];
            return string.Join(", and for ", adjustments.Where(each => each != ""));
        }
    }

    public string Meaning(Estimand estimand) =>
        ResultWording.Meaning(
            question with
            {
                Estimand = estimand is Estimand.Adjusted && !CanAdjust ? Estimand.Unadjusted : estimand,
            },
            hasBaselineCost,
            hasBaselineBenefit,
            labels
        );

    /// <summary>Two sentences for under a table of increments.</summary>
    public string Note(Estimand estimand) =>
        $"{Wording.Capitalised(ResultWording.Summarised(question, labels) + Meaning(estimand))}. {Discounting}";

    private static string Rate(double rate) => $"{Units.Plain(100 * rate)}%";
}
