using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>Takes one arm's data from the trial, as nodes that have no regressions yet.</summary>
internal sealed class ArmCells(Trial trial, Analysis analysis, IReadOnlyList<Outcome> outcomes, int arm)
{
    /// <summary>The arm's people, as indices into the trial.</summary>
    public int[] People { get; } = [.. Enumerable.Range(0, trial.ArmOf.Length).Where(person => trial.ArmOf[person] == arm)];

    /// <summary>The nodes of these visits, in their order, in which a scored utility must follow its answers.</summary>
    public List<Node> Nodes(IEnumerable<(Outcome Outcome, int Visit)> order)
    {
        var complete = outcomes.ToDictionary(outcome => outcome, CompleteCases);
        var scorers = analysis.Utility is { IsByAnswer: true } utility ? Own(trial.Scorers(trial.ValueSetOf(utility)!)) : [];
        var nodes = new List<Node>();
        foreach (var (outcome, visit) in order)
        {
            var node = Create(outcome, visit, complete[outcome]);
            int[] answers = [.. Enumerable.Range(0, outcome.IsScored ? nodes.Count : 0).Where(n => nodes[n].Outcome.IsAnswer && nodes[n].Visit == visit)];
            nodes.Add(outcome.IsScored ? node with { Scoring = new Scoring(answers, scorers) } : node);
        }

        return nodes;
    }

    /// <summary>The arm's part of something that the trial has for everyone.</summary>
    public T[] Own<T>(T[] everyone) => Array.ConvertAll(People, person => everyone[person]);

    /// <summary>The months that a cost's question covers at a visit after baseline.</summary>
    public double Exposure(Node node) => ((CostSpec)node.Outcome.Spec).Recall ?? node.Month!.Value - trial.PeriodStart(node.Outcome.Months, node.Visit);

    private Node Create(Outcome outcome, int visit, bool[] complete)
    {
        var values = Array.ConvertAll(Own(trial.ValuesOf(outcome.Spec)[visit]), value => value * outcome.Spec.Price);
        var survival = SurvivalAt(outcome, visit);

        // An identity link has no place for a time at risk, so a cost that a death cut short cannot inform it.
        bool IsCutShort(int person) => outcome.Family.Law.Link is LinkFunction.Identity && survival?.Lived[person] < 1 && !double.IsNaN(values[person]);
        bool[] inFit = [.. complete.Select((isComplete, person) => isComplete && survival?.Dead[person] != true && !IsCutShort(person))];
        return new Node(outcome, visit, values, inFit) { IsBaseline = outcome.Months[visit] == trial.Months[0], Survival = survival };
    }

    // Under fit_on = "complete", the people who have every cell of the utility and of the outcome's group.
    private bool[] CompleteCases(Outcome outcome)
    {
        var group = outcome.Group ?? outcomes.Select(o => o.Group).FirstOrDefault(g => g is not null);
        var needed = analysis.Model.FitOn is FitOn.All || outcome.IsOneOff
            ? []
            : outcomes.Where(o => !o.IsCost || (group is not null && o.Group == group)).SelectMany(o => trial.ValuesOf(o.Spec)).ToList();
        return [.. People.Select(person => needed.TrueForAll(visit => !double.IsNaN(visit[person])))];
    }

    private Survival? SurvivalAt(Outcome outcome, int visit)
    {
        if (trial.Died is null || Own(trial.Died) is var died && died.All(double.IsNaN))
        {
            return null;
        }

        var month = outcome.Months[visit] ?? trial.Months[0];
        var start = outcome.IsOneOff ? month : trial.PeriodStart(outcome.Months, visit);
        var end = outcome.IsUtility ? outcome.Months.ElementAtOrDefault(visit + 1) ?? month : month;
        bool[] dead = [.. People.Select(person => trial.IsDead(outcome.Spec, outcome.Months, visit, person))];
        return new Survival(
            dead,
            [.. died.Select((death, person) => !dead[person] && (outcome.IsOneOff || !(death <= end)))],
            [.. died.Select(death => outcome.IsCost && death > start && death < month ? (death - start) / (month - start) : 1)],
            [.. died.Select(death => double.IsNaN(death) ? double.PositiveInfinity : Math.Max(death - month, 0))]);
    }
}
