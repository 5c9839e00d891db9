using System.CommandLine;
using System.Runtime.InteropServices;
using GpuCea.Backends;
using GpuCea.Phrasing;

namespace GpuCea.Cli.Commands;

internal sealed class DevicesCommand : Subcommand
{
    private readonly Option<bool> check = new("--check") { Description = "Hold each back end to the CPU, and time it." };

    public DevicesCommand()
        : base("devices", "List the back ends found, and why any is passed over.", "gpucea devices --check") => Add(check);

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        Terminal.Say($"GpuCea {Product.Version} on {RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}");
        var passed = true;
        foreach (var backend in DeviceSurvey.Run(arguments.GetValue(check)))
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

        return passed ? ExitCode.Done : ExitCode.Failed;
    }
}
