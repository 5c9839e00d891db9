using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class FitCommand : Subcommand
{
    private readonly AnalysisOptions analysis;
    private readonly OutputOptions destination;
    private readonly SamplerOptions sampler;

    public FitCommand()
        : base(
            "fit",
            "Fit one analysis, and save the run with its report.",
            "gpucea fit analysis.toml --out run",
            "gpucea fit analysis.toml --out normal --set model.variant=normal"
        )
    {
        analysis = new(this);
        destination = new(this, "run");
        sampler = new(this);
    }

    /// <summary>Fits, saves and prints, and returns the exit code.</summary>
    public static int Fit(
        TrialAnalysis analysis,
        string folder,
        RunOptions options,
        Output output,
        CancellationToken cancellation
    )
    {
        int Print(SavedFit fit)
        {
            if (
                output is TextOutput { IsQuiet: false }
                && fit.Findings.FirstOrDefault(finding => finding.Code == "variant-assumed") is { } advice
            )
            {
                Terminal.Note(advice.Message);
            }

            return Results.OfNew(output, fit, options, cancellation);
        }

        SavedFit Sample()
        {
            using var bar = output.Progress();
            return analysis.Fit(folder, options, bar, cancellation);
        }

        try
        {
            return Print(Sample());
        }
        catch (MissingReportException missing)
        {
            Print(missing.Fit);
            throw;
        }
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        output.IsQuiet = destination.IsQuiet(arguments);
        var options = sampler.Read(arguments, destination);
        return Fit(analysis.Load(arguments), destination.Folder(arguments), options, output, cancellation);
    }
}
