using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>The draws and numbers of any scenario that one fit serves.</summary>
internal sealed class FitAnswers(Fit fit)
{
    private readonly Answers answers = new(fit);

    /// <summary>Under the analysis's assumption, question and headline estimand.</summary>
    public CostEffectiveness Draws(Analysis analysis) => CostEffectiveness.Of(answers.To(analysis));

    public Fit Fit => fit;

    public Fit To(Analysis analysis) => answers.To(analysis);

    public ScenarioNumbers[] Of(IReadOnlyList<Scenario> scenarios, ParallelOptions parallel)
    {
        var numbers = new ScenarioNumbers[scenarios.Count];
        Parallel.For(0, numbers.Length, parallel, i => numbers[i] = Of(answers.To(scenarios[i].Analysis)));
        return numbers;
    }

    private static ScenarioNumbers Of(Fit answered) =>
        ScenarioNumbers.Of(answered.Estimates, answered.Analysis.Economics) with
        {
            Findings = QuestionFindings.Of(answered.Trial, answered.Model, answered.Analysis).Under(answered.Analysis),
            Meaning = ResultWording.Meaning(answered),
            Moved = Moved.Of(answered),
            MovedNothing = Moved.IsNothing(answered.Trial, answered.Model, answered.Analysis),
        };
}
