using GpuCea.Models.Analyses;

namespace GpuCea.Economics;

internal enum Quantity
{
    Cost,
    Qaly,
    IncCost,
    IncQaly,
    Effect,
    IncEffect,
    LifeYears,
    IncLifeYears,
}

internal sealed record EstimandName(Estimand Estimand, string Arm, Quantity Quantity)
{
    public bool IsIncrement =>
        Quantity is Quantity.IncCost or Quantity.IncQaly or Quantity.IncEffect or Quantity.IncLifeYears;

    /// <summary>An arm's QALYs, or the measure that stands in their place.</summary>
    public bool IsBenefit => Quantity is Quantity.Qaly or Quantity.Effect;
}
