using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using GpuCea.Exports.Peers;

namespace GpuCea.Bench.Speed;

/// <summary>JAGS or Stan on one case's export. The export's folder is kept, since it holds Stan's compiled model.</summary>
internal sealed class Peer
{
    public const string Jags = "jags";
    public const string Stan = "stan";
    public const int Chains = 2;

    private readonly string engine;

    /// <exception cref="InputException">The engine cannot take this model.</exception>
    public Peer(Case timed, string engine)
    {
        this.engine = engine;
        Folder = Path.Combine(Cache, $"{timed.Name}-{engine}");
        var (analysis, data, model) = timed.Build();
        if (engine == Stan)
        {
            PeerExport.WriteStan(data.Trial, model, analysis, Folder);
        }
        else
        {
            PeerExport.WriteJags(data.Trial, model, analysis, Folder);
        }
    }

    public static string Cache { get; } =
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create), "gpucea-bench");

    public string Folder { get; }

    /// <summary>Measures the time of a step, with both chains running: an iteration of JAGS, or a gradient of Stan.</summary>
    public double SecondsPerStep() =>
        double.Parse(R(Path.Combine(Case.BenchFolder, "GpuCea.Bench", "Speed", $"time-{engine}.R")).Trim().Split('\n')[^1], CultureInfo.InvariantCulture);

    /// <summary>Runs the export in full, to find how well it mixes.</summary>
    public (double EssPerIteration, double StepsPerIteration) LongRun(int draws, int warmup)
    {
        R("run.R", $"{draws}", $"{warmup}", $"{Chains}");
        var sampling = Path.Combine(Folder, "sampling.csv");
        return (TimedFit.Column(sampling, "min_ess_bulk")[0] / draws, engine == Stan ? TimedFit.Column(sampling, "gradients")[0] : 1);
    }

    private string R(params string[] arguments)
    {
        try
        {
            var run = TimedProcess.Run(new ProcessStartInfo("Rscript", arguments) { WorkingDirectory = Folder });
            return run.ExitCode == 0 ? run.Output : throw new InputException(run.Error.Trim());
        }
        catch (Win32Exception)
        {
            throw new InputException("R is not installed.");
        }
    }
}
