using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using GpuCea.Bench.Speed;
using GpuCea.Diagnostics;
using GpuCea.Estimation;
using GpuCea.Exports.Peers;
using GpuCea.Storage;

namespace GpuCea.Bench.Peers;

/// <summary>
/// One run of another sampler, two chains at once: the seconds that it sampled for, and what it found of each
/// parameter.
/// </summary>
internal sealed record Peer(double Seconds, IReadOnlyList<DrawSummary> Parameters)
{
    public const int Chains = 2;

    private const string Jags = "jags";

    private static readonly string[] Packages = ["numpyro", "cmdstan", "r-nimble", "r-codetools", "r-jsonlite"];

    // Each leaves chain-1.csv and chain-2.csv, with a column a parameter, and seconds.txt.
    private static readonly Dictionary<string, (string Program, string Script, bool IsContinuous)> Scripts = new()
    {
        ["nimble"] = ("Rscript", "run-nimble.R", false),
        ["cmdstan"] = ("bash", "run-cmdstan.sh", true),
        ["numpyro"] = ("python", "run_numpyro.py", true),
    };

    public static IReadOnlyList<string> Names { get; } = [Jags, .. Scripts.Keys];

    public double Ess => Parameters.Min(parameter => parameter.EssBulk);

    /// <summary>Runs it in a folder that is kept, with a parameters.csv in the form of a run's.</summary>
    /// <exception cref="InputException">It cannot take this model, or failed.</exception>
    public static Peer Run(string name, Fit fit, string folder, int draws, int warmup)
    {
        Directory.CreateDirectory(folder);
        var table = Path.Combine(folder, SummaryTables.Parameters);
        if (name == Jags)
        {
            PeerExport.WriteJags(fit.Trial, fit.Model, fit.Analysis, folder);
            Call(folder, "Rscript", "run.R", $"{draws}", $"{warmup}", $"{Chains}");
            var columns = SummaryTables.Statistics.Select(statistic => TimedFit.Column(table, statistic)).ToList();
            return new(
                TimedFit.Column(Path.Combine(folder, "sampling.csv"), "seconds")[0],
                [.. columns[0].Select((_, row) => SummaryTables.FromValues([.. columns.Select(column => column[row])]))]
            );
        }

        var (program, script, isContinuous) = Scripts[name];
        new PeerData(fit, isContinuous).Write(Path.Combine(folder, "data.json"));
        Call(
            folder,
            "micromamba",
            "run",
            "--prefix",
            Installed(),
            program,
            Path.Combine(Case.BenchFolder, "GpuCea.Bench", "Peers", script),
            $"{draws}",
            $"{warmup}"
        );
        float[][] rows =
        [
            .. from chain in Enumerable.Range(1, Chains)
            from line in File.ReadLines(Path.Combine(folder, $"chain-{chain}.csv"))
            select Array.ConvertAll(line.Split(','), cell => float.Parse(cell, CultureInfo.InvariantCulture)),
        ];
        var found = fit
            .Posterior.Parameters.Select(
                (parameter, p) =>
                    parameter with
                    {
                        Summary = Summariser.Summarise(
                            Array.ConvertAll(rows, row => row[p]),
                            new ChainLayout(Chains, draws)
                        ),
                    }
            )
            .ToList();
        SummaryTables.WriteParameters(found, folder);
        return new(
            double.Parse(File.ReadAllText(Path.Combine(folder, "seconds.txt")), CultureInfo.InvariantCulture),
            found.ConvertAll(parameter => parameter.Summary)
        );
    }

    /// <summary>How many of its medians and 95% limits disagree with the fit's.</summary>
    public int Disagreements(Fit fit) =>
        fit
            .Posterior.Parameters.Zip(Parameters, (ours, theirs) =>
                Agreement.Disagreements(ours.Summary, theirs).Count()
            )
            .Sum();

    private static string Installed()
    {
        var prefix = Path.Combine(Case.Cache, "peers");
        if (!Directory.Exists(prefix))
        {
            Call(
                Case.Cache,
                "micromamba",
                ["create", "--yes", "--prefix", prefix, "--override-channels", "--channel", "conda-forge", .. Packages]
            );
        }

        return prefix;
    }

    private static void Call(string folder, string program, params string[] arguments)
    {
        try
        {
            var run = TimedProcess.Run(
                new ProcessStartInfo(program, arguments)
                {
                    WorkingDirectory = folder,
                    Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
                }
            );
            File.WriteAllText(Path.Combine(folder, "log.txt"), run.Output + run.Error);
            if (run.ExitCode != 0)
            {
                throw new InputException($"failed: see log.txt in {folder}");
            }
        }
        catch (Win32Exception)
        {
            throw new InputException($"needs {program}");
        }
    }
}
