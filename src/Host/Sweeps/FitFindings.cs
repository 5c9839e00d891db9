using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>The draws and numbers of any scenario that one fit serves.</summary>
internal sealed class FitFindings(Fit fit)
{
    private readonly Answers answers = new(fit);

    /// <summary>Under the analysis's assumption, question and headline estimand.</summary>
    public CostEffectiveness Draws(Analysis analysis) => CostEffectiveness.Of(answers.To(analysis));

    public Fit Fit => fit;

    public Fit To(Analysis analysis) => answers.To(analysis);

    public Findings[] Of(IReadOnlyList<Scenario> scenarios, ParallelOptions parallel)
    {
        var findings = new Findings[scenarios.Count];
        Parallel.For(0, findings.Length, parallel, i => findings[i] = Of(answers.To(scenarios[i].Analysis)));
        return findings;
    }

    private static Findings Of(Fit answered) =>
        Findings.Of(answered.Estimates, answered.Analysis.Economics) with
        {
            Warnings = ScenarioWarnings.Of(answered),
            Meaning = ResultWording.Meaning(answered),
            Moved = Moved.Of(answered),
            MovedNothing = Moved.IsNothing(answered.Trial, answered.Model, answered.Analysis),
        };
}
