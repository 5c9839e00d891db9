using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace GpuCea.Cli;

/// <summary>
/// Finds ASP.NET Core when the app starts. Were it among the program's frameworks, every other command would start more
/// slowly, and none would run where only .NET's own runtime is installed.
/// </summary>
internal static class WebFramework
{
    private const string Name = "Microsoft.AspNetCore.App";

    public static void Reach()
    {
        // An archive has it beside the program.
        if (File.Exists(Path.Combine(AppContext.BaseDirectory, "Microsoft.AspNetCore.dll")))
        {
            return;
        }

        var folder = Installed()
            ?? throw new InputException(
                $"The app needs the ASP.NET Core {Environment.Version.Major} runtime, which the .NET SDK includes. Install either of them."
            );
        AssemblyLoadContext.Default.Resolving += (context, assembly) =>
            Path.Combine(folder, assembly.Name + ".dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(path)
                : null;
    }

    // The running runtime's own version, or else the latest of its series.
    private static string? Installed()
    {
        var (own, runtime) = (Environment.Version, RuntimeEnvironment.GetRuntimeDirectory());
        var versions = new DirectoryInfo(Path.Combine(runtime, "..", "..", Name));
        var candidates =
            from each in versions.Exists ? versions.GetDirectories() : []
            let version = Version.TryParse(each.Name.Split('-')[0], out var parsed) ? parsed : null
            where version?.Major == own.Major
            orderby version == own, version
            select each.FullName;
        return candidates.LastOrDefault();
    }
}
