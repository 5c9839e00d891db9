using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Sweeps;

/// <summary>A swept key in words short enough for a figure.</summary>
internal sealed class KeyWording(string key)
{
    private readonly string[] path = key.Split('.');

    /// <summary>The arm of a shift or a selection coefficient; null for any other key.</summary>
    public string? Arm =>
        path switch
        {
            ["mnar", _, _, .., ByOutcomeAndArm.EveryArm] => "every arm",
            ["mnar", _, _, .., var arm] => arm,
            _ => null,
        };

    public string Title =>
        path switch
        {
            ["mnar", "add", _, _, ..] => $"Added to imputed {Outcome} in {Arm}",
            ["mnar", "factor", _, _, ..] => $"Factor on imputed {Outcome} in {Arm}",
            ["mnar", "coefficient", _, _, ..] => $"Selection coefficient of {Outcome} in {Arm}",
            ["model", "theta"] => "θ",
            _ => key,
        };

    private string Outcome => string.Join('.', path[2..^1]);

    /// <summary>The key at one value, without its arm.</summary>
    public string At(string value, double? number) =>
        (path, number is { } known ? Units.Plain(known) : value) switch
        {
            (["mnar", "add", _, _, ..], var text) => $"{Outcome} {(number >= 0 ? "+" : "")}{text}",
            (["mnar", "factor", _, _, ..], var text) => $"{Outcome} ×{text}",
            (["mnar", "coefficient", _, _, ..], var text) => $"{Outcome} selection {text}",
            (["model", "variant"], _) => value,
            (["model", "theta"], var text) => $"θ = {text}",
            (_, var text) => $"{string.Join('.', path[1..])} = {text}",
        };
}
