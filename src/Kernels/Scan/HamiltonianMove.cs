using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// The Metropolis update of a regression's parameters, with a short Hamiltonian trajectory as its proposal. In whitened
/// coordinates each step of angle a kicks by tan(a/2) and drifts by sin a, which conserves energy exactly for a unit
/// Gaussian with any centre. So one or two steps give an independent draw from a near-Gaussian conditional, wherever
/// the missing cells have moved it.
/// </summary>
internal static class HamiltonianMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // Chains start this many posterior sds apart, so that R̂ can see a failure to mix (Gelman and Rubin 1992).
    private const float Overdispersion = 2;

    // A whitened Gaussian's force is about √dimension long, and all but never this much longer.
    private const float ForceMargin = 4;

    // This share of moves takes a shorter step, so that no chain sticks where the tuned step is too long.
    private const float CautiousShare = 0.08f;

    [MethodImpl(Standalone)]
    public static void Start(TChain c, int regression, Stream<T> stream)
    {
        int size = c.Int(regression + RegressionEntry.Dimension),
            position = c.Int(Header.Position);
        for (var i = 0; i < size; i++)
        {
            c.Set(position, i, c.Float(c.Int(regression + RegressionEntry.Start) + i));
        }

        DrawMomentum(c, regression, stream);
        Slots<T, TChain>.AddProduct(
            c,
            Overdispersion,
            c.Int(regression + RegressionEntry.Metric),
            size,
            1,
            c.Int(Header.Momentum),
            position,
            size
        );
        Accept(c, regression, (T)1f > 0f, RegressionTarget<T, TChain>.Decode(c, regression));
    }

    [MethodImpl(Standalone)]
    public static void Refresh(TChain c, int regression)
    {
        Recall(c, regression);
        RegressionTarget<T, TChain>.EvaluateFixed(c, regression, Rows<T, TChain>.SpreadOf(c, regression));
        Likelihood<T, TChain>.Propose(c, regression, 0, c.Int(regression + RegressionEntry.MovingCount));
        Accept(c, regression, (T)1f > 0f, Rows<T, TChain>.SpreadOf(c, regression));
    }

    [MethodImpl(Standalone)]
    public static void Move(TChain c, int regression, Stream<T> stream)
    {
        int size = c.Int(regression + RegressionEntry.Dimension),
            trace = c.Int(regression + RegressionEntry.Trace),
            momentum = c.Int(Header.Momentum),
            force = c.Int(Header.Force);
        var count = c.Int(regression + RegressionEntry.MovingCount);
        var uniforms = Threefry<T>.Uniforms(stream, c.Int(regression + RegressionEntry.Counter));
        var caution = T.Min(uniforms.First * (1 / CautiousShare), 1f);
        var kick = c.Float(regression + RegressionEntry.Kick) * caution * caution;
        var drift = 2f * kick / T.Fma(kick, kick, 1f);

        Recall(c, regression);
        DrawMomentum(c, regression, stream);
        var spread = Rows<T, TChain>.SpreadOf(c, regression);
        var before = RegressionTarget<T, TChain>.Complete(c, regression, Pass.Current, count, spread);
        var kinetic = Slots<T, TChain>.SquaredLength(c, momentum, size);
        var forceCap = Whiten(c, regression);
        Slots<T, TChain>.Fill(c, trace + 1, 2 * size, 0f);
        Slots<T, TChain>.AddScaled(c, -1f, force, trace + 1 + size, size);

        var after = before;
        for (var step = c.Int(regression + RegressionEntry.Steps); step > 0; step--)
        {
            Slots<T, TChain>.AddScaled(c, kick * forceCap, force, momentum, size);
            Slots<T, TChain>.AddProduct(
                c,
                drift,
                c.Int(regression + RegressionEntry.Metric),
                size,
                1,
                momentum,
                c.Int(Header.Position),
                size
            );
            Slots<T, TChain>.AddScaled(c, drift, momentum, trace + 1, size);
            spread = RegressionTarget<T, TChain>.Decode(c, regression);
            RegressionTarget<T, TChain>.EvaluateFixed(c, regression, spread);
            after = RegressionTarget<T, TChain>.Complete(c, regression, Pass.Proposed, count, spread);
            forceCap = Whiten(c, regression);
            Slots<T, TChain>.AddScaled(c, kick * forceCap, force, momentum, size);
        }

        // A NaN fails the comparison, and so is a rejection.
        var logRatio =
            after.Large
            - before.Large
            + (after.Small - before.Small)
            + 0.5f * (kinetic - Slots<T, TChain>.SquaredLength(c, momentum, size));
        var accepted = Elementary<T>.Log(uniforms.Second) < logRatio;
        Accept(c, regression, accepted, spread);
        Slots<T, TChain>.AddScaled(c, 1f, force, trace + 1 + size, size);
        c.Set(trace, T.Select(accepted, 1f, 0f));
    }

    [MethodImpl(Inline)]
    public static void Recall(TChain c, int regression)
    {
        Slots<T, TChain>.Copy(
            c,
            c.Int(regression + RegressionEntry.Position),
            c.Int(Header.Position),
            c.Int(regression + RegressionEntry.Dimension)
        );
        Slots<T, TChain>.Copy(
            c,
            c.Int(regression + RegressionEntry.Parameters),
            c.Int(Header.Coefficients),
            c.Int(regression + RegressionEntry.Dimension)
        );
    }

    [MethodImpl(Standalone)]
    public static void Accept(TChain c, int regression, T mask, Spread<T> spread)
    {
        var size = c.Int(regression + RegressionEntry.Dimension);
        Slots<T, TChain>.CopyWhere(c, mask, c.Int(Header.Position), c.Int(regression + RegressionEntry.Position), size);
        Slots<T, TChain>.CopyWhere(
            c,
            mask,
            c.Int(Header.Coefficients),
            c.Int(regression + RegressionEntry.Parameters),
            size
        );
        Slots<T, TChain>.CopyWhere(
            c,
            mask,
            c.Int(Header.FixedGradient),
            c.Int(regression + RegressionEntry.Cache),
            Scratch.Sums + size
        );
        Slots<T, TChain>.CopyWhere(
            c,
            mask,
            c.Int(Header.ProposedEtas),
            c.Int(regression + RegressionEntry.Etas),
            c.Int(regression + RegressionEntry.MovingCount)
        );
        var held = Rows<T, TChain>.SpreadOf(c, regression);
        SetSpread(
            c,
            regression,
            new(T.Select(mask, spread.Log, held.Log), T.Select(mask, spread.Value, held.Value), held.Slot, held.Count)
        );
    }

    [MethodImpl(Inline)]
    public static void SetSpread(TChain c, int regression, Spread<T> spread)
    {
        c.Set(c.Int(regression + RegressionEntry.Spread), spread.Log);
        c.Set(c.Int(regression + RegressionEntry.Spread) + 1, spread.Value);
    }

    [MethodImpl(Standalone)]
    private static void DrawMomentum(TChain c, int regression, Stream<T> stream)
    {
        int size = c.Int(regression + RegressionEntry.Dimension),
            momentum = c.Int(Header.Momentum),
            counter = c.Int(regression + RegressionEntry.Counter);
        for (var i = 0; i < size; i += 2)
        {
            var uniforms = Threefry<T>.InlinedUniforms(stream, ++counter);
            c.Set(momentum, i, uniforms.First);
            c.Set(momentum + i + 1, uniforms.Second);
        }

        Maps<T, TChain>.Probit(c, momentum, size);
    }

    /// <summary>
    /// Fills Force with Mᵀ Gradient, and returns the factor that caps its length. The cap keeps a chain beside a steep
    /// wall from being thrown far away; any force that depends on the position alone leaves the move exact.
    /// </summary>
    [MethodImpl(Standalone)]
    private static T Whiten(TChain c, int regression)
    {
        int size = c.Int(regression + RegressionEntry.Dimension),
            force = c.Int(Header.Force);
        Slots<T, TChain>.Fill(c, force, size, 0f);
        Slots<T, TChain>.AddProduct(
            c,
            1f,
            c.Int(regression + RegressionEntry.Metric),
            1,
            size,
            c.Int(Header.Gradient),
            force,
            size
        );
        var longest = T.Sqrt(size) + ForceMargin;
        return longest / T.Max(longest, T.Sqrt(Slots<T, TChain>.SquaredLength(c, force, size)));
    }
}
