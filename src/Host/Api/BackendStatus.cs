using GpuCea.Backends;

namespace GpuCea;

/// <summary>One back end on this machine.</summary>
public sealed class BackendStatus
{
    private readonly SurveyedBackend backend;

    internal BackendStatus(SurveyedBackend backend) => this.backend = backend;

    /// <summary>As <see cref="RunOptions.Backend"/> takes it.</summary>
    public string Name => backend.Name;

    /// <summary>What it would run on; null where it is not available.</summary>
    public string? Device => backend.Device;

    /// <summary>When it is chosen, or why it is not available.</summary>
    public string Note => backend.Note;

    /// <summary>Each check against the CPU, in words, and whether it passed.</summary>
    public IReadOnlyDictionary<string, bool> Checks =>
        backend.Checks.ToDictionary(check => check.ToString(), check => check.Passed);

    /// <summary>Its speed on the check's models; null where it was not checked.</summary>
    public double? ScansPerSecond => backend.ScansPerSecond;
}
