using GpuCea.Backends;
using GpuCea.Execution;
using GpuCea.Sampling;

namespace GpuCea;

/// <summary>How to run a fit or a sweep. The defaults are the command line's.</summary>
public sealed class RunOptions
{
    private static readonly SamplerSettings Defaults = new();

    /// <summary>
    /// The bulk effective sample size that every parameter and estimand must reach; null for 2,000 of each estimand and
    /// 400 of each parameter.
    /// </summary>
    public int? Ess
    {
        get;
        init => field = Within(value, SamplerSettings.Most, nameof(Ess));
    }

    /// <summary>How many draws each chain keeps, in place of sampling until <see cref="Ess"/> is reached.</summary>
    public int? Draws
    {
        get;
        init => field = Within(value, SamplerSettings.Most, nameof(Draws));
    }

    /// <summary>How many chains; null to have it chosen.</summary>
    public int? Chains
    {
        get;
        init => field = Within(value, 1 << 20, nameof(Chains));
    }

    /// <summary>Warm-up iterations for each chain; null to have it chosen.</summary>
    public int? Warmup
    {
        get;
        init => field = value is 0 ? 0 : Within(value, SamplerSettings.Most, nameof(Warmup));
    }

    /// <summary>Every so many iterations, one is kept; null to have it chosen.</summary>
    public int? Thin
    {
        get;
        init => field = Within(value, 1_000_000, nameof(Thin));
    }

    /// <summary>In place of <see cref="MaxSeconds"/>, where the limit is not a whole number of seconds.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init =>
            field =
                value < TimeSpan.Zero
                    ? throw new ArgumentOutOfRangeException(nameof(TimeLimit), value, "Must not be negative.")
                    : value;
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

    /// <summary>Whether a doubt is an error, which stops the run before it samples or writes.</summary>
    public bool Strict { get; init; }

    internal SamplerSettings Settings() =>
        Ess is not null && Draws is not null
            ? throw Codes.BadOption.Error(
                "--ess samples until that effective size is reached, and --draws keeps a fixed number. "
                    + "Give one of them."
            )
            : new()
            {
                Ess = Ess,
                Draws = Draws,
                Chains = Chains,
                Warmup = Warmup,
                Thin = Thin,
                MaxSeconds = TimeLimit?.TotalSeconds ?? MaxSeconds,
                Seed = Seed,
                Threads = Threads,
                Backend = Backend,
            };

    internal Destination Destination(string folder) => new(folder, Force, Report, Strict);

    private static int? Within(int? value, int most, string name) =>
        value < 1 || value > most
            ? throw new ArgumentOutOfRangeException(name, value, $"Must be from 1 to {most}.")
            : value;
}
