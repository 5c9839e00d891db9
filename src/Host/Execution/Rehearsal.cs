using System.Reflection;
using System.Runtime.CompilerServices;
using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Input;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Kernels;
using GpuCea.Kernels.Densities;
using GpuCea.Kernels.Lanes;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Kernels.Scan;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;
using GpuCea.Storage;
using MathNet.Numerics.Statistics;

namespace GpuCea.Execution;

/// <summary>
/// Compiles what a fit will need, in the order in which it will, on a core that the start of a fit leaves idle. Most of
/// a small fit's time is such compiling, on one thread.
/// </summary>
internal static class Rehearsal
{
    private const string SmallAnalysis = """
        data = { file = "a.csv", id = "id", arm = "arm", control = "a", months = [0, 1], time = "time" }
        [utility]
        column = "u"
        covariates = ["age"]
        [[cost]]
        column = "c"
        unit_cost = 1.5
        """;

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
        typeof(BootstrapMeans),
        typeof(Sums),
        typeof(BinnedDraws),
        typeof(OrderStatistics),
        typeof(NormalScores),
        typeof(Summariser),
        typeof(ChainGrid),
    ];

    // What nearly every model runs.
    private static readonly Type[] Kernels =
    [
        typeof(Interpreter<,>),
        typeof(HamiltonianMove<,>),
        typeof(RegressionTarget<,>),
        typeof(Likelihood<,>),
        typeof(Rows<,>),
        typeof(Slots<,>),
        typeof(Maps<,>),
        typeof(LawBlock<,>),
        typeof(Variates<,>),
        typeof(CellMove<,>),
        typeof(Children<,>),
        typeof(NodeLaw<,>),
        typeof(Logistic<,>),
        typeof(OrdinalRuns<,>),
        typeof(OrdinalLaw<,>),
        typeof(BetaLaws<,>),
        typeof(GammaLaws<,>),
    ];

    private static bool hasStarted;

    public static void Start()
    {
        if (!Interlocked.Exchange(ref hasStarted, true))
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var analysis = AnalysisFile.Parse(SmallAnalysis, "", AppContext.BaseDirectory).Resolve();
        ReadNames();
        CompileKernels();
        Summarise();
        Write(analysis);
    }

    private static void ReadNames()
    {
        _ = DeathRecords.MayBeOne("age") || Input.Drafts.Vocabulary.Id.IsMatch("age") || Labels.MeanMissing("north");
        _ = new double[] { 0, 1 }.StandardDeviation();
    }

    private static void Summarise()
    {
        var layout = new ChainLayout(4, 64);
        var draws = new float[layout.Chains * layout.Draws];
        for (var i = 0; i < draws.Length; i++)
        {
            draws[i] = MathF.Sin(i);
        }

        Summariser.Summarise(draws, layout);
        ParetoTail.KHat(draws);
    }

    private static void Write(Analysis analysis)
    {
        DrawsFile.Rehearse();
        using var table = new CsvTable(TextWriter.Null, ["name"]);
        table.Add("a").Add(0.5).AddEstimate(0.5).EndRow();
        AnalysisJson.Text(json => AnalysisJson.Write(json, analysis), indented: true);
    }

    private static void CompileKernels()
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
    }
}
