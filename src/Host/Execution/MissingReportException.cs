using GpuCea.Estimation;
using GpuCea.Storage;

namespace GpuCea.Execution;

/// <summary>A fit is finished and saved, but its report could not be written.</summary>
internal sealed class MissingReportException(Fit fit, string folder, Exception cause)
    : IOException(Explain(folder, cause), cause)
{
    public Fit Fit => fit;

    private static string Explain(string folder, Exception cause)
    {
        var (saved, command) = ($"The fit is saved in {folder} without its report", $"gpucea report \"{folder}\"");
        return cause is IOException io && DiskErrors.IsFull(io)
            ? $"The disk is full. {saved}. Free some space and run {command}, or add --out to write the report elsewhere."
            : $"{saved}, which failed: {cause.Message.TrimEnd('.')}. To try again with no new fit, run {command}.";
    }
}
