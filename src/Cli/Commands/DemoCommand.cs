using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;

namespace GpuCea.Cli.Commands;

internal sealed class DemoCommand : Subcommand
{
    private readonly Option<string> trial = new("--trial")
    {
        Description = "simple, or pragmatic: EQ-5D answers, deaths, clusters, 18 items and a subgroup.",
        DefaultValueFactory = _ => DemoFiles.Simple,
    };

    private readonly OutputOptions output;
    private readonly SamplerOptions sampler;

    public DemoCommand()
        : base("demo", "Write a simulated trial with its analysis file, and fit it.", "gpucea demo --out demo")
    {
        Add(trial.AcceptOnlyFromAmong(DemoFiles.Simple, DemoFiles.Pragmatic));
        (output, sampler) = (new(this, "gpucea-demo"), new(this));
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Rehearsal.Start();
        var (settings, destination, quiet) = (
            sampler.Settings(arguments),
            output.Destination(arguments),
            output.IsQuiet(arguments)
        );
        var analysis = DemoFiles.Write(destination.Folder, arguments.GetRequiredValue(trial));
        var code = FitCommand.Fit(
            AnalysisFile.Load(analysis).Resolve([]),
            settings,
            destination with
            {
                Folder = Path.Combine(destination.Folder, "run"),
            },
            quiet,
            cancellation
        );
        if (!quiet)
        {
            Terminal.Say(
                $"That was a simulated trial, described in {analysis}. To start on your own, run gpucea init with your data file."
            );
        }

        return code;
    }
}
