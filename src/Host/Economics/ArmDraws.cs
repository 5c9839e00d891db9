namespace GpuCea.Economics;

/// <summary>Draws of one arm's mean cost and QALYs per person.</summary>
internal sealed class ArmDraws(string name, float[] costs, float[] qalys)
{
    public string Name => name;

    public float[] Costs => costs;

    public float[] Qalys => qalys;

    public double MeanCost { get; } = Draws.Mean(costs);

    public double MeanQalys { get; } = Draws.Mean(qalys);

    public double ExpectedNetBenefit(double threshold) => threshold * MeanQalys - MeanCost;
}
