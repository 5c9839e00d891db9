using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;

namespace GpuCea.Kernels.Scan;

/// <summary>
/// Moves the cells of a long absence together, since one at a time they hold each other in place. The proposal draws
/// each from its node in turn, so only the observed rows that they predict are left in the Metropolis ratio.
/// </summary>
internal static class AbsenceMove<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    // By person, the mask of the lanes that take their proposal. Drawing cells leaves this array alone.
    private const int Accepted = Scratch.Ratio;

    [MethodImpl(Standalone)]
    public static void Move(TChain c, int absences, Stream<T> stream)
    {
        int first = c.Int(absences + Absences.Cells),
            end = c.Int(absences + Absences.CellsEnd);
        for (var cells = first; cells < end; cells += AbsentCells.Size)
        {
            CellMove<T, TChain>.Propose(c, c.Int(cells + AbsentCells.Batch), stream);
            StandIn(c, cells);
        }

        Judge(c, absences, stream);

        // The same random numbers give the same cells again, wherever their parents have been taken.
        for (var cells = first; cells < end; cells += AbsentCells.Size)
        {
            CellMove<T, TChain>.Propose(c, c.Int(cells + AbsentCells.Batch), stream);
            Settle(c, cells);
        }
    }

    // Only the predictors change, and the η that rows keep stay as they were.
    [MethodImpl(Standalone)]
    private static void StandIn(TChain c, int cells)
    {
        int batch = c.Int(cells + AbsentCells.Batch),
            held = c.Int(cells + AbsentCells.Held);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            var predictor = c.Int(c.Int(batch + Batch.Cells), i) + CellSlot.Predictor;
            c.Set(held, i, c.Get(predictor));
            c.Set(predictor, c.Get(Scratch.Proposed, i));
        }
    }

    [MethodImpl(Standalone)]
    private static void Judge(TChain c, int absences, Stream<T> stream)
    {
        var count = c.Int(absences + Absences.Count);
        Slots<T, TChain>.Fill(c, Scratch.Ratio, count, 0f);
        Children<T, TChain>.AddLogRatiosSinceKept(
            c,
            c.Int(absences + Absences.Children),
            c.Int(absences + Absences.ChildrenEnd)
        );
        Variates<T, TChain>.Uniforms(c, new(stream, c.Int(absences + Absences.Counters)), Counters.Acceptance, count);
        Maps<T, TChain>.Log(c, Variates<T, TChain>.U, Variates<T, TChain>.U, count);
        for (var i = 0; i < count; i++)
        {
            // A NaN fails the comparison, and so is a rejection.
            c.Set(Accepted, i, c.Get(Variates<T, TChain>.U, i) < c.Get(Scratch.Ratio, i));
        }
    }

    [MethodImpl(Standalone)]
    private static void Settle(TChain c, int cells)
    {
        int batch = c.Int(cells + AbsentCells.Batch),
            held = c.Int(cells + AbsentCells.Held),
            members = c.Int(cells + AbsentCells.Members);
        for (int i = 0, count = c.Int(batch + Batch.Count); i < count; i++)
        {
            c.Set(c.Int(c.Int(batch + Batch.Cells), i) + CellSlot.Predictor, c.Get(held, i));
            c.Set(CellMove<T, TChain>.Accepted, i, c.Get(Accepted, c.Int(members, i)));
        }

        CellMove<T, TChain>.Settle(c, batch);
    }
}
