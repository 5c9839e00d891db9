using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>
/// The tables of some of a sweep's scenarios at some of its thresholds: a row for each, or their range.
/// </summary>
internal sealed class ScenarioTables(
    ScenarioList scenarios,
    IReadOnlyList<ScenarioResult> shown,
    IReadOnlyList<double> thresholds
)
{
    private const string Absent = "–";

    private readonly Units units = new(shown[0].Scenario.Analysis.Economics, scenarios.Labels);

    private Headings Headings => new(units);

    // A failed scenario does not know what it would have been adjusted for.
    private string Meanings
    {
        get
        {
            var finished = shown.Where(result => result.Numbers is not null).DefaultIfEmpty(shown[0]);
            var meanings = finished.Select(result =>
                ResultWording.Summarised(result.Scenario.Analysis.Economics, scenarios.Labels) + result.Meaning
            );
            return string.Join(" or ", meanings.Distinct());
        }
    }

    /// <summary>The finished scenarios, in sets that share their estimand, units and thresholds.</summary>
    public static IEnumerable<ScenarioTables> ByQuestion(ScenarioList scenarios)
    {
        static IReadOnlyList<double> Thresholds(ScenarioResult result) => result.Scenario.Analysis.Economics.Thresholds;

        static string Question(ScenarioResult result)
        {
            var units = new Units(result.Scenario.Analysis.Economics);
            return $"{result.Meaning} at {Units.List(Thresholds(result).Select(units.Money))} per {units.Benefit}";
        }

        return scenarios
            .Finished.GroupBy(Question)
            .Select(alike => new ScenarioTables(scenarios, [.. alike], Thresholds(alike.First())));
    }

    public Table Results() => Results(withMoved: false);

    /// <summary>With a note, and a column for what any assumptions moved.</summary>
    public Table ResultsInFull()
    {
        const string AboutMoved =
            "Cells moved are the missing values that a scenario's assumption applies to, "
            + "in the arm and then in control, with their people.";
        var withMoved = shown.Any(result => result.Numbers?.Moved.Count > 0);
        return Results(withMoved) with
        {
            Note = Wording.Sentences(
                "Increments have their 95% credible intervals.",
                withMoved ? AboutMoved : "",
                scenarios.AboutOnly
            ),
        };
    }

    public Table Ranges() =>
        new(
            $"The range over the scenarios of the posterior means per person, {Meanings}.{scenarios.AboutLabels}",
            1,
            ["", "Lowest", "Highest"],
            [.. ArmPair.Among(shown, scenarios.Labels).SelectMany(Ranges)]
        );

    private Table Results(bool withMoved)
    {
        var rows = new List<Row>();
        foreach (var pair in ArmPair.Among(shown, scenarios.Labels))
        {
            foreach (var result in shown.Where(result => result.Numbers is null || pair.In(result) is not null))
            {
                List<Entry> numbers = pair.In(result) is { } contrast ? Numbers(contrast, withMoved) : [];
                rows.Add(new([scenarios.Entry(result), .. numbers]) { Group = pair.Name });
            }
        }

        string[] moved = withMoved ? ["Cells moved"] : [];
        return new(
            $"Each scenario's increments, {Meanings}, and the arm's probability of being cost-effective "
                + $"at each threshold per {units.Benefit}.{scenarios.AboutLabels}",
            1,
            ["Scenario", Headings.Cost, Headings.Benefit, Headings.Icer, .. thresholds.Select(units.Money), .. moved],
            rows
        );
    }

    private List<Entry> Numbers(Contrast contrast, bool withMoved)
    {
        var chances = thresholds.Select(threshold => contrast.Chance(threshold) ?? Absent);
        List<Entry> entries = [contrast.Cost, contrast.Benefit, contrast.Icer, .. chances];
        return withMoved ? [.. entries, Moved(contrast)] : entries;
    }

    private static Entry Moved(Contrast contrast)
    {
        var moved = contrast.Results.Numbers.Moved;
        var own = moved.FirstOrDefault(each => each.Arm == contrast.ArmName);
        var control = moved.FirstOrDefault(each => each.Arm == contrast.Results.Arms[0]);
        return own is null || control is null
            ? Absent
            : new Entry(
                $"{Units.Number(own.Cells)} and {Units.Number(control.Cells)}",
                $"({Units.Number(own.People)} and {Units.Number(control.People)} people)"
            );
    }

    private List<Row> Ranges(ArmPair pair)
    {
        var rows = new List<Row>();
        void Add(Entry heading, Func<Contrast, double?> value, Func<Contrast, Entry?> entry)
        {
            double? ValueIn(ScenarioResult result) => pair.In(result) is { } contrast ? value(contrast) : null;

            Entry End(ScenarioResult result) =>
                entry(pair.In(result)!)!.Alone() with
                {
                    Aside = $"({scenarios.Label(result)})",
                    IsFlagged = !result.Fit.Converged,
                };

            if (shown.Where(result => ValueIn(result) is not null).ToList() is [_, ..] found)
            {
                var lowest = found.MinBy(result => ValueIn(result)!.Value)!;
                var highest = found.MaxBy(result => ValueIn(result)!.Value)!;
                rows.Add(new(heading, End(lowest), End(highest)) { Group = pair.Name });
            }
        }

        Add(Headings.Cost, each => each.CostInterval.Mean, each => each.Cost);
        Add(Headings.Benefit, each => each.Results.Units.OwnScale(each.GainInterval.Mean), each => each.Benefit);
        foreach (var at in thresholds)
        {
            Add(Headings.NetBenefitAt(at), each => each.NetBenefitInterval(at)?.Mean, each => each.NetBenefit(at));
            Add(Headings.ChanceAt(at), each => each.Probability(at), each => each.Chance(at));
        }

        return rows;
    }
}
