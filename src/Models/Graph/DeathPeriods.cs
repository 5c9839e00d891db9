namespace GpuCea.Models.Graph;

/// <summary>How a model reads the costs of the period in which somebody died.</summary>
internal enum DeathPeriods
{
    /// <summary>They count in the person's total, and inform nothing that is imputed for the living.</summary>
    Apart,

    /// <summary>
    /// As the use of a short ordinary period, which takes a final admission for a high rate. No new fit is made so: it is kept
    /// because a saved run that was fitted so can be read only with the graph that it had.
    /// </summary>
    AsShortPeriods,
}
