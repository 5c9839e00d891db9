using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Kernels.Lanes;
using GpuCea.Kernels.Numerics;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>
/// One arm's Bayesian-bootstrap weights. A weight is a function of the seed, the draw and the person or cluster, so
/// none is stored, and every question to a fit gets the same ones. A person's is Exp(1) (Rubin 1981). A cluster's is
/// shared by its people in every arm. With G clusters, Exp(1) would divide their spread by G + 1, where the sandwich
/// estimator's small-sample correction divides it by G − 1; a Gamma of shape (G − 2)/G does just that.
/// </summary>
internal sealed class BootstrapWeights
{
    // Each of a cluster's attempts is accepted at least 95 times in 100.
    private const int MostAttempts = 16;

    private readonly uint key;
    private readonly int people;
    private readonly (int Cluster, float Shape, int[] People)[]? clusters;

    /// <param name="trial">The trial.</param>
    /// <param name="arm">The arm.</param>
    /// <param name="counts">Which of the trial's people are analysed.</param>
    /// <param name="seed">The fit's seed.</param>
    public BootstrapWeights(Trial trial, ArmCells arm, Func<int, bool> counts, long seed)
    {
        people = arm.People.Length;
        key = SeedKeys.Of(seed, trial.Clusters is null ? $"people {trial.ArmOf[arm.People[0]]}" : "clusters");
        if (trial.Clusters?.LevelOf is { } clusterOf)
        {
            // A centre that serves several arms is corrected for the arm that has fewest.
            var places = Enumerable
                .Range(0, clusterOf.Length)
                .Where(counts)
                .Select(person => (Cluster: clusterOf[person], Arm: trial.ArmOf[person]))
                .Distinct()
                .ToList();
            var perArm = places.CountBy(place => place.Arm).ToDictionary();
            var fewest = places
                .GroupBy(place => place.Cluster)
                .ToDictionary(own => own.Key, own => Math.Max(own.Min(place => perArm[place.Arm]), 3));
            clusters =
            [
                .. from person in Enumerable.Range(0, people)
                where counts(arm.People[person])
                group person by clusterOf[arm.People[person]] into own
                select (own.Key, 1 - 2f / fewest[own.Key], own.ToArray()),
            ];
        }
    }

    /// <summary>The length that <see cref="Fill"/> needs.</summary>
    public int Length => people + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(CompletedDraws draws, Span<Vector256<float>> weights)
    {
        var stream = new Stream<Lanes256>(new Lanes256(draws.Keys.AsSingle()), key, (uint)draws.Replicate);
        var lanes = System.Runtime.InteropServices.MemoryMarshal.Cast<Vector256<float>, Lanes256>(weights);
        if (draws.StoredWeights is { } stored)
        {
            stored.CopyTo(weights);
        }
        else if (clusters is null)
        {
            for (var person = 0; person < people; person += 2)
            {
                (lanes[person], lanes[person + 1]) = Threefry<Lanes256>.InlinedUniforms(stream, person);
            }

            foreach (ref var weight in lanes[..people])
            {
                weight = -Elementary<Lanes256>.Log(weight);
            }
        }
        else
        {
            FillClusters(stream, lanes);
        }
    }

    // Marsaglia and Tsang (2000) for shape + 1, times U^(1/shape); over the shape, so that every
    // cluster's mean weight is 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes256 Gamma(Stream<Lanes256> stream, int counter, float shape)
    {
        var d = shape + 2f / 3;
        Lanes256 variate = d,
            pending = (Lanes256)1f > 0f;
        for (var attempt = 1; attempt < MostAttempts && Lanes256.Any(pending); attempt++)
        {
            var (first, second) = Threefry<Lanes256>.Uniforms(stream, counter + attempt);
            var x = Special<Lanes256>.Probit(first);
            var root = Lanes256.Max(1f + x * (1 / MathF.Sqrt(9 * d)), 1e-9f);
            var v = root * root * root;
            var margin = 0.5f * x * x + d * (1f - v + Elementary<Lanes256>.Log(v)) - Elementary<Lanes256>.Log(second);
            variate = Lanes256.Select(pending & (margin > 0f), d * v, variate);
            pending &= margin < 0f;
        }

        return variate
            * Elementary<Lanes256>.Exp(
                Elementary<Lanes256>.Log(Threefry<Lanes256>.Uniforms(stream, counter).First) / shape
            )
            / shape;
    }

    private void FillClusters(Stream<Lanes256> stream, Span<Lanes256> weights)
    {
        foreach (var (cluster, shape, members) in clusters!)
        {
            var weight = Gamma(stream, cluster * MostAttempts, shape);
            foreach (var person in members)
            {
                weights[person] = weight;
            }
        }
    }
}
