using System.Numerics;
using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Randomness;

/// <summary>A stream, and the list in the table of each row's counter in it.</summary>
internal readonly record struct Source<T>(Stream<T> Stream, int Counters);

/// <summary>
/// Random variates for a block of rows. A rejection loop runs until every lane has accepted, and each attempt has its
/// own counter.
/// </summary>
internal static class Variates<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>The counters that a Gamma variate may use. Running out has a chance below 10⁻¹⁸.</summary>
    public const int GammaCounters = 14;

    /// <summary>Where <see cref="Uniforms"/> leaves its pairs.</summary>
    public const int U = Scratch.Random,
        V = U + Scratch.Block;

    private const int Pending = V + Scratch.Block,
        LogV = Pending + Scratch.Block,
        Margin = LogV + Scratch.Block;

    [MethodImpl(Standalone)]
    public static void Uniforms(TChain c, Source<T> source, int offset, int count)
    {
        for (var i = 0; i < count; i++)
        {
            Put(c, i, Threefry<T>.InlinedUniforms(source.Stream, c.Int(source.Counters + i) + offset));
        }
    }

    /// <summary>Fills <see cref="U"/> with standard Normals.</summary>
    [MethodImpl(Inline)]
    public static void Normals(TChain c, Source<T> source, int count)
    {
        Uniforms(c, source, 0, count);
        Maps<T, TChain>.Probit(c, U, count);
    }

    /// <summary>
    /// The logarithms of Gamma(shape, 1) variates, which stay finite when the variates would round to 0.
    /// Marsaglia and Tsang (2000) for shape + 1, times U^(1/shape).
    /// </summary>
    [MethodImpl(Standalone)]
    public static void LogGammas(TChain c, Source<T> source, int offset, int shapes, int to, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(to, i, Elementary<T>.Log(c.Get(shapes, i) + 2f / 3));
            c.Set(Pending, i, 1f);
        }

        // A bit for each row in which some lane is still waiting.
        var rows = uint.MaxValue >> (32 - count);
        for (var attempt = 0; attempt < GammaCounters && rows != 0; attempt++)
        {
            ProposeGammas(c, source, offset + attempt, shapes, rows);
            rows = AcceptGammas(c, shapes, to, rows);
        }
    }

    [MethodImpl(Inline)]
    private static void Put(TChain c, int i, Pair<T> uniforms)
    {
        c.Set(U, i, uniforms.First);
        c.Set(V, i, uniforms.Second);
    }

    [MethodImpl(Standalone)]
    private static void ProposeGammas(TChain c, Source<T> source, int offset, int shapes, uint rows)
    {
        for (var left = rows; left != 0; left &= left - 1)
        {
            var i = BitOperations.TrailingZeroCount(left);
            Put(c, i, Threefry<T>.InlinedUniforms(source.Stream, c.Int(source.Counters + i) + offset));
        }

        for (var left = rows; left != 0; left &= left - 1)
        {
            var i = BitOperations.TrailingZeroCount(left);
            c.Set(U, i, Special<T>.Probit(c.Get(U, i)));
            c.Set(Margin, i, 1f / (3f * T.Sqrt(c.Get(shapes, i) + 2f / 3)));
        }
    }

    [MethodImpl(Standalone)]
    private static uint AcceptGammas(TChain c, int shapes, int to, uint rows)
    {
        for (var left = rows; left != 0; left &= left - 1)
        {
            var i = BitOperations.TrailingZeroCount(left);
            var root = T.Max(T.Fma(c.Get(Margin, i), c.Get(U, i), 1f), 1e-12f);
            c.Set(Margin, i, root * root * root);
            c.Set(LogV, i, 3f * Elementary<T>.Log(root));
            c.Set(V, i, Elementary<T>.Log(c.Get(V, i)));
        }

        var waiting = 0u;
        for (var left = rows; left != 0; left &= left - 1)
        {
            var i = BitOperations.TrailingZeroCount(left);
            T shape = c.Get(shapes, i),
                x = c.Get(U, i),
                logV = c.Get(LogV, i);

            // Given acceptance, u over the chance of acceptance is again uniform, and serves as U.
            var logU = T.Fma(
                shape + 2f / 3,
                Elementary<T>.ExpRemainder(logV, c.Get(Margin, i)),
                c.Get(V, i) - 0.5f * x * x
            );
            var accepted = (c.Get(Pending, i) > 0f) & (logU < 0f);
            var pending = T.Select(accepted, 0f, c.Get(Pending, i));
            c.Set(to, i, c.Get(to, i) + T.Select(accepted, logV + logU / shape, 0f));
            c.Set(Pending, i, pending);
            waiting |= (T.Any(pending > 0f) ? 1u : 0u) << i;
        }

        return waiting;
    }
}
