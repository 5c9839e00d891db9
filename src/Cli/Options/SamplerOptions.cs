using System.CommandLine;
using System.Globalization;
using GpuCea.Backends;
using GpuCea.Sampling;

namespace GpuCea.Cli.Options;

/// <summary>The options that say how to sample. They are read as text, so that a bad value gets a message in the user's terms.</summary>
internal sealed class SamplerOptions
{
    private const int Most = SamplerSettings.Most;
    private static readonly string[] Backends = ["auto", .. Devices.Names];

    private readonly Option<string> backend = Text(
        "--backend",
        "NAME",
        "auto (the default: the fastest present), simd (the CPU's vector lanes), cpu (ILGPU's CPU accelerator), opencl or cuda."
    );
    private readonly Option<string> ess = Text(
        "--ess",
        "N",
        "Sample until converged, with this bulk effective sample size for every parameter and estimand. Default 2000."
    );
    private readonly Option<string> draws = Text("--draws", "N", "Keep this many draws per chain instead.");
    private readonly Option<string> chains = Text("--chains", "N", "How many chains. Chosen for you unless given.");
    private readonly Option<string> warmup = Text(
        "--warmup",
        "N",
        "Warm-up iterations per chain. Chosen for you unless given."
    );
    private readonly Option<string> thin = Text(
        "--thin",
        "N",
        "Keep every Nth iteration. Chosen for you unless given."
    );
    private readonly Option<string> maxSeconds = Text(
        "--max-seconds",
        "N",
        "Stop a fit there and keep its draws. Default 600."
    );
    private readonly Option<string> seed = Text("--seed", "N", "The random seed. Default 1.");
    private readonly Option<string> threads = Text("--threads", "N", "How many threads sample. Default: one per core.");

    public SamplerOptions(Command command) => Array.ForEach(All, command.Add);

    private Option<string>[] All => [backend, ess, draws, chains, warmup, thin, maxSeconds, seed, threads];

    public SamplerSettings Settings(ParseResult arguments)
    {
        var defaults = new SamplerSettings();
        var settings = new SamplerSettings
        {
            Backend = arguments.GetValue(backend) is not { } name
                ? defaults.Backend
                : Array.Find(Backends, known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?? throw Bad(backend, name, "one of " + string.Join(", ", Backends)),
            Ess = Count(arguments, ess, 1, Most),
            Draws = Count(arguments, draws, 1, Most),
            Chains = Count(arguments, chains, 1, 1 << 20),
            Warmup = Count(arguments, warmup, 0, Most),
            Thin = Count(arguments, thin, 1, 1_000_000),
            MaxSeconds =
                arguments.GetValue(maxSeconds) is not { } limit ? defaults.MaxSeconds
                : double.TryParse(limit, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                && seconds is > 0 and <= Most
                    ? seconds
                : throw Bad(maxSeconds, limit, "a positive number of seconds, such as 60 or 0.5"),
            Seed =
                arguments.GetValue(seed) is not { } text ? defaults.Seed
                : long.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
                : throw Bad(seed, text, "a whole number of up to 18 digits"),
            Threads = Count(arguments, threads, 1, SamplerSettings.MostThreads),
        };
        return settings is { Ess: not null, Draws: not null }
            ? throw new InputException(
                "--ess samples until that effective size is reached, and --draws keeps a fixed number. Give one of them."
            )
            : settings;
    }

    /// <summary>The options that were given, for another process.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        All.SelectMany(option =>
            arguments.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>()
        );

    public static Option<string> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static int? Count(ParseResult arguments, Option<string> option, int least, int most) =>
        arguments.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number)
        && double.IsInteger(number)
        && number >= least
        && number <= most
            ? (int)number
        : throw Bad(
            option,
            text,
            FormattableString.Invariant($"a whole number from {least} to {most}, with no separators")
        );

    private static InputException Bad(Option option, string value, string wanted) =>
        new($"{option.Name} must be {wanted}, not \"{value}\".");
}
