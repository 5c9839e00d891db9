using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>Every sensitivity analysis in one table, with the tornado and the tipping map.</summary>
internal sealed class SensitivitySection(Evaluation evaluation, SensitivityAnalyses analyses)
{
    public const string Heading = "Sensitivity analyses";

    private const int MostNamed = 4;

    private readonly SweepBeside? sweep = analyses.Sweep;
    private readonly Units units = evaluation.Units;

    public Section Build()
    {
        List<Picture> tornadoes = sweep?.Twin is { } twin
            ? [.. Tornado.Of(sweep.Variations, evaluation.Results, twin)]
            : [];
        var figures = Units.List(tornadoes.Select(figure => See(figure.Name!)));
        var text = Wording.Sentences(
            analyses.Rows.Count > 0
                ? $"{See(Sensitivity)} has every sensitivity analysis."
                : $"There was no analysis to set beside the {evaluation.Name} in {See(Sensitivity)}.",
            analyses.Tally(),
            Reversals(),
            Averaged(),
            tornadoes.Count > 0
                ? $"{figures} rank{(tornadoes.Count == 1 ? "s" : "")} the single changes by their effect on net benefit."
                : ""
        );
        return new(Heading, [new Paragraph(text), Table(), .. tornadoes, .. TippingMap()]);
    }

    private string Reversals()
    {
        var changed = analyses.Tests.FindAll(row =>
            analyses.Choice(row.Results) != analyses.Choice(evaluation.Results)
        );
        var named = changed.FindAll(row => !row.IsOnGrid).ConvertAll(row => $"“{row.Label.Text}”");
        var points = changed.Count - named.Count;
        List<string> places =
        [
            .. Caveats.AtMost(MostNamed, named, more => $"{more} more"),
            .. points > 0 ? [$"{Units.Count(points, "point")} of the grid"] : Array.Empty<string>(),
        ];
        return places.Count == 0 ? "" : $"The choice changed under {Units.List(places)}.";
    }

    private string Averaged()
    {
        var all = sweep?.Scenarios.Sweep.Scenarios ?? [];
        var average = all.FirstOrDefault(result => result.Scenario.IsAverage);
        if (average is null || analyses.Choice(sweep!.ResultsOf(average)) is not { } choice)
        {
            return "";
        }

        var total = all.Sum(result => result.Scenario.Weight ?? 0);
        var weights =
            from result in all
            where result.Scenario.Weight > 0
            select $"{Entries.Proportion(result.Scenario.Weight!.Value / total).Text} on “{sweep.Scenarios.Label(result)}”";
        return $"With weights of {Units.List(weights)}, the choice was {evaluation.Labels.Arm(choice)}.";
    }

    // Of the grid at the base case's first threshold, where it has that.
    private IEnumerable<Block> TippingMap()
    {
        var all =
            sweep is null || !analyses.Rows.Any(row => row.IsOnGrid)
                ? []
                : TippingPoints.Of(sweep.Scenarios.Sweep, new(evaluation.Labels, IsForChapter: true));
        if (all.Count == 0)
        {
            return [];
        }

        var threshold = all.Any(tipping => tipping.Threshold == evaluation.Threshold)
            ? evaluation.Threshold
            : all[0].Threshold;
        List<Tipping> own = [.. all.Where(tipping => tipping.Threshold == threshold)];
        var figure = SweepSections.TippingFigure(own, evaluation.Labels);
        var sentences = own.Take(MostNamed).Select(tipping => tipping.Sentence);
        return
        [
            new Paragraph(
                Wording.Sentences([$"{See(figure.Name!)} shows the decision across the grid.", .. sentences])
            ),
            figure,
        ];
    }

    private Table Table()
    {
        var baseCase = new Departure(
            "",
            new Entry(evaluation.StandIn ?? "Base case").Strong(),
            evaluation.Results,
            null
        );
        List<Departure> all = [baseCase, .. analyses.Rows];
        List<AnalysisResults> known = [.. all.Select(row => row.Results).OfType<AnalysisResults>()];
        var hasOneThreshold = known.TrueForAll(results => ThresholdOf(results) == evaluation.Threshold);
        var hasOnePair = known.TrueForAll(results =>
            results.Arms.Count == 2 && results.Arms.SequenceEqual(evaluation.Results.Arms)
        );
        var headings = new Headings(units);
        List<Entry> columns =
        [
            "Analysis",
            new("Arm") { IsSheetOnly = hasOnePair },
            headings.Cost,
            headings.Benefit,
            headings.Icer,
            headings.InMoney("Threshold") with
            {
                IsSheetOnly = hasOneThreshold,
            },
            Headings.InPercent(hasOneThreshold ? headings.ChanceAt(evaluation.Threshold).Text : "Cost-effective") with
            {
                SheetText = "Chance",
            },
            new("People moved", "(cells)") { SheetText = "People moved", SecondName = "cells" },
        ];
        return new($"Sensitivity analyses: {evaluation.Contrasts}.", 2, columns, [.. all.SelectMany(Rows)])
        {
            Name = Sensitivity,
            IsFlatInSheet = true,
            Note = Note(),
        };
    }

    private double ThresholdOf(AnalysisResults results) =>
        results.At(evaluation.Threshold) is null ? results.Decisions[0].Threshold : evaluation.Threshold;

    private IEnumerable<Row> Rows(Departure analysis)
    {
        Row Row(params Entry[] entries) =>
            new(entries) { Group = analysis.Group == "" ? null : analysis.Group, IsSheetOnly = analysis.IsSheetOnly };

        if (analysis.Results is not { } results)
        {
            return [Row(analysis.Label)];
        }

        var at = ThresholdOf(results);
        var reach = analysis.Reach is var (people, cells)
            ? Entry.Of(Entries.Count(people).Number!, Entries.Count(cells).Number!)
            : "–";
        static Entry Again(Entry entry, Contrast each) =>
            each.Arm == 1
                ? entry
                : entry with
                {
                    Text = "",
                    Aside = null,
                    IsFlagged = false,
                    SheetText = entry.SheetText ?? entry.Words,
                };

        return results.Contrasts.Select(each =>
            Row(
                Again(analysis.Label, each),
                Entries.Arm(each.ArmName, evaluation.Labels),
                each.Cost,
                each.Benefit,
                each.Icer with
                {
                    Text = each.Icer.ShortText!,
                    SheetText = each.Icer.Text,
                },
                Entries.Money(at, results.Units),
                each.Chance(at)!,
                Again(reach, each)
            )
        );
    }

    private string Note()
    {
        var twins = sweep
            ?.Scenarios.Sweep.Scenarios.Where(result => sweep.IsBaseCase(result) && !sweep.Scenarios.IsOnGrid(result))
            .Select(result => $"“{result.Scenario.Name}”")
            .ToList();
        var unlisted = analyses.Rows.Count(row => row.IsSheetOnly);
        var (gained, lost) = evaluation.Question.LowerIsBetter ? ("avoided", "more") : ("gained", "lost");
        return Wording.Sentences(
            "Posterior means (95% credible intervals).",
            evaluation.Basis.Note(evaluation.Question.Estimand),
            sweep is { Doubts: [_, ..] }
                ? "The scenarios are of another analysis than the first row."
                : "Each row differs from the first only as its name and heading say.",
            $"The ICER is the cost per {units.Benefit} {gained}, or the amount saved per {units.Benefit} {lost}.",
            "A dominant arm is both cheaper and better, and a dominated one neither.",
            "A cell is one person's value of one outcome at one visit. "
                + "It is moved if it is imputed otherwise, valued otherwise or left out.",
            evaluation.CompleteCases.Estimates is null
                ? $"With fewer than {CompleteCases.FewestPeople} complete cases in an arm, those give no result."
                : "",
            twins is [_, ..] && evaluation.StandIn is null ? $"The base case stands for {Units.List(twins)}." : "",
            sweep is { Scenarios.Shifted: null } ? sweep.Scenarios.AboutLabels.Trim() : "",
            sweep?.Scenarios.AboutOnly ?? ResultWording.Among(evaluation.Trial, evaluation.Question, evaluation.Labels),
            sweep is { IsSampledApart: true }
                ? "The scenarios were sampled apart from the first row, so a difference in the last digit may be Monte Carlo error."
                : "",
            analyses.Rows.Any(row => row.Label.IsFlagged) ? "▲ marks a provisional result." : "",
            unlisted > 0 ? $"The workbook has {Units.Count(unlisted, "more scenario")}." : ""
        );
    }
}
