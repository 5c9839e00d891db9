using GpuCea.Backends;
using GpuCea.Models.Graph;
using GpuCea.Models.Tables;

namespace GpuCea.Sampling;

/// <summary>Samples models to convergence.</summary>
internal static class Sampler
{
    public static Posterior Sample(
        SamplingJob job,
        SamplerSettings settings,
        Action<SamplingProgress>? progress,
        CancellationToken cancellation
    )
    {
        Posterior? result = null;
        SampleAll([job], settings, (_, posterior) => result = posterior, progress, cancellation);
        return result!;
    }

    /// <summary>
    /// Runs the jobs in shared launches, and calls <paramref name="finished"/> with each one's index as it ends.
    /// An arm that several jobs share is sampled once, and each job gets the draws that it would get alone.
    /// </summary>
    public static void SampleAll(
        IReadOnlyList<SamplingJob> jobs,
        SamplerSettings settings,
        Action<int, Posterior> finished,
        Action<SamplingProgress>? progress,
        CancellationToken cancellation
    )
    {
        var tables = Lower(jobs, settings);
        var choice = settings.Choice ?? new BackendChoice(settings, jobs.Count, Devices.OfMachine);
        List<int> left = [.. Enumerable.Range(0, jobs.Count)];
        void Finish(int index, Posterior posterior)
        {
            finished(index, posterior);
            left.Remove(index);
        }

        int? most = null;
        while (left.Count > 0)
        {
            var work = new Workload(left.ConvertAll(job => tables[job]), settings);
            var (backend, chains) = (choice.For(work, cancellation), (int?)null);
            try
            {
                chains = work.ChainsOn(backend) is { } filling ? Math.Min(filling, most ?? filling) : null;
                var fits = left.ConvertAll(job => new FitInProgress(job, jobs[job], backend, choice.Findings));
                SampleAll(fits, tables, SamplingPlan.For(settings, chains), backend, Finish, progress, cancellation);
            }
            catch (DeviceException error)
                when (error.IsShortOfMemory && settings.Chains is null && chains > Workload.FewestOnDevice)
            {
                most = Math.Max(chains.Value / 2, Workload.FewestOnDevice);
            }
            catch (DeviceException error)
            {
                if (!choice.GiveUp(error))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>As <see cref="Sample"/>, on a back end that is already open.</summary>
    public static Posterior SampleOn(
        IBackend backend,
        SamplingJob job,
        SamplerSettings settings,
        CancellationToken cancellation
    )
    {
        Posterior? result = null;
        var tables = Lower([job], settings);
        var plan = SamplingPlan.For(settings, new Workload(tables, settings).ChainsOn(backend));
        SampleAll(
            [new FitInProgress(0, job, backend, [])],
            tables,
            plan,
            backend,
            (_, posterior) => result = posterior,
            null,
            cancellation
        );
        return result!;
    }

    private static ArmTables[][] Lower(IReadOnlyList<SamplingJob> jobs, SamplerSettings settings)
    {
        var tables = jobs.Select(job => new ArmTables[job.Model.Arms.Count]).ToArray();
        var places = tables.SelectMany((arms, job) => arms.Select((_, arm) => (Job: job, Arm: arm))).ToArray();
        Cores.For(places.Length, settings.Threads, i =>
            tables[places[i].Job][places[i].Arm] = jobs[places[i].Job]
                .Lower(jobs[places[i].Job].Model.Arms[places[i].Arm])
        );
        return tables;
    }

    private static void SampleAll(
        List<FitInProgress> pending,
        ArmTables[][] tables,
        SamplingPlan first,
        IBackend backend,
        Action<int, Posterior> finished,
        Action<SamplingProgress>? progress,
        CancellationToken cancellation
    )
    {
        // Fits that do not fit in memory together are run in halves. On a device, one alone can often do with
        // fewer chains, or the CPU.
        List<FitInProgress> Attempt(List<FitInProgress> fits, SamplingPlan plan)
        {
            Begin(fits, tables, plan);
            return MemoryBudget.Objection(fits, plan, backend) is not { } objection
                    ? new Launches(fits, plan, backend, progress, cancellation).Run(finished)
                : fits.Count > 1
                    ? [.. Attempt(fits[..(fits.Count / 2)], plan), .. Attempt(fits[(fits.Count / 2)..], plan)]
                : backend.Capacity is not null
                && (
                    plan.Settings.Backend == "auto"
                    || (plan.Settings.Chains is null && plan.Chains > Workload.FewestOnDevice)
                )
                    ? throw new DeviceException(backend.Device, objection.TrimEnd('.'), isShortOfMemory: true)
                : throw new InputException(objection);
        }

        for (var plan = first; pending.Count > 0; plan = plan with { Attempt = plan.Attempt + 1 })
        {
            pending = Attempt(pending, plan);
        }
    }

    private static void Begin(List<FitInProgress> fits, ArmTables[][] tables, SamplingPlan plan)
    {
        var known = new List<(int Arm, ArmGraph Graph, ArmTables Tables, ArmChains Chains)>();
        ArmChains ChainsOf(ArmGraph graph, ArmTables own, int arm)
        {
            var twin = known.FindIndex(k =>
                k.Arm == arm && k.Tables.Words.AsSpan().SequenceEqual(own.Words) && HaveSameValues(k.Graph, graph)
            );
            if (twin < 0)
            {
                // Warm-up tunes its own copy, so that a later attempt starts afresh.
                known.Add((arm, graph, own, new ArmChains(graph, own with { Words = [.. own.Words] }, arm, plan)));
            }

            return known[twin < 0 ? ^1 : twin].Chains;
        }

        fits.ForEach(fit =>
            fit.Begin(plan, [.. tables[fit.Index].Select((own, arm) => ChainsOf(fit.Job.Model.Arms[arm], own, arm))])
        );
    }

    // Utilities that are scored from answers are in no table, and nor are the values in the bins.
    private static bool HaveSameValues(ArmGraph one, ArmGraph other) =>
        one
            .Nodes.Zip(other.Nodes)
            .All(pair =>
                pair.First.Values.SequenceEqual(pair.Second.Values)
                && Binned(pair.First).SequenceEqual(Binned(pair.Second))
            );

    private static IEnumerable<double> Binned(Node node) => node.ImputedBins?.Bins.SelectMany(bin => bin) ?? [];
}
