using GpuCea.Execution;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>What belongs to GpuCea as a whole.</summary>
public static class Product
{
    /// <summary>Such as 0.1.0.</summary>
    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);

    /// <summary>
    /// Starts compiling the sampler on another thread, so that a fit which soon follows begins at once.
    /// </summary>
    public static void WarmUp() => Rehearsal.Start();

    /// <summary>The errors to show the user for an exception that any call has thrown. There is at least one.</summary>
    public static IReadOnlyList<Finding> Explain(Exception error)
    {
        ArgumentNullException.ThrowIfNull(error);
        return error switch
        {
            AggregateException parallel => Explain(parallel.Flatten().InnerExceptions[0]),
            InputException input => input.Findings,
            OperationCanceledException => [Codes.Interrupted.Says("Interrupted.")],
            IOException full when DiskErrors.IsFull(full) =>
            [
                Codes.DiskFull.Says(
                    "The disk is full. Free some space, or choose another place with --out; "
                        + $"any earlier run is unchanged. ({error.Message})"
                ),
            ],
            _ when DiskErrors.IsReadOnly(error) =>
            [
                Codes.NoPermission.Says(
                    $"A file or folder is read-only, or you lack the permission. ({error.Message})"
                ),
            ],
            IOException => [Codes.Failure.Says(error.Message)],
            OutOfMemoryException =>
            [
                Codes.Failure.Says(
                    "There is not enough memory. Keep fewer draws, with a smaller --ess, --draws or --chains."
                ),
            ],
            _ => [Codes.Failure.Says($"GpuCea {Version} has a fault. Please report it with these details.\n{error}")],
        };
    }
}
