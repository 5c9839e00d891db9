using GpuCea.Models.Graph;
using static GpuCea.Exports.Peers.SourceText;

namespace GpuCea.Exports.Peers;

/// <summary>
/// The formulas by which an exported program draws a node's <see cref="Donors"/>. The two languages spell them alike.
/// </summary>
/// <param name="peer">The node.</param>
/// <param name="vector">Declares a vector of data, and returns its name.</param>
internal sealed class PeerDonors(PeerNode peer, Func<string, double[], string> vector)
{
    public const string Explanation =
        "A missing cost of the period of a death is a recorded one, "
        + "drawn with these weights and rescaled to the time lived.";

    private readonly Donors donors = peer.Node.Donors!;

    /// <summary>The name of the arm's bootstrap weights: a standard exponential for each person.</summary>
    public static string Weights(PeerArm arm) => $"donor_weight_{arm.Number}";

    /// <summary>The name of the arm's uniforms, by which each person chooses their donors.</summary>
    public static string Picks(PeerArm arm) => $"donor_pick_{arm.Number}";

    public int[] People => donors.People;

    /// <summary>The vector of what each donor was expected to use, which times their weight is their chance.</summary>
    public string Expected => vector($"donor_expected_{peer.Number}", [.. donors.Months.Select(donors.Expected)]);

    /// <summary>Person i's value, in money.</summary>
    /// <param name="donor">The chosen donor's place among them.</param>
    /// <param name="uniform">A fresh uniform.</param>
    /// <param name="floor">The language's name for rounding down.</param>
    public string Value(string donor, string uniform, string floor)
    {
        var ratios = vector(
            $"donor_ratio_{peer.Number}",
            [.. donors.Units.Zip(donors.Months, (units, months) => units / donors.Expected(months))]
        );
        var own = vector(
            $"own_expected_{peer.Number}",
            [.. peer.Node.Survival!.MonthsAnswered.Select(donors.Expected)]
        );
        var units = $"{ratios}[{donor}] * {own}[i]";
        return Times(peer.Node.Outcome.Spec.Price, donors.AreWhole ? $"{floor}({units} + {uniform})" : units);
    }
}
