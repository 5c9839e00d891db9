using System.Diagnostics;
using GpuCea.Backends;

namespace GpuCea.Sampling;

/// <summary>One attempt at some fits: their arms' pilots on the CPU's vector lanes, then their kept chains on the back end.</summary>
internal sealed class Launches(List<FitInProgress> fits, SamplingPlan plan, IBackend backend, Action<SamplingProgress>? progress, CancellationToken cancellation)
{
    // The density evaluations between looks at the clock: about a fifth of a second of one core.
    private const long Budget = 100_000_000;

    // The share of a fit's time limit that warm-up may take, and of the progress bar that it stands for.
    private const double WarmupShare = 0.5, WarmupProgress = 0.15;

    // Past this share of the limit, what is left of warm-up is given up.
    private const double HurryShare = 0.8;

    private readonly List<ArmChains> arms = [.. fits.SelectMany(fit => fit.Arms).Distinct()];
    private readonly List<FitInProgress> active = [.. fits];
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>Returns the fits that must start again.</summary>
    public List<FitInProgress> Run(Action<int, Posterior> finished)
    {
        using var chains = backend.Load(WarmUp(), plan.Chains);
        var restarts = new List<FitInProgress>();
        while (active.Count > 0)
        {
            // Slower back ends get the same few seconds' work at most.
            var budget = Budget / plan.Chains / arms.Count / (backend is VectorBackend ? 1 : 10);
            chains.Run(arms.ConvertAll(arm => arm.Next(TargetOf(arm), Math.Max(budget, 1))), cancellation);
            Digest();
            Charge((fit, seconds) => fit.SamplingSeconds += seconds);
            foreach (var fit in active.FindAll(fit => fit.Draws == fit.Target || (fit.IsOutOfTime && (fit.HasFallback || fit.Draws >= SamplingPlan.UsableDraws))))
            {
                var verdict = fit.Review();
                cancellation.ThrowIfCancellationRequested();
                if (verdict is NextMove.Finished)
                {
                    finished(fit.Index, fit.TakeResult());
                }
                else if (verdict is NextMove.Restart)
                {
                    restarts.Add(fit);
                }

                active.RemoveAll(other => other == fit && verdict is not NextMove.Continue);
                clock.Restart();
            }

            var left = active.Sum(fit => 1 - (double)fit.Draws / fit.Target) / fits.Count;
            progress?.Invoke(new SamplingProgress("sampling", 1 - (1 - WarmupProgress) * left));
        }

        return restarts;
    }

    private void Digest()
    {
        var pending = arms.SelectMany(arm => arm.Store.Pending.Select(draw => (arm.Store, Draw: draw))).ToList();
        Cores.For(pending.Count, plan.Settings.Threads, i => pending[i].Store.Digest(pending[i].Draw));
        arms.ForEach(arm => arm.Store.Release());
    }

    // An arm whose fits are all out of time goes only as far as the diagnostics need.
    private int TargetOf(ArmChains arm)
    {
        var users = active.FindAll(fit => fit.Arms.Contains(arm));
        arm.Hurried = users.TrueForAll(fit => fit.Seconds > HurryShare * plan.Settings.MaxSeconds);
        return users.Select(fit => fit.IsOutOfTime ? Math.Min(fit.Target, SamplingPlan.UsableDraws) : fit.Target).DefaultIfEmpty().Max();
    }

    private List<ChainGroup> WarmUp()
    {
        var cpu = new VectorBackend(plan.Settings.Threads);
        using var pilots = cpu.Load(arms.ConvertAll(arm => arm.Group), Pilot.Chains);
        var steps = new List<Step>[arms.Count];
        var limit = plan.Settings.MaxSeconds * (plan.Attempt == 0 ? WarmupShare : 1);
        do
        {
            progress?.Invoke(new SamplingProgress("warming up", WarmupProgress * Math.Min(arms.Min(arm => arm.Pilot.Scans) / (100.0 * plan.Effort), 1)));
            Cores.For(arms.Count, plan.Settings.Threads, i => steps[i] = arms[i].Pilot.Next(Math.Max(Budget / Pilot.Chains / arms.Count, 1)));
            for (var i = 0; i < arms.Count; i++)
            {
                while (arms[i].Pilot.Rescues.TryDequeue(out var rescue))
                {
                    pilots.Copy(i, rescue.From, rescue.To);
                }
            }

            pilots.Run(steps, cancellation);
            Charge((fit, seconds) => fit.WarmupSeconds += seconds);
        }
        while (Array.Exists(steps, own => own.Count > 0) && active.Exists(fit => fit.Seconds < limit));

        var states = arms.ConvertAll(arm => new Step([], 0, 0, new float[arm.Tables.Slots.Count * Pilot.Chains]));
        pilots.Run(states.ConvertAll(step => new[] { step }), cancellation);
        return [.. arms.Select((arm, i) => arm.From(states[i].Kept!))];
    }

    // Fits that share launches share their time equally.
    private void Charge(Action<FitInProgress, double> add)
    {
        var seconds = clock.Elapsed.TotalSeconds / active.Count;
        active.ForEach(fit => add(fit, seconds));
        clock.Restart();
    }
}
