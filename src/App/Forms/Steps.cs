namespace GpuCea.App.Forms;

/// <summary>The pages in their order, and the one on which each finding is put right.</summary>
internal static class Steps
{
    public static IReadOnlyList<string> SettingUp { get; } =
    ["Files", "Columns", "Design", "Outcomes", "Prices", "Labels", "Settings"];

    public static IReadOnlyList<string> Using { get; } = ["Check", "Results", "Sensitivity", "Runs", "Download"];

    public static string Address(string step) => step.ToLowerInvariant();

    /// <summary>The key that a finding is about, or else the first that its remedy changes.</summary>
    public static string? KeyOf(Finding finding) =>
        finding.Key ?? (finding.Remedy is [var change, ..] ? change.Split('=')[0].TrimEnd('+') : null);

    /// <summary>Null where it is about nothing that a page shows.</summary>
    public static string? HomeOf(Finding finding) =>
        finding.Code is "syntax" or "unknown-key" ? "Text"
        : finding.Code is "no-price" or "zero-price" or "undated-price" or "odd-index" ? "Prices"
        : KeyPaths.Plain(KeyOf(finding) ?? "").Split('.') switch
        {
            ["data", "file" or "join", ..] => "Files",
            ["data", _, ..] => "Design",
            ["prices", ..] or ["cost", _, .., "unit_cost" or "price"] => "Prices",
            ["utility", ..] or ["cost" or "measure", _, ..] => "Outcomes",
            ["labels", ..] => "Labels",
            ["economics" or "model" or "priors" or "mnar", ..] => "Settings",
            ["sweep", ..] => "Sensitivity",
            ["cost" or "measure"] => "Columns",
            _ => finding.Column is not null ? "Columns"
            : finding.Code is "bad-file" or "too-large" ? "Files"
            : null,
        };

    /// <summary>Its message for someone who sees the fields, and not the file.</summary>
    public static string Message(Finding finding, string analysisPath, string folder)
    {
        var place = finding.Line is { } line ? $"{finding.File}, line {line}: " : $"{analysisPath}: ";
        var isBeside = HomeOf(finding) is not "Text" && finding.Message.StartsWith(place, StringComparison.Ordinal);
        return finding switch
        {
            { Code: "unconfirmed" } =>
                "The design was guessed from the files, and the results depend on it. Check it under Design, and confirm it.",
            { Code: "unit-cost-1" } => $"There is no price yet for {finding.Column}: each use would cost 1. "
                + "Give the prices; or if a column holds money, empty its price.",
            _ => (isBeside ? finding.Message[place.Length..] : finding.Message)
                .Replace(folder + Path.DirectorySeparatorChar, "")
                .Replace("name one from gpucea value-sets", "choose one")
                .Replace("--set ", ""),
        };
    }
}
