namespace GpuCea.Execution;

/// <summary>The simulated trials, with their analysis files, that are built into the program.</summary>
internal static class DemoFiles
{
    public const string Simple = "simple";

    private const string Analysis = "analysis.toml";
    private static readonly string[] Trials = [Simple, "pragmatic", "records"];

    /// <summary>
    /// Writes one's files and returns the analysis file's path. A file that differs from the demo's is the user's, and is
    /// never replaced.
    /// </summary>
    public static string Write(string folder, string trial)
    {
        if (!Trials.Contains(trial))
        {
            throw Codes.BadOption.Error(
                $"There is no example called {trial}. Choose from: {string.Join(", ", Trials)}."
            );
        }

        var (assembly, prefix) = (typeof(DemoFiles).Assembly, $"demo/{trial}/");
        string[] names =
        [
            .. assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
                .Select(name => name[prefix.Length..]),
        ];
        byte[] Content(string name) => Resource(prefix + name);
        if (
            Array.Find(names, name =>
                File.Exists(Path.Combine(folder, name))
                && !File.ReadAllBytes(Path.Combine(folder, name)).AsSpan().SequenceEqual(Content(name))
            ) is
            { } own
        )
        {
            throw Codes.BadOutput.Error(
                $"{Path.Combine(folder, own)} is not the demo's, and will not be replaced. "
                    + "Choose another folder with --out, or use gpucea fit to fit what is there."
            );
        }

        foreach (var name in names.Where(name => !File.Exists(Path.Combine(folder, name))))
        {
            Storage.WholeOutput.Write(Path.Combine(folder, name), force: false, path =>
                File.WriteAllBytes(path, Content(name))
            );
        }

        return Path.Combine(folder, Analysis);
    }

    private static byte[] Resource(string name)
    {
        using var resource = typeof(DemoFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return bytes;
    }
}
