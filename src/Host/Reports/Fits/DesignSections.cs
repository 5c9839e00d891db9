using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;

namespace GpuCea.Reports.Fits;

/// <summary>Subgroups and clusters. Each section is empty where the trial has none.</summary>
internal static class DesignSections
{
    public static Section Clusters(FitNumbers numbers)
    {
        const string Heading = "Clusters";
        var fit = numbers.Fit;
        if (fit.Trial.Clusters is not { } clusters || numbers.Intraclass is not [var cost, var benefit])
        {
            return new(Heading);
        }

        var counts = fit.Model.Arms.Select(arm =>
            $"{arm.People.DistinctBy(person => clusters.LevelOf[person]).Count()} in {arm.Name}"
        );
        var text =
            $"There are {Units.Count(clusters.Levels.Count, "cluster")} ({fit.Analysis.Data.Cluster}): "
            + $"{Units.List(counts)}. Within arms, the intraclass correlation is {Units.Number(cost.Correlation, 3)} "
            + $"for cost and {Units.Number(benefit.Correlation, 3)} for {numbers.Units.Benefits}. "
            + "Every interval allows for the clusters.";
        return new(Heading, new Paragraph(text));
    }

    public static Section Subgroups(FitNumbers numbers)
    {
        const string Heading = "Subgroups";
        const string Advice =
            "Each level is summarised as a trial of its own. "
            + "Levels differ by chance too, so judge them by the intervals of their differences.";
        return numbers.Subgroups.Count == 0
            ? new(Heading)
            : new(Heading, [new Paragraph(Advice), .. Forests(numbers), Differences(numbers)]);
    }

    private static double Threshold(FitNumbers numbers) => numbers.Fit.Analysis.Economics.Thresholds[0];

    private static IReadOnlyList<Increment> Increments(Subgroup level, FitNumbers numbers) =>
        CostEffectiveness.Of(level.Estimands, Subgroup.Headline(numbers.Fit.Analysis.Economics)).Increments;

    private static IEnumerable<Picture> Forests(FitNumbers numbers)
    {
        var threshold = Threshold(numbers);
        foreach (var (index, whole) in numbers.Results.Increments.Index())
        {
            List<ForestRow> rows = [ForestRow.Of("Everyone", whole, threshold)];
            foreach (var level in numbers.Subgroups)
            {
                var label = $"{level.Factor}: {level.Level} (n = {Units.Number(level.People)})";
                rows.Add(ForestRow.Of(label, Increments(level, numbers)[index], threshold));
            }

            var name = index == 0 ? "subgroups" : $"subgroups-{index + 1}";
            yield return Forest.Of(name, Wording.Name(whole), rows, numbers.Units, threshold).ToPicture();
        }
    }

    private static Table Differences(FitNumbers numbers)
    {
        var (units, threshold) = (numbers.Units, Threshold(numbers));
        var rows = new List<Row>();
        foreach (var (index, whole) in numbers.Results.Increments.Index())
        {
            foreach (var (level, against) in Subgroup.Pairs(numbers.Subgroups))
            {
                var label = $"{level.Factor}: {Wording.Minus(level.Level, against.Level)}";
                var difference = ForestRow.Of(label, Increments(level.Minus(against), numbers)[index], threshold);
                var cost = Entries.Money(difference.Cost, units);
                var benefit = Entries.Benefit(difference.Benefit, units);
                rows.Add(new(label, whole.Arm.Name, cost, benefit, Entries.Money(difference.NetBenefit!, units)));
            }
        }

        var netBenefit = new Headings(units).NetBenefitAt(threshold);
        return new(
            $"Differences between levels in the effect of treatment: {Wording.MeanAndInterval}.",
            2,
            ["Levels", "Arm", "Incremental cost", $"Incremental {units.Benefits}", netBenefit],
            rows
        );
    }
}
