namespace GpuCea.Reports.Plots;

/// <summary>How a line is drawn.</summary>
internal sealed record Ink(string Colour, double Width = 2, string? Dash = null)
{
    public const string Text = "#1b2430";
    public const string Quiet = "#566171";
    public const string Blue = "#0072b2";
    public const string Vermilion = "#d55e00";
    public const string DarkBlue = "#08306b";
    public const string LightBlue = "#8ebfe0";

    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    // Dashes and marker shapes repeat its message for print.
    private static readonly string[] Colours = ["#6e6e6e", Blue, Vermilion, "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
    private static readonly string?[] Dashes = ["7 4", null, "9 3 2 3", "2 3", "14 4"];

    public static Ink Grid { get; } = new("#e9ecf0", 1);

    public static Ink Axis { get; } = new(Quiet, 1);

    public static Ink Threshold { get; } = new("#6b7482", 1.1, "4 3");

    /// <summary>The ink of an arm, which it has in every figure. The first, control's, is grey.</summary>
    public static Ink Series(int index) => new(Colours[index % Colours.Length], 2, Dashes[index % Dashes.Length]);

    /// <summary>For a line that is no arm's, and so must not have an arm's colour.</summary>
    public static Ink Plain(int index) => new(Text, 2, Dashes[(index + 1) % Dashes.Length]);

    /// <summary>The colour that is <paramref name="share"/> of the way from one #rrggbb to another.</summary>
    public static string Mix(string from, string to, double share) =>
        "#"
        + Convert.ToHexStringLower([
            .. Convert
                .FromHexString(from[1..])
                .Zip(Convert.FromHexString(to[1..]), (a, b) => (byte)Math.Round(a + share * (b - a))),
        ]);
}
