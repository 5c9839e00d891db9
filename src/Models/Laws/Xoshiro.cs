using System.Numerics;

namespace GpuCea.Models.Laws;

/// <summary>
/// Uniform doubles by xoshiro256** (Blackman and Vigna 2021), seeded by SplitMix64. MathNet's gives the same numbers, but
/// making one loads OpenSSL, which takes megabytes and ends the process on a Linux without it.
/// </summary>
internal sealed class Xoshiro : Random
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong a,
        b,
        c,
        d;

    public Xoshiro(int seed)
        : base(seed)
    {
        ulong Word(ulong index)
        {
            var z = (ulong)seed + index * GoldenGamma;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return z ^ (z >> 31);
        }

        (a, b, c, d) = (Word(1), Word(2), Word(3), Word(4));
    }

    public override double NextDouble()
    {
        var bits = BitOperations.RotateLeft(b * 5, 7) * 9;
        (a, b, c, d) = (a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17), BitOperations.RotateLeft(d ^ b, 45));
        return (bits >> 11) * (1.0 / (1UL << 53));
    }

    protected override double Sample() => NextDouble();
}
