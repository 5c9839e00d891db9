using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Reports;

/// <summary>A sweep's report.html, with its figures as files.</summary>
internal static class SweepReport
{
    private const int MostSentences = 12,
        MostNotes = 50;

    /// <summary>The results in whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(Sweep sweep) => ScenariosText.Of(sweep);

    /// <param name="sweep">The sweep.</param>
    /// <param name="draws">Gives a scenario's draws. It is asked for only the few that are drawn in full.</param>
    /// <param name="folder">Where the files go.</param>
    public static void Write(Sweep sweep, Func<Scenario, CostEffectiveness> draws, string folder)
    {
        var (scenarios, tippings) = (new ScenarioList(sweep), TippingPoints.Of(sweep));
        var report = new Report(
            folder,
            "Sensitivity analysis",
            $"{Units.Count(sweep.Scenarios.Count, "scenario")} from {Units.Count(sweep.Fits.Count, "fit")}"
                + (
                    sweep.Keys.Count > 0
                        ? $" · varying {string.Join(", ", sweep.Keys.Take(8))}{(sweep.Keys.Count > 8 ? " and more" : "")}"
                        : ""
                )
        );
        var warnings = SweepSummary.Warnings(scenarios);
        report.Page.Conclusion(SweepSummary.Conclusion(scenarios));
        if (scenarios.Finished.Count == 0)
        {
            report.Warn(warnings);
        }
        else
        {
            report.Page.Add(SweepSummary.Ranges(scenarios));
            report.Warn(warnings);
            AddTippingPoints(report, tippings);
            AddScenarios(report, scenarios);
            AddDraws(report, scenarios, draws);
            if (sweep.Fits.Count > 1)
            {
                report.Page.Section("Model fit");
                report.Page.Add(ScenarioTables.Dic(scenarios));
            }
        }

        if (
            sweep
                .Scenarios.SelectMany(result => result.Fit.Findings.On(Topic.Model).Warnings())
                .Distinct()
                .Take(MostNotes)
                .ToList()
            is [_, ..] notes
        )
        {
            report.Page.Section("Notes on the models");
            report.Page.Paragraph(
                "Each holds for one or more of the scenarios; run.json has them all, and says which."
            );
            report.Page.List(notes);
        }

        report.Finish(warnings);
    }

    private static void AddTippingPoints(Report report, IReadOnlyList<Tipping> tippings)
    {
        if (tippings.Count == 0)
        {
            return;
        }

        report.Page.Section("Tipping points");
        report.Page.List(tippings.Take(MostSentences).Select(tipping => tipping.Sentence));
        if (tippings.Count > MostSentences)
        {
            report.Page.Note($"tipping.csv has all {Units.Number(tippings.Count)}.");
        }

        report.Show(tippings[0].Axes.Count == 1 ? TippingFigures.Lines(tippings) : TippingFigures.HeatMaps(tippings));
    }

    private static void AddScenarios(Report report, ScenarioList scenarios)
    {
        report.Page.Section("Scenarios");
        if (scenarios.Listed.Count < scenarios.Sweep.Scenarios.Count)
        {
            report.Page.Paragraph(
                $"These are {scenarios.Listed.Count} of the {Units.Number(scenarios.Sweep.Scenarios.Count)} scenarios, evenly spread. scenarios.csv and decisions.csv have them all."
            );
        }

        foreach (var (index, (arm, control)) in scenarios.Contrasts.Index())
        {
            var threshold = scenarios.Thresholds.Count > 0 ? scenarios.Thresholds[0] : 0;
            var rows = scenarios
                .Listed.Select(result => ScenarioList.Find(result, arm, control))
                .OfType<Contrast>()
                .Select(row => new ForestRow(
                    scenarios.Label(row.Result),
                    row.Cost,
                    row.Qalys,
                    row.NetBenefit(threshold),
                    row.Result.Fit.Converged
                ));
            var figure = Forest.Of(
                index == 0 ? "forest" : $"forest-{index + 1}",
                Wording.Minus(arm, control),
                [.. rows],
                scenarios.Units,
                threshold
            );
            figure.Caption += scenarios.AboutLabels;
            report.Show(figure);
        }

        report.Page.Add(ScenarioTables.Results(scenarios));
    }

    private static void AddDraws(Report report, ScenarioList scenarios, Func<Scenario, CostEffectiveness> draws)
    {
        List<ScenarioDraws> drawn =
        [
            .. scenarios
                .Drawn()
                .Select(result => new ScenarioDraws(
                    scenarios.Label(result),
                    draws(result.Scenario),
                    result.Scenario.Analysis.Economics
                )),
        ];
        report.Page.Section("Planes and curves");
        if (drawn.Count < scenarios.Finished.Count)
        {
            report.Page.Paragraph($"These figures show {drawn.Count} scenarios from across the sweep.");
        }

        foreach (
            var figure in new[]
            {
                PlaneFigures.Planes(drawn),
                new ThresholdFigures(scenarios.Economics with { Thresholds = scenarios.Thresholds }).Acceptability(
                    drawn
                ),
            }
        )
        {
            figure.Caption += scenarios.AboutLabels;
            report.Show(figure);
        }
    }
}
