using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Storage.Formats;

/// <summary>
/// How runs without the key "rules" read the period of a death: as the use of a short ordinary period, which takes a
/// final admission for a high rate. No new fit is made so.
/// </summary>
internal sealed class ShortDeathPeriods : IDeathPeriods
{
    public bool IsApart(FollowUp followUp, int visit, int person) => false;

    public double ShareLived(Period period) => period.Lived / period.Length;

    /// <summary>A recorded cost was left out only where the law has no place for a time at risk.</summary>
    public bool IsLeftOut(Node node, int person) =>
        node.Outcome.Family.Law.Link is LinkFunction.Identity && node.Lived(person) < 1 && !node.IsMissing(person);
}
