using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class SweepCommand : Subcommand
{
    private readonly AnalysisOptions analysis;
    private readonly OutputOptions destination;
    private readonly SamplerOptions sampler;
    private readonly ClusterOptions cluster;
    private readonly Option<bool> standard = new("--standard")
    {
        Description = "Run the usual sensitivity analyses, in place of any [sweep].",
    };

    public SweepCommand()
        : base(
            "sweep",
            "Run every scenario under [sweep]. If it is stopped, run it again to go on.",
            "gpucea sweep analysis.toml --standard --out sweep",
            "gpucea sweep analysis.toml --out sweep --slurm --partition short"
        )
    {
        Add(standard);
        analysis = new(this);
        destination = new(this, "sweep");
        sampler = new(this);
        cluster = new(this);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        output.IsQuiet = destination.IsQuiet(arguments);
        var options = sampler.Read(arguments, destination);
        var folder = destination.Folder(arguments);
        var (shard, merge, slurm) = cluster.Read(arguments, () => Again(arguments));
        var swept = arguments.GetValue(standard)
            ? analysis.Load(arguments).WithStandardSweep()
            : analysis.Load(arguments);

        T WithProgress<T>(Func<IProgress<RunProgress>, T> step)
        {
            using var bar = output.Progress();
            return step(bar);
        }

        try
        {
            if (slurm is not null)
            {
                return Print(swept.SubmitSweep(folder, slurm, options, cancellation), output);
            }

            if (shard is var (number, count))
            {
                return Print(
                    WithProgress(bar => swept.SweepShard(folder, number, count, options, bar, cancellation)),
                    output
                );
            }

            var sweep = WithProgress(bar =>
                merge
                    ? swept.MergeShards(folder, options, bar, cancellation)
                    : swept.Sweep(folder, options, bar, cancellation)
            );
            if (sweep.ResumedFits > 0)
            {
                output.Say($"Went on from {sweep.ResumedFits:N0} finished fit{(sweep.ResumedFits == 1 ? "" : "s")}.");
            }

            return Results.OfNew(output, sweep, options, cancellation);
        }
        catch (OperationCanceledException)
        {
            return Interrupt.Announce("Finished fits are kept; run the same command again to go on.");
        }
    }

    private static int Print(UnfinishedSweep sweep, Output output)
    {
        output.Say(sweep.Text);
        output.Give(json => json.Add("kind", "unfinished").Add("fits", sweep.Fits).Add("jobs", sweep.Jobs));
        output.Tell(sweep.Findings);
        return sweep.Findings.Count == 0 ? ExitCode.Done : ExitCode.NotConverged;
    }

    // Started as `dotnet gpucea.dll`, the process is the runtime, and the program its first argument.
    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];

    private string[] Again(ParseResult arguments) =>
        [
            .. ThisProgram(),
            Name,
            .. analysis.Repeat(arguments),
            .. destination.Repeat(arguments),
            .. sampler.Repeat(arguments),
            .. arguments.GetValue(standard) ? [standard.Name] : (string[])[],
        ];
}
