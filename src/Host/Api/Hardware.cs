using GpuCea.Backends;
using GpuCea.Execution;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>The back ends that this machine has.</summary>
public static class Hardware
{
    private const int BenchmarkEss = 10_000;

    /// <summary>Every back end's name, whether or not it is available.</summary>
    public static IReadOnlyList<string> Backends => Devices.Names;

    /// <summary>Finds what each back end would run on, one at a time as they are asked for.</summary>
    /// <param name="check">Also hold each to the CPU, and time it.</param>
    public static IEnumerable<BackendStatus> Survey(bool check = false) =>
        Devices.Names.Select(name => LibraryCall.Run(() => new BackendStatus(DeviceSurvey.Of(name, check))));

    /// <summary>
    /// Times a fit and a sweep of the example on each back end that is available, and writes the results as a table.
    /// </summary>
    /// <param name="path">The CSV file to write.</param>
    /// <param name="options">
    /// Its back end, if named, is the only one beside simd. Its time limit is for each job, and Force applies.
    /// </param>
    /// <param name="progress">Told of each result as it comes.</param>
    /// <param name="cancellation">Leaves nothing behind.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static BenchmarkReport Benchmark(
        string path,
        RunOptions? options = null,
        IProgress<BackendSpeed>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new RunOptions();
        var speeds = new List<BackendSpeed>();
        var absent = new List<string>();
        void Write(string staged)
        {
            using var table = new CsvTable(
                staged,
                "backend",
                "device",
                "job",
                "chains",
                "ess",
                "seconds",
                "ess_per_second",
                "converged",
                "agrees"
            );
            foreach (
                var result in DeviceBenchmark.Run(
                    options.Settings() with
                    {
                        Ess = BenchmarkEss,
                        Draws = null,
                    },
                    absent.Add,
                    cancellation
                )
            )
            {
                table.Add(result.Backend).Add(result.Device).Add(result.Job).Add(result.Chains);
                table.AddEstimate(result.Ess).AddEstimate(result.Seconds).AddEstimate(result.EssPerSecond);
                table.Add(result.Converged).Add(result.Agrees).EndRow();
                speeds.Add(new BackendSpeed(result));
                progress?.Report(speeds[^1]);
            }
        }

        LibraryCall.Run(() => WholeOutput.Write(path, options.Force, Write));
        return new BenchmarkReport(speeds, absent);
    }
}
