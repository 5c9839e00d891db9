using System.Globalization;
using System.Text.Json;
using CsvHelper;
using GpuCea.Storage;

namespace GpuCea.Bench.Speed;

/// <summary>The whole process of <c>gpucea fit --no-report</c>, with the smallest bulk ESS of its parameters.</summary>
internal sealed record TimedFit(double Seconds, double PeakMegabytes, double Ess, bool Converged)
{
    /// <summary>The seconds of the kept chains, which a device could take over.</summary>
    public double SamplingSeconds { get; init; }

    public double EssPerSecond => Ess / Seconds;

    public string Note => Converged ? "" : "stopped unconverged";

    /// <summary>The median run by ESS per second, each with a seed of its own.</summary>
    /// <exception cref="InputException">The fit failed.</exception>
    public static TimedFit Of(Case timed, int runs, params string[] options) =>
        Median([
            .. Enumerable.Range(1, runs).Select(seed => Once(Case.Checkout, timed, [.. options, "--seed", $"{seed}"])),
        ]);

    public static TimedFit Median(IReadOnlyList<TimedFit> fits) =>
        fits.OrderBy(fit => fit.EssPerSecond).ElementAt((fits.Count - 1) / 2);

    public static List<double> Column(string table, string name)
    {
        using var csv = new CsvReader(new StreamReader(table), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        var values = new List<double>();
        while (csv.Read())
        {
            values.Add(csv.TryGetField(name, out double value) ? value : double.NaN);
        }

        return values;
    }

    /// <summary>One run of the program built in <paramref name="checkout"/>.</summary>
    public static TimedFit Once(string checkout, Case timed, params string[] options)
    {
        string[] arguments = ["fit", timed.AnalysisPath, "--no-report", "--quiet", .. timed.SetOptions, .. options];
        return TimedProcess.Job(checkout, arguments, (process, run) =>
        {
            var ess = Column(Path.Combine(run, SummaryTables.Parameters), "ess_bulk").Min();
            var timings = JsonElement
                .Parse(File.ReadAllText(Path.Combine(run, RunRecord.FileName)))
                .GetProperty("timings");
            return new TimedFit(process.Seconds, process.PeakMegabytes, ess, process.ExitCode == Cli.ExitCode.Done)
            {
                SamplingSeconds = timings.GetProperty("sampling_seconds").GetDouble(),
            };
        });
    }
}
