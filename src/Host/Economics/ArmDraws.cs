namespace GpuCea.Economics;

/// <summary>Draws of one arm's mean cost and QALYs per person.</summary>
internal sealed class ArmDraws(string name, float[] costs, float[] qalys)
{
    public string Name => name;

    public float[] Costs => costs;

    public float[] Qalys => qalys;

    public double MeanCost { get; } = Mean(costs);

    public double MeanQalys { get; } = Mean(qalys);

    public double ExpectedNetBenefit(double threshold) => threshold * MeanQalys - MeanCost;

    private static double Mean(float[] draws)
    {
        var sum = 0.0;
        foreach (var draw in draws)
        {
            sum += draw;
        }

        return sum / draws.Length;
    }
}
