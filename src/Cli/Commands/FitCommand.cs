using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Estimation;
using GpuCea.Execution;
using GpuCea.Models.Analyses;
using GpuCea.Reports;
using GpuCea.Sampling;

namespace GpuCea.Cli.Commands;

internal sealed class FitCommand : Subcommand
{
    private readonly AnalysisOptions analysis;
    private readonly OutputOptions output;
    private readonly SamplerOptions sampler;

    public FitCommand()
        : base(
            "fit",
            "Fit one analysis, and save the run with its report.",
            "gpucea fit analysis.toml --out run",
            "gpucea fit analysis.toml --out normal --set model.variant=normal"
        ) => (analysis, output, sampler) = (new(this), new(this, "run"), new(this));

    /// <summary>Fits, saves and prints, and returns the exit code.</summary>
    public static int Fit(
        Analysis analysis,
        SamplerSettings settings,
        Destination destination,
        bool quiet,
        CancellationToken cancellation
    )
    {
        Fit fit;
        string? reportFailure = null;
        try
        {
            using var bar = new ProgressBar(quiet);
            fit = FitRun.Run(analysis, settings, destination, bar.Show, cancellation);
        }
        catch (MissingReportException missing)
        {
            (fit, reportFailure) = (missing.Fit, missing.Message);
        }

        if (analysis.Model.IsVariantAssumed && !quiet)
        {
            Terminal.Note(
                "No variant is named, so this is beta-gamma. We recommend variant = \"pooled\" under [model]."
            );
        }

        var code = Closing.Say(
            quiet ? null : FitReport.Text(fit),
            fit.Findings.Warnings(),
            destination,
            fit.Posterior.Sampling.Converged,
            cancellation
        );
        if (reportFailure is null)
        {
            return code;
        }

        Terminal.Error(reportFailure);
        return ExitCode.Failed;
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Rehearsal.Start();
        var settings = sampler.Settings(arguments);
        return Fit(
            analysis.Load(arguments).Resolve(analysis.Overrides(arguments)),
            settings,
            output.Destination(arguments),
            output.IsQuiet(arguments),
            cancellation
        );
    }
}
