using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Execution;
using GpuCea.Phrasing;
using GpuCea.Reports;
using GpuCea.Sweeps;

namespace GpuCea.Cli.Commands;

internal sealed class SweepCommand : Subcommand
{
    private readonly AnalysisOptions analysis;
    private readonly OutputOptions output;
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
        (analysis, output, sampler, cluster) = (new(this), new(this, "sweep"), new(this), new(this));
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Rehearsal.Start();
        var (settings, destination, quiet) = (
            sampler.Settings(arguments),
            output.Destination(arguments),
            output.IsQuiet(arguments)
        );
        var (shard, merge, slurm, shards) = cluster.Read(arguments, settings.Threads);
        var plan = SweepPlan.Of(
            analysis.Load(arguments),
            analysis.Overrides(arguments),
            cancellation,
            arguments.GetValue(standard)
        );
        using var bar = new ProgressBar(quiet);
        var run = new SweepRun(plan, settings, destination, cancellation) { Progress = bar.Show };
        Action<string> say = quiet ? _ => { } : Terminal.Say;
        try
        {
            if (slurm is not null)
            {
                var logs = Path.Combine(destination.Folder, "slurm");
                string[] command =
                [
                    .. ThisProgram(),
                    Name,
                    .. analysis.Repeat(arguments),
                    .. output.Repeat(arguments),
                    .. sampler.Repeat(arguments),
                    .. arguments.GetValue(standard) ? [standard.Name] : (string[])[],
                ];
                say(Describe(run.Submit(new Slurm(slurm, command, logs), shards)));
                say(
                    $"The results will be in {destination.Folder}, and the jobs' logs in {logs}. If a shard is lost, run this again."
                );
                return ExitCode.Done;
            }

            if (shard is { } share)
            {
                var fits = run.Run(share);
                bar.Dispose();
                say(
                    $"Shard {share} sampled {Units.Count(fits.Count, "fit")}. Once every shard has finished, run this with --merge in place of --shard."
                );
                fits.Where(fit => !fit.Converged)
                    .Select(fit => fit.Failure ?? fit.Findings.Warnings()[^1])
                    .ToList()
                    .ForEach(Terminal.Warn);
                return fits.TrueForAll(fit => fit.Converged) ? ExitCode.Done : ExitCode.NotConverged;
            }

            var sweep = merge ? run.Merge() : run.Run();
            bar.Dispose();
            if (!merge && run.Resumed > 0)
            {
                say($"Went on from {Units.Count(run.Resumed, "finished fit")}.");
            }

            return Closing.Say(
                quiet ? null : SweepReport.Text(sweep),
                SweepText.Warnings(sweep),
                destination,
                sweep.Converged,
                cancellation
            );
        }
        catch (Exception e) when (e.GetBaseException() is OperationCanceledException)
        {
            bar.Dispose();
            Terminal.Error($"{Interrupt.Message} Finished fits are kept; run the same command again to go on.");
            return ExitCode.Failed;
        }
    }

    private static string Describe(SlurmJobs jobs)
    {
        if (jobs.Shards is not [var first, ..])
        {
            return $"Every shard has finished. Submitted job {jobs.Merge} to merge them.";
        }

        var which = jobs.Shards.Count == first.Count ? Units.Count(first.Count, "shard") : Shard.Names(jobs.Shards);
        return $"Submitted {which} as job array {jobs.Array}, and job {jobs.Merge} to merge.";
    }

    // Started as `dotnet gpucea.dll`, the process is the runtime, and the program its first argument.
    private static string[] ThisProgram() =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Environment.GetCommandLineArgs()[0]]
            : [Environment.ProcessPath!];
}
