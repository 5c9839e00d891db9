using System.CommandLine;
using GpuCea.Input;
using GpuCea.Reports;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN") { Description = "The folder of a fit or a sweep." };
    private readonly Option<string> output = new("--out") { Description = "Write the report here, and leave the run's own as it is.", HelpName = "DIR" };
    private readonly Option<bool> force = new("--force") { Description = "With --out, replace files that are already there." };

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Change economics.thresholds, economics.currency or economics.estimand. Repeatable.",
        HelpName = "KEY=VALUE",
    };

    public ReportCommand()
        : base("report", "Summarise a saved fit or sweep again, with no sampling.", "gpucea report run", "gpucea report run --set \"economics.thresholds=[20000,30000]\"")
    {
        Add(run);
        Array.ForEach<Option>([set, output, force], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (path, elsewhere) = (arguments.GetRequiredValue(run), arguments.GetValue(output));
        List<Override> overrides = [.. (arguments.GetValue(set) ?? []).Select(Override.Parse)];
        var saved = RunFolder.IsSweep(path) ? OpenSweep(path, overrides) : OpenFit(path, overrides);
        void Write(string folder)
        {
            saved.Write(Directory.CreateDirectory(folder).FullName);
            cancellation.ThrowIfCancellationRequested();
        }

        if (elsewhere is null)
        {
            RunFolder.Amend(path, Write);
        }
        else if (string.IsNullOrWhiteSpace(elsewhere) || RunRecord.IsIn(elsewhere))
        {
            throw new InputException($"--out \"{elsewhere}\" must name a folder that holds no run. To rewrite a run's own report, leave --out off.");
        }
        else
        {
            WholeOutput.Write(elsewhere, arguments.GetValue(force), Write);
        }

        Console.Write(saved.Results);
        Terminal.Say($"Wrote {Path.Combine(elsewhere ?? path, Report.FileName)}.");
        foreach (var warning in saved.Warnings)
        {
            Terminal.Warn(warning);
        }

        return saved.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }

    private static Saved OpenFit(string path, List<Override> overrides)
    {
        var stored = RunFolder.Open(path);
        var fit = stored with { Analysis = Revaluation.Of(stored.Analysis, overrides)(stored.Analysis) };
        return new Saved(folder => FitReport.Write(fit, folder), ResultsText.Of(fit), fit.Warnings, fit.Posterior.Sampling.Converged);
    }

    private static Saved OpenSweep(string path, List<Override> overrides)
    {
        var stored = SweepFolder.Open(path);
        var sweep = overrides.Count == 0 ? stored.Sweep : stored.Revalued(Revaluation.Of(stored.Sweep.Scenarios[0].Scenario.Analysis, overrides));
        void Write(string folder)
        {
            SweepTables.Write(sweep, folder);
            SweepReport.Write(sweep, stored.Draws, folder);
        }

        return new Saved(Write, SweepText.Of(sweep), SweepText.Warnings(sweep), sweep.Converged);
    }

    private sealed record Saved(Action<string> Write, string Results, IEnumerable<string> Warnings, bool Converged);
}
