using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Exports.Scripts;

/// <summary>An outcome under the name that the script gives it, with a column for each of its visits.</summary>
internal sealed record ScriptItem(OutcomeSpec Outcome, string Name, IReadOnlyList<ScriptColumn> Columns)
{
    public IEnumerable<ScriptColumn> FollowUps => Columns.Where(column => column.Month > 0);

    public ScriptColumn? Baseline => Columns.FirstOrDefault(column => column.At.IsBaseline);

    public double? Recall => (Outcome as CostSpec)?.Recall;
}

/// <summary>A visit's column. Its period runs from <paramref name="Start"/> to <paramref name="Month"/>, after baseline.</summary>
internal sealed record ScriptColumn(string Name, OutcomeVisit At, double Start, double Month);
