using System.Globalization;

namespace GpuCea.Documents;

/// <summary>How a number is written: its rounding and its unit.</summary>
/// <param name="Decimals">The place to which it is rounded: −1 for tens.</param>
internal sealed record Notation(int Decimals = 0)
{
    private const double LongestWrittenOut = 1e10;

    /// <summary>A unit that goes between the sign and the digits.</summary>
    public string Prefix { get; init; } = "";

    public string Suffix { get; init; } = "";

    /// <summary>For a percentage that must not be taken for none or all: it is never rounded to 0 or 100.</summary>
    public bool AvoidsExtremes { get; init; }

    /// <summary>Money that is rounded to tenths is still written with two decimals.</summary>
    public bool IsMoney { get; init; }

    /// <summary>What it is rounded to a multiple of.</summary>
    public double Step => Math.Pow(10, -Decimals);

    /// <summary>How many decimals are written.</summary>
    public int Places => IsMoney && Decimals == 1 ? 2 : Math.Max(Decimals, 0);

    public double Round(double value) => Step * Math.Round(value / Step, MidpointRounding.AwayFromZero);

    /// <summary>With thousands separated and a true minus sign, which a value that rounds to nothing loses.</summary>
    public string Write(double value)
    {
        if (double.IsNaN(value))
        {
            return "–";
        }

        if (AvoidsExtremes && value is < 0.5 or >= 99.5)
        {
            return (value < 0.5 ? "<1" : ">99") + Suffix;
        }

        var digits = Digits(Math.Abs(Places == Decimals ? value : Round(value)));
        var isNothing = double.IsFinite(value) && !digits.AsSpan().ContainsAnyInRange('1', '9');
        return string.Concat(value < 0 && !isNothing ? "−" : "", Prefix, digits, Suffix);
    }

    private string Digits(double size) =>
        size switch
        {
            double.PositiveInfinity => "∞",
            < LongestWrittenOut => size.ToString($"N{Places}", CultureInfo.InvariantCulture),
            _ => size.ToString("0.0e0", CultureInfo.InvariantCulture),
        };
}
