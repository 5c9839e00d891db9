using GpuCea.Storage;

namespace GpuCea;

/// <summary>A fit is finished and saved, but its report could not be written.</summary>
public sealed class MissingReportException : IOException
{
    internal MissingReportException(SavedFit fit, Exception cause)
        : base(Explain(fit.Folder!, cause), cause) => Fit = fit;

    /// <summary>The fit that was saved.</summary>
    public SavedFit Fit { get; }

    private static string Explain(string folder, Exception cause)
    {
        var saved = $"The fit is saved in {folder} without its report";
        var command = $"gpucea report \"{folder}\"";
        return cause is IOException io && DiskErrors.IsFull(io)
            ? $"The disk is full. {saved}. "
                + $"Free some space and run {command}, or add --out to write the report elsewhere."
            : $"{saved}, which failed: {cause.Message.TrimEnd('.')}. To try again with no new fit, run {command}.";
    }
}
