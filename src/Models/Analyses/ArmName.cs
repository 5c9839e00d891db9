namespace GpuCea.Models.Analyses;

/// <summary>
/// How an analysis may write an arm's name: in any letter case, and a numbered arm with or without its leading zeros.
/// </summary>
internal static class ArmName
{
    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(
            (one, other) => Same(one!, other!),
            name => StringComparer.OrdinalIgnoreCase.GetHashCode(Plain(name))
        );

    public static bool Same(string one, string other) =>
        Plain(one).Equals(Plain(other), StringComparison.OrdinalIgnoreCase);

    private static string Plain(string name) =>
        name.Length > 1 && name.All(char.IsAsciiDigit) ? name.TrimStart('0').PadLeft(1, '0') : name;
}
