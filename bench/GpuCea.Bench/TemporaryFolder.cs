namespace GpuCea.Bench;

/// <summary>A new folder, which is deleted with all that it holds.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    public string FullName { get; } = Directory.CreateTempSubdirectory("gpucea-bench-").FullName;

    public void Dispose() => Directory.Delete(FullName, recursive: true);
}
