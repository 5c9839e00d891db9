using System.CommandLine;
using System.Globalization;
using static GpuCea.Cli.Options.Typed;

namespace GpuCea.Cli.Options;

/// <summary>The options that say how to sample. </summary>
internal sealed class SamplerOptions
{
    private const int Most = 100_000_000;
    private const int MostThreads = 4096;
    private static readonly RunOptions Usual = new();

    private readonly Option<string> backend = Text(
        "--backend",
        "NAME",
        "auto (the default: the fastest present), simd (the CPU's vector lanes), "
            + "cpu (ILGPU's CPU accelerator), opencl or cuda."
    );
    private readonly Option<string> ess = Text(
        "--ess",
        "N",
        "Sample until converged, with this bulk effective sample size for every parameter and estimand. "
            + "Without it, estimands need 2000 and parameters 400."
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

    public RunOptions Read(ParseResult arguments, OutputOptions output) =>
        new()
        {
            Backend = arguments.GetValue(backend) is { } name ? Backend(name) : Usual.Backend,
            Ess = Count(arguments, ess, 1, Most),
            Draws = Count(arguments, draws, 1, Most),
            Chains = Count(arguments, chains, 1, 1 << 20),
            Warmup = Count(arguments, warmup, 0, Most),
            Thin = Count(arguments, thin, 1, 1_000_000),
            TimeLimit = arguments.GetValue(maxSeconds) is { } limit ? TimeLimit(limit) : null,
            Seed = arguments.GetValue(seed) is { } text ? Seed(text) : Usual.Seed,
            Threads = Count(arguments, threads, 1, MostThreads),
            Force = arguments.GetValue(output.Force),
            Report = !arguments.GetValue(output.NoReport),
            Strict = arguments.GetValue(output.Strict),
        };

    /// <summary>The options that were given, for another process.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        All.SelectMany(option =>
            arguments.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>()
        );

    private string Backend(string name)
    {
        string[] known = [Usual.Backend, .. Hardware.Backends];
        return Array.Find(known, each => each.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Bad(backend, name, "one of " + string.Join(", ", known));
    }

    private TimeSpan TimeLimit(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
        && seconds is > 0 and <= Most
            ? TimeSpan.FromSeconds(seconds)
            : throw Bad(maxSeconds, text, "a positive number of seconds, such as 60 or 0.5");

    private long Seed(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw Bad(seed, text, "a whole number of up to 18 digits");
}
