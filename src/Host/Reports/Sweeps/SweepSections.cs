using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>The sections of a sweep's report that have figures.</summary>
internal static class SweepSections
{
    private const int MostSentences = 12;

    public static Section TippingPoints(Sweep sweep, bool withFigure)
    {
        var tippings = GpuCea.Sweeps.TippingPoints.Of(sweep, new(sweep.Labels));
        var sentences = Caveats.AtMost(MostSentences, [.. tippings.Select(tipping => tipping.Sentence)], more =>
            $"{more} more like these are in {SweepTables.Tipping}."
        );
        List<Block> blocks = [new Bullets(sentences)];
        if (sweep.Axes.Count(axis => axis.Values.Count > 1 && axis.Numbers is not null) > 2)
        {
            blocks.Add(new Paragraph("No tipping points were sought, since the grid varies more than two numbers."));
        }

        if (withFigure && tippings.Count > 0)
        {
            blocks.Add(TippingFigure(tippings, sweep.Labels));
        }

        return new("Tipping points", blocks);
    }

    public static Picture TippingFigure(IReadOnlyList<Tipping> tippings, Labelling labels)
    {
        var panels = new TippingPanels(tippings, labels);
        return (panels.First.Axes.Count == 1 ? TippingLines.Of(panels) : HeatMaps.Of(panels)).ToPicture();
    }

    /// <summary>Empty unless one of the scenarios is the base case, and others each change one thing in it.</summary>
    public static Section OneWay(ScenarioList scenarios)
    {
        var variations = scenarios.Sweep.BaseCase is { } own ? new Variations(scenarios, own.Analysis) : null;
        var centre = variations
            ?.Unchanged.Select(result => AnalysisResults.Of(result, scenarios.Labels))
            .OfType<AnalysisResults>()
            .FirstOrDefault();
        return new("One change at a time", centre is null ? [] : [.. Tornado.Of(variations!, centre, centre)]);
    }

    public static Section Scenarios(ScenarioList scenarios)
    {
        var (listed, all) = (scenarios.Listed.Count, scenarios.Sweep.Scenarios.Count);
        var choice =
            $"These are {listed} of the {Units.Number(all)} scenarios, evenly spread. "
            + "scenarios.csv and decisions.csv have them all.";
        return new(
            "Scenarios",
            [
                new Paragraph(listed < all ? choice : ""),
                .. scenarios.Pairs.Select((pair, index) => Labelled(ForestOf(scenarios, pair, index), scenarios)),
                new ScenarioTables(scenarios, scenarios.Listed, scenarios.Thresholds).ResultsInFull(),
            ]
        );
    }

    public static Section PlanesAndCurves(ScenarioList scenarios, Func<Scenario, CostEffectiveness> draws)
    {
        ScenarioDraws Read(ScenarioResult result) =>
            new(scenarios.Label(result), draws(result.Scenario), AnalysisResults.Of(result, scenarios.Labels)!.Units);

        var drawn = scenarios.Drawn().ConvertAll(Read);
        var curves = new ThresholdFigures(
            new(scenarios.Economics with { Thresholds = scenarios.Thresholds }, scenarios.Labels)
        );
        var choice = $"These figures show {drawn.Count} scenarios from across the sweep.";
        return new(
            "Planes and curves",
            new Paragraph(drawn.Count < scenarios.Finished.Count ? choice : ""),
            Labelled(PlaneFigures.Planes(drawn), scenarios),
            Labelled(curves.Acceptability(drawn), scenarios)
        );
    }

    private static Figure ForestOf(ScenarioList scenarios, ArmPair pair, int index)
    {
        var threshold = scenarios.Thresholds.Count > 0 ? scenarios.Thresholds[0] : 0;
        var rows = new List<ForestRow>();
        foreach (var result in scenarios.Listed)
        {
            if (pair.In(result) is { } contrast)
            {
                rows.Add(
                    ForestRow.Of(scenarios.Label(result), contrast, threshold) with
                    {
                        Converged = result.Fit.Converged,
                    }
                );
            }
        }

        var figure = new Figure(Figure.Numbered("forest", index), $"Forest plot of {pair.Name}.", Figure.FullWidth);
        return Forest.In(figure, scenarios.Finished.Select(pair.In).OfType<Contrast>().First(), rows, threshold);
    }

    private static Picture Labelled(Figure figure, ScenarioList scenarios)
    {
        figure.Note = (figure.Note + scenarios.AboutLabels).Trim();
        return figure.ToPicture();
    }
}
