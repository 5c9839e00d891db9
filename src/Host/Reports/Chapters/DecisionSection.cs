using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Fits;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>The base case: its table, the plane and the acceptability curves.</summary>
internal sealed class DecisionSection(Evaluation evaluation)
{
    public const string Heading = "Cost-effectiveness";

    private readonly AnalysisResults results = evaluation.Results;
    private readonly Units units = evaluation.Units;
    private readonly Headings headings = new(evaluation.Units);
    private readonly ResultTables tables = new(evaluation.Fit);

    public Section Build()
    {
        var figures = Figures();
        var (plane, curves) = (figures[0], figures[1]);
        var uncertainty =
            $"{See(plane.Name!)} shows the joint uncertainty in cost and {units.Benefits}, "
            + $"and {See(curves.Name!)} each arm's probability of being cost-effective at other thresholds.";
        return new(
            Heading,
            [
                new Paragraph($"{See(Headline(evaluation))} gives the {evaluation.Name}. {tables.Conclusion().Text}"),
                new Paragraph(Wording.Sentences(NetBenefits(), uncertainty)),
                ByArm(),
                new SideBySide(figures),
                .. Frontier(),
            ]
        );
    }

    /// <summary>The plane, and the acceptability curves.</summary>
    public Picture[] Figures() =>
        [
            PlaneFigures.Plane(evaluation.Draws, units).ToPicture(),
            new ThresholdFigures(units).Acceptability(evaluation.Draws, evaluation.Curves).ToPicture(),
        ];

    /// <summary>The cost, the benefit and the ICER, for a page's first screen.</summary>
    public Table Preview()
    {
        var whole = ByArm();
        var note =
            $"{evaluation.Basis.Note(evaluation.Question.Estimand)} Brackets hold 95% credible intervals. {See(whole.Name!)} has more.";
        return whole with { Rows = [.. whole.Rows.Take(3)], Note = note, IsPreview = true };
    }

    private string NetBenefits()
    {
        string Of(Contrast contrast) =>
            contrast.NetBenefit(evaluation.Threshold)!.Words
            + (results.Arms.Count > 2 ? $" for {results.Label(contrast.Arm)}" : "");

        return $"At {evaluation.AtThreshold}, the net benefit per person over {results.Label(0)} "
            + $"was {Units.List(results.Contrasts.Select(Of))}.";
    }

    public Table ByArm()
    {
        Row Row(Entry label, Func<int, Entry?> ofArm, Func<Contrast, Entry?> ofIncrement) =>
            new([
                label,
                .. results.Arms.Select((_, arm) => ofArm(arm) ?? ""),
                .. results.Contrasts.Select(each => ofIncrement(each) ?? ""),
            ]);

        var thresholds = evaluation.Question.Thresholds;

        return new(
            $"The {evaluation.Name}: cost and {units.Benefits} per person{evaluation.Span}.",
            1,
            ["Result", .. headings.ByArm(results.Arms)],
            [
                new([headings.Cost, .. results.Costs]),
                new([headings.Benefit, .. results.Benefits]),
                Row(headings.Icer, _ => null, each => each.Icer),
                .. thresholds.Select(at => Row(headings.NetBenefitAt(at), _ => null, each => each.NetBenefit(at))),
                .. thresholds.Select(at => Row(headings.ChanceAt(at), arm => results.Chance(arm, at), _ => null)),
            ]
        )
        {
            Name = Headline(evaluation),
            Note = Wording.Sentences(
                "Posterior means (95% credible intervals)"
                    + (
                        evaluation.HasGaps
                            ? $", with missing values taken as {Wording.Assumption(evaluation.Analysis.Mnar)}."
                            : "."
                    ),
                evaluation.Basis.Note(evaluation.Question.Estimand),
                $"Percentages are each arm's probability of having the highest net benefit. Thresholds are per {units.Benefit}."
            ),
        };
    }

    private IEnumerable<Block> Frontier()
    {
        if (tables.Frontier() is not [var table])
        {
            return [];
        }

        var figure = PlaneFigures
            .Frontier(evaluation.Draws.Arms, EfficiencyFrontier.Of(evaluation.Draws.Arms), units)
            .ToPicture();
        var text =
            $"{See(Sheets.Frontier)} and {See(figure.Name!)} compare each arm with the next best, and not with {results.Label(0)} alone.";
        return [new Paragraph(text), table with { Note = evaluation.Basis.Note(evaluation.Question.Estimand) }, figure];
    }
}
