using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Fits;

/// <summary>The methods paragraph: what was done, in words ready for a paper.</summary>
internal static class Methods
{
    /// <summary>The paragraph, and after it the notes on the analysis.</summary>
    public static Section Section(Fit fit) =>
        new(
            "Methods",
            new Paragraph(Of(fit), Voice.Quotation),
            Caveats.ModelNotes(Caveats.Notes(fit.Findings.On(Topic.Model))),
            Caveats.OtherNotes(Caveats.Notes(fit.Findings.NotOn(Topic.Model)))
        );

    public static string Of(Fit fit) =>
        Wording.Sentences(
            Data(fit),
            ModelWording.Of(fit),
            PriorsWording.Of(fit),
            WhoInforms(fit),
            AssumptionWording.Of(fit),
            QuestionWording.Of(fit),
            Sampling(fit)
        );

    private static string Data(Fit fit)
    {
        var arms = List(fit.Model.Arms.Select(arm => $"{Number(arm.People.Length)} in {arm.Name}"));
        var zeroed = fit
            .Analysis.Costs.Where(cost => cost.Source.Filling is not Filling.None)
            .Select(cost =>
                cost.Source.Filling is Filling.Every ? cost.Name : $"{cost.Name} on forms with other answers"
            )
            .ToList();
        var clusters = fit.Trial.Clusters is { } factor ? $" in {Count(factor.Levels.Count, "cluster")}" : "";
        var visits = fit.Trial.Months.Count > 1 ? $", seen at months {List(fit.Trial.Months.Select(Plain))}" : "";
        return $"We analysed {Number(fit.Trial.ArmOf.Length)} people ({arms}){clusters}{visits}; "
            + Wording.Missing(fit.Model)
            + (zeroed.Count > 0 ? $", after blanks in {List(zeroed)} had been taken as zero. " : ". ")
            + fit.Model.Account.Structure;
    }

    private static string WhoInforms(Fit fit)
    {
        if (fit.Analysis.Model.FitOn is not FitOn.All)
        {
            return "Each group of items was fitted on the people who had all its items and the utility at every visit, "
                + "and the others' missing values were drawn forward from that fit.";
        }

        var nodes = fit.Model.Arms.SelectMany(arm => arm.Nodes);
        var apart = fit.Analysis.Measures.Any(measure => measure.Accrues) ? "those" : "the costs";
        return nodes.Any(node => node.Observed.Any(node.IsDeathPeriod))
            ? $"Every observed value informed the parameters, but for {apart} of the period in which a person died."
            : "Every observed value informed the parameters.";
    }

    private static string Sampling(Fit fit)
    {
        var sampling = fit.Posterior.Sampling;
        var thinning = sampling.Thin > 1 ? $" (one iteration in {Number(sampling.Thin)})" : "";
        var outcome = sampling.Converged ? "converged" : "did not converge";
        var verdict = ResultWording.IsApproximate(fit)
            ? "The results are approximate, being taken afterwards from a sample of the completed data:"
            : $"The chains {outcome}:{(sampling.Rule.IsForDecision ? "" : " over all parameters and estimands,")}";
        return $"We ran {Count(sampling.Chains, "Metropolis-within-Gibbs chain")} in GpuCea {Product.Version}, "
            + $"each keeping {Count(sampling.Draws, "draw")}{thinning} "
            + $"after {Count(sampling.Warmup, "warm-up iteration")}. {verdict} {ConvergenceWording.Reached(fit)}.";
    }
}
