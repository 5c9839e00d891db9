using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// A random-walk move of a regression's parameters, for posteriors that a trajectory crosses slowly: the plateaus and
/// cones of a rare item, and states where a huge imputed value pins the parameters. It goes along one of the table's
/// directions, by a length of any order of magnitude. The batches' cells are drawn afresh with it, so their own
/// densities leave the Metropolis ratio.
/// </summary>
internal static class RandomWalkMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // The logarithm of the length is uniform on this range.
    private const float LogShortest = -3.5f,
        LogLongest = 1f;

    // How fast the running mean of the distance gone forgets.
    private const float Forgetting = 0.02f;

    [MethodImpl(Standalone)]
    public static void Move(TChain c, int walk, int round, Stream<T> shared)
    {
        int regression = c.Int(walk + RandomWalk.Regression),
            size = c.Int(regression + RegressionEntry.Dimension),
            parameters = c.Int(regression + RegressionEntry.Parameters),
            held = c.Int(Header.Momentum);
        int count = c.Int(walk + RandomWalk.Count),
            batches = c.Int(walk + RandomWalk.Batches),
            end = batches + c.Int(walk + RandomWalk.BatchCount);

        // A node's walks share its cells' counters, so each needs a key of its own.
        var stream = new Stream<T>(shared.Chain, shared.Operation + ((uint)walk << 16), shared.Scan);
        var uniforms = Threefry<T>.Uniforms(stream, -1);
        var length = Elementary<T>.Exp(
            T.Fma(T.Abs(T.Fma(uniforms.First, 2f, -1f)), LogLongest - LogShortest, LogShortest)
        );
        var signed = T.Select(uniforms.First < 0.5f, -length, length);

        HamiltonianMove<T, TChain>.Recall(c, regression);
        var spread = Rows<T, TChain>.SpreadOf(c, regression);
        var before = RegressionTarget<T, TChain>.Complete(c, regression, Pass.Current, count, spread);
        var direction =
            c.Int(walk + RandomWalk.Directions)
            + size * (int)(((uint)round + 5 * stream.Scan) & (RandomWalk.DirectionCount - 1));
        for (int i = 0, position = c.Int(Header.Position); i < size; i++)
        {
            c.Set(position, i, T.Fma(signed, c.Float(direction, i), c.Get(position, i)));
        }

        var proposed = RegressionTarget<T, TChain>.Decode(c, regression);
        RegressionTarget<T, TChain>.EvaluateFixed(c, regression, proposed);
        var after = RegressionTarget<T, TChain>.Complete(c, regression, Pass.Proposed, count, proposed);
        Likelihood<T, TChain>.Propose(c, regression, count, c.Int(regression + RegressionEntry.MovingCount));
        var logRatio = after.Large - before.Large + (after.Small - before.Small);

        // Cells are drawn at the regression's own slots, which hold the proposal until it has been judged.
        Slots<T, TChain>.Copy(c, parameters, held, size);
        Slots<T, TChain>.Copy(c, c.Int(Header.Coefficients), parameters, size);
        HamiltonianMove<T, TChain>.SetSpread(c, regression, proposed);
        for (var batch = batches; batch < end; batch++)
        {
            CellMove<T, TChain>.Judge(c, c.Int(batch), stream);
            logRatio += Slots<T, TChain>.Sum(c, Scratch.Ratio, c.Int(c.Int(batch) + Batch.Count));
        }

        // The same random numbers give the same cells again. A NaN fails the comparison, and so is a rejection.
        var accepted = Elementary<T>.Log(uniforms.Second) < logRatio;
        for (var batch = batches; batch < end && T.Any(accepted); batch++)
        {
            CellMove<T, TChain>.Draw(c, c.Int(batch), stream, accepted);
        }

        Slots<T, TChain>.Copy(c, held, parameters, size);
        HamiltonianMove<T, TChain>.SetSpread(c, regression, spread);
        HamiltonianMove<T, TChain>.Accept(c, regression, accepted, proposed);
        var gain = c.Int(walk + RandomWalk.Gain);
        c.Set(gain, T.Fma(T.Select(accepted, length * length, 0f) - c.Get(gain), Forgetting, c.Get(gain)));
    }
}
