using System.Reflection;
using System.Runtime.CompilerServices;
using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Kernels;
using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Lanes;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Kernels.Scan;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Execution;

/// <summary>
/// Compiles what a fit will need, on a core that reading the input leaves idle. That is a tenth of a small fit's time.
/// </summary>
internal static class Rehearsal
{
    private const BindingFlags Every =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Static
        | BindingFlags.Instance;

    // Methods that are marked for optimisation at once are not compiled ahead of time.
    private static readonly Type[] Hot =
    [
        typeof(ArmSums),
        typeof(BootstrapWeights),
        typeof(LeastSquares),
        typeof(Sums),
        typeof(Ranks),
        typeof(Summariser),
        typeof(ChainGrid),
    ];

    // What nearly every model runs.
    private static readonly Type[] Kernels =
    [
        typeof(Interpreter<,>),
        typeof(HamiltonianMove<,>),
        typeof(RegressionTarget<,>),
        typeof(Rows<,>),
        typeof(Slots<,>),
        typeof(Maps<,>),
        typeof(LawBlock<,>),
        typeof(Variates<,>),
        typeof(CellMove<,>),
        typeof(Children<,>),
        typeof(NodeLaw<,>),
        typeof(BetaLaws<,>),
        typeof(GammaLaws<,>),
    ];

    public static void Start() => new Thread(Run) { IsBackground = true }.Start();

    private static void Run()
    {
        var lanes = new VectorBackend(null).Lanes(groups: 2, Pilot.Chains);
        Type[] arguments = [lanes, typeof(VectorChain<>).MakeGenericType(lanes)];
        foreach (var type in Kernels.Select(kernel => kernel.MakeGenericType(arguments)).Concat(Hot))
        {
            var handles = Array.ConvertAll(type.GenericTypeArguments, argument => argument.TypeHandle);
            foreach (var method in type.GetMethods(Every))
            {
                if (
                    method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization)
                    && !method.IsGenericMethod
                )
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle, handles);
                }
            }
        }

        DrawsFile.Rehearse();
    }
}
