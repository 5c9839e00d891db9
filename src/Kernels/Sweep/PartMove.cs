using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Sweep;

/// <summary>
/// The Metropolis update of a part's parameters, with a short Hamiltonian trajectory as its proposal. In whitened coordinates
/// each step of angle a kicks by tan(a/2) and drifts by sin a, which conserves energy exactly for a unit Gaussian with any centre.
/// So one or two steps give an independent draw from a near-Gaussian conditional, wherever the missing cells have moved it.
/// </summary>
internal static class PartMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T>
{
    private const float Overdispersion = 2;

    // This share of moves takes a shorter step, so that no chain sticks where the tuned step is too long.
    private const float CautiousShare = 0.08f;

    [MethodImpl(Standalone)]
    public static void Start(TChain c, int part, Stream<T> stream)
    {
        int size = c.Int(part + Part.Dimension), position = c.Int(Header.Position);
        for (var i = 0; i < size; i++)
        {
            c.Set(position, i, c.Float(c.Int(part + Part.Start) + i));
        }

        DrawMomentum(c, part, stream);
        Slots<T, TChain>.AddProduct(c, Overdispersion, c.Int(part + Part.Metric), size, 1, c.Int(Header.Momentum), position, size);
        Accept(c, part, (T)1f > 0f, PartTarget<T, TChain>.Decode(c, part));
    }

    [MethodImpl(Standalone)]
    public static void Refresh(TChain c, int part)
    {
        Recall(c, part);
        PartTarget<T, TChain>.EvaluateFixed(c, part, Rows<T, TChain>.SpreadOf(c, part));
        Accept(c, part, (T)1f > 0f, Rows<T, TChain>.SpreadOf(c, part));
    }

    [MethodImpl(Standalone)]
    public static void Move(TChain c, int part, Stream<T> stream)
    {
        int size = c.Int(part + Part.Dimension), trace = c.Int(part + Part.Trace), momentum = c.Int(Header.Momentum), force = c.Int(Header.Force);
        int rows = c.Int(part + Part.MovingRows), count = c.Int(part + Part.MovingCount);
        var uniforms = Threefry<T>.Uniforms(stream, c.Int(part + Part.Site));
        var caution = T.Min(uniforms.First * (1 / CautiousShare), 1f);
        var kick = c.Float(part + Part.Kick) * caution * caution;
        var drift = 2f * kick / T.Fma(kick, kick, 1f);

        Recall(c, part);
        DrawMomentum(c, part, stream);
        var spread = Rows<T, TChain>.SpreadOf(c, part);
        var before = PartTarget<T, TChain>.Complete(c, part, rows, count, spread, c.Int(part + Part.Cache));
        var kinetic = Slots<T, TChain>.SquaredLength(c, momentum, size);
        var grip = Whiten(c, part);
        Slots<T, TChain>.Fill(c, trace + 1, 2 * size, 0f);
        Slots<T, TChain>.AddScaled(c, -1f, force, trace + 1 + size, size);

        var after = before;
        for (var step = c.Int(part + Part.Steps); step > 0; step--)
        {
            Slots<T, TChain>.AddScaled(c, kick * grip, force, momentum, size);
            Slots<T, TChain>.AddProduct(c, drift, c.Int(part + Part.Metric), size, 1, momentum, c.Int(Header.Position), size);
            Slots<T, TChain>.AddScaled(c, drift, momentum, trace + 1, size);
            spread = PartTarget<T, TChain>.Decode(c, part);
            PartTarget<T, TChain>.EvaluateFixed(c, part, spread);
            after = PartTarget<T, TChain>.Complete(c, part, rows, count, spread, c.Int(Header.FixedGradient));
            grip = Whiten(c, part);
            Slots<T, TChain>.AddScaled(c, kick * grip, force, momentum, size);
        }

        // A NaN fails the comparison, and so is a rejection.
        var logRatio = after.Large - before.Large + (after.Small - before.Small) + 0.5f * (kinetic - Slots<T, TChain>.SquaredLength(c, momentum, size));
        var accepted = Elementary<T>.Log(uniforms.Second) < logRatio;
        Accept(c, part, accepted, spread);
        Slots<T, TChain>.AddScaled(c, 1f, force, trace + 1 + size, size);
        c.Set(trace, T.Select(accepted, 1f, 0f));
    }

    [MethodImpl(Inline)]
    public static void Recall(TChain c, int part)
    {
        Slots<T, TChain>.Copy(c, c.Int(part + Part.Position), c.Int(Header.Position), c.Int(part + Part.Dimension));
        Slots<T, TChain>.Copy(c, c.Int(part + Part.Parameters), c.Int(Header.Coefficients), c.Int(part + Part.Dimension));
    }

    [MethodImpl(Standalone)]
    public static void Accept(TChain c, int part, T mask, Spread<T> spread)
    {
        var size = c.Int(part + Part.Dimension);
        Slots<T, TChain>.CopyWhere(c, mask, c.Int(Header.Position), c.Int(part + Part.Position), size);
        Slots<T, TChain>.CopyWhere(c, mask, c.Int(Header.Coefficients), c.Int(part + Part.Parameters), size);
        Slots<T, TChain>.CopyWhere(c, mask, c.Int(Header.FixedGradient), c.Int(part + Part.Cache), PartTarget<T, TChain>.CachedSums + c.Int(part + Part.Terms));
        var held = Rows<T, TChain>.SpreadOf(c, part);
        SetSpread(c, part, new(T.Select(mask, spread.Log, held.Log), T.Select(mask, spread.Value, held.Value)));
    }

    [MethodImpl(Inline)]
    public static void SetSpread(TChain c, int part, Spread<T> spread)
    {
        c.Set(c.Int(part + Part.Spread), spread.Log);
        c.Set(c.Int(part + Part.Spread) + 1, spread.Value);
    }

    [MethodImpl(Standalone)]
    private static void DrawMomentum(TChain c, int part, Stream<T> stream)
    {
        int size = c.Int(part + Part.Dimension), momentum = c.Int(Header.Momentum), site = c.Int(part + Part.Site);
        for (var i = 0; i < size; i += 2)
        {
            var uniforms = Threefry<T>.InlinedUniforms(stream, ++site);
            c.Set(momentum, i, uniforms.First);
            c.Set(momentum + i + 1, uniforms.Second);
        }

        Maps<T, TChain>.Probit(c, momentum, size);
    }

    /// <summary>
    /// Fills Force with Mᵀ Gradient, and returns the factor that caps its length. The cap keeps a chain beside a steep wall
    /// from being thrown far away; any force that depends on the position alone leaves the move exact.
    /// </summary>
    [MethodImpl(Standalone)]
    private static T Whiten(TChain c, int part)
    {
        int size = c.Int(part + Part.Dimension), force = c.Int(Header.Force);
        Slots<T, TChain>.Fill(c, force, size, 0f);
        Slots<T, TChain>.AddProduct(c, 1f, c.Int(part + Part.Metric), 1, size, c.Int(Header.Gradient), force, size);
        var longest = T.Sqrt(size) + 4f;
        return longest / T.Max(longest, T.Sqrt(Slots<T, TChain>.SquaredLength(c, force, size)));
    }
}
