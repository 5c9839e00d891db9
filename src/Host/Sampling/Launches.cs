using System.Diagnostics;
using GpuCea.Backends;

namespace GpuCea.Sampling;

/// <summary>
/// One attempt at some fits: their arms' pilots on the CPU's vector lanes, then their kept chains on the back end. A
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
            do
            {
                Advance(chains, arms);
                Review(finished);
                Show("sampling", warming: [], 0);
            } while (active.Count > 0 && (waiting.Count == 0 || BusyArms >= threads));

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

    private void Advance(IChains chains, List<ArmChains> arms)
    {
        // Slower back ends get the same few seconds' work at most.
        var budget = Budget / plan.Chains / arms.Count / (backend is VectorBackend ? 1 : 10);
        cancellation.ThrowIfCancellationRequested();
        chains.Run(arms.ConvertAll(arm => arm.Next(TargetOf(arm), Math.Max(budget, 1))), cancellation);

        var pending = arms.SelectMany(arm => arm.Store.Pending.Select(draw => (arm.Store, Draw: draw))).ToList();
        Cores.For(pending.Count, plan.Settings.Threads, i => pending[i].Store.Digest(pending[i].Draw));
        arms.ForEach(arm => arm.Store.Release());
        Charge(active, (fit, seconds) => fit.SamplingSeconds += seconds);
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

        var cpu = new VectorBackend(plan.Settings.Threads);
        using var pilots = cpu.Load(arms.ConvertAll(arm => arm.Group), Pilot.Chains);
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
