using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Economics;

public sealed class CostEffectivenessTests
{
    private static readonly Units Pounds = new(new());

    [Fact]
    public void Curves_match_their_closed_forms_on_bivariate_Normal_draws()
    {
        const int Draws = 100_000;
        const double Qalys = 0.02,
            QalySd = 0.015,
            Cost = 400,
            CostSd = 250,
            Correlation = -0.4;
        var random = new Random(1);
        float[] controlCosts = new float[Draws],
            controlQalys = new float[Draws],
            costs = new float[Draws],
            qalys = new float[Draws];
        for (var d = 0; d < Draws; d++)
        {
            var (z, w) = (Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
            controlCosts[d] = (float)Normal.Sample(random, 3000, 300);
            controlQalys[d] = (float)Normal.Sample(random, 0.7, 0.02);
            qalys[d] = (float)(controlQalys[d] + Qalys + QalySd * z);
            costs[d] = (float)(
                controlCosts[d] + Cost + CostSd * (Correlation * z + Math.Sqrt(1 - Correlation * Correlation) * w)
            );
        }

        var curves = Curves.Of(
            new CostEffectiveness([new("control", controlCosts, controlQalys), new("new", costs, qalys)]),
            [25000, 33333]
        );

        Assert.Equal(102, curves.Decisions.Count);
        foreach (var (decision, benefit) in curves.Decisions.Zip(curves.NetBenefits[0]))
        {
            // Net benefit is N(m, s²). Each tolerance is four Monte Carlo standard errors.
            var k = decision.Threshold;
            var m = k * Qalys - Cost;
            var s = Math.Sqrt(k * k * QalySd * QalySd + CostSd * CostSd - 2 * k * Correlation * QalySd * CostSd);
            var error = 4 / Math.Sqrt(Draws);
            Assert.Equal(Normal.CDF(0, 1, m / s), decision.Probabilities[1], 0.5 * error);
            Assert.Equal(1, decision.Probabilities.Sum(), 1e-12);
            Assert.Equal(m, benefit.Mean, s * error);
            Assert.Equal(m - 1.959964 * s, benefit.Lower, 2.7 * s * error);
            Assert.Equal(m + 1.959964 * s, benefit.Upper, 2.7 * s * error);
            Assert.Equal(
                s * Normal.PDF(0, 1, m / s) - Math.Abs(m) * Normal.CDF(0, 1, -Math.Abs(m) / s),
                decision.Evpi,
                0.6 * s * error
            );
            Assert.True(Math.Abs(m) < s * error || decision.Best == (m > 0 ? 1 : 0));
        }
    }

    [Fact]
    public void The_frontier_follows_expected_net_benefit_and_not_the_likeliest_arm()
    {
        var decision = new CostEffectiveness([
            new("sure", [0, 0, 0, 0], [1, 1, 1, 1]),
            new("gamble", [0, 0, 0, 0], [0, 0, 0, 8]),
        ]).At(100);

        Assert.Equal([0.75, 0.25], decision.Probabilities);
        Assert.Equal(1, decision.Best);
        Assert.Equal(75, decision.Evpi);
    }

    [Fact]
    public void Arms_that_tie_share_the_probability() =>
        Assert.Equal(
            [0.5, 0, 0.5],
            new CostEffectiveness([Arm("a", 10, 1), Arm("b", 20, 1), Arm("c", 10, 1)]).At(100).Probabilities
        );

    [Theory]
    [InlineData(
        600,
        0.75,
        "£400 per QALY gained",
        "costs £100 more per person and gives 0.2500 more QALYs, which is £400 per QALY gained; new is"
    )]
    [InlineData(
        400,
        0.25,
        "£400 saved per QALY lost",
        "costs £100 less per person and gives 0.2500 fewer QALYs, which is £400 saved per QALY lost; old is"
    )]
    [InlineData(400, 0.75, "dominant: cheaper, more QALYs", "so it is dominant; new is")]
    [InlineData(600, 0.25, "dominated: dearer, fewer QALYs", "so it is dominated; old is")]
    [InlineData(400, 0.5, "dominant: cheaper, same QALYs", "gives the same QALYs, so it is dominant")]
    [InlineData(600, 0.50000006, "dominated: dearer, same QALYs", "gives the same QALYs, so it is dominated")]
    [InlineData(500, 0.5, "none: the same cost and QALYs", "costs the same and gives the same QALYs.")]
    public void A_ratio_is_told_by_its_quadrant(float cost, float qalys, string icer, string conclusion)
    {
        var results = new CostEffectiveness([Arm("old", 500, 0.5f), Arm("new", cost, qalys)]);

        Assert.Equal(icer, Pounds.Icer(results.Increments[0]));
        Assert.Equal(icer.StartsWith('£') ? 400 : null, results.Increments[0].Icer);
        Assert.Contains(conclusion, Conclusion.Of(results, [results.At(20000)], Pounds));
    }

    [Fact]
    public void The_efficiency_frontier_finds_strict_and_extended_dominance()
    {
        // From A the ICERs are 200, 250 and then 50, so D's arrival removes C and then B.
        ArmDraws[] arms =
        [
            Arm("D", 550, 5),
            Arm("A", 0, 1),
            Arm("F", 600, 4),
            Arm("B", 200, 2),
            Arm("E", 1550, 6),
            Arm("C", 450, 3),
            Arm("G", 550, 5),
        ];

        Assert.Equal(
            [
                "A: the cheapest arm on the frontier",
                "B: extendedly dominated by a mix of A and D",
                "C: extendedly dominated by a mix of A and D",
                "D: £138 per QALY gained against A",
                "G: the same cost and QALYs as D",
                "F: dominated by D",
                "E: £1,000 per QALY gained against D",
            ],
            EfficiencyFrontier.Of(arms).Select(place => $"{place.Arm.Name}: {Wording.Standing(place, Pounds)}")
        );
    }

    [Fact]
    public void One_arm_may_dominate_all_the_others()
    {
        var results = new CostEffectiveness([Arm("a", 500, 1), Arm("b", 100, 2), Arm("c", 300, 2)]);

        Assert.Equal(
            [Standing.OnFrontier, Standing.Dominated, Standing.Dominated],
            EfficiencyFrontier.Of(results.Arms).Select(place => place.Standing)
        );
        Assert.EndsWith("b dominates every other arm.", Conclusion.Of(results, [results.At(20000)], Pounds));
    }

    [Theory]
    [InlineData("£", -1234.6, "−£1,235")]
    [InlineData("EUR", 2.5, "EUR\u00A02.50")]
    [InlineData("$", -0.001, "$0.00")]
    [InlineData("", 3.2e15, "3.2e15")]
    public void Money_is_written_as_a_reader_expects(string currency, double amount, string expected) =>
        Assert.Equal(expected, new Units(new() { Currency = currency }).Money(amount));

    private static ArmDraws Arm(string name, float cost, float qalys) => new(name, [cost], [qalys]);
}
