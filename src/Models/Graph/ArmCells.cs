using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>Takes one arm's data from the trial, as nodes that have no regressions yet.</summary>
internal sealed class ArmCells(
    Trial trial,
    Analysis analysis,
    IReadOnlyList<Outcome> outcomes,
    int arm,
    DeathPeriods deathPeriods
)
{
    /// <summary>The arm's people, as indices into the trial.</summary>
    public int[] People { get; } =
    [.. Enumerable.Range(0, trial.ArmOf.Length).Where(person => trial.ArmOf[person] == arm)];

    /// <summary>The nodes of these visits, in their order, in which a scored utility must follow its answers.</summary>
    public List<Node> Nodes(IEnumerable<(Outcome Outcome, int Visit)> order)
    {
        var complete = outcomes.ToDictionary(outcome => outcome, CompleteCases);
        var scorers = analysis.Utility is { IsByAnswer: true } utility
            ? Own(trial.Scorers(trial.ValueSetOf(utility)!))
            : [];
        var nodes = new List<Node>();
        foreach (var (outcome, visit) in order)
        {
            var node = Create(outcome, visit, complete[outcome]);
            int[] answers =
            [
                .. Enumerable
                    .Range(0, outcome.IsScored ? nodes.Count : 0)
                    .Where(n => nodes[n].Outcome.IsAnswer && nodes[n].Visit == visit),
            ];
            nodes.Add(outcome.IsScored ? node with { Scoring = new Scoring(answers, scorers) } : node);
        }

        return nodes;
    }

    /// <summary>The arm's part of something that the trial has for everyone.</summary>
    public T[] Own<T>(T[] everyone) => Array.ConvertAll(People, person => everyone[person]);

    /// <summary>The months that a cost's question covers at a visit after baseline.</summary>
    public double MonthsAsked(Node node) => trial.FollowUpOf(node.Outcome.Spec).PeriodOfSurvivors(node.Visit).Asked;

    private Node Create(Outcome outcome, int visit, bool[] complete)
    {
        var values = Array.ConvertAll(Own(trial.ValuesOf(outcome.Spec)[visit]), value => value * outcome.Spec.Price);
        var survival = SurvivalAt(outcome, visit);

        // Read as a short period, a recorded cost is left out only where the law has no place for a time at risk.
        bool IsSetApart(int person) =>
            deathPeriods is DeathPeriods.Apart
                ? survival.DeathPeriod[person]
                : outcome.Family.Law.Link is LinkFunction.Identity
                    && survival.Lived[person] < 1
                    && !double.IsNaN(values[person]);
        bool[] inFit =
        [
            .. complete.Select(
                (isComplete, person) =>
                    isComplete && (survival is null || !(survival.Dead[person] || IsSetApart(person)))
            ),
        ];
        double Unanswered(int person) =>
            trial.Dimensions.Average(dimension => double.IsNaN(dimension.Answers[visit][person]) ? 1.0 : 0);
        return new Node(outcome, visit, values, inFit)
        {
            IsBaseline = outcome.Months[visit] == trial.Months[0],
            Survival = survival,
            Unanswered = outcome.IsUtility && trial.Dimensions.Count > 0 ? Array.ConvertAll(People, Unanswered) : null,
        };
    }

    // Under fit_on = "complete", the people who have every cell of the utility and of the outcome's group. The dead owe no last cost.
    private bool[] CompleteCases(Outcome outcome)
    {
        var group = outcome.Group ?? outcomes.Select(o => o.Group).FirstOrDefault(g => g is not null);
        var needed =
            analysis.Model.FitOn is FitOn.All || outcome.IsOneOff
                ? []
                : outcomes.Where(o => !o.IsCost || (group is not null && o.Group == group));
        var lacking = needed
            .SelectMany(other =>
            {
                var followUp = trial.FollowUpOf(other.Spec);
                return trial
                    .ValuesOf(other.Spec)
                    .SelectMany(
                        (values, visit) =>
                            People.Where(person =>
                                double.IsNaN(values[person])
                                && !(deathPeriods is DeathPeriods.Apart && followUp.IsDeathPeriod(visit, person))
                            )
                    );
            })
            .ToHashSet();
        return Array.ConvertAll(People, person => !lacking.Contains(person));
    }

    private Survival? SurvivalAt(Outcome outcome, int visit)
    {
        if (People.All(person => double.IsNaN(trial.DeathOf(person))))
        {
            return null;
        }

        var (followUp, month) = (trial.FollowUpOf(outcome.Spec), outcome.Months[visit] ?? trial.Months[0]);
        var asked = outcome.IsCost && followUp.IsAfterBaseline(visit) ? followUp.PeriodOfSurvivors(visit).Asked : 0;
        double Lived(int person) =>
            !followUp.IsDeathPeriod(visit, person) ? 1
            : deathPeriods is DeathPeriods.Apart ? followUp.PeriodOf(visit, person).ShareLived
            : followUp.PeriodOf(visit, person).Lived / followUp.PeriodOf(visit, person).Length;
        return new Survival(
            Dead: Array.ConvertAll(People, person => followUp.IsDead(visit, person)),
            Throughout: Array.ConvertAll(People, person => followUp.LivesThrough(visit, person)),
            DeathPeriod: Array.ConvertAll(People, person =>
                deathPeriods is DeathPeriods.Apart && followUp.IsDeathPeriod(visit, person)
            ),
            Lived: Array.ConvertAll(People, Lived),
            MonthsAnswered: Array.ConvertAll(People, person => asked * Lived(person)),
            MonthsLeft: Array.ConvertAll(People, person =>
                trial.DeathOf(person) is var death && double.IsNaN(death)
                    ? double.PositiveInfinity
                    : Math.Max(death - month, 0)
            )
        );
    }
}
