using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

/// <summary>Starts gpucea with tests/FaultyDisk preloaded, so that one of its writes or moves goes wrong.</summary>
internal static class FaultyDisk
{
    public const string Kill = "kill",
        Stall = "stall",
        InputOutputError = "5",
        NoSpace = "28";

    public static ProcessStartInfo OnWrite(Scratch folder, string path, string fault, params string[] arguments) =>
        Start(folder, "write", path, fault, arguments);

    public static ProcessStartInfo OnMove(Scratch folder, string to, string fault, params string[] arguments) =>
        Start(folder, "move", to, fault, arguments);

    private static ProcessStartInfo Start(Scratch folder, string call, string path, string fault, string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The faulty disk is for Linux.");
        var (library, source) = (folder.Path("faults.so"), Checkout.Path("tests", "FaultyDisk", "faults.c"));
        var built = Programs.Run(
            new ProcessStartInfo(Programs.Require("cc"), ["-shared", "-fPIC", "-o", library, source, "-ldl"])
        );
        Assert.True(built.ExitCode == 0, built.Error);

        // Tests that were started in the background, or under nohup, ignore some signals, and
        // gpucea would inherit that.
        return new ProcessStartInfo("env", ["--default-signal=INT,HUP", Programs.GpuCeaPath, .. arguments])
        {
            WorkingDirectory = folder.Root,
            Environment =
            {
                ["LD_PRELOAD"] = library,
                ["FAULT_CALL"] = call,
                ["FAULT_PATH"] = path,
                ["FAULT"] = fault,
            },
        };
    }
}
