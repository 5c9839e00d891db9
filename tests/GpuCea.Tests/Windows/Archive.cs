using System.Diagnostics;
using System.IO.Compression;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Windows;

/// <summary>
/// The archive that GPUCEA_ARCHIVE names, unpacked when a test first needs it. Away from Windows, the one for Windows
/// runs under Wine.
/// </summary>
[CollectionDefinition(nameof(Archive))]
public sealed class Archive : ICollectionFixture<Archive>, IDisposable
{
    private readonly string file = Environment.GetEnvironmentVariable("GPUCEA_ARCHIVE") ?? "";
    private readonly Scratch scratch = new();
    private string? folder;
    private Wine? wine;

    internal string Folder => folder ??= Unpack();

    internal string Program => Path.Combine(Folder, IsForWindows ? "gpucea.exe" : "gpucea");

    internal Wine Wine
    {
        get
        {
            Assert.SkipUnless(NeedsWine, "This is for Wine, and GPUCEA_ARCHIVE must name the archive for Windows.");
            return wine ??= new Wine();
        }
    }

    private bool IsForWindows => file.EndsWith(".zip", StringComparison.Ordinal);

    private bool NeedsWine => IsForWindows && !OperatingSystem.IsWindows();

    /// <summary>A folder that lasts until every program under Wine has been ended.</summary>
    internal string NewFolder(string name) => Directory.CreateDirectory(scratch.Path(name)).FullName;

    internal ProcessStartInfo GpuCea(string workingFolder, params string[] arguments)
    {
        var start = NeedsWine ? Wine.Command(Program, arguments) : new ProcessStartInfo(Program, arguments);
        start.WorkingDirectory = workingFolder;
        return start;
    }

    public void Dispose()
    {
        wine?.Dispose();
        scratch.Dispose();
    }

    private string Unpack()
    {
        Assert.SkipWhen(file == "", "GPUCEA_ARCHIVE does not name an archive that scripts/archives.sh has made.");
        var place = NewFolder("Études R&D (2)");
        if (IsForWindows)
        {
            ZipFile.ExtractToDirectory(file, place);
        }
        else
        {
            var unpacked = Programs.Run(new ProcessStartInfo("tar", ["-xzf", file, "-C", place]));
            Assert.True(unpacked.ExitCode == 0, unpacked.Error);
        }

        return Directory.GetDirectories(place).Single();
    }
}
