using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Fits;

/// <summary>The figures of a fit's decision: drawn for a page, and as charts for a paper.</summary>
internal static class DecisionFigures
{
    private const int PointsOnPlane = 500;

    public static SideBySide Pictures(FitNumbers numbers)
    {
        var (results, question) = (numbers.Results, numbers.Fit.Analysis.Economics);
        var curves = new ThresholdFigures(question);
        List<Figure> figures =
        [
            PlaneFigures.Plane(results, question),
            curves.Acceptability(results, numbers.Curves),
            curves.NetBenefit(results, numbers.Curves),
            curves.ValueOfInformation(numbers.Curves),
        ];
        if (results.Arms.Count > 2)
        {
            figures.Add(PlaneFigures.Frontier(results.Arms, numbers.Frontier, numbers.Units));
        }

        return new(figures.ConvertAll(figure => figure.ToPicture()));
    }

    public static SideBySide Charts(Fit fit)
    {
        var results = CostEffectiveness.Of(fit);
        return new([Plane(results, new Units(fit.Analysis.Economics)), Acceptability(results, fit.Analysis.Economics)]);
    }

    private static Chart Plane(CostEffectiveness results, Units units)
    {
        static double[] Some(float[] draws) =>
            [.. DrawsTable.Spaced(draws.Length, PointsOnPlane).Select(draw => (double)draws[draw])];

        static Series Cloud(Increment each) => new(Wording.Name(each), Some(each.Qalys()), Some(each.Costs()));

        return new(
            "Cost-effectiveness plane. Dots are posterior draws.",
            ChartKind.Points,
            units.Gain,
            units.IncrementalCost,
            [.. results.Increments.Select(Cloud)]
        );
    }

    private static Chart Acceptability(CostEffectiveness results, EconomicsSpec question)
    {
        var thresholds = Curves.Grid(question.Thresholds);
        var decisions = Array.ConvertAll(thresholds, results.At);
        Series Curve(ArmDraws arm, int index) =>
            new(arm.Name, thresholds, Array.ConvertAll(decisions, decision => decision.Probabilities[index]));

        return new(
            ThresholdFigures.AcceptabilityCaption,
            ChartKind.ProbabilityCurves,
            new Units(question).Threshold,
            Headings.Probability,
            [.. results.Arms.Select(Curve)]
        );
    }
}
