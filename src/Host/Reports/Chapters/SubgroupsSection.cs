using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Plots;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>Each subgroup's results, and the differences between them. It is empty where there are none.</summary>
internal sealed class SubgroupsSection
{
    public const string Heading = "Subgroups";

    private readonly Evaluation evaluation;
    private readonly Headings headings;
    private readonly double threshold;
    private readonly List<Level> levels;
    private readonly List<Difference> differences;

    // Every row has the coarsest rounding of any, so that a difference is that of its two subgroups as they are written.
    private readonly List<Notation> notations;

    public SubgroupsSection(Evaluation evaluation)
    {
        (this.evaluation, threshold) = (evaluation, evaluation.Threshold);
        headings = new Headings(evaluation.Units);
        levels =
        [
            .. evaluation.Subgroups.Select(own => new Level(
                own,
                evaluation.Level(own.Factor, own.Level),
                ResultsOf(own)
            )),
        ];
        Level Known(Subgroup own) => levels.First(level => ReferenceEquals(level.Subgroup, own));

        differences =
        [
            .. Subgroup
                .Pairs(evaluation.Subgroups)
                .Select(pair => new Difference(
                    Known(pair.Level),
                    Known(pair.Against),
                    ResultsOf(pair.Level.Minus(pair.Against))
                )),
        ];
        var all = levels.Select(level => level.Results).Concat(differences.Select(difference => difference.Results));
        var entries = all.SelectMany(results => results.Contrasts).SelectMany(contrast => Estimates(contrast).Index());
        notations =
        [
            .. entries
                .GroupBy(entry => entry.Index, entry => entry.Item.Number!.Notation)
                .Select(column => column.MinBy(own => own.Decimals)!),
        ];
    }

    private string Note =>
        $"Posterior means (95% credible intervals). {evaluation.Basis.Note(Subgroup.Headline(evaluation.Question).Estimand)}";

    private Entry[] Columns => [headings.Cost, headings.Benefit, headings.NetBenefitAt(threshold)];

    public Section Build()
    {
        if (levels.Count == 0)
        {
            return new(Heading);
        }

        List<Picture> forests = [.. evaluation.Results.Contrasts.Select(ForestOf)];
        var text =
            $"{Units.List(forests.Select(forest => forest.Name!).Prepend(Subgroups).Select(See))} give each subgroup's results. "
            + $"Subgroups differ by chance too, "
            + $"so judge them by the intervals of their differences ({See(SubgroupDifferences)}). {Verdict()}";
        return new(Heading, [new Paragraph(text), ByLevel(), .. forests, Between()]);
    }

    /// <summary>Its tables alone, with the caution that goes with them.</summary>
    public List<Block> Tables() =>
        levels.Count == 0
            ? []
            :
            [
                ByLevel(),
                new Paragraph($"Subgroups differ by chance too, so judge them by their differences. {Verdict()}"),
                Between(),
            ];

    private AnalysisResults ResultsOf(Subgroup level) =>
        AnalysisResults.Of(
            new(level.Estimands, [], level.Layout),
            Subgroup.Headline(evaluation.Question) with
            {
                Thresholds = [threshold],
            },
            evaluation.Labels
        );

    private Entry[] Estimates(Contrast contrast) => [contrast.Cost, contrast.Benefit, contrast.NetBenefit(threshold)!];

    private string Label(Level level, string text) => $"{evaluation.Labels.Of(level.Subgroup.Factor)}: {text}";

    private string Verdict()
    {
        List<Contrast> all = [.. differences.SelectMany(each => each.Results.Contrasts)];
        var clear = all.Count(contrast => !contrast.NetBenefitInterval(threshold)!.Contains(0));
        var have = clear == 1 ? "has an interval that excludes" : "have intervals that exclude";
        return all.Count == 1
                ? $"The difference in net benefit has an interval that {(clear == 1 ? "excludes" : "includes")} zero."
            : clear == 0 ? "No difference in net benefit has an interval that excludes zero."
            : $"Of {Units.Count(all.Count, "difference")} in net benefit, {Units.Number(clear)} {have} zero.";
    }

    private List<Row> ForEachArm<T>(List<T> all, Func<T, int, IEnumerable<Entry>> entries) =>
        [
            .. from whole in evaluation.Results.Contrasts
            from each in all
            select new Row([.. entries(each, whole.Arm)]) { Group = evaluation.Arms.Count > 2 ? whole.Name : null },
        ];

    private Table ByLevel()
    {
        IEnumerable<Entry> Of(Level level, int arm) =>
            [
                Label(level, level.Name),
                Entries.Count(level.Subgroup.People),
                .. Estimates(new(level.Results, arm)).Zip(notations, (entry, notation) => entry.RoundedAs(notation)),
                level.Results.Chance(arm, threshold)!,
            ];

        return new(
            $"Results by subgroup: {evaluation.Contrasts}.",
            1,
            ["Subgroup", "People", .. Columns, headings.ChanceAt(threshold)],
            ForEachArm(levels, Of)
        )
        {
            Name = Subgroups,
            Note = $"{Note} People are those of every arm.",
        };
    }

    private Table Between()
    {
        IEnumerable<Entry> Of(Difference difference, int arm)
        {
            double Shown(Level level, int column) =>
                notations[column].Round(Estimates(new(level.Results, arm))[column].Number!.Value);
            Entry Written(Entry entry, int column) =>
                entry.RoundedAs(notations[column], Shown(difference.Own, column) - Shown(difference.Against, column));

            var label = Label(difference.Own, Wording.Minus(difference.Own.Name, difference.Against.Name));
            return [label, .. Estimates(new(difference.Results, arm)).Select(Written)];
        }

        return new(
            "Differences between subgroups in the effect of treatment.",
            1,
            ["Subgroups", .. Columns],
            ForEachArm(differences, Of)
        )
        {
            Name = SubgroupDifferences,
            Note = Note,
        };
    }

    private Picture ForestOf(Contrast whole)
    {
        ForestRow Row(Level level) =>
            ForestRow.Of(
                $"{Label(level, level.Name)} (n\u00A0=\u00A0{Units.Number(level.Subgroup.People)})",
                new(level.Results, whole.Arm),
                threshold
            );

        var figure = new Figure(
            Figure.Numbered("subgroups", whole.Arm - 1),
            $"Forest plot of the subgroups: {whole.Name}.",
            Figure.PageWidth
        );
        return Forest
            .In(figure, whole, [ForestRow.Of("Everyone", whole, threshold), .. levels.Select(Row)], threshold)
            .ToPicture();
    }

    private sealed record Level(Subgroup Subgroup, string Name, AnalysisResults Results);

    private sealed record Difference(Level Own, Level Against, AnalysisResults Results);
}
