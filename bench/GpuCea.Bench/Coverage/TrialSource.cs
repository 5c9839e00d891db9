using GpuCea.Bench.Simulation;
using GpuCea.Models.Trials;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Coverage;

/// <summary>A source of trials, by the name that the study gives it.</summary>
internal sealed record TrialSource(string Name, Simulator Design)
{
    // Each share missing has trials of its own, so that the shares can be pooled as independent.
    private const int SeedsPerPercent = 1_000_000;

    /// <summary>Those on which the methods are compared with one another.</summary>
    public static IReadOnlyList<TrialSource> Compared { get; } =
    [
        new("children", new Children()),
        new("older", new OlderPeople()),
        new("small", new Relapsing()),
        new("shorter-stays", new ShorterStays()),
        new("helps-the-ill", new HelpsTheIll()),
        new("strong-past", new OlderPeople(People: 300, Items: 4) { Dependence = 2.5 }),
    ];

    /// <summary>Those with a design for which mice has no usual recipe.</summary>
    public static IReadOnlyList<TrialSource> Designs { get; } =
    [
        new("12-clusters", new OlderPeople(People: 288, Items: 3) { PracticeSize = 12 }),
        new("30-clusters", new OlderPeople(People: 360, Items: 3) { PracticeSize = 6 }),
        new("deaths", new OlderPeople(People: 300, Items: 3) { Mortal = true }),
        new("skipped-answers", new OlderPeople(People: 300, Items: 1) { SkipsAnswers = true }),
        new("missed-questionnaires", new OlderPeople(People: 300, Items: 1)),
    ];

    public static IEnumerable<TrialSource> Simulated => Compared.Concat(Designs);

    /// <summary>A replicate with nothing missing, and the generator that goes on to blank it.</summary>
    public (Trial Complete, Random Random) Draw(int percent, int replicate)
    {
        var random = new Xoshiro256StarStar(SeedsPerPercent * percent + replicate);
        return (Design.Draw(random), random);
    }
}
