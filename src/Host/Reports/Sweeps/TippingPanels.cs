using GpuCea.Phrasing;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>What the figures of tipping points share: a panel for each threshold and setting, and its titles.</summary>
internal static class TippingPanels
{
    private const int MostPanels = 8;

    public static Area[] Cells(Figure figure, IReadOnlyList<Tipping> tippings, double height) =>
        figure.Grid(Math.Min(tippings.Count, MostPanels), 2, height);

    /// <summary>For a caption. Empty, or a sentence after a space.</summary>
    public static string Shown(IReadOnlyList<Tipping> tippings) =>
        tippings.Count > MostPanels ? $" These are the first {MostPanels} of {tippings.Count} panels." : "";

    public static IReadOnlyList<string> Arms(Tipping tipping) =>
        tipping.Scenarios.First(result => result.Numbers is not null).Numbers!.Arms;

    public static Units UnitsOf(Tipping tipping) => new(tipping.Scenarios[0].Scenario.Analysis.Economics);

    public static string AxisTitle(Tipping tipping, int axis) => new KeyWording(tipping.Axes[axis].Key).Title;

    public static string Title(Tipping tipping)
    {
        var units = UnitsOf(tipping);
        var given = tipping.Given == "" ? "" : ", " + tipping.Given;
        return $"At {units.Money(tipping.Threshold)} per {units.Benefit}{given}";
    }
}
