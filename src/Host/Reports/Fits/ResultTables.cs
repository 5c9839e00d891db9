using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's headline results for a terminal, with the conclusion and the frontier that its chapter shares.</summary>
internal sealed class ResultTables
{
    private readonly Fit fit;
    private readonly AnalysisResults results;
    private readonly Units units;
    private readonly Headings headings;

    public ResultTables(Fit fit)
    {
        this.fit = fit;
        results = AnalysisResults.Of(fit);
        units = results.Units;
        headings = new Headings(units);
    }

    private IReadOnlyList<double> Thresholds => results.Question.Thresholds;

    public Paragraph Conclusion()
    {
        var caution = fit.Posterior.Sampling.Converged switch
        {
            false => "The chains have not converged, so this is provisional.",
            true when results.Arms.Where((_, arm) => results.IntervalOf(Quantity.Cost, arm).MeanIsOutside).Any() =>
                "A few extreme imputations drive the mean costs, so treat this with caution.",
            true => "",
        };
        var conclusion = Fits.Conclusion.Of(CostEffectiveness.Of(fit), results.Decisions, units);
        return new(Wording.Sentences(caution, conclusion), Voice.Conclusion);
    }

    /// <summary>A row for each number, under its arm or increment, which keeps to a terminal's width.</summary>
    public Table Listing()
    {
        var rows = new List<Row>();
        void Add(string group, Entry label, Entry? entry)
        {
            if (entry?.Number?.Range is { } range)
            {
                rows.Add(new(label, entry.Alone(), entry.Median(), range) { Group = group });
            }
        }

        for (var arm = 0; arm < results.Arms.Count; arm++)
        {
            var group = Heading(arm);
            Add(group, headings.Cost, results.Costs[arm]);
            Add(group, headings.Benefit, results.Benefits[arm]);
            Add(group, Headings.LifeYears, results.LifeYears.ElementAtOrDefault(arm));
        }

        foreach (var each in results.Contrasts)
        {
            Add(each.Name, headings.Cost, each.Cost);
            Add(each.Name, headings.Benefit, each.Benefit);
            Add(each.Name, Headings.LifeYears, each.LifeYears);
            foreach (var threshold in Thresholds)
            {
                Add(each.Name, headings.NetBenefitAt(threshold), each.NetBenefit(threshold));
            }

            rows.Add(new(new Entry($"{headings.Icer.Text}: {each.Icer.Text}") { Span = 4 }) { Group = each.Name });
        }

        return new("", 1, ["", "mean", "median", "95% interval"], rows);
    }

    /// <summary>A line for each threshold.</summary>
    public Section Chances()
    {
        string Line(double threshold)
        {
            var arms = results.Arms.Select(
                (_, arm) => $"{results.Label(arm)}\u00A0{results.Chance(arm, threshold)!.Text}"
            );
            return $"at {units.Money(threshold)} per {units.Benefit}: {string.Join(", ", arms)}";
        }

        return new(Headings.Probability, new Bullets([.. Thresholds.Select(Line)]));
    }

    /// <summary>Nothing for two arms, whose one increment says it all.</summary>
    public IReadOnlyList<Table> Frontier()
    {
        if (results.Arms.Count <= 2)
        {
            return [];
        }

        Row Row(FrontierPlace place)
        {
            var arm = results.Arms.ToList().IndexOf(place.Arm.Name);
            var name = new Entry(results.Label(arm)).Strong(place.Standing is Standing.OnFrontier);
            return new(name, Wording.Standing(place, units), results.Costs[arm].Alone(), results.Benefits[arm].Alone());
        }

        return
        [
            new Table(
                "Efficiency frontier (fully incremental analysis), cheapest arm first.",
                2,
                ["Arm", "Standing", headings.Cost, headings.Benefit],
                [.. EfficiencyFrontier.Of(CostEffectiveness.Of(fit).Arms).Select(Row)]
            )
            {
                Name = Chapters.Sheets.Frontier,
            },
        ];
    }

    private string Heading(int arm)
    {
        var name = units.Labels.OfArm(results.Arms[arm]) ?? $"{fit.Analysis.Data.Arm} = {results.Arms[arm]}";
        return $"{name} ({Units.Count(fit.Cohort.In(arm).Length, "person", "people").Replace(' ', '\u00A0')})";
    }
}
