using GpuCea.Backends;
using GpuCea.Execution;
using GpuCea.Sampling;

namespace GpuCea;

/// <summary>How to run a fit or a sweep. The defaults are the command line's.</summary>
public sealed class RunOptions
{
    private static readonly SamplerSettings Defaults = new();

    /// <summary>The bulk effective sample size that every parameter and estimand must reach; null for 2,000.</summary>
    public int? Ess
    {
        get;
        init => field = Within(value, SamplerSettings.Most, nameof(Ess));
    }

    /// <summary>When to stop a fit that has not converged, and keep its draws.</summary>
    public int MaxSeconds
    {
        get;
        init => field = Within(value, SamplerSettings.Most, nameof(MaxSeconds))!.Value;
    } = (int)Defaults.MaxSeconds;

    /// <summary>The random seed.</summary>
    public long Seed { get; init; } = Defaults.Seed;

    /// <summary>How many threads sample; null for one per core. It does not change the results.</summary>
    public int? Threads
    {
        get;
        init => field = Within(value, SamplerSettings.MostThreads, nameof(Threads));
    }

    /// <summary>auto, simd, cpu, opencl or cuda.</summary>
    public string Backend
    {
        get;
        init =>
            field =
                value == Defaults.Backend || Devices.Names.Contains(value)
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(Backend),
                        value,
                        $"Must be one of {Defaults.Backend}, {string.Join(", ", Devices.Names)}."
                    );
    } = Defaults.Backend;

    /// <summary>Whether to replace a run that is already in the folder.</summary>
    public bool Force { get; init; }

    /// <summary>Whether to write the report, with its tables and figures. True unless set.</summary>
    public bool Report { get; init; } = true;

    internal SamplerSettings Settings() =>
        new()
        {
            Ess = Ess,
            MaxSeconds = MaxSeconds,
            Seed = Seed,
            Threads = Threads,
            Backend = Backend,
        };

    internal Destination Destination(string folder) => new(folder, Force, Report);

    private static int? Within(int? value, int most, string name) =>
        value < 1 || value > most
            ? throw new ArgumentOutOfRangeException(name, value, $"Must be from 1 to {most}.")
            : value;
}
