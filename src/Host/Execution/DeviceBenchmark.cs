using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Diagnostics;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;

namespace GpuCea.Execution;

/// <summary>
/// One job's speed on one back end. Its ESS is the smallest of any parameter or estimand, summed over its fits.
/// </summary>
internal sealed record BenchmarkResult(
    string Backend,
    string Device,
    string Job,
    int Chains,
    double Ess,
    double Seconds,
    bool Converged,
    bool Agrees
)
{
    public double EssPerSecond => Ess / Seconds;
}

/// <summary>
/// Times the demo's trial on each back end, once the device is open, and holds its estimands to those on <c>simd</c>.
/// </summary>
internal static class DeviceBenchmark
{
    private const int SweptFits = 8;

    // Means agree when they are within this many of their combined Monte Carlo errors.
    private const double Errors = 4.5;

    public static IEnumerable<BenchmarkResult> Run(
        SamplerSettings settings,
        Action<string> passOver,
        CancellationToken cancellation
    )
    {
        var fits = DemoFits();
        var references = new Dictionary<string, List<DrawSummary>>();
        Sampler.Sample(
            fits[0].Job(0),
            new SamplerSettings { Backend = "simd", Draws = SamplingPlan.UsableDraws },
            null,
            cancellation
        );
        foreach (
            var name in Devices.Names.Where(name =>
                name == "simd" || name == settings.Backend || settings.Backend == "auto"
            )
        )
        {
            if (Devices.OfMachine.Checked(name, settings.Threads, byName: true) is { Backend: null } absent)
            {
                passOver($"{name}: {absent.Reason}");
                continue;
            }

            foreach (var (job, count) in new[] { ("one fit", 1), ($"a sweep of {SweptFits}", SweptFits) })
            {
                // Another seed, so that agreement is not that of the same random numbers.
                var own = settings with
                {
                    Backend = name,
                    Seed = settings.Seed + (name == "simd" ? 0 : 1),
                    MaxSeconds = settings.MaxSeconds / count,
                };
                var (posteriors, clock) = (new Posterior[count], Stopwatch.StartNew());
                Sampler.SampleAll(
                    [.. fits.Take(count).Select(fit => fit.Job(own.Seed))],
                    own,
                    (index, posterior) => posteriors[index] = posterior,
                    null,
                    cancellation
                );
                var seconds = clock.Elapsed.TotalSeconds;

                List<DrawSummary> estimands = [.. posteriors.SelectMany(posterior => posterior.Monitored!.Summaries)];
                references.TryAdd(job, estimands);
                var sampling = posteriors[0].Sampling;
                yield return new(
                    name,
                    sampling.Device,
                    job,
                    sampling.Chains,
                    posteriors.Sum(SmallestEss),
                    seconds,
                    Array.TrueForAll(posteriors, posterior => posterior.Sampling.Converged),
                    estimands.Zip(references[job]).All(pair => Agree(pair.First, pair.Second))
                );
            }
        }
    }

    // A job that was stopped after a few draws has no ESS, and simd must still agree with itself.
    private static bool Agree(DrawSummary one, DrawSummary other) =>
        one.Mean == other.Mean
        || Math.Abs(one.Mean - other.Mean)
            <= Errors * Math.Sqrt(one.Sd * one.Sd / one.EssBulk + other.Sd * other.Sd / other.EssBulk);

    private static double SmallestEss(Posterior posterior) =>
        posterior
            .Parameters.Select(parameter => parameter.Summary)
            .Concat(posterior.Monitored!.Summaries)
            .Select(summary => summary.EssBulk)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Min();

    private static List<PreparedFit> DemoFits()
    {
        var folder = Directory.CreateTempSubdirectory("gpucea-");
        try
        {
            var file = AnalysisFile.Load(DemoFiles.Write(folder.FullName, DemoFiles.Simple));
            return
            [
                .. Enumerable
                    .Range(0, SweptFits)
                    .Select(fit =>
                        PreparedFit.Of(
                            file.Resolve([
                                Override.Parse("model.variant=beta-gamma"),
                                Override.Parse($"priors.coefficient_sd={100 + fit}"),
                            ])
                        )
                    ),
            ];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
