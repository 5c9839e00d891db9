using System.Collections.Concurrent;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Reports;

/// <summary>Short fits of the demo trial, each made once however many tests ask for it.</summary>
internal static class DemoFits
{
    private static readonly ConcurrentDictionary<string, Lazy<Fit>> Made = new();

    public static string AnalysisPath { get; } = Checkout.BetaGammaDemo;

    /// <summary>The demo's analysis with these <c>--set</c> overrides, separated by spaces.</summary>
    public static Fit With(string overrides) => Made.GetOrAdd(overrides, _ => new Lazy<Fit>(() =>
        {
            var prepared = PreparedFit.Of(
                AnalysisFile
                    .Load(AnalysisPath)
                    .Resolve(overrides.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Override.Parse))
            );
            return prepared.Sample(new SamplerSettings { Backend = "simd", Ess = 400 }, null, CancellationToken.None);
        })).Value;

    /// <summary>
    /// Writes the demo's data with each row's fields changed by <paramref name="edit"/>, and gives the file's path.
    /// </summary>
    public static string EditedData(Scratch scratch, Action<string[]> edit)
    {
        var lines = File.ReadAllLines(Checkout.Path("examples", "trial.csv"));
        var rows = lines.Skip(1).Select(line => line.Split(',')).ToList();
        rows.ForEach(edit);
        return scratch.Write(
            "edited.csv",
            string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(lines[0]))
        );
    }
}
