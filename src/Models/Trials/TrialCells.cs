using GpuCea.Models.Analyses;

namespace GpuCea.Models.Trials;

/// <summary>One outcome at one of its visits.</summary>
/// <param name="Outcome">The outcome.</param>
/// <param name="Visit">The index of the visit among the outcome's own.</param>
/// <param name="Month">The visit's time; null for what is recorded once.</param>
/// <param name="IsBaseline">Whether that is the trial's first month.</param>
internal readonly record struct OutcomeVisit(OutcomeSpec Outcome, int Visit, double? Month, bool IsBaseline);

/// <summary>
/// A trial's cells by arm, outcome, month and person, with their gaps. Completed data fill those gaps.
/// </summary>
/// <param name="Trial">The trial.</param>
/// <param name="Outcomes">As <see cref="Trial.OutcomesOf"/>.</param>
/// <param name="Arms">
/// Control first. Every arm has its visits in the same order, which need not be that of the outcomes.
/// </param>
internal sealed record TrialCells(Trial Trial, IReadOnlyList<OutcomeSpec> Outcomes, IReadOnlyList<ArmCells> Arms);

/// <summary>One arm's cells.</summary>
/// <param name="Name">The arm's name.</param>
/// <param name="People">
/// The arm's people, as indices into the trial. "Person" in its visits is an index into this.
/// </param>
/// <param name="Visits">Every outcome at each of its visits.</param>
internal sealed record ArmCells(string Name, int[] People, IReadOnlyList<VisitCells> Visits)
{
    public int MissingCount => Visits.Sum(visit => visit.Missing.Length);

    /// <summary>By visit and person, a cell's place among the missing ones; −1 where it is not missing.</summary>
    public int[][] CellNumbers()
    {
        var next = 0;
        return [.. Visits.Select(visit => Array.ConvertAll(visit.Values, value => double.IsNaN(value) ? next++ : -1))];
    }
}

/// <summary>One arm's cells of one outcome at one visit.</summary>
/// <param name="At">Which.</param>
/// <param name="Values">Each person's, a cost's in money. NaN is missing, and the dead have 0.</param>
/// <param name="Missing">The people whose cells are missing, in order.</param>
internal sealed record VisitCells(OutcomeVisit At, double[] Values, int[] Missing)
{
    /// <summary>By person, as <see cref="FollowUp.IsDead"/>; null where nobody in the arm dies.</summary>
    public bool[]? Dead { get; init; }

    /// <summary>By person, as <see cref="FollowUp.LivesThrough"/>; null where nobody in the arm dies.</summary>
    public bool[]? Survivors { get; init; }

    /// <summary>Whether completed data come with the mean of the survivors' expected values.</summary>
    public bool HasMean { get; init; }

    /// <summary>
    /// Those of the <see cref="Missing"/> who are given 0 in every draw, as where nobody used the item.
    /// </summary>
    public int[] AlwaysZero { get; init; } = [];

    /// <summary>The living people whose values were recorded.</summary>
    public IEnumerable<int> Observed =>
        Enumerable.Range(0, Values.Length).Where(person => !IsMissing(person) && Dead?[person] != true);

    public bool IsMissing(int person) => double.IsNaN(Values[person]);

    public bool Survives(int person) => Survivors is null || Survivors[person];

    /// <summary>Whether the cell can be anything but 0.</summary>
    public bool MayCount(int person) =>
        IsMissing(person) ? Array.BinarySearch(AlwaysZero, person) < 0 : Values[person] != 0;
}
