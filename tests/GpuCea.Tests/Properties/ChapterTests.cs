using DocumentFormat.OpenXml.Packaging;
using GpuCea.Exports;
using GpuCea.Exports.Documents;
using GpuCea.Sweeps;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Chapters.ExportedChapter;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Properties;

/// <summary>Whatever the design and the question, the chapter is valid, adds up, and has the ledger's costs.</summary>
public sealed class ChapterTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_trial_s_chapter_adds_up_to_its_ledger(int seed)
    {
        using var trial = new RandomTrial(seed);
        using var folder = new Scratch();
        var question = new RandomQuestion(trial, seed);
        string[] labels =
            seed % 2 == 0
                ? []
                :
                [
                    $"labels.arms.{trial.Arms[1]}=New <care>",
                    $"cost.{trial.NameOf("gp")}.category=Health",
                    $"cost.{trial.NameOf("drugs")}.category=Health",
                ];
        var fit = trial.Fit("run", ReckoningTests.Glance with { Warmup = 10 }, [.. question.Settings, .. labels]);
        var export = new ChapterExport(new Headline(fit, StandIn: null), beside: null);

        export.WriteWord(folder.Path("chapter.docx"));
        export.WriteExcel(folder.Path("chapter.xlsx"));
        export.WriteHtml(folder.Path("chapter.html"));
        LedgerExport.Write(fit, folder.Path("ledger.csv"), CancellationToken.None);

        using var word = WordprocessingDocument.Open(folder.Path("chapter.docx"), isEditable: false);
        ReadBack.AssertValid(word);
        var page = File.ReadAllText(folder.Path("chapter.html"));
        var summary = ReadBack
            .Body(page)
            .Descendants("p")
            .SkipWhile(p => p.Attribute("class")?.Value != "conclusion")
            .Take(2);
        Assert.InRange(summary.Sum(p => p.Value.Split(' ').Length), 30, 150);
        Assert.DoesNotMatch("NaN|∞|\uFDD0", ReadBack.Body(page).Value);

        var costs = ReadBack
            .HtmlTables(page)
            .Single(table => table.Caption.Contains("Mean cost per person"))
            .Rows.Skip(1)
            .Where(row => row.Length > 1 && row[0] != "Subtotal")
            .ToList();
        var columns = Enumerable.Range(1, costs[0].Length - 1);
        Assert.All(costs.Count > 1 ? columns : [], column =>
            Assert.Equal(Numbers(costs[^1][column])[0], costs.SkipLast(1).Sum(row => Numbers(row[column])[0]))
        );
        Assert.All(costs, row =>
            Assert.Equal(Numbers(row[2])[0] - Numbers(row[1])[0], Numbers(row[trial.Arms.Length + 1])[0])
        );

        using var book = new ClosedXML.Excel.XLWorkbook(folder.Path("chapter.xlsx"));
        var items = book.Worksheet("Costs")
            .RowsUsed()
            .Where(row => fit.Analysis.Costs.Any(item => item.Name == row.Cell("A").GetString()))
            .ToList();
        var control = fit.Cohort.In(0).Select(person => fit.Trial.Ids[person]).ToHashSet();
        var ledger = Rows(folder.Path("ledger.csv")).FindAll(cell => control.Contains(cell["person"]));
        Assert.Equal(fit.Analysis.Counted.Count() - 1, items.Count);
        Assert.All(items.Count > 1 ? items : [], row =>
        {
            var expected =
                ledger.Where(cell => cell["outcome"] == row.Cell("A").GetString()).Sum(cell => Number(cell["amount"]))
                / control.Count;
            Assert.Equal(expected, row.Cell("B").GetDouble(), 1e-4 * (1 + Math.Abs(expected)));
        });
    }
}
