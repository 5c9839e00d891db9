using System.Collections.Concurrent;
using GpuCea.Backends;
using GpuCea.Checks;
using GpuCea.Fitting;
using GpuCea.Sampling;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Execution;

/// <summary>Samples jobs together, as <see cref="Sampler"/> does.</summary>
internal delegate void SampleJobs(
    IReadOnlyList<SamplingJob> jobs,
    SamplerSettings settings,
    Action<int, Posterior> finished,
    Action<SamplingProgress>? progress,
    CancellationToken cancellation
);

/// <summary>Samples a sweep's fits batch by batch, and saves each the moment that it is finished.</summary>
internal sealed class SweepSampler(
    SweepInProgress saved,
    SamplerSettings settings,
    SampleJobs sample,
    Action<SamplingProgress>? progress,
    CancellationToken cancellation
)
{
    // An interrupt waits for a finished fit to be saved, unless it has more scenarios than this, which take longer than
    // it did.
    private const int MostScenariosAwaited = 1000;

    private readonly ScenarioModels models = new(file: null);
    private readonly ConcurrentDictionary<int, FitResult> results = [];
    private int total;

    /// <summary>Returns how each fit ended.</summary>
    public List<FitResult> Run(List<PlannedFit> fits)
    {
        total = fits.Count;
        settings = settings with { Choice = settings.Choice ?? new BackendChoice(settings, total, Devices.OfMachine) };
        foreach (var batch in Batches.Of(fits, settings))
        {
            Sample([.. Cores.Map(batch.Count, settings.Threads, fit => Prepare(batch[fit]))]);

            // The draws are large arrays, which would otherwise pile up for several batches.
            GC.Collect();
        }

        return fits.ConvertAll(fit => results[fit.Index]);
    }

    private Job Prepare(PlannedFit fit)
    {
        var model = models.Exactly(fit.Analysis);
        return model.Arms.SequenceEqual(fit.Arms)
            ? new Job(fit, model.Prepared)
            : throw Codes.BadFile.Error(
                $"{model.Prepared.Data.Trial.Source} changed while the sweep was running. "
                    + "Put it back and run the sweep again, or start again with --force."
            );
    }

    private void Sample(List<Job> batch)
    {
        var before = results.Count;
        try
        {
            sample(
                batch.ConvertAll(job =>
                    job.Prepared.Job(settings.Seed) with
                    {
                        Keeps = job.Fit.IsReused ? KeptImputations.EveryIfFew : KeptImputations.Sample,
                    }
                ),
                settings,
                (index, posterior) => Save(batch[index], posterior),
                now =>
                    progress?.Invoke(
                        new SamplingProgress(
                            $"{results.Count} of {total} fits",
                            (before + now.Share * batch.Count) / total
                        )
                    ),
                cancellation
            );
        }
        catch (Exception e) when (IsOneFitsFault(e))
        {
            if (batch is [var job])
            {
                saved.Save(job.Fit, folder =>
                    File.WriteAllText(Path.Combine(folder, SweepFolder.Failure), e.GetBaseException().Message)
                );
                results[job.Fit.Index] = new FitResult(false, [], [], e.GetBaseException().Message);
                return;
            }

            // Alone, each gets the draws that it would have had in the batch.
            batch.FindAll(other => !results.ContainsKey(other.Fit.Index)).ForEach(other => Sample([other]));
        }
    }

    // A back end that is absent, or a disk that is full, would fail every fit alike.
    private static bool IsOneFitsFault(Exception e) =>
        e is AggregateException parallel
            ? parallel.InnerExceptions.All(IsOneFitsFault)
            : e is not (OperationCanceledException or InputException or IOException or UnauthorizedAccessException);

    private void Save(Job job, Posterior posterior) => saved.Save(job.Fit, folder =>
        {
            var fit = job.Prepared.Complete(posterior, job.Prepared.Findings());
            var valueSets = job
                .Fit.Scenarios.DistinctBy(scenario => scenario.Analysis.Utility?.ValueSet)
                .SelectMany(scenario => models.Read(scenario.Analysis).Trial.OwnValueSets);
            fit = fit with
            {
                Trial = fit.Trial with
                {
                    OwnValueSets = fit.Trial.OwnValueSets.UnionBy(valueSets, set => set.Key).ToDictionary(),
                },
            };
            var result = new FitResult(
                posterior.Sampling.Converged,
                Deviance.Of(fit.Model, posterior),
                [.. fit.Findings.NotOn(Topic.Question)]
            );
            var parallel = new ParallelOptions
            {
                MaxDegreeOfParallelism = settings.Threads ?? Environment.ProcessorCount,
                CancellationToken =
                    job.Fit.Scenarios.Count > MostScenariosAwaited ? cancellation : CancellationToken.None,
            };
            NumbersFile.Write(
                Path.Combine(folder, NumbersFile.Name),
                result,
                new FitAnswers(fit).Of(job.Fit.Scenarios, parallel)
            );
            if (posterior.EveryImputation is { } every)
            {
                ImputationsFile.Write(Path.Combine(folder, ImputationsFile.EveryDrawName), every, fit);
            }

            FitWriter.WriteFiles(fit, job.Prepared.Data, folder);

            FitWriter.WriteRecord(fit, job.Prepared.Data, totalSeconds: null, folder);
            results[job.Fit.Index] = result;
        });

    private sealed record Job(PlannedFit Fit, PreparedFit Prepared);
}
