using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Numerics;

namespace GpuCea.Kernels.Scan;

/// <summary>Which of a regression's rows a pass takes, and where their η comes from.</summary>
internal enum Pass
{
    /// <summary>The fixed rows, at the Coefficients vector.</summary>
    Fixed,

    /// <summary>The moving rows, at the η that they keep.</summary>
    Current,

    /// <summary>The moving rows, at the Coefficients vector. It leaves their η in ProposedEtas.</summary>
    Proposed,
}

/// <summary>Adds rows' log-likelihood to the scratch sums, and its derivatives to a gradient, block by block.</summary>
internal static class Likelihood<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    /// <summary>The first <paramref name="count"/> rows of the pass's list, which must take in all its runs.</summary>
    [MethodImpl(Standalone)]
    public static void Add(TChain c, int regression, Pass pass, int count, Spread<T> spread, int gradient)
    {
        int rows = c.Int(regression + (pass == Pass.Fixed ? RegressionEntry.FixedRows : RegressionEntry.MovingRows)),
            inRuns = c.Int(
                regression + (pass == Pass.Fixed ? RegressionEntry.FixedInRuns : RegressionEntry.MovingInRuns)
            ),
            ofSpreads = gradient + c.Int(regression + RegressionEntry.Terms);
        for (int done = 0, block; done < count; done += block)
        {
            block = Rows<T, TChain>.BlockAt(done, done < inRuns ? inRuns : count);
            if (pass == Pass.Fixed)
            {
                Rows<T, TChain>.PredictKnown(c, regression, rows + done, block, c.Int(Header.Coefficients));
            }
            else if (pass == Pass.Current)
            {
                Slots<T, TChain>.Copy(c, c.Int(regression + RegressionEntry.Etas) + done, Scratch.Eta, block);
            }
            else
            {
                Propose(c, regression, done, done + block);
            }

            Accumulate(
                c,
                done < inRuns
                    ? OfRuns(c, regression, rows + done, block, spread, ofSpreads)
                    : OfRows(c, regression, rows + done, block, spread, ofSpreads)
            );
            Rows<T, TChain>.AddGradient(c, regression, rows + done, block, gradient);
            if (pass != Pass.Fixed)
            {
                Rows<T, TChain>.AddLinkGradient(c, rows + done, block, gradient);
            }
        }
    }

    /// <summary>The terms without η of all the runs, fixed and moving.</summary>
    [MethodImpl(Standalone)]
    public static void AddTallies(TChain c, int regression, Spread<T> spread, int gradient)
    {
        int tallies = c.Int(regression + RegressionEntry.Tallies),
            count = c.Int(regression + RegressionEntry.TallyCount);
        if (Rows<T, TChain>.LawOf(c, regression) == LawCode.Ordinal)
        {
            Accumulate(
                c,
                OrdinalRuns<T, TChain>.AddTallies(
                    c,
                    tallies,
                    spread,
                    gradient + c.Int(regression + RegressionEntry.Terms)
                )
            );
        }
        else if (count > 0)
        {
            Accumulate(c, NegativeBinomialRuns<T, TChain>.AddTallies(c, tallies, count, spread.Value));
        }
    }

    /// <summary>Fills ProposedEtas for a stretch of the moving rows, and leaves its last block in Eta.</summary>
    [MethodImpl(Standalone)]
    public static void Propose(TChain c, int regression, int from, int to)
    {
        for (var done = from; done < to; done += Scratch.Block)
        {
            int rows = c.Int(regression + RegressionEntry.MovingRows) + done,
                block = Rows<T, TChain>.BlockAt(done, to);
            Rows<T, TChain>.PredictKnown(c, regression, rows, block, c.Int(Header.Coefficients));
            Rows<T, TChain>.AddLinks(c, rows, block, c.Int(Header.Coefficients));
            Slots<T, TChain>.Copy(c, Scratch.Eta, c.Int(Header.ProposedEtas) + done, block);
        }
    }

    [MethodImpl(Standalone)]
    private static T OfRuns(TChain c, int regression, int rows, int count, Spread<T> spread, int ofSpreads)
    {
        var law = Rows<T, TChain>.LawOf(c, regression);
        Slots<T, TChain>.Fill(c, Scratch.Score, count, 0f);
        T log = 0f;
        for (int first = 0, alike; first < count; first += alike)
        {
            var row = c.Int(rows, first);
            alike = c.Int(row, Row.Alike);
            var run = new Run(first, alike < count - first ? alike : count - first);
            log +=
                law == LawCode.Ordinal ? OrdinalRuns<T, TChain>.Add(c, run, c.Int(row, Row.Level), spread, ofSpreads)
                : law == LawCode.Bernoulli ? BernoulliLaw<T, TChain>.AddRun(c, run, c.Float(row, Row.First))
                : NegativeBinomialRuns<T, TChain>.Add(c, run, c.Float(row, Row.First), spread);
        }

        return log;
    }

    [MethodImpl(Standalone)]
    private static T OfRows(TChain c, int regression, int rows, int count, Spread<T> spread, int ofSpreads)
    {
        var law = Rows<T, TChain>.LawOf(c, regression);
        Rows<T, TChain>.Gather(c, regression, rows, count, spread);
        LawBlock<T, TChain>.Densities(c, law, count, spread);
        if (law == LawCode.Ordinal)
        {
            OrdinalLaw<T, TChain>.AddGapScores(c, count, spread.Count, ofSpreads);
        }

        T log = 0f,
            bySpread = 0f;
        for (var i = 0; i < count; i++)
        {
            log += c.Get(Scratch.LogDensity, i);
            bySpread += c.Get(Scratch.SpreadScores, i);
        }

        c.Set(Scratch.SpreadScore, c.Get(Scratch.SpreadScore) + bySpread);
        return log;
    }

    // Knuth's two-sum keeps what each addition rounds away.
    [MethodImpl(Inline)]
    private static void Accumulate(TChain c, T added)
    {
        var before = c.Get(Scratch.Sum);
        var sum = before + added;
        var taken = sum - before;
        c.Set(Scratch.Sum, sum);
        c.Set(Scratch.SumError, c.Get(Scratch.SumError) + (before - (sum - taken) + (added - taken)));
    }
}
