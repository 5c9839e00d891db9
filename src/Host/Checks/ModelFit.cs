using GpuCea.Diagnostics;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Checks;

/// <summary>
/// An information criterion on the deviance scale, with its standard error over people and its
/// effective number of parameters.
/// </summary>
internal sealed record Criterion(double Value, double StandardError, double Penalty);

/// <summary>
/// One person's expected log predictive density by WAIC and by PSIS-LOO: Vehtari, Gelman and Gabry (2017),
/// equations 3 and 10 to 13.
/// </summary>
internal sealed record PersonFit(double LogPredictive, double WaicPenalty, double Loo, double KHat)
{
    public double Waic => LogPredictive - WaicPenalty;

    public static PersonFit Of(ReadOnlySpan<double> logLikelihood)
    {
        var (logWeights, terms) = (new double[logLikelihood.Length], new double[logLikelihood.Length]);
        for (var d = 0; d < logWeights.Length; d++)
        {
            logWeights[d] = -logLikelihood[d];
        }

        var kHat = ParetoTail.Smooth(logWeights);
        for (var d = 0; d < logWeights.Length; d++)
        {
            terms[d] = logWeights[d] + logLikelihood[d];
        }

        var loo = LogMeanExp(terms) - LogMeanExp(logWeights);
        return new PersonFit(LogMeanExp(logLikelihood), Moments.Of(logLikelihood).Variance, loo, kHat);
    }

    private static double LogMeanExp(ReadOnlySpan<double> values)
    {
        var (largest, sum) = (double.NegativeInfinity, 0.0);
        foreach (var value in values)
        {
            largest = value > largest ? value : largest;
        }

        foreach (var value in values)
        {
            sum += Math.Exp(value - largest);
        }

        return largest + Math.Log(sum / values.Length);
    }
}

/// <summary>How well the model fits one group of items and the utility, a person at a time.</summary>
internal sealed record ModelFit(GroupDeviance Deviance, IReadOnlyList<PersonFit> People)
{
    public Criterion Waic => Total(person => person.Waic);

    public Criterion Loo => Total(person => person.Loo);

    /// <summary>The people whose leave-one-out estimate cannot be trusted.</summary>
    public int Unreliable => People.Count(person => !(person.KHat <= ParetoTail.Unreliable));

    public double LargestKHat => People.Count == 0 ? double.NaN : People.Max(person => person.KHat);

    public static IReadOnlyList<ModelFit> Of(ModelGraph model, IReadOnlyList<KeptDraws> arms)
    {
        var groups = Checks.Deviance.Groups(model);
        List<PersonFit>[][] people = [.. arms.Select(_ => groups.Select(_ => new List<PersonFit>()).ToArray())];
        var deviances = Cores.Map(arms.Count, null, a =>
            Checks.Deviance.OfArm(arms[a], groups, (group, own) => people[a][group].Add(PersonFit.Of(own)))
        );
        return
        [
            .. Checks
                .Deviance.Combine(model, deviances)
                .Select((deviance, g) => new ModelFit(deviance, [.. people.SelectMany(arm => arm[g])])),
        ];
    }

    private Criterion Total(Func<PersonFit, double> elpd) =>
        new(
            -2 * People.Sum(elpd),
            2 * Math.Sqrt(People.Count * Moments.Of([.. People.Select(elpd)]).Variance),
            People.Sum(person => person.LogPredictive - elpd(person))
        );
}
