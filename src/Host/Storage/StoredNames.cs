using System.Text.Json;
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

    public static bool IsParameter(string column) => column.StartsWith("par[", StringComparison.Ordinal);

    public static void Write(Utf8JsonWriter json, EstimandName name)
    {
        json.WriteString("estimand", Of(name.Estimand));
        json.WriteString("arm", name.Arm);
        json.WriteString("quantity", Of(name.Quantity));
    }

    public static EstimandName ReadEstimand(JsonElement json) =>
        new(
            Enum.GetValues<Estimand>().First(estimand => Of(estimand) == json.Text("estimand")),
            json.Text("arm"),
            Enum.GetValues<Quantity>().First(quantity => Of(quantity) == json.Text("quantity"))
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
