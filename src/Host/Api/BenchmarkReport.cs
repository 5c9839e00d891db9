namespace GpuCea;

/// <summary>How the back ends compare.</summary>
public sealed class BenchmarkReport
{
    internal BenchmarkReport(IReadOnlyList<BackendSpeed> speeds, IReadOnlyList<string> passedOver)
    {
        Speeds = speeds;
        PassedOver = passedOver;
    }

    /// <summary>By back end and job.</summary>
    public IReadOnlyList<BackendSpeed> Speeds { get; }

    /// <summary>Each back end that was not timed, and why, in words to show.</summary>
    public IReadOnlyList<string> PassedOver { get; }
}
