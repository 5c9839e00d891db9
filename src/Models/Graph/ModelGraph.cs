using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>
/// The whole model: one independent graph of regressions per arm, control first. Every arm has its
/// nodes in the same order.
/// </summary>
/// <param name="Outcomes">
/// The measures, the utility after any of its answers, and the costs as the analysis lists them.
/// </param>
/// <param name="Arms">Each arm's graph.</param>
/// <param name="Notes">
/// What the user should know about how the model was built: constant nodes, dropped regressions, bounds.
/// </param>
internal sealed record ModelGraph(
    IReadOnlyList<Outcome> Outcomes,
    IReadOnlyList<ArmGraph> Arms,
    IReadOnlyList<Finding> Notes
)
{
    public required Attendance Attendance { get; init; }

    public required ModelAccount Account { get; init; }

    public Outcome? Utility => Outcomes.FirstOrDefault(outcome => outcome.IsUtility);

    /// <summary>The cells that it completes, in the order of its nodes.</summary>
    public TrialCells Cells(Trial trial)
    {
        static ArmCells Of(ArmGraph arm) => new(arm.Name, arm.People, [.. arm.Nodes.Select(node => node.Cells())]);
        return new(trial, [.. Outcomes.Select(outcome => outcome.Spec)], [.. Arms.Select(Of)]);
    }

    /// <summary>The places of an outcome's nodes in every arm, visit by visit.</summary>
    public IEnumerable<int> NodesOf(Outcome outcome) =>
        Enumerable.Range(0, Arms[0].Nodes.Count).Where(n => Arms[0].Nodes[n].Outcome == outcome);
}

/// <summary>A model's own sentences for the technical appendix. Any may be empty.</summary>
/// <param name="Structure">What kind of model it is.</param>
/// <param name="Predictors">What each outcome depended on.</param>
/// <param name="Priors">What it did to its families' priors.</param>
internal sealed record ModelAccount(string Structure, string Predictors, string Priors);
