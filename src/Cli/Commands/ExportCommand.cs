using System.CommandLine;
using GpuCea.Economics;
using GpuCea.Exports;
using GpuCea.Exports.Peers;
using GpuCea.Input;
using GpuCea.Storage;

namespace GpuCea.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN") { Description = "A fit's folder." };
    private readonly Option<string> format = new("--as") { HelpName = "FORMAT", Required = true };
    private readonly Option<string> output = new("--out") { Description = "The file or folder to write.", HelpName = "PATH", Required = true };
    private readonly Option<bool> force = new("--force") { Description = "Replace files that are already there." };
    private readonly Option<int?> imputations = new("--imputations") { Description = $"How many completed data sets (default {ImputationsExport.UsualCount}).", HelpName = "M" };
    private readonly Format[] formats;

    public ExportCommand()
        : base("export", "Write a saved fit in a form that other software reads.", "gpucea export run --as draws --out draws.csv")
    {
        formats =
        [
            new("draws", "every draw, as a CSV file", (fit, path, _) => DrawsExport.Write(fit, path)),
            new("bcea", "a folder with the cost and effect matrices that BCEA takes", (fit, path, _) => BceaExport.Write(fit, path)),
            new("jags", "a folder with the model, its data and an R script for JAGS", (fit, path, _) => PeerExport.WriteJags(fit.Trial, fit.Model, fit.Analysis, path)),
            new("stan", "the same for Stan, where no unknown is discrete", (fit, path, _) => PeerExport.WriteStan(fit.Trial, fit.Model, fit.Analysis, path)),
            new("imputations", "completed data sets for R's mice and Stata's mi, as a CSV file", (fit, path, arguments) =>
                ImputationsExport.Write(fit, path, arguments.GetValue(imputations) ?? ImputationsExport.UsualCount)),
        ];
        format.Description = string.Join('\n', formats.Select(known => $"{known.Name}: {known.Meaning}."));
        Add(run);
        Array.ForEach<Option>([format, output, imputations, force], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (name, path) = (arguments.GetRequiredValue(format), arguments.GetRequiredValue(output));
        var chosen = Array.Find(formats, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"--as must be one of {string.Join(", ", formats.Select(known => known.Name))}, not \"{name}\".");
        var fit = RunFolder.Open(arguments.GetRequiredValue(run));
        // A run knows its data file by name alone.
        Paths.RefuseDataFile(path, File.Exists(path) ? Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(fit.Analysis.Data.File)) : fit.Analysis.Data.File);
        RunFolder.RefuseOwnFile(path);
        WholeOutput.Write(path, arguments.GetValue(force), staged =>
        {
            chosen.Write(fit, staged, arguments);
            cancellation.ThrowIfCancellationRequested();
        });
        Terminal.Say($"Wrote {path}.");
        if (!fit.Posterior.Sampling.Converged)
        {
            Terminal.Warn("This fit did not converge, so do not rely on its draws.");
        }

        return ExitCode.Done;
    }

    private sealed record Format(string Name, string Meaning, Action<Fit, string, ParseResult> Write);
}
