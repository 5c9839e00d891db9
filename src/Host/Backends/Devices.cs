using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace GpuCea.Backends;

/// <summary>A back end that may be used, or why it may not.</summary>
internal sealed record Found(IBackend? Backend, string Reason = "");

/// <summary>
/// Opens each kind of device once, and lets none run a fit before it has passed <see cref="DeviceCheck"/>.
/// </summary>
/// <param name="start">Starts a back end from its name, the threads, and whether the user asked for it by name.</param>
internal sealed class Devices(Func<string, int?, bool, IBackend> start)
{
    private readonly ConcurrentDictionary<(string, int?, bool), Lazy<Found>> started = [];
    private readonly ConcurrentDictionary<IBackend, Lazy<string?>> faults = [];

    public static Devices OfMachine { get; } = new(StartAccelerator);

    public static IReadOnlyList<string> Names { get; } = ["simd", "cpu", "opencl", "cuda"];

    public Found Unchecked(string name, int? threads, bool byName)
    {
        if (name == "simd")
        {
            return new(new VectorBackend(threads));
        }

        // Only ILGPU's CPU accelerator depends on the threads, and only OpenCL on having been asked for.
        var kind = (name, name == "cpu" ? threads : null, name == "opencl" && byName);
        return started.GetOrAdd(kind, _ => new(() => Start(name, threads, byName))).Value;
    }

    public Found Checked(string name, int? threads, bool byName)
    {
        var found = Unchecked(name, threads, byName);
        if (found.Backend is null or VectorBackend)
        {
            return found;
        }

        var fault = faults.GetOrAdd(found.Backend, backend => new(() => Fault(backend))).Value;
        return fault is null ? found : new(null, fault);
    }

    /// <summary>After an error a device's context is lost, so it is not used again.</summary>
    public void Retire(IBackend backend, DeviceException error) =>
        faults[backend] = new($"{backend.Device} failed: {error.Reason}");

    private Found Start(string name, int? threads, bool byName)
    {
        try
        {
            return new(DeviceException.Guard(name, () => start(name, threads, byName)));
        }
        catch (DeviceException error)
        {
            return new(null, error.Reason);
        }
    }

    private static string? Fault(IBackend backend)
    {
        try
        {
            return DeviceCheck.Run(backend).FirstOrDefault(check => !check.Passed) is { } failed
                ? $"{backend.Device} disagrees with the CPU on {failed}"
                : null;
        }
        catch (DeviceException error)
        {
            return $"{backend.Device} failed: {error.Reason}";
        }
    }

    // Apart, so that compiling the caller does not load ILGPU.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IBackend StartAccelerator(string name, int? threads, bool byName) =>
        name switch
        {
            "cpu" => Accelerators.Cpu(threads),
            "opencl" => Accelerators.OpenCl(byName),
            "cuda" => Accelerators.Cuda(),
            _ => throw new BackendUnavailableException($"the back ends are auto, {string.Join(", ", Names)}"),
        };
}
