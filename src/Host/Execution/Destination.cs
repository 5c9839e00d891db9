namespace GpuCea.Execution;

/// <summary>Where a fit or a sweep is written.</summary>
/// <param name="Folder">The run's folder.</param>
/// <param name="Force">Replace a run that is there.</param>
/// <param name="Report">Write the report, with its tables and figures.</param>
/// <param name="IsStrict">Write nothing if there is a doubt before sampling.</param>
internal sealed record Destination(string Folder, bool Force = false, bool Report = true, bool IsStrict = false);
