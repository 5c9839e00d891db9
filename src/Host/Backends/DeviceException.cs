namespace GpuCea.Backends;

/// <summary>
/// A device failed, or is too small, after it had started. It is an <see cref="IOException"/> since it would fail every
/// fit alike.
/// </summary>
internal sealed class DeviceException(string device, string reason, bool isShortOfMemory)
    : IOException(
        $"{device} failed: {reason}. Any finished fits of a sweep are kept. "
            + $"{(isShortOfMemory ? "Ask for fewer --chains" : "Run the command again")}, or use --backend simd."
    )
{
    public string Reason => reason;

    public bool IsShortOfMemory => isShortOfMemory;

    public static void Guard(string device, Action call) => Guard(device, () =>
        {
            call();
            return true;
        });

    /// <summary>A driver can fail in any way, and every way but lack of memory means the same here.</summary>
    public static T Guard<T>(string device, Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or DeviceException or OutOfMemoryException))
        {
            var cause = DriverError.Of(error);
            throw new DeviceException(device, cause.Reason, cause.IsShortOfMemory);
        }
    }
}
