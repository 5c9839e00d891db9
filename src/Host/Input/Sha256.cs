using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using static System.Numerics.BitOperations;

namespace GpuCea.Input;

/// <summary>
/// SHA-256 (FIPS 180-4), to fingerprint files. The runtime's own ends the process on a Linux without OpenSSL, as slim
/// containers are, and a managed cryptography library would add megabytes to every start for this one function.
/// </summary>
internal static class Sha256
{
    private const int Block = 64;

    // The first 32 bits of the fractional parts of the cube roots of the first 64 primes.
    private static readonly uint[] RoundConstants = RootsOfPrimes(64, Math.Cbrt);

    public static string Hex(ReadOnlySpan<byte> data)
    {
        var state = RootsOfPrimes(8, Math.Sqrt);
        var whole = data.Length / Block * Block;
        var tail = new byte[data.Length - whole + 9 > Block ? 2 * Block : Block];
        data[whole..].CopyTo(tail);
        tail[data.Length - whole] = 0x80;
        BinaryPrimitives.WriteUInt64BigEndian(tail.AsSpan(^8), 8UL * (ulong)data.Length);
        Compress(state, data[..whole]);
        Compress(state, tail);

        var digest = new byte[32];
        for (var i = 0; i < state.Length; i++)
        {
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(4 * i), state[i]);
        }

        return Convert.ToHexStringLower(digest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Compress(uint[] state, ReadOnlySpan<byte> blocks)
    {
        var (w, k) = (new uint[64], RoundConstants);
        for (; !blocks.IsEmpty; blocks = blocks[Block..])
        {
            uint a = state[0],
                b = state[1],
                c = state[2],
                d = state[3],
                e = state[4],
                f = state[5],
                g = state[6],
                h = state[7];
            for (var t = 0; t < w.Length; t++)
            {
                w[t] =
                    t < 16
                        ? BinaryPrimitives.ReadUInt32BigEndian(blocks[(4 * t)..])
                        : w[t - 16]
                            + (RotateRight(w[t - 15], 7) ^ RotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3))
                            + w[t - 7]
                            + (RotateRight(w[t - 2], 17) ^ RotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10));
                var t1 =
                    h
                    + (RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25))
                    + ((e & f) ^ (~e & g))
                    + k[t]
                    + w[t];
                var t2 = (RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
                (h, g, f, e, d, c, b, a) = (g, f, e, d + t1, c, b, a, t1 + t2);
            }

            (state[0], state[1], state[2], state[3]) = (state[0] + a, state[1] + b, state[2] + c, state[3] + d);
            (state[4], state[5], state[6], state[7]) = (state[4] + e, state[5] + f, state[6] + g, state[7] + h);
        }
    }

    private static uint[] RootsOfPrimes(int count, Func<double, double> root)
    {
        var primes = new List<int>();
        var words = new uint[count];
        for (var n = 2; primes.Count < count; n++)
        {
            if (primes.TrueForAll(prime => n % prime != 0))
            {
                words[primes.Count] = (uint)(root(n) % 1 * (1L << 32));
                primes.Add(n);
            }
        }

        return words;
    }
}
