using GpuCea.Backends;
using GpuCea.Bench.Calibration;
using GpuCea.Models.Laws;
using GpuCea.Sampling;
using GpuCea.Tests.Sampling;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Backends;

/// <summary>Opens a back end once for its tests, or records why it is absent.</summary>
public abstract class OpenBackend
{
    private readonly IBackend? backend;
    private readonly string absence = "";

    private protected OpenBackend(Func<IBackend> open)
    {
        try
        {
            backend = open();
        }
        catch (BackendUnavailableException error)
        {
            absence = error.Message;
        }
    }

    internal IBackend Backend
    {
        get
        {
            Assert.SkipWhen(backend is null, absence);
            return backend!;
        }
    }
}

/// <summary>
/// What every back end must do. Expected values come from MathNet in double precision, or from closed forms.
/// </summary>
public abstract class Conformance(OpenBackend opened)
{
    private IBackend Backend => opened.Backend;

    public static TheoryData<string> LawNames =>
        [.. Enum.GetNames<LawCode>().Where(name => name != nameof(LawCode.PoissonMixed))];

    [Theory]
    [MemberData(nameof(LawNames))]
    public void A_law_draws_about_its_mean_in_the_kernels_and_in_the_models(string name)
    {
        const int Count = 20_000;
        var (law, point, random) = (LawCases.Named(name), new LawPoint(1, 0.4, 0.3), new Random(1));
        double[] spreads = [.. Enumerable.Repeat(point.Spread, law.SpreadCount)];
        double[] draws = [.. Enumerable.Range(0, Count).Select(_ => law.Sample(random, point.Eta, spreads))];
        var (mean, sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(draws);
        var statistics = LawProbe.Draws(
            Backend,
            law,
            [.. Enumerable.Repeat(point, Count / GpuCea.Models.Tables.Scratch.Block)],
            seed: 3
        );
        var (first, firstSd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(
            draws.Select(y => law.Statistics(y).First)
        );

        Assert.Equal(law.Mean(point.Eta, spreads), mean, 4 * sd / Math.Sqrt(Count));
        Assert.Equal(law.Mean(point.Eta, spreads), LawProbe.Means(Backend, law, [point])[0], 1e-5);
        Assert.Equal(first, statistics.Average(), 4 * firstSd * Math.Sqrt(2.0 / Count));
    }

    // A trajectory can overshoot this far, and must then be rejected.
    [Theory]
    [MemberData(nameof(LawNames))]
    public void A_density_never_rises_as_its_mean_runs_away(string name)
    {
        var law = LawCases.Named(name);
        double[] values = law.Support switch
        {
            Support.Proportion => [0.3],
            Support.Binary => [0, 1],
            Support.Count => [0, 1, 7],
            _ => [1, 2],
        };
        double[] distances = [20, 60, 79, 90, 233, 2000];
        var cases =
            from y in values
            from spread in new[] { 0.03, 0.3 }
            from sign in new[] { -1, 1 }
            select (y, spread, sign);
        foreach (var (y, spread, sign) in cases)
        {
            var logs = LawProbe.Densities(
                Backend,
                law,
                [.. distances.Select(eta => new LawPoint(y, sign * eta, spread))]
            );

            Assert.All(logs.Skip(1), far =>
                Assert.False(
                    far.LogDensity > logs[0].LogDensity + 0.01,
                    $"y {y}, spread {spread}: {far} after {logs[0]}"
                )
            );
        }
    }

    [Fact]
    public void The_negative_binomial_falls_by_its_size_for_each_unit_of_a_huge_log_mean()
    {
        var logs = LawProbe.Densities(
            Backend,
            LawCases.Named("NegativeBinomial"),
            [new(1, 30, 0.13), new(1, 233, 0.13)]
        );

        Assert.Equal(-0.13 * 203, logs[1].LogDensity - logs[0].LogDensity, 0.01);
    }

    [Theory]
    [MemberData(nameof(LawNames))]
    public void A_density_and_its_gradient_match_double_precision(string name)
    {
        var law = LawCases.Named(name);
        var points = LawCases.Points(law);
        foreach (var (point, got) in points.Zip(LawProbe.Densities(Backend, law, points)))
        {
            double Exact(double eta, double logSpread) =>
                law.LogDensity(point.Y, point.Eta + eta, point.Spread * Math.Exp(logSpread));
            const double Step = 1e-5;
            var (score, spreadScore) = (
                (Exact(Step, 0) - Exact(-Step, 0)) / (2 * Step),
                (Exact(0, Step) - Exact(0, -Step)) / (2 * Step)
            );

            // The ordinal law's is in the gap itself, and only of the level that the gap belongs to.
            var gotSpreadScore = law is not OrdinalLaw
                ? got.SpreadScore
                : point.Spread
                    * (
                        point.Y == 2 ? got.SpreadScore
                        : point.Y == 3 ? -got.Score
                        : 0
                    );

            // Rounding η and log y to floats moves the density by its slope times their last digits.
            var want = Exact(0, 0) - law.ConstantTerms(point.Y);
            var rounding =
                1e-6 * (Math.Abs(score) * (1 + Math.Abs(point.Eta)) + Math.Abs(spreadScore) + Math.Abs(want))
                + 2e-7 * LawCases.Cancelling(law, point);
            Assert.True(Math.Abs(got.LogDensity - want) < 2e-5 + rounding, $"{point}: {got.LogDensity}, not {want}");
            Assert.True(
                Math.Abs(got.Score - score) < 0.01 + 0.002 * Math.Abs(score) + 10 * rounding,
                $"{point}: slope {got.Score}, not {score}"
            );
            Assert.True(
                Math.Abs(gotSpreadScore - spreadScore) < 0.01 + 0.002 * Math.Abs(spreadScore) + 10 * rounding,
                $"{point}: spread's slope {got.SpreadScore}, not {spreadScore}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(LawNames))]
    public void A_log_ratio_matches_double_precision(string name)
    {
        var law = LawCases.Named(name);
        List<LawPoint> points =
        [
            .. from point in LawCases.Points(law)
            from change in (double[])[-0.7, 0, 0.01, 1.5]
            select point with
            {
                Change = change,
            },
        ];
        foreach (var (point, got) in points.Zip(LawProbe.LogRatios(Backend, law, points)))
        {
            double Exact(double change) =>
                law.LogDensity(point.Y, point.Eta + change, point.Spread) - law.ConstantTerms(point.Y);

            // What rounding does to each of the two densities, as above.
            double Rounding(double change) =>
                1e-6
                    * (
                        Math.Abs(Exact(change + 1e-5) - Exact(change - 1e-5))
                            / 2e-5
                            * (1 + Math.Abs(point.Eta + change))
                        + Math.Abs(Exact(change))
                    )
                + 2e-7 * LawCases.Cancelling(law, point with { Eta = point.Eta + change });
            Assert.Equal(Exact(point.Change) - Exact(0), got, 4e-5 + Rounding(0) + Rounding(point.Change));
        }
    }

    // Far from its cuts a level's log-probability is a straight line, and far inside a wide level it is flat.
    [Theory]
    [InlineData(1, 2, 100, 200, -200)]
    [InlineData(1, 2, -100, -200, 0)]
    [InlineData(2, 2, -100, 251, -49)]
    [InlineData(2, 300, 100, 100, 0)]
    [InlineData(2, 300, 150, 250, -100)]
    [InlineData(3, 2, -98, 400, 100)]
    public void An_ordinal_log_ratio_holds_however_far_its_predictor_goes(
        int level,
        double gap,
        double eta,
        double change,
        double expected
    ) =>
        Assert.Equal(
            expected,
            LawProbe.LogRatios(Backend, LawCases.Named("Ordinal"), [new(level, eta, gap, change)])[0],
            1e-4
        );

    [Fact]
    public void An_enormous_count_keeps_its_negative_binomial_log_ratio()
    {
        // In the limit it is a Gamma's, whose log-density is −r (η + y/μ) and terms without η.
        var point = new LawPoint(1e12, 27, 2, Change: 0.5);
        var limit = -2 * (0.5 + 1e12 * (Math.Exp(-27.5) - Math.Exp(-27)));

        Assert.Equal(limit, LawProbe.LogRatios(Backend, LawCases.Named("NegativeBinomial"), [point])[0], 1e-4);
    }

    [Theory]
    [InlineData("pooled", 3)]
    [InlineData("pooled", 7)]
    [InlineData("empirical", 7)]
    public void A_pass_over_runs_gives_the_likelihood_and_gradient_of_its_rows(string variant, int visits) =>
        RunningArm.OfDesign(variant, visits, missing: 0).AssertLikelihoods(Backend);

    [Fact]
    public void An_enormous_count_keeps_its_negative_binomial_density()
    {
        var law = LawCases.Named(nameof(LawCode.NegativeBinomial));
        LawPoint[] points = [new(1e6, 12, 0.05), new(1e9, 21, 0.05), new(1e12, 25, 2)];

        Assert.All(points.Zip(LawProbe.Densities(Backend, law, points)), pair =>
            Assert.Equal(InTheLimit(pair.First), pair.Second.LogDensity, 0.01)
        );

        // As y grows the law tends to a Gamma. The kernels leave out -log(2 pi y)/2.
        static double InTheLimit(LawPoint point) =>
            Gamma.PDFLn(point.Spread, point.Spread / Math.Exp(point.Eta), point.Y)
            + 0.5 * Math.Log(2 * Math.PI * point.Y);
    }

    [Theory]
    [InlineData("Normal", 3, 2)]
    [InlineData("LogNormal", -1, 0.7)]
    [InlineData("GammaByShape", 0, 0.001)]
    [InlineData("GammaByShape", 2, 0.2)]
    [InlineData("GammaByShape", -3, 1)]
    [InlineData("GammaByShape", 5, 10_000)]
    [InlineData("GammaBySd", 1, 4)]
    [InlineData("BetaByPrecision", 1.5, 0.3)]
    [InlineData("BetaByPrecision", -1, 400)]
    [InlineData("BetaBySd", 0.8, 0.25)]
    [InlineData("BetaBySd", 3, 0.4)]
    [InlineData("BetaBySd", -3, 0.4)]
    [InlineData("Poisson", -3, 1)]
    [InlineData("Poisson", 2.2, 1)]
    [InlineData("Poisson", 2.4, 1)]
    [InlineData("Poisson", 9, 1)]
    [InlineData("NegativeBinomial", 1.5, 0.4)]
    [InlineData("Bernoulli", -1.2, 1)]
    [InlineData("Student", -2, 0.7)]
    [InlineData("Ordinal", 0.4, 1.3)]
    public void A_generator_follows_its_distribution(string name, double eta, double spread)
    {
        var law = LawCases.Named(name);
        var draws = LawProbe.Draws(Backend, law, [.. Enumerable.Repeat(new LawPoint(0.5, eta, spread), 1024)], seed: 7);
        Array.Sort(draws);
        var distance = 0.0;
        for (var i = 0; i < draws.Length; i++)
        {
            if (i == draws.Length - 1 || draws[i] != draws[i + 1])
            {
                distance = Math.Max(
                    distance,
                    Math.Abs((i + 1.0) / draws.Length - LawCases.Cdf(law, draws[i], eta, spread))
                );
            }
        }

        // Kolmogorov's statistic passes 2.3 / √n once in 20,000 samples.
        Assert.InRange(distance * Math.Sqrt(draws.Length), 0, 2.3);
    }

    [Fact]
    public void It_passes_the_check_against_the_CPU() =>
        Assert.All(DeviceCheck.Run(Backend), result => Assert.True(result.Passed, result.ToString()));

    [Theory]
    [InlineData(20, 300)]
    [InlineData(4096, 2)]
    public void A_Normal_node_matches_its_closed_form(int chains, int draws)
    {
        var regression = new OneRegression("normal", people: 14, (x, random) => Normal.Sample(random, 50 + 4 * x, 6));
        var settings = new SamplerSettings { Chains = chains, Draws = draws };
        var posterior = Sampler.SampleOn(
            Backend,
            new SamplingJob(regression.Model),
            settings,
            TestContext.Current.CancellationToken
        );

        // Under flat priors on the coefficients and σ, RSS/σ² is χ² and each coefficient is t, with n − 3 degrees of
        // freedom.
        var (mean, slope, sxx, rss) = regression.LeastSquares();
        const int Freedom = 14 - 3;
        Func<double, double>[] cdfs =
        [
            b => StudentT.CDF(mean, Math.Sqrt(rss / Freedom / 14), Freedom, b),
            b => StudentT.CDF(slope, Math.Sqrt(rss / Freedom / sxx), Freedom, b),
            sd => 1 - SpecialFunctions.GammaLowerRegularized(Freedom / 2.0, rss / (2 * sd * sd)),
        ];
        foreach (var (parameter, cdf) in posterior.Parameters.Zip(cdfs))
        {
            Assert.InRange(cdf(parameter.Summary.Lower), 0.013, 0.037);
            Assert.InRange(cdf(parameter.Summary.Median), 0.465, 0.535);
            Assert.InRange(cdf(parameter.Summary.Upper), 0.963, 0.987);
        }
    }
}
