using System.CommandLine;
using GpuCea.Estimation;
using GpuCea.Exports;
using GpuCea.Exports.Documents;
using GpuCea.Exports.Peers;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN")
    {
        Description = "A fit's folder; for docx and xlsx, also a sweep's.",
    };
    private readonly Option<string> format = new("--as") { HelpName = "FORMAT", Required = true };
    private readonly Option<string> output = new("--out")
    {
        Description = "The file or folder to write.",
        HelpName = "PATH",
        Required = true,
    };
    private readonly Option<bool> force = new("--force") { Description = "Replace files that are already there." };
    private readonly Option<int?> imputations = new("--imputations")
    {
        Description = $"How many completed data sets (default {ImputationsExport.UsualCount}).",
        HelpName = "M",
    };
    private readonly Option<string> withSweep = new("--sweep")
    {
        Description = "For docx and xlsx, a sweep whose scenarios join the sensitivity analyses.",
        HelpName = "DIR",
    };
    private readonly Option<string[]> set = new("--set")
    {
        Description = "A question that needs no new fit, as for report.",
        HelpName = "KEY=VALUE",
    };
    private readonly Format[] formats;

    public ExportCommand()
        : base(
            "export",
            "Write a saved fit in a form that other software reads.",
            "gpucea export run --as draws --out draws.csv"
        )
    {
        formats =
        [
            new("docx", "the methods, tables and figures of a trial's paper, for Word", (shown, path, arguments) =>
                PaperExport.WriteWord(shown, SweepOf(arguments), path)
            )
            {
                IsPaper = true,
            },
            new("xlsx", "the same tables and the draws, for Excel", (shown, path, arguments) =>
                PaperExport.WriteExcel(shown, SweepOf(arguments), path)
            )
            {
                IsPaper = true,
            },
            new(
                "draws",
                "every draw, as a CSV file",
                OfFit((fit, path) => DrawsExport.Write(fit, path, Interrupt.Token))
            ),
            new("bcea", "a folder with the cost and effect matrices that BCEA takes", OfFit(BceaExport.Write)),
            new(
                "jags",
                "a folder with the model, its data and an R script for JAGS",
                OfFit((fit, path) => PeerExport.WriteJags(fit.Trial, fit.Model, fit.Analysis, path))
            ),
            new(
                "stan",
                "the same for Stan, where no unknown is discrete",
                OfFit((fit, path) => PeerExport.WriteStan(fit.Trial, fit.Model, fit.Analysis, path))
            ),
            new(
                "imputations",
                "completed data sets for R's mice and Stata's mi, as a .csv or .dta file",
                (shown, path, arguments) =>
                    ImputationsExport.Write(
                        shown.Fit,
                        path,
                        arguments.GetValue(imputations) ?? ImputationsExport.UsualCount,
                        forStata: arguments
                            .GetRequiredValue(output)
                            .EndsWith(".dta", StringComparison.OrdinalIgnoreCase),
                        Interrupt.Token
                    )
            ),
        ];
        format.Description = string.Join('\n', formats.Select(known => $"{known.Name}: {known.Meaning}."));
        Add(run);
        Array.ForEach<Option>([format, output, imputations, withSweep, set, force], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (name, path) = (arguments.GetRequiredValue(format), arguments.GetRequiredValue(output));
        var chosen = Array.Find(formats, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"--as must be one of {string.Join(", ", formats.Select(known => known.Name))}, not \"{name}\"."
            );
        if (!chosen.IsPaper && arguments.GetValue(withSweep) is not null)
        {
            throw new InputException($"--sweep is for --as docx and xlsx, not {chosen.Name}.");
        }

        var folder = arguments.GetRequiredValue(run);
        var question = new NewQuestion([.. (arguments.GetValue(set) ?? []).Select(Override.Parse)]);
        if (!question.IsEmpty && (arguments.GetValue(withSweep) is not null || IsSweep(folder)))
        {
            throw new InputException(
                "--set would change the base case and not the sweep's scenarios. Run the sweep with that --set, and export it."
            );
        }

        var shown =
            chosen.IsPaper && IsSweep(folder)
                ? SweepFolder.Open(folder).Headline()
                : new Headline(question.PutTo(RunFolder.Open(folder)), StandIn: null);
        var fit = shown.Fit;

        // A run knows its data file by name alone.
        Paths.RefuseDataFile(
            path,
            File.Exists(path)
                ? Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(fit.Analysis.Data.File))
                : fit.Analysis.Data.File
        );
        RunFolder.RefuseOwnFile(path);
        WholeOutput.Write(path, arguments.GetValue(force), staged =>
        {
            chosen.Write(shown, staged, arguments);
            cancellation.ThrowIfCancellationRequested();
        });
        Terminal.Say($"Wrote {path}.");
        question
            .Findings.Warnings()
            .Concat(shown.Findings.Warnings())
            .Concat(fit.Findings.On(Topic.StoredEstimates, Topic.StoredModel).Warnings())
            .ToList()
            .ForEach(Terminal.Warn);
        if (!fit.Posterior.Sampling.Converged)
        {
            Terminal.Warn("This fit did not converge, so do not rely on its draws.");
        }

        return ExitCode.Done;
    }

    private static bool IsSweep(string folder) => RunRecord.IsIn(folder) && RunRecord.Read(folder).Kind == "sweep";

    private static Action<Headline, string, ParseResult> OfFit(Action<Fit, string> write) =>
        (shown, path, _) => write(shown.Fit, path);

    private Sweep? SweepOf(ParseResult arguments)
    {
        var sweep = arguments.GetValue(withSweep)
            ?? (IsSweep(arguments.GetRequiredValue(run)) ? arguments.GetRequiredValue(run) : null);
        return sweep is null ? null : SweepFolder.Open(sweep).Sweep;
    }

    private sealed record Format(string Name, string Meaning, Action<Headline, string, ParseResult> Write)
    {
        public bool IsPaper { get; init; }
    }
}
