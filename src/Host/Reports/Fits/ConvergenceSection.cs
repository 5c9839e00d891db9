using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;

namespace GpuCea.Reports.Fits;

/// <summary>How well the chains mixed.</summary>
internal static class ConvergenceSection
{
    private const int WorstParameters = 4;

    public static Section Of(Fit fit)
    {
        var sampling = fit.Posterior.Sampling;
        var text =
            ResultWording.Precision(fit, "The chains have converged", "The chains have not converged")
            + $" Convergence needs, {ConvergenceWording.Needed(sampling.Rule)}. ESS is the effective sample size.";
        List<Block> blocks = [new Paragraph(text)];
        void Show(string name, string subject, List<Traced> variables)
        {
            if (variables.Count > 0)
            {
                blocks.Add(ChainFigure.Of(name, subject, variables, sampling.Layout).ToPicture());
            }
        }

        Show("chains-estimands", "the headline estimands", [.. Headlines(fit)]);
        Show("chains-parameters", "the worst-mixing parameters", [.. WorstMixing(fit)]);
        return new("Convergence", blocks);
    }

    // A later question's draws are not the chains', and have no trace.
    private static IEnumerable<Traced> Headlines(Fit fit) =>
        from estimand in fit.Estimates.Estimands
        where fit.Estimates.Layout == fit.Posterior.Sampling.Layout
        where estimand.Name.Estimand == fit.Analysis.Economics.Estimand && estimand.Summary.Sd > 0
        select new Traced(Wording.Name(estimand.Name), estimand.Draws, estimand.Summary);

    private static IEnumerable<Traced> WorstMixing(Fit fit) =>
        fit
            .Posterior.Parameters.Select(each => new Traced(Wording.Name(each.Name), each.Draws, each.Summary))
            .Where(each => each.Summary.Sd > 0)
            .OrderBy(each => fit.Posterior.Sampling.Rule.Parameters.IsMet(each.Summary) ? 1 : 0)
            .ThenBy(each => Math.Min(each.Summary.EssBulk, each.Summary.EssTail))
            .Take(WorstParameters);
}
