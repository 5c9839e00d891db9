using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GpuCea.Kernels.Lanes;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace GpuCea.Tests.Kernels;

public sealed class NumericsTests
{
    [Fact]
    public void Exp_is_good_to_a_few_last_digits() =>
        Hold(Generate.LinearSpaced(4001, -80, 80), Elementary<Lanes128>.Exp, Math.Exp, want => 3e-7 * want);

    [Fact]
    public void Log_is_good_to_a_few_last_digits() =>
        Hold(
            [.. Generate.LogSpaced(2001, -36, 36), .. Generate.LinearSpaced(2001, 0.5, 2)],
            Elementary<Lanes128>.Log,
            Math.Log,
            want => 3e-7 * Math.Abs(want) + 1e-12
        );

    [Fact]
    public void The_log_of_the_logistic_keeps_its_digits_in_both_tails() =>
        Hold(
            Generate.LinearSpaced(1001, -18, 18),
            eta => Elementary<Lanes128>.OddsOf(eta).LogP,
            eta => -Math.Log(1 + Math.Exp(-eta)),
            want => 1e-6 * Math.Abs(want)
        );

    [Fact]
    public void Stirlings_error_gives_log_Gamma_for_shapes_from_a_thousandth_to_ten_thousand() =>
        Hold(
            Generate.LogSpaced(2001, -3, 4),
            k => Special<Lanes128>.Stirling(k, Elementary<Lanes128>.Log(k)).Value,
            k => SpecialFunctions.GammaLn(k) - ((k - 0.5) * Math.Log(k) - k + Constants.LogSqrt2Pi),
            _ => 1e-6
        );

    [Fact]
    public void Its_slope_gives_the_digamma_function() =>
        Hold(
            Generate.LogSpaced(2001, -3, 4),
            k => Special<Lanes128>.Stirling(k, Elementary<Lanes128>.Log(k)).Slope,
            k => k * (SpecialFunctions.DiGamma(k) - Math.Log(k)) + 0.5,
            _ => 1e-3
        );

    [Fact]
    public void The_probit_holds_to_the_ends_of_a_uniforms_range()
    {
        var tail = Generate.LogSpaced(1001, Math.Log10(Math.Pow(2, -24)), -0.31);
        Hold([.. tail, .. tail.Select(p => 1 - p)], Special<Lanes128>.Probit, p => Normal.InvCDF(0, 1, p), _ => 5e-6);
    }

    // The known answers that Threefry's authors publish for 2×32 with 13 rounds.
    [Theory]
    [InlineData(0u, 0u, 0u, 0u, 0x9D1C5EC6, 0x8BD50731)]
    [InlineData(0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFFFFFFFF, 0xFD36D048, 0x2D17272Cu)]
    [InlineData(0x243F6A88u, 0x85A308D3, 0x13198A2Eu, 0x03707344u, 0xBA3E4725, 0xF27D669E)]
    public void Threefry_gives_its_known_answers(
        uint counter0,
        uint counter1,
        uint key0,
        uint key1,
        uint first,
        uint second
    )
    {
        var bits = Threefry<Lanes128>.Bits(
            new(new Lanes128(Vector128.Create(key0).AsSingle()), key1, counter0),
            (int)counter1
        );
        Assert.Equal((first, second), (Raw(bits.First).AsUInt32()[0], Raw(bits.Second).AsUInt32()[0]));
    }

    [Theory]
    [InlineData(1, 0, 0, 0)]
    [InlineData(0, 1, 0, 0)]
    [InlineData(0, 0, 1, 0)]
    [InlineData(0, 0, 0, 1)]
    public void Neighbouring_chains_operations_scans_and_sites_are_uncorrelated(
        int chain,
        int operation,
        int scan,
        int counter
    )
    {
        const int Count = 100_000;
        double[] uniforms =
        [
            .. Enumerable
                .Range(0, Count + 1)
                .Select(i =>
                    (double)
                        Raw(
                            Threefry<Lanes128>
                                .Uniforms(
                                    new(
                                        new Lanes128(Vector128.Create(i * chain).AsSingle()),
                                        (uint)(i * operation),
                                        (uint)(i * scan)
                                    ),
                                    i * counter
                                )
                                .First
                        )[0]
                ),
        ];
        Assert.InRange(Correlation.Pearson(uniforms[1..], uniforms[..^1]) * Math.Sqrt(Count), -4.5, 4.5);
        Assert.InRange((uniforms.Mean() - 0.5) * Math.Sqrt(12.0 * Count), -4.5, 4.5);
    }

    private static Vector128<float> Raw(Lanes128 lanes) => Unsafe.BitCast<Lanes128, Vector128<float>>(lanes);

    private static void Hold(
        double[] points,
        Func<Lanes128, Lanes128> kernel,
        Func<double, double> exact,
        Func<double, double> tolerance
    )
    {
        foreach (var x in points.Select(point => (float)point))
        {
            var (got, want) = (Raw(kernel(x))[0], exact(x));
            Assert.True(Math.Abs(got - want) <= tolerance(want), $"At {x}: {got}, not {want}");
        }
    }
}
