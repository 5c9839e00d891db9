using GpuCea.Diagnostics;

namespace GpuCea.Sampling;

/// <summary>
/// The settings of one attempt, with what the user left open filled in. A fit that mixes too slowly starts again with
/// a warm-up three times as long and three times the thinning, so its draws never outgrow memory.
/// </summary>
internal sealed record SamplingPlan(SamplerSettings Settings, int Chains, int Attempt = 0)
{
    // Below about this many draws a chain, split R̂ exceeds 1.01 by chance for one of a few hundred parameters.
    private const int FewestDraws = 150;

    /// <summary>The fewest draws a chain from which the diagnostics can be computed.</summary>
    public const int UsableDraws = 4;

    /// <summary>
    /// The chains follow from the settings and never from the CPU, so that a seed means the same on every machine.
    /// </summary>
    public static SamplingPlan For(SamplerSettings settings, int? preferredChains) =>
        new(
            settings,
            settings.Chains
                ?? preferredChains
                ?? (settings.Ess ?? StoppingRule.Default.Ess) switch
                {
                    < 5000 => 16,
                    < 20_000 => 32,
                    < 80_000 => 64,
                    _ => 128,
                }
        );

    public StoppingRule Rule =>
        Settings is { Ess: null, Draws: null } ? StoppingRule.Default : new(Settings.Ess, IsForDecision: false);

    public int Effort => (int)Math.Pow(3, Math.Min(Attempt, 10));

    public int Thin => Settings.Thin ?? Effort;

    public int FirstDraws =>
        Settings.Draws
        ?? Math.Max(
            Chains >= ChainLayout.ManyChains ? UsableDraws : FewestDraws,
            (int)Math.Ceiling(1.1 * Rule.Ess!.Value / Chains)
        );

    /// <summary>Whether the user has left the sampler free to start again.</summary>
    public bool CanRestart => Settings is { Draws: null, Warmup: null, Thin: null };

    /// <summary>The draws a chain beyond which starting again is the better course.</summary>
    public int MostDraws => Math.Max(6 * FirstDraws, 24_000 / Chains);
}
