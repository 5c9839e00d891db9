using GpuCea.Economics;

namespace GpuCea;

/// <summary>The choice between arms at one threshold.</summary>
public sealed class ThresholdDecision
{
    internal ThresholdDecision(Decision decision, IReadOnlyList<string> arms)
    {
        Threshold = decision.Threshold;
        BestArm = arms[decision.Best];
        Probabilities = arms.Zip(decision.Probabilities).ToDictionary();
        Evpi = decision.Evpi;
    }

    /// <summary>What a QALY is worth.</summary>
    public double Threshold { get; }

    /// <summary>The arm with the highest expected net benefit, which need not be the likeliest to be best.</summary>
    public string BestArm { get; }

    /// <summary>By arm, the probability that its net benefit is the highest.</summary>
    public IReadOnlyDictionary<string, double> Probabilities { get; }

    /// <summary>The expected value of perfect information, per person.</summary>
    public double Evpi { get; }
}
