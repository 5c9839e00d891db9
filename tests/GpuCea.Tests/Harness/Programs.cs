using System.Diagnostics;

namespace GpuCea.Tests.Harness;

internal sealed record Finished(int ExitCode, string Output, string Error);

/// <summary>Runs gpucea, and the outside programs that it is checked against.</summary>
internal static class Programs
{
    /// <summary>The build that users run, which is compiled ahead of time; the copy beside the tests is not.</summary>
    public static string GpuCeaPath { get; } =
        Checkout.Path(
            "src",
            "Cli",
            Path.GetRelativePath(Checkout.Path("tests", "GpuCea.Tests"), AppContext.BaseDirectory),
            OperatingSystem.IsWindows() ? "gpucea.exe" : "gpucea"
        );

    public static Finished GpuCea(params string[] arguments) => Run(new ProcessStartInfo(GpuCeaPath, arguments));

    public static Finished Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Finished(process.ExitCode, output, error.Result);
    }

    /// <summary>The program's full path; the test is skipped where it is not installed.</summary>
    public static string Require(string program)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{program} is not installed.");
        return found!;
    }

    /// <summary>Runs an R script in a folder and returns what it prints; skips where a package is absent.</summary>
    public static string R(Scratch folder, string script, params string[] packages)
    {
        const int Absent = 77;
        var guard = string.Concat(
            packages.Select(p => $"if (!requireNamespace('{p}', quietly = TRUE)) quit(status = {Absent})\n")
        );
        var result = Run(
            new ProcessStartInfo(Require("Rscript"), [folder.Write("test.R", guard + script)])
            {
                WorkingDirectory = folder.Root,
            }
        );
        Assert.SkipWhen(result.ExitCode == Absent, $"R lacks one of: {string.Join(", ", packages)}.");
        Assert.True(result.ExitCode == 0, result.Error);
        return result.Output;
    }
}
