using System.Globalization;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>A sweep's folder. Each of its fits is a run's folder of its own, unshifted, and is opened only when its draws are asked for.</summary>
internal sealed class SweepFolder
{
    public const string Fits = "fits";

    /// <summary>All that a fit that failed leaves.</summary>
    public const string Failure = "failure.txt";

    private readonly string path;
    private readonly Lock opening = new();
    private (int Index, FitFindings Findings)? open;

    /// <summary>Gathers the results of fits that have all finished or failed.</summary>
    public SweepFolder(string path, IReadOnlyList<string> keys, IReadOnlyList<Axis> axes, IReadOnlyList<Scenario> scenarios)
    {
        this.path = path;
        var fits = Enumerable.Range(0, scenarios.Max(scenario => scenario.Fit) + 1).Select(fit => Read(FitPath(path, fit))).ToList();
        Sweep = new Sweep(
            keys, axes, [.. scenarios.Select(scenario => new ScenarioResult(scenario, fits[scenario.Fit].Result, fits[scenario.Fit].Findings?.Dequeue()))], fits.ConvertAll(fit => fit.Result));
    }

    public Sweep Sweep { get; }

    public static string FitPath(string sweep, int fit) => Path.Combine(sweep, Fits, (fit + 1).ToString(CultureInfo.InvariantCulture));

    public static SweepFolder Open(string path)
    {
        var (keys, axes, scenarios) = RunFolder.Record(path).Read(ScenariosFile.Name, ScenariosFile.Read);
        return new SweepFolder(path, keys, axes, scenarios);
    }

    /// <summary>A scenario's draws under its shift and headline estimand. Its fit must not have failed.</summary>
    public CostEffectiveness Draws(Scenario scenario) => OpenFit(scenario.Fit).Draws(scenario.Analysis);

    /// <summary>The sweep with other thresholds, currency or headline estimand, which <paramref name="change"/> gives each analysis.</summary>
    public Sweep Revalued(Func<Analysis, Analysis> change)
    {
        var results = Sweep.Scenarios.Select(result => result with { Scenario = result.Scenario with { Analysis = change(result.Scenario.Analysis) } }).ToArray();
        foreach (var served in Enumerable.Range(0, results.Length).Where(i => results[i].Findings is not null).GroupBy(i => results[i].Scenario.Fit))
        {
            foreach (var (i, findings) in served.Zip(OpenFit(served.Key).Of([.. served.Select(i => results[i].Scenario)], new ParallelOptions())))
            {
                results[i] = results[i] with { Findings = findings };
            }
        }

        return Sweep with { Scenarios = results };
    }

    private static (FitResult Result, Queue<Findings>? Findings) Read(string fit)
    {
        if (File.Exists(Path.Combine(fit, Failure)))
        {
            return (new FitResult(false, [], [], File.ReadAllText(Path.Combine(fit, Failure))), null);
        }

        var (result, findings) = RunRecord.IsIn(fit)
            ? RunRecord.Read(fit).Read(FindingsFile.Name, FindingsFile.Read)
            : throw new InputException($"This is a partial sweep: {Path.Combine(fit, RunRecord.FileName)} is missing. Copy the whole folder, or run the sweep again.");
        return (result, new Queue<Findings>(findings));
    }

    private FitFindings OpenFit(int index)
    {
        lock (opening)
        {
            if (open?.Index != index)
            {
                open = null;
                open = (index, new FitFindings(RunFolder.Open(FitPath(path, index), everyImputation: true)));
            }

            return open.Value.Findings;
        }
    }
}
