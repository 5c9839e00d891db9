using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's headline results: the same entries, arranged for a page, a paper and a terminal.</summary>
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

    /// <summary>A row for each arm and each increment.</summary>
    public Table PerPerson()
    {
        static Row Row(Entry label, Entry cost, Entry benefit, Entry icer) =>
            new(label, cost, cost.Median(), benefit, benefit.Median(), icer);

        var arms = results.Arms.Select((_, arm) => Row(Sized(arm), results.Cost(arm), results.Benefit(arm), ""));
        var increments = results.Contrasts.Select(each =>
            Row(new Entry(each.Name).Strong(), each.Cost.Strong(), each.Benefit.Strong(), each.Icer.Strong())
        );
        return new(
            $"Cost and {units.Benefits} per person, {ResultWording.Basis(fit)}: {Wording.MeanAndInterval} and median.",
            1,
            ["", headings.Cost, "Median", headings.Benefit, "Median", headings.Icer],
            [.. arms, .. increments]
        );
    }

    /// <summary>A row for each threshold and arm.</summary>
    public Table Decisions()
    {
        Row Row(Decision decision, int arm)
        {
            var name = new Entry(results.Arms[arm]).Strong(arm == decision.Best);
            var chance = results.Chance(arm, decision.Threshold)!.Strong(arm == decision.Best);
            var evpi = Entries.Money(decision.Evpi, units) with { Aside = "per person" };
            return arm == 0
                ? new(Entries.Money(decision.Threshold, units), name, "", chance, evpi)
                : new("", name, new Contrast(results, arm).NetBenefit(decision.Threshold)!, chance);
        }

        return new(
            "The decision at each threshold. The arm in bold has the highest expected net benefit.",
            2,
            [
                $"Per {units.Benefit}",
                "Arm",
                $"Net benefit, arm minus {results.Arms[0]}",
                Headings.Probability,
                "Value of perfect information",
            ],
            [.. results.Decisions.SelectMany(decision => results.Arms.Select((_, arm) => Row(decision, arm)))]
        );
    }

    /// <summary>A column for each arm and each increment, as a paper has them.</summary>
    public Table ByArm(string name, string subject)
    {
        Row Row(Entry label, Func<int, Entry?> ofArm, Func<Contrast, Entry?> ofIncrement) =>
            new([
                label,
                .. results.Arms.Select((_, arm) => ofArm(arm) ?? ""),
                .. results.Contrasts.Select(each => ofIncrement(each) ?? ""),
            ]);

        var basis = $"{ResultWording.Basis(fit)}; {Wording.Assumption(fit.Analysis.Mnar)}";
        return new(
            $"{subject}: {Wording.MeanAndInterval} per person, {basis}.",
            1,
            ["Result", .. results.Arms, .. results.Contrasts.Select(each => each.Name)],
            [
                Row(headings.Cost, results.Cost, each => each.Cost),
                Row(headings.Benefit, results.Benefit, each => each.Benefit),
                Row(headings.Icer, _ => null, each => each.Icer),
                .. Thresholds.Select(at => Row(headings.NetBenefitAt(at), _ => null, each => each.NetBenefit(at))),
                .. Thresholds.Select(at => Row(headings.ChanceAt(at), arm => results.Chance(arm, at), _ => null)),
            ]
        )
        {
            Name = name,
        };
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
            var group = $"{fit.Analysis.Data.Arm} = {Sized(arm).Words}";
            Add(group, headings.Cost, results.Cost(arm));
            Add(group, headings.Benefit, results.Benefit(arm));
            Add(group, Headings.LifeYears, results.LifeYears(arm));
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
            var arms = results.Arms.Select((name, arm) => $"{name}\u00A0{results.Chance(arm, threshold)!.Text}");
            return $"at {units.Money(threshold)} per {units.Benefit}: {string.Join(", ", arms)}";
        }

        return new(Headings.Probability, new Bullets([.. Thresholds.Select(Line)]));
    }

    /// <summary>Nothing for two arms, whose one increment says it all.</summary>
    public IReadOnlyList<Block> Frontier()
    {
        if (results.Arms.Count <= 2)
        {
            return [];
        }

        Row Row(FrontierPlace place)
        {
            var arm = results.Arms.ToList().IndexOf(place.Arm.Name);
            var name = new Entry(place.Arm.Name).Strong(place.Standing is Standing.OnFrontier);
            return new(name, Wording.Standing(place, units), results.Cost(arm).Alone(), results.Benefit(arm).Alone());
        }

        return
        [
            new Table(
                "Efficiency frontier (fully incremental analysis), cheapest arm first.",
                2,
                ["Arm", "Standing", headings.Cost, headings.Benefit],
                [.. EfficiencyFrontier.Of(CostEffectiveness.Of(fit).Arms).Select(Row)]
            ),
        ];
    }

    /// <summary>Nothing where deaths are not recorded.</summary>
    public IReadOnlyList<Block> Deaths()
    {
        if (fit.Trial.Died is not { } died)
        {
            return [];
        }

        Row Row(string name, int arm)
        {
            var people = fit.Cohort.In(arm);
            var deaths = Entries.OutOf(people.Count(person => !double.IsNaN(died[person])), people.Length);
            var difference = arm == 0 ? null : new Contrast(results, arm).LifeYears;
            return new(name, Entries.Count(people.Length), deaths, results.LifeYears(arm) ?? "", difference ?? "");
        }

        return
        [
            new Table(
                $"Deaths during the trial, and life-years per person: {Wording.MeanAndInterval}.",
                1,
                ["", "People", "Deaths", Headings.LifeYears, "Difference from control"],
                [.. results.Arms.Select(Row)]
            ),
        ];
    }

    private Entry Sized(int arm)
    {
        var people = Units.Count(fit.Cohort.In(arm).Length, "person", "people");
        return new(results.Arms[arm], $"({people.Replace(' ', '\u00A0')})");
    }
}
