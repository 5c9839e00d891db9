using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class DemoCommand : Subcommand
{
    private readonly Option<string> trial = new("--trial")
    {
        Description =
            "simple; pragmatic: EQ-5D answers, deaths, clusters, 18 items and a subgroup; "
            + "or records: a trial unit's export, with logs and a price list.",
        DefaultValueFactory = _ => "simple",
    };

    private readonly OutputOptions destination;
    private readonly SamplerOptions sampler;

    public DemoCommand()
        : base("demo", "Write a simulated trial with its analysis file, and fit it.", "gpucea demo --out demo")
    {
        Add(trial.AcceptOnlyFromAmong("simple", "pragmatic", "records"));
        destination = new(this, "gpucea-demo");
        sampler = new(this);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        output.IsQuiet = destination.IsQuiet(arguments);
        var options = sampler.Read(arguments, destination);
        var folder = destination.Folder(arguments);
        var file = TrialAnalysis.WriteExample(folder, arguments.GetRequiredValue(trial));
        var code = FitCommand.Fit(TrialAnalysis.Load(file), Path.Combine(folder, "run"), options, output, cancellation);
        output.Say(
            $"That was a simulated trial, described in {file}. "
                + "To start on your own, run gpucea init with your data file or folder. To work in a browser, run gpucea app."
        );
        output.Give(json => json.Add("analysis", file));
        return code;
    }
}
