namespace GpuCea.App.Forms;

/// <summary>The pages in their order, and the one on which each finding is put right.</summary>
internal static class Steps
{
    public static IReadOnlyList<string> SettingUp { get; } =
    ["Files", "Columns", "Design", "Outcomes", "Prices", "Labels", "Settings"];

    public static IReadOnlyList<string> Using { get; } = ["Check", "Results", "Sensitivity", "Runs", "Download"];

    public static IEnumerable<string> All => SettingUp.Concat(Using);

    public static string Address(string step) => step.ToLowerInvariant();

    /// <summary>Null where it is about nothing that a page shows.</summary>
    public static string? HomeOf(Finding finding, string? key) =>
        IsOfText(finding) ? "Text"
        : finding.Code is "no-price" or "zero-price" or "undated-price" or "odd-index" ? "Prices"
        : KeyPaths.Plain(key ?? "").Split('.') switch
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

    /// <summary>Whether only the file's own text can put it right.</summary>
    public static bool IsOfText(Finding finding) => finding.Code is "syntax" or "unknown-key";
}
