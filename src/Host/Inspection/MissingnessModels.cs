using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics;

namespace GpuCea.Inspection;

/// <summary>
/// The arm or a covariate. One that is not <paramref name="InAnalysis"/> is a spare column of the data file.
/// </summary>
internal sealed record Predictor(string Name, IReadOnlyList<CovariateColumn> Terms, bool InAnalysis);

/// <summary>The odds of being missing, per unit of a term, with a Wald 95% interval.</summary>
internal sealed record OddsRatio(string Term, Slope Slope)
{
    private const double Z = 1.959963984540054;

    public bool IsEstimated => !Slope.Separated && !double.IsNaN(Slope.Estimate);

    public double Ratio => At(0);

    public double Lower => At(-Z);

    public double Upper => At(Z);

    private double At(double errors) => IsEstimated ? Math.Exp(Slope.Estimate + errors * Slope.Error) : double.NaN;
}

/// <summary>A predictor's odds ratios, and the p-value of the likelihood-ratio test of all its terms.</summary>
internal sealed record Association(Predictor Predictor, IReadOnlyList<OddsRatio> Ratios, double P);

/// <summary>
/// What predicts that one outcome is missing at one visit. The arm is first among the <paramref name="Associations"/>.
/// </summary>
internal sealed record MissingnessModel(
    OutcomeSpec Outcome,
    double? Month,
    int Missing,
    IReadOnlyList<Association> Associations
);

/// <summary>The covariates that predict an outcome's missingness and are not yet in its model.</summary>
internal sealed record Suggestion(OutcomeSpec Outcome, IReadOnlyList<string> Covariates)
{
    public string Line =>
        $"covariates = [{string.Join(", ", Outcome.Covariates.Concat(Covariates).Select(name => $"\"{name}\""))}]";
}

/// <summary>
/// Regresses each outcome's missingness on the arm and the analysis's covariates together, and then on each spare
/// column added to those.
/// </summary>
internal static class MissingnessModels
{
    public const double Level = 0.05;

    /// <summary>
    /// Past this many spare columns their level falls in proportion, so that chance suggests no more of them.
    /// </summary>
    public const int FewSpare = 10;

    /// <summary>With fewer missing cells, or observed ones, the test's chi-squared law cannot be trusted.</summary>
    public const int FewestEvents = 5;

    public static List<MissingnessModel> Fit(
        Trial trial,
        IReadOnlyList<OutcomeSpec> outcomes,
        IReadOnlyList<Predictor> predictors,
        CancellationToken cancellation
    )
    {
        var nodes = Nodes(trial, outcomes);
        Regressions FitAll(IEnumerable<Predictor> chosen)
        {
            var columns = chosen.SelectMany(predictor => predictor.Terms).Select(term => term.Values);
            var design = new Logistic(trial.Ids.Count, [.. columns]);
            var inParallel = nodes.AsParallel().AsOrdered().WithCancellation(cancellation);
            return new(design.Rank, [.. inParallel.Select(node => design.Fit(node.Missing))]);
        }

        var used = predictors.Where(predictor => predictor.InAnalysis).ToList();
        var joint = FitAll(used);
        List<Association> Test(Predictor predictor)
        {
            var larger = predictor.InAnalysis ? joint : FitAll(used.Append(predictor));
            var smaller = predictor.InAnalysis ? FitAll(used.Where(other => other != predictor)) : joint;
            var firstTerm = used.TakeWhile(other => other != predictor).Sum(other => other.Terms.Count);
            return Associations(predictor, firstTerm, larger, smaller);
        }

        var associations = predictors.Select(Test).ToList();
        MissingnessModel Model(Node node, int n) =>
            new(
                node.Outcome,
                node.Month,
                node.Missing.Count(missing => missing),
                associations.ConvertAll(each => each[n])
            );

        return [.. nodes.Select(Model)];
    }

    /// <summary>
    /// A covariate is worth adding if its test passes at some visit, at a level divided by the visits tested, and it is
    /// known to be from before randomisation.
    /// </summary>
    public static List<Suggestion> WorthAdding(
        IEnumerable<MissingnessModel> models,
        int people,
        Predicate<Predictor> isBaseline
    ) =>
        [
            .. models
                .Where(model => Math.Min(model.Missing, people - model.Missing) >= FewestEvents)
                .GroupBy(model => model.Outcome)
                .Select(visits => Suggested(visits.Key, [.. visits], isBaseline))
                .Where(suggestion => suggestion.Covariates.Count > 0),
        ];

    private static Suggestion Suggested(
        OutcomeSpec outcome,
        List<MissingnessModel> visits,
        Predicate<Predictor> isBaseline
    )
    {
        var spare = visits[0].Associations.Count(test => !test.Predictor.InAnalysis);
        var crowding = Math.Max(1, (double)spare / FewSpare);
        var names = visits
            .SelectMany(model => model.Associations.Skip(1))
            .Where(test => test.P < Level / visits.Count / (test.Predictor.InAnalysis ? 1 : crowding))
            .Where(test => isBaseline(test.Predictor))
            .OrderBy(test => test.P)
            .Select(test => test.Predictor.Name);
        return new(outcome, [.. names.Except(outcome.Covariates, StringComparer.OrdinalIgnoreCase)]);
    }

    // Those with both missing and observed cells.
    private static List<Node> Nodes(Trial trial, IReadOnlyList<OutcomeSpec> outcomes)
    {
        var nodes =
            from outcome in outcomes
            from visit in trial.Outcomes[outcome.Name].Index()
            where visit.Item.Any(double.IsNaN) && !visit.Item.All(double.IsNaN)
            select new Node(outcome, trial.MonthsOf(outcome)[visit.Index], Array.ConvertAll(visit.Item, double.IsNaN));
        return [.. nodes];
    }

    // By node, from the regressions with the predictor and those without it.
    private static List<Association> Associations(
        Predictor predictor,
        int firstTerm,
        Regressions larger,
        Regressions smaller
    )
    {
        Association Of(LogisticFit fit, LogisticFit without)
        {
            var ratios = predictor.Terms.Select((term, i) => new OddsRatio(term.Term, fit.Slopes[firstTerm + i]));
            var p = ChiSquaredTail(without.Deviance - fit.Deviance, larger.Rank - smaller.Rank);
            return new(predictor, [.. ratios], p);
        }

        return [.. larger.Fits.Zip(smaller.Fits, Of)];
    }

    private static double ChiSquaredTail(double statistic, int freedom) =>
        freedom > 0 ? SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Max(statistic, 0) / 2) : double.NaN;

    private sealed record Node(OutcomeSpec Outcome, double? Month, bool[] Missing);

    private sealed record Regressions(int Rank, LogisticFit[] Fits);
}
