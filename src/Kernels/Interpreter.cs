using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Randomness;
using GpuCea.Kernels.Scan;

namespace GpuCea.Kernels;

/// <summary>The one entry to the kernels, on every back end: carries out an <see cref="Op"/> on a chain.</summary>
internal static class Interpreter<T, TChain>
    where T : struct, ILanes<T>
    where TChain : struct, IChain<T, TChain>
{
    private const int KindsPerRound = 16;

    [MethodImpl(Standalone)]
    public static void Execute(TChain c, OpKind kind, int target, int round, T chainKey, uint seedKey, uint scan)
    {
        var stream = new Stream<T>(chainKey, seedKey + (uint)(round * KindsPerRound + (int)kind), scan);
        switch (kind)
        {
            case OpKind.Start:
                HamiltonianMove<T, TChain>.Start(c, target, stream);
                break;
            case OpKind.Refresh:
                HamiltonianMove<T, TChain>.Refresh(c, target);
                break;
            case OpKind.Regress:
                HamiltonianMove<T, TChain>.Move(c, target, stream);
                break;
            case OpKind.MoveIntercepts:
                InterceptMove<T, TChain>.Move(c, target, stream);
                break;
            case OpKind.DrawIntercepts:
                InterceptMove<T, TChain>.DrawOthers(c, target, stream);
                break;
            case OpKind.Impute or OpKind.Retry:
                CellMove<T, TChain>.Impute(c, target, stream);
                break;
            case OpKind.ImputeNormal:
                CellMove<T, TChain>.ImputeNormal(c, target, stream);
                break;
            case OpKind.Draw:
                CellMove<T, TChain>.Draw(c, target, stream, (T)1f > 0f);
                break;
            case OpKind.Forecast:
                CellMove<T, TChain>.Forecast(c, target, stream);
                break;
            case OpKind.Redraw:
                AbsenceMove<T, TChain>.Move(c, target, stream);
                break;
            case OpKind.Depart:
                DeltaMove<T, TChain>.Move(c, target, stream);
                break;
            case OpKind.RandomWalk:
                RandomWalkMove<T, TChain>.Move(c, target, round, stream);
                break;
            case OpKind.Describe:
                NodeLaw<T, TChain>.Describe(c, target);
                break;
            default:
                Probe<T, TChain>.Run(c, kind, (LawCode)target, stream);
                break;
        }
    }
}
