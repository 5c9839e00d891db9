namespace GpuCea.Kernels.Numerics;

/// <summary>
/// Functions applied to a run of slots. Each is one long chain of dependent operations, so a CPU overlaps rows only
/// when a loop holds little else; laws are therefore written as a few short loops over a block.
/// </summary>
internal static class Maps<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>Where <see cref="Odds"/> leaves its results.</summary>
    public const int P = Scratch.Work,
        Q = P + Scratch.Block,
        LogP = Q + Scratch.Block,
        LogQ = LogP + Scratch.Block;

    /// <summary>The work arrays that are free beside those.</summary>
    public const int Free = LogQ + Scratch.Block;

    [MethodImpl(Standalone)]
    public static void Exp(TChain c, int from, int to, int count)
    {
        TChain source = c.FromSlot(from),
            target = c.FromSlot(to);
        for (var i = 0; i < count; i++)
        {
            target.Set(i, Elementary<T>.Exp(source.Get(i)));
        }
    }

    /// <summary>exp(−|x − centre|).</summary>
    [MethodImpl(Standalone)]
    public static void Decay(TChain c, int from, T centre, int to, int count)
    {
        TChain source = c.FromSlot(from),
            target = c.FromSlot(to);
        for (var i = 0; i < count; i++)
        {
            target.Set(i, Elementary<T>.Decay(source.Get(i) - centre));
        }
    }

    [MethodImpl(Standalone)]
    public static void Log(TChain c, int from, int to, int count)
    {
        TChain source = c.FromSlot(from),
            target = c.FromSlot(to);
        for (var i = 0; i < count; i++)
        {
            target.Set(i, Elementary<T>.Log(source.Get(i)));
        }
    }

    /// <summary>
    /// Adds to η and caps it, for what is imputed and reported under a log link. Densities are never capped.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void CapEta(TChain c, T added, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(Scratch.Eta, i, T.Min(c.Get(Scratch.Eta, i) + added, (float)Law.LargestLogMean));
        }
    }

    [MethodImpl(Standalone)]
    public static void Logistic(TChain c, int from, int to, int count)
    {
        TChain source = c.FromSlot(from),
            target = c.FromSlot(to);
        for (var i = 0; i < count; i++)
        {
            target.Set(i, Elementary<T>.Logistic(source.Get(i)));
        }
    }

    [MethodImpl(Standalone)]
    public static void Odds(TChain c, int from, int count)
    {
        Decay(c, from, 0f, P, count);
        for (var i = 0; i < count; i++)
        {
            var odds = Elementary<T>.OddsOf(c.Get(from, i), c.Get(P, i));
            c.Set(P, i, odds.P);
            c.Set(Q, i, odds.Q);
            c.Set(LogP, i, odds.LogP);
            c.Set(LogQ, i, odds.LogQ);
        }
    }

    /// <summary>
    /// <paramref name="logs"/> holds the arguments' logarithms, and may be <paramref name="values"/>.
    /// </summary>
    [MethodImpl(Standalone)]
    public static void Stirling(TChain c, int from, int logs, int values, int slopes, int count)
    {
        TChain source = c.FromSlot(from),
            log = c.FromSlot(logs),
            value = c.FromSlot(values),
            slope = c.FromSlot(slopes);
        for (var i = 0; i < count; i++)
        {
            var error = Special<T>.Stirling(source.Get(i), log.Get(i));
            value.Set(i, error.Value);
            slope.Set(i, error.Slope);
        }
    }

    /// <summary>Turns uniforms into standard Normals.</summary>
    [MethodImpl(Standalone)]
    public static void Probit(TChain c, int at, int count)
    {
        for (var i = 0; i < count; i++)
        {
            c.Set(at, i, Special<T>.Probit(c.Get(at, i)));
        }
    }
}
