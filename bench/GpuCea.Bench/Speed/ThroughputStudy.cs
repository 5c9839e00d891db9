using System.CommandLine;
using GpuCea.Sampling;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>The sampler alone, in process and already compiled: scans per second against chains and threads.</summary>
internal sealed class ThroughputStudy : IStudy
{
    private const int Scans = 32768;

    private readonly Option<string[]> cases = Case.Option("orbit-like-beta-gamma");
    private readonly Option<string> backend = new("--backend") { DefaultValueFactory = _ => "simd" };
    private readonly Option<int[]> chains = new("--chains")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [64, 256, 1024, 4096, 16384],
    };

    public ThroughputStudy()
    {
        Command = new Command("throughput", "Scans per second against chains and threads.") { cases, backend, chains };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static double ScansPerSecond(SamplingJob job, SamplerSettings settings)
    {
        var record = Sampler
            .Sample(
                job,
                settings with
                {
                    Draws = Math.Max(Scans / settings.Chains!.Value, 2),
                },
                null,
                CancellationToken.None
            )
            .Sampling;

        // The kept chains' own burn-in is regression of the sampling time.
        return (double)record.Chains * (record.Draws * record.Thin + settings.Warmup!.Value) / record.SamplingSeconds;
    }

    private void Run(ParseResult given)
    {
        // A long warm-up of thousands of chains would take most of the time, and is not what is measured.
        var settings = new SamplerSettings
        {
            Backend = given.GetRequiredValue(backend),
            Chains = 64,
            Warmup = 20,
            Thin = 1,
        };
        foreach (var timed in given.GetRequiredValue(cases).Select(Case.Named))
        {
            var job = timed.Build().Job(seed: 1);
            ScansPerSecond(job, settings);
            Table($"{timed.Name} against chains", "chains", given.GetRequiredValue(chains), count =>
                ScansPerSecond(job, settings with { Chains = count })
            );
            int[] threads =
            [
                .. Enumerable.Range(0, 16).Select(power => Math.Min(1 << power, Environment.ProcessorCount)).Distinct(),
            ];

            // In turns, so that a slow spell of the machine falls on every count alike.
            var rates = Enumerable
                .Range(0, 5)
                .SelectMany(_ => threads)
                .ToLookup(count => count, count => ScansPerSecond(job, settings with { Threads = count }));
            Table($"{timed.Name} against threads, the median of five", "threads", threads, count =>
                rates[count].Median()
            );
        }
    }

    private static void Table(string title, string dimension, int[] sizes, Func<int, double> measure)
    {
        var table = new MarkdownTable(title, dimension, "scans per second, all chains", "times the first row");
        double? first = null;
        foreach (var size in sizes)
        {
            var rate = measure(size);
            table.Row($"{size:#,0}", rate, rate / (first ??= rate));
        }
    }
}
