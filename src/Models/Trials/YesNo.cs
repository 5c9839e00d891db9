namespace GpuCea.Models.Trials;

/// <summary>The usual ways of writing yes and no.</summary>
internal static class YesNo
{
    public static IReadOnlyList<string> Yes { get; } = ["yes", "y", "true", "t", "1", "checked"];

    public static IReadOnlyList<string> No { get; } = ["no", "n", "false", "f", "0", "unchecked"];

    /// <summary>1 or 0; null for any other text.</summary>
    public static double? Of(string text) =>
        text is "1.0" || Yes.Contains(text, StringComparer.OrdinalIgnoreCase) ? 1
        : text is "0.0" || No.Contains(text, StringComparer.OrdinalIgnoreCase) ? 0
        : null;
}
