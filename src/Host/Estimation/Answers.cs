using System.Collections.Concurrent;
using GpuCea.Assumptions;
using GpuCea.Economics;
using GpuCea.Input.Expressions;
using GpuCea.Input.Keys;
using GpuCea.Models.Analyses;

namespace GpuCea.Estimation;

/// <summary>
/// One fit's answers to other questions, under other assumptions, from its stored completed data. A grid does the same
/// to each arm many times over, so arms' sums are kept. Safe to share between threads.
/// </summary>
internal sealed class Answers(Fit fit)
{
    private const long KeptFloats = 24 << 20;

    private readonly string own = Describe(fit.Analysis, fit.Model);
    private readonly ConcurrentDictionary<string, Lazy<float[][]>> sums = [];

    /// <summary>Text that two analyses of one fit share exactly when their estimates are the same.</summary>
    public static string Describe(Analysis analysis, Models.Graph.ModelGraph model) =>
        string.Join(
            " | ",
            [Question(analysis), .. model.Arms.Select((_, arm) => Assumption.Describe(analysis, model, arm))]
        );

    /// <summary>
    /// The fit as it would be under another analysis, whose model must be the same but for its prices and value set.
    /// </summary>
    public Fit To(Analysis analysis) =>
        Describe(analysis, fit.Model) == own ? fit with { Analysis = analysis } : Afresh(analysis);

    /// <summary>The same, even where the fit's own estimates are of that analysis.</summary>
    public Fit Afresh(Analysis analysis)
    {
        var trial =
            analysis.Utility?.ValueSet == fit.Analysis.Utility?.ValueSet
                ? fit.Trial
                : fit.Trial.ScoredBy(analysis.Utility!);
        trial = LaterColumns.Into(trial, fit.Analysis, analysis, []);
        var (model, posterior) = Restatement.Of(fit.Model, fit.Posterior, analysis, trial);
        var stored = posterior.EveryImputation ?? posterior.Imputations;
        var replay = Replay.Of(posterior.Sampling, stored);
        var assumption = new Assumption(analysis, trial, model, posterior);
        var estimator = new Estimator(model.Cells(trial), analysis.Economics, posterior.Sampling.Seed)
        {
            CorrectsSmallSamples = posterior.Sampling.CorrectsSmallSamples,
        };
        if ((long)sums.Count * estimator.Layout.Count * replay.Resampling.Draws > KeptFloats)
        {
            sums.Clear();
        }

        float[][] Sums(int arm)
        {
            float[][] Reduce() => estimator.Reduce(arm, assumption.Apply(stored, arm), replay.Resampling);
            var key = $"{arm} {Question(analysis)} {Assumption.Describe(analysis, model, arm)}";
            return sums.GetOrAdd(key, _ => new(Reduce)).Value;
        }

        List<float[][]> byArm = [.. model.Arms.Select((_, arm) => Sums(arm))];
        var estimates = Estimates.Of(estimator, byArm, replay.Layout, fit.Estimates);
        return new Fit(analysis, trial, model, posterior, estimates, fit.Findings);
    }

    private static string Question(Analysis analysis) => AnalysisKeys.Identity(analysis, Affects.Estimates);
}
