using System.CommandLine;
using System.Runtime.InteropServices;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class DevicesCommand : Subcommand
{
    private readonly Option<bool> check = new("--check")
    {
        Description = "Hold each back end to the CPU, and time it.",
    };

    private readonly Option<bool> benchmark = new("--benchmark")
    {
        Description = "Compare effective draws per second on each back end, for one fit and for a sweep.",
    };
    private readonly Option<string> backend = Typed.Text(
        "--backend",
        "NAME",
        "With --benchmark, only this one beside simd."
    );
    private readonly Option<uint> seconds = new("--max-seconds")
    {
        Description = "With --benchmark, the most for each job.",
        HelpName = "N",
        DefaultValueFactory = _ => 30,
    };
    private readonly Option<string> table = new("--out")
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
        ) => Add(check, benchmark, backend.AcceptOnlyFromAmong([.. Hardware.Backends]), seconds, table, force);

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        output.Say(
            $"GpuCea {Product.Version} on {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}"
        );
        var passed = arguments.GetValue(benchmark)
            ? Benchmark(arguments, output, cancellation)
            : Survey(arguments.GetValue(check), output, cancellation);
        return passed ? ExitCode.Done : ExitCode.Failed;
    }

    private static bool Survey(bool check, Output output, CancellationToken cancellation)
    {
        var found = new List<BackendStatus>();
        foreach (var backend in Hardware.Survey(check))
        {
            cancellation.ThrowIfCancellationRequested();
            found.Add(backend);
            output.Say($"\n{backend.Name}: {backend.Device ?? "not available"}\n  {backend.Note}");
            backend
                .Checks.ToList()
                .ForEach(result => output.Say($"  {(result.Value ? "passed" : "FAILED")} {result.Key}"));
            if (backend.ScansPerSecond is { } rate)
            {
                output.Say($"  {rate:N0} scans of the check's models a second");
            }
        }

        output.Give(json => json.Objects("backends", found, backend =>
            {
                json.Add("name", backend.Name)
                    .Add("device", backend.Device)
                    .Add("note", backend.Note)
                    .Add("scans_per_second", backend.ScansPerSecond);
                json.Objects("checks", backend.Checks, result =>
                    json.Add("check", result.Key).Add("passed", result.Value)
                );
            }));
        return found.TrueForAll(backend => backend.Checks.Values.All(passed => passed));
    }

    private static string Row(string backend, string job, string chains, string rate, string device) =>
        $"{backend.PadRight(7)} {job.PadRight(13)} {chains.PadLeft(7)} {rate.PadLeft(9)}  {device}";

    private bool Benchmark(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var options = new RunOptions
        {
            Backend = arguments.GetValue(backend) ?? "auto",
            TimeLimit = TimeSpan.FromSeconds(Math.Max(arguments.GetValue(seconds), 1)),
            Force = arguments.GetValue(force),
        };
        var path = arguments.GetRequiredValue(table);
        output.Say("\n" + Row("", "job", "chains", "ESS/s", "device"));
        var report = Hardware.Benchmark(path, options, new Rows(output), cancellation);
        report.PassedOver.ToList().ForEach(output.Say);
        output.Say($"Wrote {path}");
        output.Give(json =>
            json.Add("path", path)
                .Objects("speeds", report.Speeds, speed =>
                {
                    json.Add("backend", speed.Backend)
                        .Add("device", speed.Device)
                        .Add("job", speed.Job)
                        .Add("chains", speed.Chains);
                    json.Add("ess_per_second", speed.EssPerSecond)
                        .Add("converged", speed.Converged)
                        .Add("agrees", speed.Agrees);
                })
        );
        return report.Speeds.All(speed => speed.Agrees || !speed.Converged);
    }

    private sealed class Rows(Output output) : IProgress<BackendSpeed>
    {
        public void Report(BackendSpeed value)
        {
            var remark =
                (value.Converged ? "" : ", stopped unconverged") + (value.Agrees ? "" : ", DISAGREES with simd");
            output.Say(
                Row(value.Backend, value.Job, $"{value.Chains}", $"{value.EssPerSecond:N0}", value.Device + remark)
            );
        }
    }
}
