using GpuCea.Checks;
using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>Each fit's DIC, ranked only against those of the same basis: the table by which θ is chosen.</summary>
internal static class DicTable
{
    private const int MostFits = 60;

    private const string HowToRead =
        "Only fits of one set can be ranked, and bold marks the lowest that converged. "
        + "A set's likelihoods are of the same cells in the same units or bins, "
        + "and a density (Normal, Gamma) is never in a set with a probability mass (Poisson, negative binomial). "
        + "DIC is conditional on the imputed predictors and any person intercepts, "
        + "so fits with and without these are in different sets too. "
        + "A difference within about three Monte Carlo errors may be noise.";

    public static Table Of(ScenarioList scenarios)
    {
        List<ScenarioResult> all = [.. scenarios.Finished.DistinctBy(result => result.Scenario.Fit)];
        List<string> groups = [.. all.SelectMany(result => result.Fit.Deviances).Select(each => each.Group).Distinct()];
        var sets = groups.ToDictionary(group => group, group => Sets(all, group));
        Row Row(ScenarioResult result) =>
            new([
                scenarios.Entry(result),
                .. groups.SelectMany(group => Ranked(DevianceOf(result, group), sets[group])),
            ]);

        var purpose = scenarios.Sweep.Keys.Contains("model.theta") ? ", for the choice of θ" : "";
        var choice = $"These are {MostFits} of {Units.Number(all.Count)} fits; dic.csv has them all.";
        return new(
            $"DIC (Monte Carlo error) of each group of items with the utility{purpose}. Lower is better.",
            1,
            ["Fit", .. groups.SelectMany(group => new[] { $"DIC, {group}", "Set", "Above lowest" })],
            ScenarioList.Spread(all, MostFits).ConvertAll(Row)
        )
        {
            Note = Wording.Sentences(HowToRead, all.Count > MostFits ? choice : ""),
        };
    }

    private static GroupDeviance? DevianceOf(ScenarioResult result, string group) =>
        result.Fit.Deviances.FirstOrDefault(deviance => deviance.Group == group);

    private static List<Set> Sets(List<ScenarioResult> fits, string group)
    {
        double? Lowest(IEnumerable<ScenarioResult> set) =>
            set.Where(result => result.Fit.Converged).Min(result => DevianceOf(result, group)?.Dic);

        return
        [
            .. fits.Where(result => DevianceOf(result, group) is not null)
                .GroupBy(result => DevianceOf(result, group)!.Basis)
                .Select(set => new Set(set.Key, set.Count() > 1 ? Lowest(set) : null)),
        ];
    }

    private static Entry[] Ranked(GroupDeviance? deviance, List<Set> sets)
    {
        if (deviance is null)
        {
            return ["–", "", ""];
        }

        var tenths = new Notation(1);
        var set = sets.FindIndex(other => other.Basis == deviance.Basis);
        var dic = Entry.Of(deviance.Dic, tenths) with { Aside = $"({tenths.Write(deviance.Error)})" };
        var excess = Entry.Of(deviance.Dic - sets[set].Lowest ?? double.NaN, tenths);
        return [dic.Strong(deviance.Dic == sets[set].Lowest), Entries.Count(set + 1), excess];
    }

    // The lowest DIC is null where there is nothing to rank.
    private sealed record Set(string Basis, double? Lowest);
}
