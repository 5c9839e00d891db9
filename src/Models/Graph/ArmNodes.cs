using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>
/// Takes one arm's data from the trial, as nodes that no model has touched: everyone is in the fit, and
/// there are no regressions.
/// </summary>
internal sealed class ArmNodes(Trial trial, int arm, IDeathPeriods deathPeriods)
{
    /// <summary>The arm's people, as indices into the trial.</summary>
    public int[] People { get; } = trial.PeopleOf(arm);

    /// <summary>The nodes of these visits, in their order.</summary>
    public List<Node> Of(IEnumerable<(Outcome Outcome, int Visit)> order)
    {
        List<Node> nodes = [.. order.Select(each => Create(each.Outcome, each.Visit))];
        if (nodes.Find(node => node.Outcome.IsScored)?.Outcome.Spec is not UtilitySpec utility)
        {
            return nodes;
        }

        var scorers = Own(trial.Scorers(trial.ValueSetOf(utility)!));
        int AnswerTo(int question, int visit) =>
            nodes.FindIndex(node => (node.Outcome.Spec as DimensionSpec)?.Index == question && node.Visit == visit);
        Scoring ScoringAt(int visit) => new([.. trial.Dimensions.Select((_, each) => AnswerTo(each, visit))], scorers);
        return nodes.ConvertAll(node => node.Outcome.IsScored ? node with { Scoring = ScoringAt(node.Visit) } : node);
    }

    /// <summary>The arm's part of something that the trial has for everyone.</summary>
    public T[] Own<T>(T[] everyone) => Array.ConvertAll(People, person => everyone[person]);

    private Node Create(Outcome outcome, int visit)
    {
        var values = Array.ConvertAll(Own(trial.ValuesOf(outcome.Spec)[visit]), value => value * outcome.Spec.Price);
        double Unanswered(int person) =>
            trial.Dimensions.Average(dimension => double.IsNaN(dimension.Answers[visit][person]) ? 1.0 : 0);
        return new Node(outcome, visit, values, Array.ConvertAll(People, _ => true))
        {
            IsBaseline = outcome.Months[visit] == trial.Months[0],
            Survival = SurvivalAt(outcome, visit),
            Unanswered = outcome.IsUtility && trial.Dimensions.Count > 0 ? Array.ConvertAll(People, Unanswered) : null,
        };
    }

    private Survival? SurvivalAt(Outcome outcome, int visit)
    {
        if (People.All(person => double.IsNaN(trial.DeathOf(person))))
        {
            return null;
        }

        var followUp = trial.FollowUpOf(outcome.Spec);
        var month = outcome.Months[visit] ?? trial.Months[0];
        var asked = outcome.IsCost && followUp.IsAfterBaseline(visit) ? followUp.PeriodOfSurvivors(visit).Asked : 0;
        double Lived(int person) =>
            followUp.IsDeathPeriod(visit, person) ? deathPeriods.ShareLived(followUp.PeriodOf(visit, person)) : 1;
        double MonthsLeft(double death) => double.IsNaN(death) ? double.PositiveInfinity : Math.Max(death - month, 0);
        return new Survival(
            Dead: Array.ConvertAll(People, person => followUp.IsDead(visit, person)),
            Throughout: Array.ConvertAll(People, person => followUp.LivesThrough(visit, person)),
            DeathPeriod: Array.ConvertAll(People, person => deathPeriods.IsApart(followUp, visit, person)),
            Lived: Array.ConvertAll(People, Lived),
            MonthsAnswered: Array.ConvertAll(People, person => asked * Lived(person)),
            MonthsLeft: Array.ConvertAll(People, person => MonthsLeft(trial.DeathOf(person)))
        );
    }
}
