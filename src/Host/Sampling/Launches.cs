using System.Diagnostics;
using GpuCea.Backends;

namespace GpuCea.Sampling;

/// <summary>
/// One attempt at some fits: their arms' pilots, and then their kept chains. A
/// device takes them all at once. The CPU takes them in order, in waves just wide enough for its threads, so that they
/// finish, and are saved, one by one.
/// </summary>
internal sealed class Launches(
    List<FitInProgress> fits,
    SamplingPlan plan,
    IBackend backend,
    Action<SamplingProgress>? progress,
    CancellationToken cancellation
)
{
    // The density evaluations between looks at the clock: about a fifth of a second of one core.
    private const long Budget = 100_000_000;

    // The share of a fit's time limit that warm-up may take, and of the progress bar that it stands for.
    private const double WarmupShare = 0.5,
        WarmupProgress = 0.15;

    // Past this share of the limit, what is left of warm-up is given up.
    private const double HurryShare = 0.8;

    // A wave starts with this many arms a thread, and the next joins it once there is less than one.
    private const int ArmsPerThread = 2;

    // How far past its target a device may go, as a share of it.
    private const double Ahead = 0.2;

    // A pilot fills half a warp, so a device only outruns the CPU's lanes when it has this many at once.
    private const int PilotsOnDevice = 32;

    private readonly Queue<FitInProgress> waiting = new(fits);
    private readonly List<FitInProgress> active = [];
    private readonly List<FitInProgress> restarts = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly int threads = plan.Settings.Threads ?? Environment.ProcessorCount;

    private int BusyArms =>
        active.SelectMany(fit => fit.Arms.Where(arm => arm.Store.Draws < fit.Target)).Distinct().Count();

    /// <summary>Returns the fits that must start again.</summary>
    public List<FitInProgress> Run(Action<int, Posterior> finished)
    {
        while (waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            WarmUp(NextWave());
            List<ArmChains> arms = [.. active.SelectMany(fit => fit.Arms).Distinct()];
            using var chains = backend.Load(arms.ConvertAll(arm => arm.Kept!), plan.Chains);
            if (backend is VectorBackend)
            {
                TakeTurns(chains, arms, finished);
            }
            else
            {
                Overlap(chains, arms, finished);
            }

            SetAside(chains, arms);
        }

        return restarts;
    }

    // Returns those of its fits that have an arm to warm up.
    private List<FitInProgress> NextWave()
    {
        do
        {
            active.Add(waiting.Dequeue());
        } while (waiting.Count > 0 && (backend is not VectorBackend || BusyArms < ArmsPerThread * threads));

        return active.FindAll(fit => fit.Arms.Any(arm => arm.Kept is null));
    }

    // The CPU's cores either sample or digest.
    private void TakeTurns(IChains chains, List<ArmChains> arms, Action<int, Posterior> finished)
    {
        do
        {
            chains.Run(NextSteps(arms, Budget, ahead: 0), cancellation);
            TakeIn(arms, arms.ConvertAll(arm => arm.Store.Reserved), finished);
        } while (active.Count > 0 && (waiting.Count == 0 || BusyArms >= threads));
    }

    // A device runs its next launch while the host digests the last and looks at its fits. So it goes past their targets,
    // by draws that a fit takes up if it is extended, and otherwise never sees.
    private void Overlap(IChains chains, List<ArmChains> arms, Action<int, Posterior> finished)
    {
        while (active.Count > 0)
        {
            var filled = arms.ConvertAll(arm => arm.Store.Reserved);

            // Slower back ends get the same few seconds' work at most.
            var steps = NextSteps(arms, Budget / 10, plan.Settings.Draws is null ? Ahead : 0);
            var launch = Cores.Start(() => chains.Run(steps, cancellation), CancellationToken.None);
            try
            {
                TakeIn(arms, filled, finished);
            }
            finally
            {
                // The chains must not be freed under it.
                Task.WaitAny([launch], CancellationToken.None);
            }

            if (active.Count > 0)
            {
                launch.GetAwaiter().GetResult();
            }
        }
    }

    // Each arm's steps towards its target, or so large a share past it. A fit's arms keep abreast, since one that
    // arrived early would leave its core idle.
    private List<List<Step>> NextSteps(List<ArmChains> arms, long budget, double ahead)
    {
        cancellation.ThrowIfCancellationRequested();
        var each = Math.Max(budget / plan.Chains / arms.Count, 1);
        var strides = active.ToDictionary(fit => fit, fit => fit.Arms.Min(arm => arm.DrawsWithin(each)));
        return arms.ConvertAll(arm =>
        {
            var target = (int)Math.Ceiling(TargetOf(arm) * (1 + ahead));
            var stride = active.Max(fit => fit.Arms.Contains(arm) ? strides[fit] : 0);
            return arm.Next(Math.Min(target, arm.Store.Reserved + stride), each);
        });
    }

    // Digests each arm's draws as far as they are filled, and looks at the fits that are due.
    private void TakeIn(List<ArmChains> arms, List<int> filled, Action<int, Posterior> finished)
    {
        var pending = new List<(ArmDrawStore Store, int Draw)>();
        foreach (var (arm, end) in arms.Zip(filled))
        {
            pending.AddRange(
                Enumerable.Range(arm.Store.Draws, end - arm.Store.Draws).Select(draw => (arm.Store, draw))
            );
        }

        Cores.For(pending.Count, plan.Settings.Threads, i => pending[i].Store.Digest(pending[i].Draw));
        for (var a = 0; a < arms.Count; a++)
        {
            arms[a].Store.Release(filled[a]);
        }

        Charge(active, (fit, seconds) => fit.SamplingSeconds += seconds);
        Review(finished);
        Show("sampling", warming: [], 0);
    }

    // An interrupt waits for this, so that no fit that has all its draws is lost.
    private void Review(Action<int, Posterior> finished)
    {
        static bool IsDue(FitInProgress fit) =>
            fit.Draws == fit.Target || (fit.IsOutOfTime && (fit.HasFallback || fit.Draws >= SamplingPlan.UsableDraws));

        foreach (var fit in active.FindAll(IsDue))
        {
            switch (fit.Review())
            {
                case NextMove.Finished:
                    finished(fit.Index, fit.TakeResult());
                    active.Remove(fit);
                    break;
                case NextMove.Restart:
                    restarts.Add(fit);
                    active.Remove(fit);
                    break;
            }

            clock.Restart();
        }
    }

    // Keeps the chains of the arms that the next waves need.
    private void SetAside(IChains chains, List<ArmChains> arms)
    {
        var needed = active.Concat(waiting).SelectMany(fit => fit.Arms).ToHashSet();
        if (needed.Overlaps(arms))
        {
            var readings = arms.ConvertAll(Step[] (arm) => needed.Contains(arm) ? [arm.Reading(plan.Chains)] : []);
            chains.Run(readings, cancellation);
            foreach (var (arm, reading) in arms.Zip(readings).Where(each => needed.Contains(each.First)))
            {
                arm.GoOnFrom(reading[0].Kept!);
            }
        }
    }

    // An arm whose fits are all out of time goes only as far as the diagnostics need.
    private int TargetOf(ArmChains arm)
    {
        var users = active.FindAll(fit => fit.Arms.Contains(arm));
        var later = waiting.Where(fit => fit.Arms.Contains(arm));
        arm.Hurried = users.Concat(later).All(fit => fit.Seconds > HurryShare * plan.Settings.MaxSeconds);
        return users
            .Select(fit => fit.IsOutOfTime ? Math.Min(fit.Target, SamplingPlan.UsableDraws) : fit.Target)
            .DefaultIfEmpty()
            .Max();
    }

    private void WarmUp(List<FitInProgress> warming)
    {
        List<ArmChains> arms = [.. warming.SelectMany(fit => fit.Arms).Where(arm => arm.Kept is null).Distinct()];
        if (arms.Count == 0)
        {
            return;
        }

        var groups = arms.ConvertAll(arm => arm.Group);
        using var pilots =
            backend.Capacity is not null && arms.Count >= PilotsOnDevice
                ? new ReloadedChains(backend, groups, Pilot.Chains)
                : new VectorBackend(plan.Settings.Threads).Load(groups, Pilot.Chains);
        var steps = new List<Step>[arms.Count];
        var limit = plan.Settings.MaxSeconds * (plan.Attempt == 0 ? WarmupShare : 1);
        do
        {
            Show("warming up", warming, Math.Min(arms.Min(arm => arm.Pilot.Scans) / (100.0 * plan.Effort), 1));
            Cores.For(arms.Count, plan.Settings.Threads, i =>
                steps[i] = arms[i].Pilot.Next(Math.Max(Budget / Pilot.Chains / arms.Count, 1))
            );
            for (var i = 0; i < arms.Count; i++)
            {
                while (arms[i].Pilot.Rescues.TryDequeue(out var rescue))
                {
                    pilots.Copy(i, rescue.From, rescue.To);
                }
            }

            pilots.Run(steps, cancellation);
            Charge(warming, (fit, seconds) => fit.WarmupSeconds += seconds);
        } while (Array.Exists(steps, own => own.Count > 0) && warming.Exists(fit => fit.Seconds < limit));

        var readings = arms.ConvertAll(arm => arm.Reading(Pilot.Chains));
        pilots.Run(readings.ConvertAll(step => new[] { step }), cancellation);
        foreach (var (arm, reading) in arms.Zip(readings))
        {
            arm.StartFrom(reading.Kept!);
        }
    }

    private void Show(string stage, List<FitInProgress> warming, double shareOfWarmup)
    {
        double Left(FitInProgress fit) =>
            warming.Contains(fit)
                ? 1 - WarmupProgress * shareOfWarmup
                : (1 - WarmupProgress) * (1 - (double)fit.Draws / fit.Target);

        progress?.Invoke(new SamplingProgress(stage, 1 - (waiting.Count + active.Sum(Left)) / fits.Count));
    }

    // Fits that share launches share their time equally.
    private void Charge(List<FitInProgress> sharing, Action<FitInProgress, double> add)
    {
        var seconds = clock.Elapsed.TotalSeconds / sharing.Count;
        sharing.ForEach(fit => add(fit, seconds));
        clock.Restart();
    }
}
