using GpuCea.Documents;
using GpuCea.Documents.Html;
using GpuCea.Documents.Office;
using GpuCea.Reports;
using GpuCea.Reports.Chapters;
using GpuCea.Reports.Fits;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Exports.Documents;

/// <summary>The chapter as a file for Word, Excel or a browser.</summary>
internal sealed class ChapterExport
{
    private readonly Evaluation evaluation;
    private readonly Document chapter;

    public ChapterExport(Headline headline, OpenSweep? beside)
    {
        evaluation = new Evaluation(headline.Fit) { StandIn = headline.StandIn };
        var sweep = beside is null ? null : new SweepBeside(evaluation, beside.Sweep, beside.Folder);
        Findings = [.. sweep?.Doubts ?? [], .. Gaps(sweep is not null)];
        List<Finding> doubts = [.. headline.Findings, .. Findings, .. headline.Fit.Findings];
        chapter = Chapter.Of(
            evaluation,
            new SensitivityAnalyses(evaluation, sweep),
            [.. Caveats.Doubts(doubts), .. sweep is null ? [] : new SweepCaveats(sweep.Scenarios).Shortfalls()]
        );
    }

    /// <summary>What its author should know before sending it.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    public void WriteWord(string path) => WordRenderer.Write(chapter, path);

    public void WriteExcel(string path) => ExcelRenderer.Write(chapter, path, DrawsTable.Of(evaluation.Fit));

    public void WriteHtml(string path) =>
        File.WriteAllText(path, HtmlRenderer.Render(chapter, isAlone: true).ToString());

    private IEnumerable<Finding> Gaps(bool hasSweep)
    {
        var (question, labels) = (evaluation.Question, evaluation.Labels);
        var numbered = evaluation.Trial.Arms.FirstOrDefault(arm => labels.OfArm(arm) is null && labels.Arm(arm) != arm);
        var coded = evaluation
            .Analysis.Counted.Select(outcome => outcome.Name)
            .FirstOrDefault(name => labels.Of(name) == name && name.Contains('_'));
        (bool IsLeft, string Key, string Lack, string Remedy)[] gaps =
        [
            (
                numbered is not null,
                "labels.arms",
                "arms have only numbers",
                $"arms = {{ {TomlText.Quoted(numbered ?? "")} = \"Usual care\", … }}"
            ),
            (
                coded is not null,
                "labels.columns",
                "items have their columns' names",
                $"{TomlText.Quoted(coded ?? "")} = \"…\""
            ),
            (
                question.Perspective is null,
                "economics.perspective",
                "perspective is not named",
                "perspective = \"NHS and social care\""
            ),
            (
                new CostMethods(evaluation).Year is null,
                "economics.price_year",
                "price year is not stated",
                "price_year = \"2024/25\""
            ),
        ];
        const string NoSweep =
            "The chapter has no tornado or tipping map. For those, run gpucea sweep --standard, and export that sweep.";
        var left =
            from gap in gaps
            where gap.IsLeft
            let message = $"The chapter's {gap.Lack}. Under [{gap.Key.Split('.')[0]}], add such a line as {gap.Remedy}."
            select Codes.ChapterGap.Says(message).About(gap.Key);
        return hasSweep ? left : left.Append(Codes.ChapterGap.Says(NoSweep));
    }
}
