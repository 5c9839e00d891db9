using MathNet.Numerics;

namespace GpuCea.Estimation.Conventional;

internal enum ConventionalMethod
{
    Sur,
    GammaGlm,
    CompleteBootstrap,
}

/// <summary>An arm's increment over control, with its 95% confidence interval. A benefit is on its own scale.</summary>
/// <param name="Method">Which analysis gave it.</param>
/// <param name="Arm">The index into the trial's arms, from 1.</param>
/// <param name="IsCost">Whether it is the cost, or else the benefit.</param>
/// <param name="Estimate">The increment.</param>
/// <param name="Lower">The interval's lower end.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="Error">The Monte Carlo standard error of the estimate; 0 where it has none.</param>
/// <param name="EndError">That of the interval's ends: the larger of the two.</param>
internal sealed record ConventionalEstimate(
    ConventionalMethod Method,
    int Arm,
    bool IsCost,
    double Estimate,
    double Lower,
    double Upper,
    double Error,
    double EndError
);

/// <summary>The frequentist analyses that a reviewer expects to see beside a fit.</summary>
/// <param name="Estimates">Those that could be computed.</param>
/// <param name="Omissions">For each method that gave nothing, why, as a plain clause.</param>
/// <param name="DataSets">How many completed data sets were pooled.</param>
/// <param name="Resamples">How many resamples the bootstrap draws.</param>
internal sealed record CrossCheck(
    IReadOnlyList<ConventionalEstimate> Estimates,
    IReadOnlyDictionary<ConventionalMethod, string> Omissions,
    int DataSets,
    int Resamples
)
{
    private const int MostDataSets = 100;
    private const string Unsolved = "its equations have no usable solution for these data";

    public static CrossCheck Of(Fit fit)
    {
        var (question, assumed) = (fit.Analysis.Economics, fit.Assumed());
        var sets = assumed.Spread(fit.Posterior.Sampling.Draws, Math.Min(MostDataSets, assumed.Draws.Length));
        var totals = new PersonTotals(fit.Cells, question);
        var everyone = new Sample(fit.Trial, question, fit.Cohort.People);

        List<ConventionalEstimate> Pool(ConventionalMethod method, Func<Sample, Responses, List<Contrast>> analyse)
        {
            List<Contrast> Analyse(int set) => analyse(everyone, totals.Completed(everyone.People, assumed, sets[set]));
            return RubinsRules.Pool(method, Cores.Map(sets.Count, null, Analyse));
        }

        List<ConventionalEstimate> Bootstrap()
        {
            var isComplete = CompleteCases.Among(fit.Trial, question, fit.Cells.Outcomes.Where(question.Counts));
            var complete = new Sample(
                fit.Trial,
                question,
                Array.FindAll(everyone.People, person => isComplete[person])
            );
            return CompleteBootstrap.Of(complete, totals.Recorded(complete.People));
        }

        var estimates = new List<ConventionalEstimate>();
        var omissions = new Dictionary<ConventionalMethod, string>();
        foreach (var method in Enum.GetValues<ConventionalMethod>())
        {
            try
            {
                var found = method switch
                {
                    ConventionalMethod.Sur => Pool(method, SeeminglyUnrelated.Of),
                    ConventionalMethod.GammaGlm => Pool(method, GammaRegression.Of),
                    ConventionalMethod.CompleteBootstrap => Bootstrap(),
                };
                estimates.AddRange(found.TrueForAll(IsFinite) ? found : throw new UnfitException(Unsolved));
            }
            catch (Exception error) when (error is ArithmeticException or ArgumentException or NonConvergenceException)
            {
                omissions[method] = error is UnfitException ? error.Message : Unsolved;
            }
        }

        return new(estimates, omissions, sets.Count, CompleteBootstrap.Resamples);
    }

    private static bool IsFinite(ConventionalEstimate each) =>
        double.IsFinite(each.Estimate + each.Lower + each.Upper + each.Error + each.EndError);
}

/// <summary>A method does not suit these data, for a reason that is given as a plain clause.</summary>
internal sealed class UnfitException(string reason) : ArithmeticException(reason);
