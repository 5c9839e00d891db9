using System.CommandLine;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;

namespace GpuCea.Bench.Speed;

/// <summary>An analysis to time, named after its folder.</summary>
internal sealed record Case(string AnalysisPath, params string[] Overrides)
{
    private const string FileName = "analysis.toml";

    /// <summary>The checkout's bench folder.</summary>
    public static string BenchFolder { get; } =
        Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public static string Checkout { get; } = Path.GetDirectoryName(BenchFolder)!;

    public static string Folder { get; } = Path.Combine(BenchFolder, "cases");

    /// <summary>Where other commits and other samplers are built, and their results kept.</summary>
    public static string Cache { get; } =
        Directory
            .CreateDirectory(
                Path.Combine(
                    Environment.GetFolderPath(
                        Environment.SpecialFolder.LocalApplicationData,
                        Environment.SpecialFolderOption.Create
                    ),
                    "gpucea-bench"
                )
            )
            .FullName;

    public string Name => Path.GetFileName(Path.GetDirectoryName(AnalysisPath))!;

    /// <summary>Its overrides, as the command line takes them.</summary>
    public IEnumerable<string> SetOptions => Overrides.SelectMany(change => new[] { "--set", change });

    public static Option<string[]> Option(params string[] defaults) =>
        new("--case")
        {
            Description = $"Names in bench/cases, or other folders with an {FileName}.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ =>
                defaults.Length > 0
                    ? defaults
                    : [.. Directory.GetDirectories(Folder).Select(Path.GetFileName).OfType<string>().Order()],
        };

    public static Case Named(string nameOrFolder) =>
        new(Path.GetFullPath(Path.Combine(Directory.Exists(nameOrFolder) ? "" : Folder, nameOrFolder, FileName)));

    public PreparedFit Build() =>
        PreparedFit.Of(AnalysisFile.Load(AnalysisPath).Resolve(Overrides.Select(Override.Parse)));
}
