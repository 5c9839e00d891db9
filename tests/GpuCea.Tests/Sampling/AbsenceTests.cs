using GpuCea.Backends;
using GpuCea.Bench.Simulation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;
using MathNet.Numerics.Statistics;
using Folder = GpuCea.Tests.Harness.Scratch;

namespace GpuCea.Tests.Sampling;

/// <summary>The cells of a long absence move together, and must keep the posterior that they have one at a time.</summary>
public sealed class AbsenceTests
{
    private const int Chains = 128,
        Burnt = 200,
        Kept = 150;

    private const double Bound = 4.5;

    public static TheoryData<string> Models =>
        [
            "model.variant=empirical",
            "model.variant=pooled",
            "model.variant=normal",
            "model.variant=poisson-re model.order=2",
            "model.variant=hurdle model.fit_on=all mnar.kind=selection mnar.coefficient.utility.all=-1",
        ];

    [Theory]
    [MemberData(nameof(Models))]
    public void Redraws_alone_keep_the_posterior_that_single_cells_have(string model)
    {
        var tables = Lowering.Lower(Arm(model, visits: 8));

        var (distances, shareMoving) = Compare(tables);

        Assert.InRange(distances.Count, 100, int.MaxValue);
        Assert.All(distances, z => Assert.InRange(z, -Bound, Bound));
        Assert.InRange(shareMoving, 0.8, 1);
    }

    [Fact]
    public void A_redraw_that_ignored_the_answers_would_not()
    {
        var tables = Lowering.Lower(Arm("model.variant=empirical", visits: 8));
        foreach (var redraw in tables.Redraws)
        {
            tables.Words[redraw.Target + Absences.ChildrenEnd] = tables.Words[redraw.Target + Absences.Children];
        }

        Assert.InRange(Compare(tables).Distances.Count(z => Math.Abs(z) > 2 * Bound), 20, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_rows_that_they_predict_follow(string model) =>
        Assert.InRange(new RunningArm(Arm(model, visits: 8)).AssertEtas(), 300, int.MaxValue);

    [Fact]
    public void Four_visits_have_no_long_absence() =>
        Assert.Empty(Lowering.Lower(Arm("model.variant=empirical", visits: 4)).Redraws);

    [Fact]
    public void The_check_of_a_device_has_one() =>
        Assert.Contains(CheckTrial.Arms(), arm => Lowering.Lower(arm).Redraws.Length > 0);

    private static ArmGraph Arm(string model, int visits)
    {
        using var folder = new Folder();
        var design = new Children(People: 140, Items: 2, Visits: visits) { Reluctance = 2 };
        var path = design.Write(Nonresponse.Example(0.3, design), folder.Root);
        return PreparedFit.Of(AnalysisFile.Load(path).Resolve(model.Split(' ').Select(Override.Parse))).Model.Arms[0];
    }

    // Both kinds of move go on from the same settled chains, whose parameters then stay put. Each chain gives an
    // independent difference in the mean and the mean square of each cell that is redrawn.
    private static (List<double> Distances, double ShareMoving) Compare(ArmTables tables)
    {
        var slots = RedrawnSlots(tables);
        var singly = Series(tables, [.. tables.Batches.Select(batch => batch.Move)], slots);
        var together = Series(tables, tables.Redraws, slots);
        var distances =
            from cell in singly.Zip(together)
            from power in (int[])[1, 2]
            let apart = cell
                .First.Zip(cell.Second, (one, other) =>
                    one.Zip(other).Average(y => Math.Pow(y.First, power) - Math.Pow(y.Second, power))
                )
                .MeanVariance()
            select apart.Mean / Math.Sqrt(apart.Variance / Chains);
        return ([.. distances], together.Average(cell => cell.Average(chain => chain.Min() < chain.Max() ? 1.0 : 0)));
    }

    private static int[] RedrawnSlots(ArmTables tables)
    {
        var words = tables.Words;
        return
        [
            .. from redraw in tables.Redraws
            let first = words[redraw.Target + Absences.Cells]
            from node in Enumerable.Range(0, (words[redraw.Target + Absences.CellsEnd] - first) / AbsentCells.Size)
            let batch = words[first + node * AbsentCells.Size + AbsentCells.Batch]
            from cell in Enumerable.Range(words[batch + Batch.Cells], words[batch + Batch.Count])
            select words[cell] + CellSlot.Predictor,
        ];
    }

    // By slot, chain and scan.
    private static float[][][] Series(ArmTables tables, Op[] scan, int[] slots)
    {
        Op[] settling = [.. ScanOrder.Once(tables).Where(op => op.Kind is not OpKind.Redraw)];
        var first = slots.Min();
        var state = new float[(slots.Max() + 1 - first) * Chains];
        var series = Array.ConvertAll(slots, _ => Enumerable.Range(0, Chains).Select(_ => new float[Kept]).ToArray());
        using var chains = new VectorBackend(1).Load([new ChainGroup(tables.Words, tables.Slots.Count, 1, 1)], Chains);
        Step[] start =
        [
            new(tables.Start, 0),
            .. Enumerable.Range(1, Burnt).Select(number => new Step(settling, (uint)number)),
        ];
        chains.Run([start], TestContext.Current.CancellationToken);
        for (var draw = 0; draw < Kept; draw++)
        {
            chains.Run(
                [
                    [new Step(scan, (uint)(Burnt + 1 + draw), first, state)],
                ],
                TestContext.Current.CancellationToken
            );
            foreach (var (slot, own) in slots.Zip(series))
            {
                for (var chain = 0; chain < Chains; chain++)
                {
                    own[chain][draw] = state[(slot - first) * Chains + chain];
                }
            }
        }

        return series;
    }
}
