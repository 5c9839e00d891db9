namespace GpuCea.Tests.Harness;

internal static class Links
{
    /// <summary>Makes a symbolic link and returns its path. The test is skipped where Windows does not allow one.</summary>
    public static string Make(string path, string target)
    {
        try
        {
            return (
                Directory.Exists(target)
                    ? Directory.CreateSymbolicLink(path, target)
                    : File.CreateSymbolicLink(path, target)
            ).FullName;
        }
        catch (IOException) when (OperatingSystem.IsWindows())
        {
            Assert.Skip("This user may not make symbolic links.");
            throw;
        }
    }
}
