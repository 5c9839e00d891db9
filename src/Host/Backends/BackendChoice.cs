using System.Runtime.CompilerServices;

namespace GpuCea.Backends;

/// <summary>Picks a back end, and lets no device run a fit before it has passed <see cref="DeviceCheck"/>.</summary>
internal static class BackendChoice
{
    /// <summary>Density evaluations per thread below which <c>simd</c> is done before a GPU's kernel has compiled.</summary>
    public const double SmallJob = 5e9;

    public static IReadOnlyList<string> Names { get; } = ["simd", "cpu", "opencl", "cuda"];

    /// <summary>For <c>auto</c>, adds to <paramref name="warnings"/> why a large job is not on a GPU.</summary>
    public static IBackend Open(string name, int? threads, double evaluations, List<string> warnings) =>
        Open(name, threads, evaluations, warnings, Start);

    public static IBackend Open(string name, int? threads, double evaluations, List<string> warnings, Func<string, int?, bool, IBackend> start)
    {
        if (name != "auto")
        {
            return TryOpen(() => start(name, threads, true), out var reason)
                ?? throw new InputException($"--backend {name} cannot be used: {reason}. Leave the option out, or see `gpucea devices`.");
        }

        if (evaluations / (threads ?? Environment.ProcessorCount) > SmallJob)
        {
            var reasons = new List<string>();
            IBackend? chosen = null;
            foreach (var gpu in (string[])["cuda", "opencl"])
            {
                if ((chosen = TryOpen(() => start(gpu, threads, false), out var reason)) is not null)
                {
                    break;
                }

                reasons.Add($"{gpu}: {reason}");
            }

            if (reasons.Count > 0)
            {
                warnings.Add($"This large job ran on {chosen?.Device ?? "the CPU"}, after trying for a GPU ({string.Join("; ", reasons)}).");
            }

            return chosen ?? new VectorBackend(threads);
        }

        return new VectorBackend(threads);
    }

    /// <summary>Starts a back end without checking it.</summary>
    public static IBackend Start(string name, int? threads, bool byName) => name == "simd" ? new VectorBackend(threads) : StartAccelerator(name, threads, byName);

    public static string Reason(Exception error) => error is BackendUnavailableException
        ? error.Message
        : $"it failed to start or to compile the kernel ({error.GetBaseException().Message.Split('\n')[0].Trim()})";

    // A driver can fail in any way, and every way means the same here.
    private static IBackend? TryOpen(Func<IBackend> start, out string reason)
    {
        IBackend? backend = null;
        try
        {
            backend = start();
            if (backend is not VectorBackend && DeviceCheck.Run(backend).FirstOrDefault(check => !check.Passed) is { } failed)
            {
                throw new BackendUnavailableException($"{backend.Device} disagrees with the CPU on {failed}");
            }

            reason = "";
            return backend;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            backend?.Dispose();
            reason = Reason(error);
            return null;
        }
    }

    // Apart, so that compiling the caller does not load ILGPU.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static AcceleratorBackend StartAccelerator(string name, int? threads, bool byName) => name switch
    {
        "cpu" => Accelerators.Cpu(threads),
        "opencl" => Accelerators.OpenCl(byName),
        "cuda" => Accelerators.Cuda(),
        _ => throw new BackendUnavailableException($"the back ends are auto, {string.Join(", ", Names)}"),
    };
}
