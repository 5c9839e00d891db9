using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>What the figures of tipping points share: a panel for each threshold and setting, and its titles.</summary>
internal sealed class TippingPanels(IReadOnlyList<Tipping> tippings, Labelling labels)
{
    private const int MostPanels = 8;

    public Tipping First => tippings[0];

    public Units Units { get; } = new(tippings[0].Scenarios[0].Scenario.Analysis.Economics, labels);

    public IReadOnlyList<string> Arms { get; } =
        tippings[0].Scenarios.First(result => result.Numbers is not null).Numbers!.Arms;

    /// <summary>One panel has a page's width, and several share a screen's.</summary>
    public Figure Blank(string name, string caption, string note) =>
        new(name, caption, tippings.Count == 1 ? Figure.PageWidth : Figure.FullWidth)
        {
            Note =
                note
                + (tippings.Count > MostPanels ? $" These are the first {MostPanels} of {tippings.Count} panels." : ""),
        };

    public IEnumerable<(Tipping Tipping, Area Cell)> Cells(Figure figure, double height) =>
        tippings.Zip(figure.Grid(Math.Min(tippings.Count, MostPanels), Math.Min(tippings.Count, 2), height));

    public KeyWording Key(int axis) => new(First.Axes[axis].Key, labels, First.Axes.Select(each => each.Key));

    public string Title(Tipping tipping) =>
        $"At {Units.Money(tipping.Threshold)} per {Units.Benefit}{(tipping.Given == "" ? "" : ", " + tipping.Given)}";
}
