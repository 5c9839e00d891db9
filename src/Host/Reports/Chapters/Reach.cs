using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;

namespace GpuCea.Reports.Chapters;

/// <summary>How many people, and how many of their cells, count otherwise in one analysis than in another.</summary>
internal sealed record Reach(int People, int Cells)
{
    public static Reach None { get; } = new(0, 0);

    public static Reach Of(IEnumerable<Moved> moved) => new(moved.Sum(arm => arm.People), moved.Sum(arm => arm.Cells));

    /// <summary>Of leaving out all but the complete cases.</summary>
    public static Reach OfCompleteCases(Fit fit)
    {
        var isComplete = CompleteCases.Among(fit.Trial, fit.Analysis.Economics, fit.Analysis.Counted);
        var cells = new Counted(fit);
        return Of(
            fit.Cohort.People.Where(person => !isComplete[person])
                .Select(person => cells.Of(fit.Trial.Ids[person]).Count)
        );
    }

    /// <summary>By comparing the two analyses' ledgers, person by person.</summary>
    /// <param name="first">One analysis.</param>
    /// <param name="second">The other, perhaps of other data.</param>
    /// <param name="isRefitted">Whether their models differ, so that every imputed cell does.</param>
    /// <param name="isAssumedOtherwise">Whether their assumptions differ, so that the cells which either moves do.</param>
    public static Reach Between(Fit first, Fit second, bool isRefitted, bool isAssumedOtherwise)
    {
        var (before, after) = (new Counted(first), new Counted(second));
        var isRescored = first.Analysis.Utility?.ValueSet != second.Analysis.Utility?.ValueSet;
        var assumed = isAssumedOtherwise ? Assumed(first).Concat(Assumed(second)).ToHashSet() : [];
        int Changed(string id)
        {
            var (own, other) = (before.Of(id), after.Of(id));
            bool Differs((string Outcome, double? Month) cell) =>
                (own.GetValueOrDefault(cell), other.GetValueOrDefault(cell)) switch
                {
                    ({ } one, { } two) => Math.Abs(one.Amount - two.Amount) > 1e-9 * Math.Abs(one.Amount)
                        || (
                            one.Status is CellStatus.Missing
                            && (isRefitted || (isRescored && one.Outcome is UtilitySpec))
                        )
                        || assumed.Contains((id, cell.Outcome, cell.Month)),

                    // A person who is left out is moved in every cell, and an item only where it adds something.
                    var (one, two) => own.Count == 0 || other.Count == 0 || (one ?? two)!.Amount != 0,
                };
            return own.Keys.Union(other.Keys).Count(Differs);
        }

        return Of(first.Trial.Ids.Union(second.Trial.Ids).Select(Changed));
    }

    private static Reach Of(IEnumerable<int> cellsByPerson) =>
        cellsByPerson.Aggregate(None, (all, cells) => new(all.People + Math.Sign(cells), all.Cells + cells));

    private static IEnumerable<(string, string, double?)> Assumed(Fit fit) =>
        from arm in fit.Model.Arms.Index()
        from cell in Moved.CellsOf(fit.Trial, fit.Model, fit.Analysis, arm.Index)
        let node = arm.Item.Nodes[cell.Node]
        select (fit.Trial.Ids[arm.Item.People[cell.Person]], node.Outcome.Name, node.Month);

    // The cells that count towards each person's totals, with 1 for whatever is missing.
    private sealed class Counted(Fit fit)
    {
        private readonly Ledger ledger = new(fit.Trial, fit.Analysis);
        private readonly Dictionary<string, int> people = fit.Cohort.People.ToDictionary(person =>
            fit.Trial.Ids[person]
        );

        public Dictionary<(string Outcome, double? Month), Posting> Of(string id) =>
            people.TryGetValue(id, out var person)
                ? ledger
                    .Of(person, (_, _) => 1)
                    .Where(cell => cell.Scale != 0)
                    .ToDictionary(cell => (cell.Outcome.Name, cell.Month))
                : [];
    }
}
