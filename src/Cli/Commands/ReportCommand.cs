using System.CommandLine;
using GpuCea.Fitting;
using GpuCea.Input.Settings;
using GpuCea.Reports;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN") { Description = "The folder of a fit or a sweep." };
    private readonly Option<string> output = new("--out")
    {
        Description = "Write the report here, and leave the run's own as it is.",
        HelpName = "DIR",
    };
    private readonly Option<bool> force = new("--force")
    {
        Description = "With --out, replace files that are already there.",
    };

    private readonly Option<bool> noReport = new("--no-report")
    {
        Description = "With --out, write only a fit's summary.csv and subgroups.",
    };
    private readonly Option<int?> threads = new("--threads")
    {
        Description = "How many of a sweep's scenarios to work on at once (default: one per core).",
        HelpName = "N",
    };
    private readonly Option<string[]> set = new("--set")
    {
        Description =
            "Ask a new question: any key of [economics], a shift, a reference method, a unit cost or a value set. Repeatable.",
        HelpName = "KEY=VALUE",
    };

    public ReportCommand()
        : base(
            "report",
            "Summarise a saved fit or sweep again, with no sampling.",
            "gpucea report run",
            "gpucea report run --set \"economics.thresholds=[20000,30000]\""
        )
    {
        Add(run);
        Array.ForEach<Option>([set, output, force, noReport, threads], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (path, elsewhere) = (arguments.GetRequiredValue(run), arguments.GetValue(output));
        List<Override> overrides = [.. (arguments.GetValue(set) ?? []).Select(Override.Parse)];
        var (question, threadCount) = (new NewQuestion(overrides), arguments.GetValue(threads));
        if (threadCount is < 1)
        {
            throw new InputException("--threads must be 1 or more.");
        }

        var report = elsewhere is null || !arguments.GetValue(noReport) || RunFolder.IsSweep(path);
        var saved = RunFolder.IsSweep(path)
            ? OpenSweep(path, question, threadCount)
            : OpenFit(path, question, writesSummary: elsewhere is not null, report);
        if (elsewhere is null && question.ChangesEstimates)
        {
            throw new InputException(
                $"This question has other results than those saved in {path}. Name a folder for them with --out."
            );
        }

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
            throw new InputException(
                $"--out \"{elsewhere}\" must name a folder that holds no run. To rewrite a run's own report, leave --out off."
            );
        }
        else
        {
            WholeOutput.Write(elsewhere, arguments.GetValue(force), Write);
        }

        Console.Write(saved.Results);
        Terminal.Say($"Wrote {Path.Combine(elsewhere ?? path, report ? Report.FileName : SummaryTables.Estimands)}.");
        foreach (var warning in saved.Warnings)
        {
            Terminal.Warn(warning);
        }

        return saved.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }

    private static Saved OpenFit(string path, NewQuestion question, bool writesSummary, bool report)
    {
        var fit = question.PutTo(RunFolder.Open(path));
        void Write(string folder)
        {
            if (report)
            {
                FitReport.Write(fit, folder);
            }

            if (writesSummary)
            {
                SummaryTables.WriteEstimands(fit, folder);
            }
        }

        return new Saved(Write, FitReport.Text(fit), fit.Findings.Warnings(), fit.Posterior.Sampling.Converged);
    }

    private static Saved OpenSweep(string path, NewQuestion question, int? threadCount)
    {
        var stored = SweepFolder.Open(path);
        var sweep = stored.Revalued(question, new ParallelOptions { MaxDegreeOfParallelism = threadCount ?? -1 });
        void Write(string folder)
        {
            SweepTables.Write(sweep, folder);
            stored.WriteSubgroups(sweep, folder);
            SweepReport.Write(sweep, stored.Draws, folder);
        }

        return new Saved(
            Write,
            SweepReport.Text(sweep),
            [
                .. SweepText.Warnings(sweep),
                .. question
                    .Findings.Warnings()
                    .Except(sweep.Scenarios.SelectMany(result => result.Findings.Warnings())),
            ],
            sweep.Converged
        );
    }

    private sealed record Saved(Action<string> Write, string Results, IEnumerable<string> Warnings, bool Converged);
}
