using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using static GpuCea.Phrasing.Units;

namespace GpuCea.Reports.Chapters;

/// <summary>The chapter in 150 words: its conclusion, and then as many of the facts behind it as fit.</summary>
internal sealed class Summary(Evaluation evaluation, SensitivityAnalyses analyses)
{
    public const int MostWords = 150;

    private readonly AnalysisResults results = evaluation.Results;
    private readonly Units units = evaluation.Units;

    public Section Build()
    {
        var conclusion = new ResultTables(evaluation.Fit).Conclusion();

        // In the order that they are read, each with its claim on the space. The first is never left out.
        (int Rank, string Text)[] facts =
        [
            (1, Design()),
            (
                0,
                evaluation.Question.Only is { } only
                    ? $"Only those with {units.Labels.Of(only)} were summarised, so the comparison may not be randomised."
                    : ""
            ),
            (4, Missing()),
            (2, Differences()),
            (6, ArmMeans()),
            (7, Deaths()),
            (3, analyses.Tally()),
            (5, evaluation.Months > 12 ? evaluation.Basis.Discounting : ""),
        ];
        var room = MostWords - Words(conclusion.Text);
        var kept = new HashSet<int>();
        foreach (var (rank, text) in facts.OrderBy(fact => fact.Rank))
        {
            if (rank == 0 || Words(text) <= room)
            {
                room -= Words(text);
                kept.Add(rank);
            }
        }

        return new(
            "Summary",
            conclusion,
            new Paragraph(Wording.Sentences(facts.Where(fact => kept.Contains(fact.Rank)).Select(fact => fact.Text)))
        );
    }

    private static int Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length;

    private string Design()
    {
        var people = Number(evaluation.People.Sum(arm => arm.Length));

        var perspective = evaluation.Question.Perspective is { } whose ? $" (perspective: {whose})" : "";
        var benefits = evaluation.Question is { Effect: { } effect, Summary: not MeasureSummary.Last }
            ? $"{ResultWording.Effect(evaluation.Question with { Effect = units.Labels.Of(effect) })},"
            : units.Benefits;
        return $"We compared costs and {benefits} in {people} trial participants{evaluation.Span}{perspective}.";
    }

    private string Missing() =>
        Wording.MissingShare(evaluation.Fit.Model) is > 0 and var share
            ? $"We imputed the {Entries.Proportion(share).Text} of values that were missing{evaluation.OfWholeTrial}, "
                + $"taking them as {Wording.Assumption(evaluation.Analysis.Mnar)}."
            : "No value was missing.";

    private string ArmMeans() =>
        $"{(evaluation.Basis.IsAdjusted ? "Adjusted mean" : "Mean")} costs were "
        + $"{List(evaluation.Arms.Select((arm, a) => $"{results.Costs[a].Text} in {arm}"))}.";

    private string Differences()
    {
        string Of(Contrast contrast) =>
            $"{contrast.Cost.Text} ({Level(contrast)}{contrast.Cost.Number!.Range}) in cost and {contrast.Benefit.Text} "
            + $"({contrast.Benefit.Number!.Range}) in {units.Benefits}{Whose(contrast)}";
        string Whose(Contrast contrast) => results.Arms.Count > 2 ? $" for {results.Label(contrast.Arm)}" : "";
        static string Level(Contrast contrast) => contrast.Arm == 1 ? "95% credible interval " : "";

        var basis = evaluation.Basis.IsAdjusted
            ? $"{Wording.Capitalised(evaluation.Basis.Meaning(Estimand.Adjusted))}, the"
            : "The";
        return $"{basis} differences from {results.Label(0)} were {string.Join("; ", results.Contrasts.Select(Of))}.";
    }

    private string Deaths() =>
        evaluation.Deaths() is var deaths && deaths.Sum() > 0
            ? $"Deaths numbered {List(evaluation.Arms.Zip(deaths, (arm, count) => $"{Number(count)} in {arm}"))}."
            : "";
}
