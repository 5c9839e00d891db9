using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>
/// Finds the people whose follow-up ends in a long absence with only a few answers in it, and writes their
/// <see cref="Absences"/> records.
/// </summary>
/// <param name="table">The arm's table.</param>
/// <param name="arm">The arm.</param>
/// <param name="plan">Its cells.</param>
/// <param name="regressions">Its regressions as written.</param>
/// <param name="writeBatch">Writes the <see cref="Batch"/> of some people's cells in a node.</param>
internal sealed class AbsenceWriter(
    TableWriter table,
    ArmGraph arm,
    CellPlan plan,
    IReadOnlyList<WrittenRegression> regressions,
    Func<int, int[], (int At, int Cost)> writeBatch
)
{
    // Over fewer visits than this, cells that move one at a time mix well enough.
    private const int FewestVisits = 5;

    public Op[] Write() =>
        [.. Enumerable.Range(0, arm.People.Length).Select(Find).OfType<Absence>().Chunk(Scratch.Block).Select(Write)];

    // From the node after which the person's cells most outnumber their answers, each of which makes a refusal likelier.
    private Absence? Find(int person)
    {
        var (lead, best, first) = (0, 0, arm.Nodes.Count);
        for (var n = arm.Nodes.Count - 1; n >= 0; n--)
        {
            lead +=
                !IsCounted(n) ? 0
                : plan.IsLatent(n, person) ? 1
                : plan.IsActive(n, person) ? -1
                : 0;
            (best, first) = lead > best ? (lead, n) : (best, first);
        }

        int[] nodes =
        [
            .. Enumerable.Range(first, arm.Nodes.Count - first).Where(n => IsCounted(n) && plan.IsLatent(n, person)),
        ];
        return nodes.DistinctBy(n => arm.Nodes[n].Visit).Count() >= FewestVisits ? new(person, nodes) : null;
    }

    // A scored utility is in no table.
    private bool IsCounted(int n) => arm.Nodes[n].Scoring is null;

    private Op Write(Absence[] absences)
    {
        var byNode =
            from absence in absences.Index()
            from n in absence.Item.Nodes
            group absence.Index by n into members
            orderby members.Key
            select (
                Members: members.ToArray(),
                Batch: writeBatch(members.Key, [.. members.Select(member => absences[member].Person)])
            );
        var cells = byNode.ToList();
        var first = table.Record(cells.Count * AbsentCells.Size);
        foreach (var (i, (members, batch)) in cells.Index())
        {
            var own = first + i * AbsentCells.Size;
            table[own + AbsentCells.Batch] = batch.At;
            table[own + AbsentCells.Members] = table.List(members);
            table[own + AbsentCells.Held] = plan.Reserve(members.Length);
        }

        var answers = Answers(absences);
        var at = table.Record(Absences.Size);
        table[at + Absences.Count] = absences.Length;
        table[at + Absences.Counters] = table.List(
            Array.ConvertAll(absences, absence => plan.Counter(absence.Nodes[0], absence.Person))
        );
        (table[at + Absences.Cells], table[at + Absences.CellsEnd]) = (first, first + cells.Count * AbsentCells.Size);
        (table[at + Absences.Children], table[at + Absences.ChildrenEnd]) = BatchWriter.WriteChildren(table, answers);
        return new Op(OpKind.Redraw, at, 0, cells.Sum(each => each.Batch.Cost) + BatchWriter.Cost(answers));
    }

    // An imputed row that one of the cells predicts comes after it, and so is drawn afresh too.
    private List<ChildRows> Answers(Absence[] absences)
    {
        var predictors = absences
            .SelectMany(absence => absence.Nodes.Select(n => plan.Slots(n, absence.Person) + CellSlot.Predictor))
            .ToHashSet();
        bool IsPredicted(int row) =>
            Enumerable
                .Range(0, (table[row + Row.LinksEnd] - table[row + Row.Links]) / Link.Size)
                .Any(link => predictors.Contains(table[table[row + Row.Links] + link * Link.Size + Link.Slot]));

        IEnumerable<(int Row, int Member)> Of(WrittenRegression regression) =>
            from rows in regression.Nodes
            from absence in absences.Index()
            let row = rows.Rows[absence.Item.Person]
            where rows.Active[absence.Item.Person] && table[row + Row.Response] < 0 && IsPredicted(row)
            select (row, absence.Index);
        return
        [
            .. from regression in regressions
            from block in Of(regression).Chunk(Scratch.Block)
            select new ChildRows(
                regression.At,
                0,
                0,
                [.. block.Select(each => each.Row)],
                [.. block.Select(each => each.Member)]
            ),
        ];
    }

    private sealed record Absence(int Person, int[] Nodes);
}
