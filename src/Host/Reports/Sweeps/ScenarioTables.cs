using GpuCea.Checks;
using GpuCea.Phrasing;
using GpuCea.Reports.Pages;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>The tables with a row for each scenario or fit.</summary>
internal static class ScenarioTables
{
    private const int MostFits = 60;

    public static Table Results(ScenarioList scenarios)
    {
        var units = scenarios.Units;
        string[] moved = scenarios.Listed.Any(result => result.Numbers?.Moved.Count > 0) ? ["Cells moved"] : [];
        var table = new Table(
            "Each scenario's increments (95% credible interval), and the arm's probability of being best at each threshold."
                + scenarios.AboutLabels,
            1,
            ["Scenario", "Cost", units.Benefits, "ICER", .. scenarios.Thresholds.Select(units.Money), .. moved]
        )
        {
            Note =
                moved.Length > 0
                    ? "Cells moved are the missing values that a scenario's assumption applies to, in the arm and then in control, with their people."
                    : null,
        };
        static Entry Moved(ScenarioResult result, params string[] arms) =>
            arms.SelectMany(arm => result.Numbers!.Moved.Where(each => each.Arm == arm)).ToList()
                is [var own, var control]
                ? new(
                    $"{Units.Number(own.Cells)} and {Units.Number(control.Cells)}",
                    $"({Units.Number(own.People)} and {Units.Number(control.People)} people)"
                )
                : new("–");
        foreach (var (arm, control) in scenarios.Contrasts)
        {
            table.Group(Wording.Minus(arm, control));
            foreach (var result in scenarios.Listed)
            {
                if (ScenarioList.Find(result, arm, control) is { } contrast)
                {
                    table.Row([
                        Label(scenarios, result),
                        Entries.Money(contrast.Cost, units),
                        Entries.Benefit(contrast.Qalys, units),
                        contrast.Icer(units),
                        .. scenarios.Thresholds.Select(threshold => new Entry(
                            contrast.Probability(threshold) is { } chance ? Units.Chance(chance) : "–"
                        )),
                        .. moved.Select(_ => Moved(result, arm, control)),
                    ]);
                }
                else if (result.Numbers is null)
                {
                    table.Row(
                        Label(scenarios, result),
                        new Entry("failed") { Span = 3 + scenarios.Thresholds.Count + moved.Length }
                    );
                }
            }
        }

        return table;
    }

    /// <summary>Each fit's DIC, ranked only against those of the same basis: the table by which θ is chosen.</summary>
    public static Table Dic(ScenarioList scenarios)
    {
        List<ScenarioResult> all = [.. scenarios.Finished.DistinctBy(result => result.Scenario.Fit)];
        List<string> groups =
        [
            .. all.SelectMany(result => result.Fit.Deviances).Select(deviance => deviance.Group).Distinct(),
        ];
        var hasTheta = scenarios.Sweep.Keys.Contains("model.theta");
        var table = new Table(
            $"DIC (Monte Carlo error) of each group of items with the utility{(hasTheta ? ", for the choice of θ" : "")}. Lower is better.",
            1,
            ["Fit", .. groups.SelectMany(group => new[] { $"DIC, {group}", "Set", "Above lowest" })]
        )
        {
            Note =
                "Only fits of one set can be ranked, and bold marks the lowest that converged. A set's likelihoods are of the same cells in the same units, "
                + "and a density (Normal, Gamma) is never in a set with a probability mass (Poisson, negative binomial). "
                + "DIC is conditional on the imputed predictors and any person intercepts, so fits with and without these are in different sets too. "
                + "A difference within about three Monte Carlo errors may be noise."
                + (
                    all.Count > MostFits
                        ? $" These are {MostFits} of {Units.Number(all.Count)} fits; dic.csv has them all."
                        : ""
                ),
        };
        var sets = groups.ToDictionary(
            group => group,
            group =>
                all.SelectMany(
                        result => result.Fit.Deviances.Where(deviance => deviance.Group == group),
                        (result, deviance) => (result.Fit.Converged, Deviance: deviance)
                    )
                    .GroupBy(fit => fit.Deviance.Basis)
                    .Select(set => new Set(
                        set.Key,
                        set.Count() > 1 ? set.Where(fit => fit.Converged).Min(fit => (double?)fit.Deviance.Dic) : null
                    ))
                    .ToList()
        );
        foreach (var result in ScenarioList.Spread(all, MostFits))
        {
            table.Row([
                Label(scenarios, result),
                .. groups.SelectMany(group =>
                    Cells(result.Fit.Deviances.FirstOrDefault(deviance => deviance.Group == group), sets[group])
                ),
            ]);
        }

        return table;
    }

    private static Entry Label(ScenarioList scenarios, ScenarioResult result) =>
        new(
            scenarios.Label(result),
            result.Numbers is { HasHeavyTail: true } ? "(heavy tail)" : null,
            Flagged: !result.Fit.Converged
        );

    private static Entry[] Cells(GroupDeviance? deviance, List<Set> sets)
    {
        if (deviance is null)
        {
            return ["–", "", ""];
        }

        var set = sets.FindIndex(other => other.Basis == deviance.Basis);
        return
        [
            new Entry(Units.Number(deviance.Dic, 1), $"({Units.Number(deviance.Error, 1)})")
            {
                Strong = deviance.Dic == sets[set].Lowest,
            },
            Units.Number(set + 1),
            Units.Number(deviance.Dic - sets[set].Lowest ?? double.NaN, 1),
        ];
    }

    // The lowest DIC is null where there is nothing to rank.
    private sealed record Set(string Basis, double? Lowest);
}
