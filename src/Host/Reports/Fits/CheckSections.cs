using GpuCea.Backends;
using GpuCea.Checks;
using GpuCea.Diagnostics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Pages;

namespace GpuCea.Reports.Fits;

/// <summary>What a statistician reads: how well the model fits, and how well the chains mixed.</summary>
internal static class CheckSections
{
    private const int MostPanels = 90;
    private const int WorstParameters = 4;

    public static void AddModelChecks(Report report, FitNumbers numbers)
    {
        report.Page.Section("Model checks");
        report.Page.Subsection("Posterior predictive checks");
        AddPosteriorPredictive(report, numbers);
        report.Page.Subsection("Prior predictive checks");
        report.Show(PredictiveFigures.Prior(numbers.Prior, numbers.Units));
        report.Page.Subsection("Information criteria");
        report.Page.Add(Criteria(numbers));
    }

    public static void AddConvergence(Report report, Fit fit)
    {
        var (posterior, headline) = (fit.Posterior, fit.Analysis.Economics.Estimand);
        var sampling = posterior.Sampling;
        report.Page.Section("Convergence");
        report.Page.Paragraph(
            $"{ResultWording.Precision(fit, "The chains have converged", "The chains have not converged")} Convergence needs, for every parameter and estimand, "
                + $"R-hat of at most {Units.Plain(Convergence.LargestRhat)}, a bulk effective sample size (ESS) of {Units.Number(Math.Max(sampling.Ess ?? 0, Convergence.SmallestEss))} "
                + $"and a tail ESS of {Convergence.SmallestEss}."
        );

        var estimands = fit
            .Estimates.Estimands.Where(v => v.Name.Estimand == headline && fit.Estimates.Layout == sampling.Layout)
            .Select(v => new Traced(Wording.Name(v.Name), v.Draws, v.Summary));
        var parameters = posterior
            .Parameters.Select(v => new Traced(Wording.Name(v.Name), v.Draws, v.Summary))
            .Where(v => v.Summary.Sd > 0)
            .OrderBy(v => Convergence.IsMet(v.Summary, sampling.Ess) ? 1 : 0)
            .ThenBy(v => Math.Min(v.Summary.EssBulk, v.Summary.EssTail))
            .Take(WorstParameters);
        void Show(string name, string subject, List<Traced> variables)
        {
            if (variables.Count > 0)
            {
                report.Show(ChainFigure.Of(name, subject, variables, sampling.Layout));
            }
        }

        Show("chains-estimands", "the headline estimands", [.. estimands.Where(v => v.Summary.Sd > 0)]);
        Show("chains-parameters", "the worst-mixing parameters", [.. parameters]);
    }

    private static void AddPosteriorPredictive(Report report, FitNumbers numbers)
    {
        var checks = numbers.NodeChecks;
        int Missed(Func<NodeCheck, Comparison> statistic) => checks.Count(check => statistic(check).Misses);
        report.Page.Paragraph(
            $"A node is one outcome at one visit in one arm. Each node's observed cells were simulated {PosteriorPredictive.Replicates} times from the fitted model, "
                + $"given their predictors{(HasPersonIntercepts(numbers) ? " and fitted person intercepts" : "")}. Of {Units.Count(checks.Count, "node")}, "
                + $"the 95% interval of these replicates misses the observed share of zeros (for the utility, of ones) in {Missed(c => c.Spike)}, "
                + $"the mean in {Missed(c => c.Mean)}, and the maximum (for the utility, the minimum) in {Missed(c => c.Extreme)}. "
                + "A model that fits misses up to about one in twenty."
                + (
                    checks.Count(check => check.Spike.Misses && check.Node.Outcome.Family.Hurdle is null) * 5
                        > checks.Count
                    && numbers.Fit.Analysis.Model.Variant != "hurdle"
                        ? " The hurdle variant models such spikes directly."
                        : ""
                )
        );

        var panels = new Markup[checks.Count];
        var files = FileNames(numbers);
        Cores.For(checks.Count, null, rank =>
        {
            var svg = report.Save(PredictiveFigures.Posterior($"checks/{files[rank]}", checks[rank], numbers.Units));
            panels[rank] = rank < MostPanels ? svg : new Markup();
        });
        var histograms = checks.Any(check => check.Bins.Bandwidth is null)
            ? " For counts, the dark histogram is observed and the eight light ones are replicates."
            : "";
        report.Page.Figure(
            panels.Aggregate(new Markup(), (all, panel) => all.Add($"{panel}")),
            $"Posterior predictive checks, worst fit first{(checks.Count > MostPanels ? $": the first {MostPanels}, with the rest as files" : "")}. "
                + $"The dark curve is the observed density, and the light ones its replicates; smoothing carries a curve a little past any limit, such as zero.{histograms} "
                + "▲ marks a statistic that the replicates miss.",
            $"{Report.FiguresFolder}/checks/"
        );
    }

    // Users' names are reduced to what every file system takes, so the numbers keep them apart.
    private static string[] FileNames(FitNumbers numbers)
    {
        static string Plain(string name) =>
            new([.. name.Where(char.IsAsciiLetterOrDigit).Select(char.ToLowerInvariant).Take(20)]);
        var (arms, outcomes) = (
            numbers.Fit.Trial.Arms.ToList(),
            numbers.Fit.Model.Outcomes.Select(outcome => outcome.Name).ToList()
        );
        return
        [
            .. numbers.NodeChecks.Select(check =>
                $"{arms.IndexOf(check.Arm) + 1}{Plain(check.Arm)}-{outcomes.IndexOf(check.Node.Outcome.Name) + 1}{Plain(check.Node.Outcome.Name)}-visit{check.Node.Visit + 1}"
            ),
        ];
    }

    private static bool HasPersonIntercepts(FitNumbers numbers) =>
        numbers.Fit.Model.Outcomes.Any(outcome => outcome.Family.Law.HasPersonIntercepts);

    private static Table Criteria(FitNumbers numbers)
    {
        var table = new Table(
            "Model fit by group of items, each with the utility. Lower is better.",
            1,
            "Group",
            "People",
            "DIC",
            "WAIC",
            "PSIS-LOO",
            "Pareto k above 0.7",
            "Basis"
        )
        {
            Note =
                $"Each is computed from {Units.Count(numbers.Fit.Posterior.Imputations.Draws.Length, "draw")} of the likelihood of the observed cells in the fit, "
                + $"conditional on the parameters{(HasPersonIntercepts(numbers) ? ", the person intercepts" : "")} and the imputed values of missing predictors. "
                + "WAIC and PSIS-LOO take a person as the unit, and are unreliable for people whose Pareto k is above 0.7"
                + (HasPersonIntercepts(numbers) ? ", as is usual with person intercepts. " : ". ")
                + "Rank two fits only where a group has the same basis in both: the same cells in the same units, both or neither with person intercepts, and never a density (Normal, Gamma) "
                + "against a probability mass (Poisson, negative binomial) or a hurdle's mix of the two.",
        };
        static Entry Of(Criterion criterion) =>
            new(Units.Number(criterion.Value, 1), $"(SE {Units.Number(criterion.StandardError, 1)})");
        foreach (var fit in numbers.ModelFit)
        {
            table.Row(
                fit.Deviance.Group,
                Units.Number(fit.People.Count),
                new Entry(
                    Units.Number(fit.Deviance.Dic, 1),
                    $"(Monte Carlo error {Units.Number(fit.Deviance.Error, 1)})"
                ),
                Of(fit.Waic),
                Of(fit.Loo),
                new Entry(Units.Count(fit.Unreliable, "person", "people"), Flagged: fit.Unreliable > 0),
                new Entry("", fit.Deviance.Basis)
            );
        }

        return table;
    }
}
