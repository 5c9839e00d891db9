using System.Reflection;
using System.Runtime.CompilerServices;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Storage;

namespace GpuCea.Execution;

/// <summary>Compiles what a fit will need, on a core that reading the input leaves idle. That is a tenth of a small fit's time.</summary>
internal static class Rehearsal
{
    private const BindingFlags Every = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    // Methods that are marked for optimisation at once are not compiled ahead of time.
    private static readonly Type[] Hot = [typeof(ArmSums), typeof(BootstrapWeights), typeof(LeastSquares), typeof(Sums), typeof(Ranks), typeof(Summariser), typeof(ChainGrid)];

    public static void Start() => new Thread(Run) { IsBackground = true }.Start();

    private static void Run()
    {
        foreach (var method in Hot.SelectMany(type => type.GetMethods(Every)))
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization) && !method.IsGenericMethod)
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }

        DrawsFile.Rehearse();
    }
}
