using System.CommandLine;
using System.Runtime.InteropServices;
using GpuCea.Backends;
using GpuCea.Execution;
using GpuCea.Phrasing;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Cli.Commands;

internal sealed class DevicesCommand : Subcommand
{
    private const int BenchmarkEss = 10_000;

    private readonly Option<bool> check = new("--check")
    {
        Description = "Hold each back end to the CPU, and time it.",
    };

    private readonly Option<bool> benchmark = new("--benchmark")
    {
        Description = "Compare effective draws per second on each back end, for one fit and for a sweep.",
    };
    private readonly Option<string> backend = new("--backend")
    {
        Description = "With --benchmark, only this one beside simd.",
        HelpName = "NAME",
    };
    private readonly Option<uint> seconds = new("--max-seconds")
    {
        Description = "With --benchmark, the most for each job.",
        HelpName = "N",
        DefaultValueFactory = _ => 30,
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "With --benchmark, where its table goes.",
        HelpName = "FILE",
        DefaultValueFactory = _ => "benchmark.csv",
    };
    private readonly Option<bool> force = new("--force") { Description = "Replace that file if it is already there." };

    public DevicesCommand()
        : base(
            "devices",
            "List the back ends found, and why any is passed over.",
            "gpucea devices --check",
            "gpucea devices --benchmark"
        ) =>
        Array.ForEach<Option>(
            [check, benchmark, backend.AcceptOnlyFromAmong([.. Devices.Names]), seconds, output, force],
            Add
        );

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Terminal.Say(
            $"GpuCea {Product.Version} on {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}"
        );
        return (
            arguments.GetValue(benchmark)
                ? Benchmark(arguments, cancellation)
                : Survey(arguments.GetValue(check), cancellation)
        )
            ? ExitCode.Done
            : ExitCode.Failed;
    }

    private static bool Survey(bool check, CancellationToken cancellation)
    {
        var passed = true;
        foreach (var backend in DeviceSurvey.Run(check))
        {
            cancellation.ThrowIfCancellationRequested();
            Terminal.Say($"\n{backend.Name}: {backend.Device ?? "not available"}\n  {backend.Note}");
            foreach (var result in backend.Checks)
            {
                Terminal.Say($"  {(result.Passed ? "passed" : "FAILED")} {result}");
                passed &= result.Passed;
            }

            if (backend.ScansPerSecond is { } rate)
            {
                Terminal.Say($"  {Units.Number(rate)} scans of the check's models a second");
            }
        }

        return passed;
    }

    private bool Benchmark(ParseResult arguments, CancellationToken cancellation)
    {
        var settings = new SamplerSettings
        {
            Backend = arguments.GetValue(backend) ?? "auto",
            Ess = BenchmarkEss,
            MaxSeconds = Math.Max(arguments.GetValue(seconds), 1),
        };
        var (path, agrees) = (arguments.GetRequiredValue(output), true);
        WholeOutput.Write(path, arguments.GetValue(force), staged =>
        {
            using var table = new CsvTable(
                staged,
                "backend",
                "device",
                "job",
                "chains",
                "ess",
                "seconds",
                "ess_per_second",
                "converged",
                "agrees"
            );
            Terminal.Say($"\n{"", -7} {"job", -13} {"chains", 7} {"ESS/s", 9}  device");
            foreach (var result in DeviceBenchmark.Run(settings, Terminal.Say, cancellation))
            {
                var remark =
                    (result.Converged ? "" : ", stopped unconverged") + (result.Agrees ? "" : ", DISAGREES with simd");
                Terminal.Say(
                    $"{result.Backend, -7} {result.Job, -13} {result.Chains, 7} {Units.Number(result.EssPerSecond), 9}  {result.Device}{remark}"
                );
                table
                    .Add(result.Backend)
                    .Add(result.Device)
                    .Add(result.Job)
                    .Add(result.Chains)
                    .AddEstimate(result.Ess)
                    .AddEstimate(result.Seconds)
                    .AddEstimate(result.EssPerSecond);
                table.Add(result.Converged ? "true" : "false").Add(result.Agrees ? "true" : "false").EndRow();
                agrees &= result.Agrees || !result.Converged;
            }
        });
        Terminal.Say($"Wrote {path}");
        return agrees;
    }
}
