using GpuCea.Backends;

namespace GpuCea.Sampling;

/// <summary>
/// The back end of a fit, or of a whole sweep. It is chosen at the first batch, and again only if a device fails.
/// </summary>
/// <param name="settings">Names the back end, or <c>auto</c>.</param>
/// <param name="fits">How many fits there are in all.</param>
/// <param name="devices">Where back ends are found.</param>
internal sealed class BackendChoice(SamplerSettings settings, int fits, Devices devices)
{
    /// <summary>
    /// Density evaluations per thread below which <c>simd</c> is done before a GPU's kernel has compiled.
    /// </summary>
    public const double SmallJob = 5e9;

    private readonly List<Finding> findings = [];
    private IBackend? chosen;

    /// <summary>Why a large job is not on a GPU.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>What times a device against the CPU.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    private bool IsAuto => settings.Backend == "auto";

    public IBackend For(Workload batch, CancellationToken cancellation) =>
        chosen ??=
            IsAuto ? Fastest(batch, cancellation)
            : devices.Checked(settings.Backend, settings.Threads, byName: true) is var found
            && found.Backend is { } named
                ? named
            : throw Codes.BadOption.Error(
                $"--backend {settings.Backend} cannot be used: {found.Reason}. "
                    + "Leave the option out, or see `gpucea devices`."
            );

    /// <summary>Takes the CPU from here on, unless the user named the device. Returns whether it has.</summary>
    public bool GiveUp(DeviceException error)
    {
        if (!error.IsShortOfMemory)
        {
            devices.Retire(chosen!, error);
        }

        if (IsAuto)
        {
            findings.Add(
                Codes.OtherBackend.Says($"This ran on the CPU, after {chosen!.Device} failed: {error.Reason}.")
            );
            chosen = new VectorBackend(settings.Threads);
        }

        return IsAuto;
    }

    private IBackend Fastest(Workload batch, CancellationToken cancellation)
    {
        var cpu = new VectorBackend(settings.Threads);
        if (batch.Evaluations * fits / batch.Fits / (settings.Threads ?? Environment.ProcessorCount) <= SmallJob)
        {
            return cpu;
        }

        var reasons = new List<string>();
        var best = Tried("cuda") ?? Tried("opencl");
        if (reasons.Count > 0)
        {
            findings.Add(
                Codes.OtherBackend.Says(
                    $"This large job ran on {best?.Device ?? "the CPU"}, "
                        + $"after trying for a GPU ({string.Join("; ", reasons)})."
                )
            );
        }

        return best ?? cpu;

        IBackend? Tried(string name)
        {
            var (gpu, reason) = devices.Checked(name, settings.Threads, byName: false);
            try
            {
                if (
                    gpu is not null
                    && batch.Seconds(gpu, Clock, cancellation) < batch.Seconds(cpu, Clock, cancellation)
                )
                {
                    return gpu;
                }

                reasons.Add($"{name}: {(gpu is null ? reason : $"{gpu.Device} was slower in a timed trial")}");
            }
            catch (DeviceException error)
            {
                reasons.Add($"{name}: {gpu!.Device} failed: {error.Reason}");
            }

            return null;
        }
    }
}
