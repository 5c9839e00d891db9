using System.Diagnostics;
using GpuCea.Backends;
using GpuCea.Economics;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Statistics;
using static GpuCea.Tests.Economics.DrawWeights;

namespace GpuCea.Tests.Sampling;

public sealed class SamplerTests
{
    private static readonly string Demo = Checkout.BetaGammaDemo;
    private static readonly SamplerSettings Short = new()
    {
        Chains = 20,
        Draws = 10,
        Warmup = 20,
    };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void One_seed_gives_the_same_summary_on_one_thread_and_on_two_and_another_seed_does_not()
    {
        using var scratch = new Scratch();
        string Summary(string threads, string seed)
        {
            var folder = scratch.Path(threads + seed);
            Assert.Equal(
                0,
                Programs
                    .GpuCea(
                        "fit",
                        Demo,
                        "--threads",
                        threads,
                        "--seed",
                        seed,
                        "--ess",
                        "400",
                        "--no-report",
                        "--out",
                        folder
                    )
                    .ExitCode
            );
            return File.ReadAllText(Path.Combine(folder, "summary.csv"));
        }

        var first = Summary("1", "5");
        Assert.Equal(first, Summary("2", "5"));
        Assert.NotEqual(first, Summary("2", "6"));
    }

    [Fact]
    public void Every_vector_width_gives_the_same_draws()
    {
        float[][] Draws(int bits, int threads = 2)
        {
            var backend = new VectorBackend(threads, bits);
            return
            [
                .. Sampler
                    .SampleOn(backend, Job("model.variant=poisson-re"), Short, Cancellation)
                    .Monitored!.Quantities,
            ];
        }

        Assert.Equal(Draws(128), Draws(256));
        Assert.Equal(Draws(128), Draws(256, threads: 64));
        Assert.Equal(Draws(128), Draws(512));
    }

    [Fact]
    public void A_job_gets_the_same_draws_in_a_batch_as_alone()
    {
        var together = new Posterior[3];
        Sampler.SampleAll(
            [Job("model.variant=normal"), Job(), Job()],
            Short,
            (index, posterior) => together[index] = posterior,
            null,
            Cancellation
        );
        var alone = Sampler.Sample(Job(), Short, null, Cancellation);
        Assert.Equal(alone.Monitored!.Quantities, together[1].Monitored!.Quantities);
        Assert.Equal(alone.Monitored!.Quantities, together[2].Monitored!.Quantities);
    }

    [Fact]
    public void Neighbouring_analyses_share_their_random_numbers()
    {
        double[] Costs(string theta) =>
            [
                .. Prepared("model.variant=poisson-fe", theta)
                    .Sample(Short, null, Cancellation)
                    .Estimates.Estimands.First(e => e.Name.Quantity is Quantity.IncCost)
                    .Draws.Select(d => (double)d),
            ];
        Assert.InRange(Correlation.Spearman(Costs("model.theta=0.3"), Costs("model.theta=0.35")), 0.7, 1);
    }

    [Fact]
    public void The_estimands_follow_from_the_completed_data_and_the_weights()
    {
        var fit = Prepared().Sample(Short, null, Cancellation);
        const int Draw = 37;
        var people = fit
            .Model.Arms.SelectMany(
                (arm, a) =>
                {
                    var imputed = arm
                        .MissingCells.Zip(fit.Posterior.Imputations.Arms[a].Cells)
                        .ToDictionary(pair => pair.First, pair => (double)pair.Second[Draw]);
                    double Sum(int person, bool baseline) =>
                        arm
                            .Nodes.Select(
                                (node, n) =>
                                    node.Outcome.IsUtility || node.IsBaseline != baseline ? 0
                                    : node.IsMissing(person) ? imputed[new(n, person)]
                                    : node.Values[person]
                            )
                            .Sum();
                    return arm
                        .People.Select(
                            (_, p) =>
                                (
                                    Arm: a,
                                    W: Economics.DrawWeights.Of(fit, a, Draw)[p],
                                    X: Sum(p, true),
                                    Y: Sum(p, false)
                                )
                        )
                        .ToList();
                }
            )
            .ToList();

        static (double Unadjusted, double Adjusted) Treated(List<(int Arm, double W, double X, double Y)> people)
        {
            var means = people
                .GroupBy(p => p.Arm)
                .Select(g => (X: g.Sum(p => p.W * p.X) / g.Sum(p => p.W), Y: g.Sum(p => p.W * p.Y) / g.Sum(p => p.W)))
                .ToList();
            var slope =
                people.Sum(p => p.W * (p.X - means[p.Arm].X) * p.Y)
                / people.Sum(p => p.W * Math.Pow(p.X - means[p.Arm].X, 2));
            return (means[1].Y, means[1].Y - slope * (means[1].X - people.Sum(p => p.W * p.X) / people.Sum(p => p.W)));
        }

        var (weighted, plain) = (Treated(people), Treated(people.ConvertAll(p => p with { W = 1 })));
        double Got(Estimand estimand) =>
            fit
                .Estimates.Estimands.Single(e => e.Name == new EstimandName(estimand, "intervention", Quantity.Cost))
                .Draws[Draw];
        Assert.Equal(Corrected(weighted.Unadjusted, plain.Unadjusted, slopes: 0), Got(Estimand.Unadjusted), 0.01);
        Assert.Equal(Corrected(weighted.Adjusted, plain.Adjusted, slopes: 1), Got(Estimand.Adjusted), 0.01);
    }

    [Fact]
    public void Many_short_chains_converge_after_their_own_warm_up_and_not_without_one()
    {
        var job = new SamplingJob(
            new OneRegression("gamma", 40, (x, random) => Math.Exp(3 + x + random.NextDouble())).Model
        );
        Assert.True(
            Sampler.Sample(job, new SamplerSettings { Chains = 4096, Draws = 4 }, null, Cancellation).Sampling.Converged
        );
        Assert.False(
            Sampler
                .Sample(
                    job,
                    new SamplerSettings
                    {
                        Chains = 4096,
                        Draws = 4,
                        Warmup = 0,
                    },
                    null,
                    Cancellation
                )
                .Sampling.Converged
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    public void A_fit_that_runs_out_of_time_keeps_its_draws_and_says_so(double seconds)
    {
        // However fast the machine, the time is up after the first launch of the kept chains.
        void UseUpTheTime(SamplingProgress now) =>
            Thread.Sleep(TimeSpan.FromSeconds(now.Stage == "sampling" ? seconds : 0));

        var posterior = Sampler.Sample(
            Job(),
            new SamplerSettings { Ess = 500_000, MaxSeconds = seconds },
            UseUpTheTime,
            Cancellation
        );
        Assert.False(posterior.Sampling.Converged);
        Assert.InRange(posterior.Sampling.Draws, 4, 3000);
        Assert.Contains(posterior.Findings.Warnings(), warning =>
            warning.Contains("--max-seconds", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_heavy_tail_is_reported_with_the_node_responsible()
    {
        var posterior = Prepared("model.variant=poisson-fe", "model.theta=0.9", "cost.medication.family=hurdle-gamma")
            .Sample(new(), null, Cancellation)
            .Posterior;
        Assert.Contains(posterior.Findings.Warnings(), warning =>
            warning.StartsWith("Heavy tail", StringComparison.Ordinal)
            && warning.Contains(" at month 6 in arm ", StringComparison.Ordinal)
        );
        Assert.Empty(
            Sampler.Sample(Job("model.variant=normal"), new SamplerSettings(), null, Cancellation).Findings.Warnings()
        );
    }

    [Fact]
    public void A_run_too_large_for_the_memory_that_the_process_may_use_is_refused_with_its_size()
    {
        using var scratch = new Scratch();
        var start = new ProcessStartInfo(
            Programs.GpuCeaPath,
            ["fit", Demo, "--chains", "16384", "--draws", "50", "--out", scratch.Path("run")]
        );
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x20000000";
        var result = Programs.Run(start);
        Assert.Equal(2, result.ExitCode);
        Assert.Matches(@"needs \d\.\d\d GB of memory, and this computer can spare 0\.32 GB", result.Error);
        Assert.False(Directory.Exists(scratch.Path("run")));
    }

    [Fact]
    public void A_run_too_large_for_the_device_is_refused_with_its_size()
    {
        var device = new SmallDevice();
        var error = Assert.Throws<InputException>(() =>
            Sampler.SampleOn(device, Job(), new SamplerSettings { Backend = "cuda", Chains = 4096 }, Cancellation)
        );
        Assert.Matches(@"needs 0\.\d\d GB of memory, and a small device can spare 0\.06 GB", error.Message);
    }

    private static PreparedFit Prepared(params string[] overrides) =>
        PreparedFit.Of(AnalysisFile.Load(Demo).Resolve([.. overrides.Select(Override.Parse)]));

    private static SamplingJob Job(params string[] overrides) => Prepared(overrides).Job(Short.Seed);

    private sealed class SmallDevice : IBackend
    {
        public string Name => "cuda";

        public string Device => "a small device";

        public int? Capacity => 8192;

        public long Memory => 100_000_000;

        public IChains Load(IReadOnlyList<ChainGroup> groups, int chains) =>
            throw new InvalidOperationException("It should have been refused first.");
    }
}
