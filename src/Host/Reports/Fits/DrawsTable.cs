using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>Joint draws of each arm's means, for a decision model in a spreadsheet.</summary>
internal static class DrawsTable
{
    private const int MostDraws = 10_000;

    public static Table Of(Fit fit)
    {
        var (arms, units) = (CostEffectiveness.Of(fit).Arms, new Units(fit.Analysis.Economics, fit.Labels));
        Entry[] Means(ArmDraws arm, int draw) =>
            [Entry.Of(arm.Costs[draw], units.WithPence), Entry.Of(units.OwnScale(arm.Qalys[draw]), Notations.Benefit)];

        Row Row(int draw) => new([Entries.Count(draw + 1), .. arms.SelectMany(arm => Means(arm, draw))]);

        var benefit = new Headings(units).Benefit;
        var estimand = StoredNames.Of(fit.Analysis.Economics.Estimand);
        return new(
            $"Joint draws of each arm's mean, for a decision model: the {estimand} estimand.",
            0,
            [
                "Draw",
                .. arms.Select(arm => Entries.Arm(arm.Name, units.Labels).SheetText)
                    .SelectMany(arm => new[] { $"Cost, {arm}", $"{benefit.SheetText ?? benefit.Text}, {arm}" }),
            ],
            [.. Spaced(arms[0].Costs.Length, MostDraws).Select(Row)]
        )
        {
            Name = "Draws",
        };
    }

    // The places of at most so many draws, evenly spread.
    private static IEnumerable<int> Spaced(int draws, int most)
    {
        var count = Math.Min(draws, most);
        return Enumerable.Range(0, count).Select(i => (int)((long)i * draws / count));
    }
}
