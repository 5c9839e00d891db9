using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Chapters;

/// <summary>The model, its priors and its sampling, for a statistician; and then the notes on the analysis.</summary>
internal static class TechnicalAppendix
{
    public const string Heading = "Appendix A. Technical details";

    private const string OfTotals =
        "Missing totals were imputed in one Bayesian model, with a regression for each outcome in each arm.";

    private const string Rounding =
        "Another run of the sampler would give slightly different estimates. Each is rounded to the power of ten nearest "
        + "its Monte Carlo standard error, so only its last digit is in doubt. Where rounding would leave two arms "
        + "not differing by their stated difference, one is rounded the other way. Ratios and net benefits come from "
        + "the unrounded estimates.";

    public static List<Block> Of(Evaluation evaluation)
    {
        static Section Under(string heading, params IEnumerable<string> paragraphs) =>
            new(heading, [.. paragraphs.Select(text => new Paragraph(text))]);

        var fit = evaluation.Fit;
        return
        [
            Under(
                "The imputation model",
                [
                    fit.Trial.Months.Count > 1 ? fit.Model.Account.Structure : OfTotals,
                    .. ModelWording.Of(fit),
                    Wording.Sentences([WhoInforms(fit), .. DeathPeriods(fit)]),
                ]
            ),
            Priors(fit),
            Under("Sampling and convergence", Sampling(fit), Bootstrap(fit)),
            Under("Rounding", Rounding),
            Caveats.ModelNotes(
                Caveats.Notes(fit.Findings.On(Topic.Model)).ConvertAll(note => StoredText.Labelled(note, fit))
            ),
            Caveats.OtherNotes(
                Caveats.Notes(fit.Findings.NotOn(Topic.Model).Where(note => !Caveats.IsForAnalyst(note)))
            ),
        ];
    }

    private static Section Priors(Fit fit) =>
        PriorsWording.Of(fit) is [_, ..] priors
            ? new(
                "Priors",
                new Paragraph("With centred predictors, the priors were:"),
                new Bullets(priors),
                new Paragraph(fit.Model.Account.Priors)
            )
            : new("Priors", new Paragraph("No prior was needed."));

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

    private static IEnumerable<string> DeathPeriods(Fit fit)
    {
        static string Filled(Node node) =>
            node.Donors is not null ? "drawn from those recorded for the arm's other deaths, rescaled to the time lived"
            : node.Outcome.IsCost ? "imputed as ordinary use for the time lived"
            : "imputed for a whole period and scaled to the time lived";

        return fit
            .Model.Arms.SelectMany(arm => fit.Trial.Died is null ? [] : arm.Nodes)
            .Where(node => node.Missing.Any(person => node.IsDeathPeriod(person) || node.Lived(person) < 1))
            .DistinctBy(node => node.Outcome)
            .GroupBy(Filled, node => fit.Labels.Of(node.Outcome.Name))
            .Select(items => $"In the period of a death, a missing value of {List(items)} was {items.Key}.");
    }

    private static string Bootstrap(Fit fit)
    {
        var correction =
            fit.Trial.Clusters is not null ? " of clusters, corrected for their number"
            : fit.Posterior.Sampling.CorrectsSmallSamples ? ", corrected for the size of the sample"
            : "";
        var subject = fit.Analysis.Economics.Estimand is Estimand.Model ? "the unadjusted means" : "the arms' means";
        return $"In each draw, {subject} were taken from the completed data by the Bayesian bootstrap{correction}.";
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
            + $"after {Count(sampling.Warmup, "warm-up iteration")}. {verdict} {ConvergenceWording.Reached(fit)}. "
            + "ESS is the effective sample size.";
    }
}
