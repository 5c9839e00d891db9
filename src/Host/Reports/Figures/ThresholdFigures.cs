using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Figures;

/// <summary>The curves against the threshold: acceptability, net benefit and the value of information.</summary>
internal sealed class ThresholdFigures(Units units)
{
    private const string Marks = "Vertical lines mark the thresholds.";

    private readonly double[] grid = Curves.Grid(units.Question.Thresholds);

    public Figure Acceptability(CostEffectiveness results, Curves curves)
    {
        var figure = new Figure("ceac", "Cost-effectiveness acceptability curves.", Figure.HalfWidth)
        {
            Note =
                "Each is the probability that the arm has the highest net benefit. The broad band is their frontier, "
                + $"which follows the arm with the highest expected net benefit. {Marks}",
        };
        var frontier = new Ink("#f6e3a1", 9);
        figure.Legend(
            results
                .Arms.Select((arm, a) => Key.Line(units.Name(arm), Ink.Series(a)))
                .Append(Key.Line("Frontier", frontier))
        );
        var panel = Axes(figure, figure.ExtendToUsualHeight(), Scale.Percent, Headings.Probability);

        // The frontier jumps where the best arm changes, so each arm's stretch is a curve of its own.
        foreach (var stretch in curves.Decisions.GroupBy(decision => decision.Best))
        {
            panel.Curve(
                [.. stretch.Select(d => d.Threshold)],
                [.. stretch.Select(d => d.Probabilities[d.Best])],
                frontier
            );
        }

        for (var a = 0; a < results.Arms.Count; a++)
        {
            panel.Curve(grid, [.. curves.Decisions.Select(decision => decision.Probabilities[a])], Ink.Series(a));
        }

        return figure;
    }

    /// <summary>A panel for each arm but control, with a curve for each scenario.</summary>
    public Figure Acceptability(IReadOnlyList<ScenarioDraws> scenarios)
    {
        var figure = new Figure(
            "ceacs",
            $"Acceptability curves by scenario: the probability that the arm has the highest net benefit. {Marks}",
            Figure.FullWidth
        );
        figure.Legend(scenarios.Select((scenario, s) => Key.Line(scenario.Label, Ink.Series(s + 1))));
        var decisions = new Decision[scenarios.Count][];
        Cores.For(decisions.Length, null, s => decisions[s] = Array.ConvertAll(grid, scenarios[s].Results.At));
        List<string> arms =
        [
            .. scenarios
                .SelectMany(scenario => scenario.Results.Increments)
                .Select(increment => increment.Arm.Name)
                .Distinct(),
        ];
        foreach (var (arm, cell) in arms.Zip(figure.Grid(arms.Count, Math.Min(arms.Count, 2), 380)))
        {
            var panel = Axes(figure, cell, Scale.Percent, Headings.Probability, units.Labels.Arm(arm));
            for (var s = 0; s < scenarios.Count; s++)
            {
                if (scenarios[s].Results.Arms.ToList().FindIndex(other => other.Name == arm) is >= 0 and var a)
                {
                    var chances = Array.ConvertAll(decisions[s], decision => decision.Probabilities[a]);
                    panel.Curve(grid, chances, Ink.Series(s + 1) with { Width = 1.7 });
                }
            }
        }

        return figure;
    }

    public Figure NetBenefit(CostEffectiveness results, Curves curves)
    {
        var figure = new Figure(
            "net-benefit",
            "Incremental net benefit per person, with its 95% interval. "
                + "Above zero, the arm is better value than control.",
            Figure.HalfWidth
        );
        figure.Legend(results.Increments.Select((increment, i) => Key.Line(units.Name(increment), Ink.Series(i + 1))));
        var y = Scale.Around(
            curves
                .NetBenefits.SelectMany(curve => curve)
                .SelectMany(at => new[] { at.Lower, at.Mean, at.Upper })
                .Append(0)
        );
        var panel = Axes(figure, figure.ExtendToUsualHeight(), y, units.IncrementalNetBenefit);
        panel.Horizontal(0, Ink.Axis);
        for (var i = 0; i < curves.NetBenefits.Count; i++)
        {
            panel.Estimate(grid, curves.NetBenefits[i], Ink.Series(i + 1));
        }

        return figure;
    }

    public Figure ValueOfInformation(Curves curves)
    {
        const string Caption =
            "Expected value of perfect information per person: "
            + "the most that removing all the uncertainty could be worth.";
        var figure = new Figure("evpi", Caption, Figure.HalfWidth);
        double[] values = [.. curves.Decisions.Select(decision => decision.Evpi)];
        figure.Legend([Key.Line("expected value of perfect information", Ink.Plain(0))]);
        Axes(figure, figure.ExtendToUsualHeight(), Scale.Around(values.Append(0)), $"EVPI per person{units.InBrackets}")
            .Curve(grid, values, Ink.Plain(0));
        return figure;
    }

    private Panel Axes(Figure figure, Area cell, Scale y, string yTitle, string? title = null)
    {
        var panel = Panel.In(figure, cell, Scale.Of(0, grid[^1]), y, units.Threshold, yTitle, title);
        foreach (var threshold in units.Question.Thresholds)
        {
            panel.Vertical(threshold, Ink.Threshold);
        }

        return panel;
    }
}
