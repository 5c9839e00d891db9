using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;

namespace GpuCea.Storage;

/// <summary>What variables are called in a run's files. Scripts depend on these names.</summary>
internal static class StoredNames
{
    public static string Of(ParameterName name) =>
        FormattableString.Invariant($"par[{name.Arm},{name.Outcome},{name.Month},{name.Term}]");

    public static string Of(EstimandName name) => $"{Of(name.Estimand)}_{Of(name.Quantity)}[{name.Arm}]";

    /// <summary>The name whose parts are stored as these.</summary>
    public static EstimandName Parse(string estimand, string arm, string quantity) =>
        new(
            Enum.GetValues<Estimand>().First(e => Of(e) == estimand),
            arm,
            Enum.GetValues<Quantity>().First(q => Of(q) == quantity)
        );

    public static string Of(Estimand estimand) =>
        estimand switch
        {
            Estimand.Adjusted => "adjusted",
            Estimand.Unadjusted => "unadjusted",
            Estimand.Model => "model",
        };

    public static string Of(Quantity quantity) =>
        quantity switch
        {
            Quantity.Cost => "cost",
            Quantity.Qaly => "qaly",
            Quantity.IncCost => "inc_cost",
            Quantity.IncQaly => "inc_qaly",
            Quantity.Effect => "effect",
            Quantity.IncEffect => "inc_effect",
            Quantity.LifeYears => "life_years",
            Quantity.IncLifeYears => "inc_life_years",
        };
}
