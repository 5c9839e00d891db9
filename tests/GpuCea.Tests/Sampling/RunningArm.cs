using GpuCea.Backends;
using GpuCea.Bench.Calibration;
using GpuCea.Bench.Simulation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;
using Folder = GpuCea.Tests.Harness.Scratch;

namespace GpuCea.Tests.Sampling;

/// <summary>Runs an arm's tables, and holds what its chains keep to the graph, in double precision.</summary>
internal sealed class RunningArm(ArmGraph arm)
{
    private const int Chains = 3;

    private readonly ArmTables tables = Lowering.Lower(arm);
    private float[] state = [];

    /// <summary>A small trial in practices, with a common item, a rare one, money, and one whose counts are large.</summary>
    public static RunningArm OfDesign(string variant, int visits, double missing)
    {
        using var folder = new Folder();
        var design = new OlderPeople(People: 120, Items: 5)
        {
            PracticeSize = 10,
            Visits = [.. Enumerable.Range(0, visits).Select(visit => 12.0 * visit)],
        };
        var random = new Random(1);
        var trial = design.Draw(random);
        var path = design.Write(
            missing > 0 ? Nonresponse.Leaving(missing, design).Apply(trial, random) : trial,
            folder.Root
        );
        var analysis = AnalysisFile.Load(path).Resolve([Override.Parse($"model.variant={variant}")]);
        return new(PreparedFit.Of(analysis).Model.Arms[0]);
    }

    /// <summary>For an arm with nothing missing, whose regressions' caches are then their whole likelihoods.</summary>
    public void AssertLikelihoods(IBackend backend)
    {
        Run(backend, []);
        foreach (
            var written in tables.Regressions.Where(each =>
                each.Regression.Law.Code is LawCode.Bernoulli or LawCode.Ordinal or LawCode.NegativeBinomial
            )
        )
        {
            var (regression, cache) = (written.Regression, tables.Words[written.At + RegressionEntry.Cache]);
            for (var chain = 0; chain < Chains; chain++)
            {
                var completed = Completed(chain);
                double Slope(int parameter)
                {
                    const double Step = 1e-6;
                    completed.Parameters[parameter] += Step;
                    var above = LogLikelihood(written, completed);
                    completed.Parameters[parameter] -= Step;
                    return (above - LogLikelihood(written, completed)) / Step;
                }

                // The kernels leave out terms in y alone, which are the same in every chain.
                double Kept(int of) => (double)Slot(cache, of) + Slot(cache + 1, of);
                var apart = LogLikelihood(written, completed) - LogLikelihood(written, Completed(0));
                Assert.Equal(apart, Kept(chain) - Kept(0), 0.002);
                for (var i = 0; i < regression.ParameterCount; i++)
                {
                    // A size's slope is in its logarithm, and apart from the gradient.
                    var parameter = regression.FirstParameter + i;
                    var got =
                        regression.Law.Code is LawCode.NegativeBinomial && parameter == regression.FirstSpread
                            ? Slot(cache + 2, chain) / completed.Parameters[parameter]
                            : Slot(cache + Scratch.Sums + i, chain);
                    var want = Slope(parameter);
                    Assert.Equal(want, got, 0.02 + 0.002 * Math.Abs(want));
                }
            }
        }
    }

    /// <summary>After scans with every kind of move. Returns how many rows it checked.</summary>
    public int AssertEtas()
    {
        var walks = tables.Blocks.SelectMany(block => block.Walks).Select(walk => walk.Target).ToHashSet();
        var scan = ScanOrder.Of(tables, [.. tables.Blocks.Select(_ => 1)], RetryWriter.Write(tables, _ => 3), walks);

        // An accepted trajectory works its rows out afresh, and would hide what the other moves had failed to do.
        Op[] others = [.. scan.Where(op => op.Kind is not OpKind.Regress)];
        Run(new VectorBackend(1), [scan, scan, others, others]);
        var count = 0;
        for (var chain = 0; chain < Chains; chain++)
        {
            var completed = Completed(chain);
            foreach (var written in tables.Regressions)
            {
                var moving = tables
                    .Words.AsSpan(tables.Words[written.At + RegressionEntry.MovingRows], written.MovingCount)
                    .ToArray()
                    .ToHashSet();
                foreach (
                    var (rows, person) in Cells(written).Where(cell => moving.Contains(cell.Rows.Rows[cell.Person]))
                )
                {
                    var eta = ReferenceEquals(rows.Regression, arm.Nodes[rows.Node].Amount)
                        ? completed.AmountPredictor(new Cell(rows.Node, person))
                        : completed.LinearPredictor(rows.Regression, person);
                    Assert.Equal(
                        eta,
                        Slot(tables.Words[rows.Rows[person] + Row.Eta], chain),
                        1e-4 * (1 + Math.Abs(eta))
                    );
                    count++;
                }
            }
        }

        return count;
    }

    private static IEnumerable<(NodeRows Rows, int Person)> Cells(WrittenRegression written) =>
        from rows in written.Nodes
        from person in Enumerable.Range(0, rows.Rows.Length)
        where rows.Active[person]
        select (rows, person);

    private double LogLikelihood(WrittenRegression written, CompletedArm completed) =>
        Cells(written)
            .Sum(cell =>
            {
                var (node, regression) = (arm.Nodes[cell.Rows.Node], cell.Rows.Regression);
                var value = node.Values[cell.Person];
                var y =
                    ReferenceEquals(regression, node.Amount) ? node.Coding.Modelled(value)
                    : node.IsOnHurdle(value) ? 0
                    : 1;
                return regression.Law.LogDensity(
                    y,
                    completed.LinearPredictor(regression, cell.Person),
                    completed.Spreads(regression)
                );
            });

    private void Run(IBackend backend, Op[][] scans)
    {
        state = new float[tables.Slots.Count * Chains];
        using var chains = backend.Load([new ChainGroup(tables.Words, tables.Slots.Count, 1, 1)], Chains);
        Step[] steps =
        [
            new(tables.Start, 0),
            .. scans.Select((ops, scan) => new Step(ops, (uint)scan + 1)),
            new([], 0, 0, state),
        ];
        chains.Run([steps], CancellationToken.None);
    }

    private float Slot(int slot, int chain) => state[slot * Chains + chain];

    private CompletedArm Completed(int chain)
    {
        var completed = new CompletedArm(arm);
        for (var parameter = 0; parameter < arm.Parameters.Count; parameter++)
        {
            completed.Parameters[parameter] = Slot(tables.Slots.Parameters + parameter, chain);
        }

        foreach (var (cell, slots) in tables.LatentCells)
        {
            completed.SetPredictor(cell, Slot(slots + CellSlot.Predictor, chain));
        }

        return completed;
    }
}
