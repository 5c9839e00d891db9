using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Pages;

namespace GpuCea.Reports.Fits;

/// <summary>Subgroups, deaths and clusters, each where the trial has them.</summary>
internal static class DesignSections
{
    public static void Add(Report report, FitNumbers numbers)
    {
        if (numbers.Subgroups.Count > 0)
        {
            AddSubgroups(report, numbers);
        }

        if (numbers.Fit.Trial.Died is { } died)
        {
            report.Page.Section("Deaths");
            report.Page.Add(Deaths(numbers.Fit, died));
        }

        if (numbers.Fit.Trial.Clusters is { } clusters && numbers.Intraclass is [var cost, var benefit])
        {
            var counts = numbers.Fit.Model.Arms.Select(arm =>
                $"{arm.People.DistinctBy(person => clusters.LevelOf[person]).Count()} in {arm.Name}"
            );
            report.Page.Section("Clusters");
            report.Page.Paragraph(
                $"There are {Units.Count(clusters.Levels.Count, "cluster")} ({numbers.Fit.Analysis.Data.Cluster}): {Units.List(counts)}. Within arms, the intraclass correlation is "
                    + $"{Units.Number(cost.Correlation, 3)} for cost and {Units.Number(benefit.Correlation, 3)} for {numbers.Units.Benefits}. Every interval allows for the clusters."
            );
        }
    }

    private static Table Deaths(Fit fit, double[] died)
    {
        var estimand = Subgroup.Headline(fit.Analysis.Economics).Estimand;
        var table = new Table(
            "Deaths during the trial, and life-years per person: posterior mean (95% credible interval).",
            1,
            "",
            "People",
            "Deaths",
            "Life-years",
            "Difference from control"
        );
        foreach (var arm in fit.Model.Arms)
        {
            Entry Years(Quantity quantity) =>
                fit.Estimates.Estimands.FirstOrDefault(each =>
                    each.Name == new EstimandName(estimand, arm.Name, quantity)
                )
                    is { } found
                    ? Entries.Of(Interval.Of(found.Draws), Units.Qalys)
                    : "";
            var deaths = arm.People.Count(person => !double.IsNaN(died[person]));
            table.Row(
                arm.Name,
                Units.Number(arm.People.Length),
                $"{Units.Number(deaths)} ({Units.Share((double)deaths / arm.People.Length)})",
                Years(Quantity.LifeYears),
                Years(Quantity.IncLifeYears)
            );
        }

        return table;
    }

    private static void AddSubgroups(Report report, FitNumbers numbers)
    {
        var (units, question) = (numbers.Units, Subgroup.Headline(numbers.Fit.Analysis.Economics));
        var threshold = question.Thresholds[0];
        report.Page.Section("Subgroups");
        report.Page.Paragraph(
            "Each level is summarised as a trial of its own. Levels differ by chance too, so judge them by the intervals of their differences."
        );
        var table = new Table(
            "Differences between levels in the effect of treatment: posterior mean (95% credible interval).",
            2,
            "Levels",
            "Arm",
            "Incremental cost",
            $"Incremental {units.Benefits}",
            $"Net benefit at {units.Money(threshold)}"
        );
        foreach (var (arm, whole) in numbers.Results.Increments.Index())
        {
            ForestRow Row(string label, Increment increment) =>
                new(
                    label,
                    Interval.Of(increment.Costs()),
                    Interval.Of(increment.Qalys()),
                    Interval.Of(increment.NetBenefits(threshold))
                );
            ForestRow Level(string label, Subgroup level) =>
                Row(label, CostEffectiveness.Of(level.Estimands, question).Increments[arm]);
            var levels = numbers.Subgroups.Select(level =>
                Level($"{level.Factor}: {level.Level} (n = {Units.Number(level.People)})", level)
            );
            report.Show(
                Forest.Of(
                    arm == 0 ? "subgroups" : $"subgroups-{arm + 1}",
                    Wording.Name(whole),
                    [Row("Everyone", whole), .. levels],
                    units,
                    threshold
                )
            );
            foreach (var (level, against) in Subgroup.Pairs(numbers.Subgroups))
            {
                var row = Level($"{level.Factor}: {Wording.Minus(level.Level, against.Level)}", level.Minus(against));
                table.Row(
                    row.Label,
                    whole.Arm.Name,
                    Entries.Money(row.Cost, units),
                    Entries.Benefit(row.Benefit, units),
                    Entries.Money(row.NetBenefit!, units)
                );
            }
        }

        report.Page.Add(table);
    }
}
