using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>How a model reads the costs of the period in which somebody died.</summary>
internal interface IDeathPeriods
{
    /// <summary>They count in the person's total, and inform nothing that is imputed for the living.</summary>
    static IDeathPeriods Apart { get; } = new KeptApart();

    /// <summary>
    /// Whether a cell is no evidence of the living's use, so that it has no part in scales, centres or complete cases.
    /// </summary>
    bool IsApart(FollowUp followUp, int visit, int person);

    /// <summary>The share of a survivor's answer that goes with the time lived.</summary>
    double ShareLived(Period period);

    /// <summary>Whether a living person's cell is left out of its node's fit.</summary>
    bool IsLeftOut(Node node, int person);

    private sealed class KeptApart : IDeathPeriods
    {
        public bool IsApart(FollowUp followUp, int visit, int person) => followUp.IsDeathPeriod(visit, person);

        public double ShareLived(Period period) => period.ShareLived;

        public bool IsLeftOut(Node node, int person) => node.IsDeathPeriod(person);
    }
}
