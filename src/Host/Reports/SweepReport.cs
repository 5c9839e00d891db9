using GpuCea.Documents;
using GpuCea.Documents.Text;
using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Reports;

/// <summary>What a sweep's report.html and its summary for a terminal each hold.</summary>
internal static class SweepReport
{
    private const int MostKeys = 8;
    private const int MostRowsOnTerminal = 40;

    /// <summary>The page, with its figures as files.</summary>
    /// <param name="sweep">The sweep.</param>
    /// <param name="draws">Gives a scenario's draws. It is asked for only the few that are drawn in full.</param>
    /// <param name="folder">Where the files go.</param>
    public static void Write(Sweep sweep, Func<Scenario, CostEffectiveness> draws, string folder)
    {
        var scenarios = new ScenarioList(sweep);
        var caveats = new SweepCaveats(scenarios);
        List<Block> blocks =
        [
            Caveats.Leading(caveats.Doubts),
            SweepConclusion.Of(scenarios),
            .. scenarios.Finished.Count == 0 ? [] : Results(scenarios, draws),
            .. caveats.Notes(),
            Caveats.InFull(caveats.Doubts),
        ];
        Report.Write(new("Sensitivity analysis", blocks) { Subtitle = Size(sweep) + Varying(sweep.Keys) }, folder);
    }

    /// <summary>The results in whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(Sweep sweep)
    {
        var scenarios = new ScenarioList(sweep);
        var hasRoom = sweep.Scenarios.Count <= MostRowsOnTerminal;
        List<Block> blocks =
        [
            SweepConclusion.Of(scenarios),
            .. ScenarioTables
                .ByQuestion(scenarios)
                .Select(alike => (hasRoom ? alike.Results() : alike.Ranges()).Brief()),
            SweepSections.TippingPoints(sweep, withFigure: false),
            SweepCaveats.Convergence(sweep),
        ];
        return TextRenderer.Render(new("", blocks) { Subtitle = $"{Size(sweep)}." });
    }

    /// <summary>The page without its doubts, its planes and its curves.</summary>
    public static Glance Glance(Sweep sweep)
    {
        var scenarios = new ScenarioList(sweep);
        List<Block> results =
            scenarios.Finished.Count == 0
                ? []
                :
                [
                    SweepSections.TippingPoints(sweep, withFigure: true),
                    SweepSections.OneWay(scenarios),
                    SweepSections.Scenarios(scenarios),
                ];
        return new(SweepConclusion.Of(scenarios).Text, [], results);
    }

    private static List<Block> Results(ScenarioList scenarios, Func<Scenario, CostEffectiveness> draws) =>
        [
            new ScenarioTables(scenarios, scenarios.Finished, scenarios.Thresholds).Ranges(),
            SweepSections.TippingPoints(scenarios.Sweep, withFigure: true),
            SweepSections.OneWay(scenarios),
            SweepSections.Scenarios(scenarios),
            SweepSections.PlanesAndCurves(scenarios, draws),
            new Section("Model fit", scenarios.Sweep.Fits.Count > 1 ? [DicTable.Of(scenarios)] : []),
        ];

    private static string Size(Sweep sweep) =>
        $"{Units.Count(sweep.Scenarios.Count, "scenario")} from {Units.Count(sweep.Fits.Count, "fit")}";

    private static string Varying(IReadOnlyList<string> keys) =>
        keys.Count == 0
            ? ""
            : $" · varying {string.Join(", ", keys.Take(MostKeys))}{(keys.Count > MostKeys ? " and more" : "")}";
}
