using GpuCea.Checks;
using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Fits;

/// <summary>How well the model fits.</summary>
internal static class CheckSections
{
    private const int MostPanels = 90;
    private const string Folder = "checks";

    public static Section ModelChecks(FitNumbers numbers) =>
        new(
            "Model checks",
            new Section("Posterior predictive checks", Misses(numbers), Panels(numbers)),
            new Section("Prior predictive checks", PriorFigure.Of(numbers.Prior, numbers.Units).ToPicture()),
            new Section("Information criteria", Criteria(numbers))
        );

    private static Paragraph Misses(FitNumbers numbers)
    {
        var checks = numbers.NodeChecks;
        int Missed(Func<NodeCheck, Comparison> statistic) => checks.Count(check => statistic(check).Misses);

        var unmodelledSpikes = checks.Count(check => check.Spike.Misses && check.Node.Outcome.Family.Hurdle is null);
        var wantsHurdles = unmodelledSpikes * 5 > checks.Count && numbers.Fit.Analysis.Model.Variant != "hurdle";
        return new(
            "A node is one outcome at one visit in one arm. Each node's observed cells were simulated "
                + $"{PosteriorPredictive.Replicates} times from the fitted model, given their predictors"
                + (HasPersonIntercepts(numbers) ? " and fitted person intercepts" : "")
                + $". Of {Units.Count(checks.Count, "node")}, the 95% interval of these replicates misses the observed "
                + $"share of zeros (for the utility, of ones) in {Missed(check => check.Spike)}, "
                + $"the mean in {Missed(check => check.Mean)}, "
                + $"and the maximum (for the utility, the minimum) in {Missed(check => check.Extreme)}. "
                + "A model that fits misses up to about one in twenty."
                + (wantsHurdles ? " The hurdle variant models such spikes directly." : "")
        );
    }

    private static Picture Panels(FitNumbers numbers)
    {
        var (checks, names) = (numbers.NodeChecks, FileNames(numbers));
        var panels = new Drawing[checks.Count];
        Cores.For(checks.Count, null, rank =>
            panels[rank] = PosteriorFigure.Of($"{Folder}/{names[rank]}", checks[rank], numbers.Units).ToDrawing()
        );

        var shown = checks.Count > MostPanels ? $": the first {MostPanels}, with the rest as files" : "";
        var hasCounts = checks.Any(check => check.Points.Bandwidth is null);
        var caption = Wording.Sentences(
            $"Posterior predictive checks, worst fit first{shown}.",
            "The dark curve is the observed density, and the light ones its replicates; "
                + "smoothing carries a curve a little past any limit, such as zero.",
            hasCounts ? "For counts, the dark histogram is observed and the eight light ones are replicates." : "",
            "▲ marks a statistic that the replicates miss."
        );
        return new(caption, panels) { MostShown = MostPanels, Place = $"{Figure.Folder}/{Folder}/" };
    }

    // Users' names are reduced to what every file system takes, so the numbers keep them apart.
    private static List<string> FileNames(FitNumbers numbers)
    {
        static string Numbered(string name, List<string> all) =>
            (all.IndexOf(name) + 1)
            + new string([.. name.Where(char.IsAsciiLetterOrDigit).Take(20)]).ToLowerInvariant();

        var arms = numbers.Fit.Trial.Arms.ToList();
        var outcomes = numbers.Fit.Model.Outcomes.Select(outcome => outcome.Name).ToList();
        string Name(NodeCheck check) =>
            $"{Numbered(check.Arm, arms)}-{Numbered(check.Node.Outcome.Name, outcomes)}-visit{check.Node.Visit + 1}";

        return [.. numbers.NodeChecks.Select(Name)];
    }

    private static bool HasPersonIntercepts(FitNumbers numbers) =>
        numbers.Fit.Model.Outcomes.Any(outcome => outcome.Family.Law.HasPersonIntercepts);

    private static Table Criteria(FitNumbers numbers)
    {
        static Entry Of(double value, string kind, double error) =>
            Entry.Of(value, new Notation(1)) with
            {
                Aside = $"({kind} {Units.Number(error, 1)})",
            };

        static Row Row(ModelFit fit) =>
            new(
                fit.Deviance.Group,
                Entries.Count(fit.People.Count),
                Of(fit.Deviance.Dic, "Monte Carlo error", fit.Deviance.Error),
                Of(fit.Waic.Value, "SE", fit.Waic.StandardError),
                Of(fit.Loo.Value, "SE", fit.Loo.StandardError),
                new Entry(Units.Count(fit.Unreliable, "person", "people")) { IsFlagged = fit.Unreliable > 0 },
                new Entry("", fit.Deviance.Basis)
            );

        return new(
            "Model fit by group of items, each with the utility. Lower is better.",
            1,
            ["Group", "People", "DIC", "WAIC", "PSIS-LOO", "Pareto k above 0.7", "Basis"],
            [.. numbers.ModelFit.Select(Row)]
        )
        {
            Note = AboutCriteria(numbers.Fit.Posterior.Imputations.Draws.Length, HasPersonIntercepts(numbers)),
        };
    }

    private static string AboutCriteria(int draws, bool hasPersonIntercepts) =>
        $"Each is computed from {Units.Count(draws, "draw")} of the likelihood of the observed cells in the fit, "
        + $"conditional on the parameters{(hasPersonIntercepts ? ", the person intercepts" : "")} "
        + "and the imputed values of missing predictors. "
        + "WAIC and PSIS-LOO take a person as the unit, and are unreliable for people whose Pareto k is above 0.7"
        + (hasPersonIntercepts ? ", as is usual with person intercepts. " : ". ")
        + "Rank two fits only where a group has the same basis in both: the same cells in the same units or bins, "
        + "both or neither with person intercepts, and never a density (Normal, Gamma) "
        + "against a probability mass (Poisson, negative binomial) or a hurdle's mix of the two.";
}
