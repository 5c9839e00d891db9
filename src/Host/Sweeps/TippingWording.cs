using System.Globalization;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>What a sentence calls the arms and the swept keys: without labels, their names.</summary>
internal sealed record TippingTerms(Labelling? Labels = null, bool IsForChapter = false)
{
    public string Arm(string name) => Labels?.Arm(name) ?? name;

    public string Key(Axis axis, List<Axis> all) =>
        IsForChapter ? new KeyWording(axis.Key, Labels!, all.Select(each => each.Key)).Phrase : axis.Key;
}

/// <summary>Says where the decision changes, in a sentence or two.</summary>
internal sealed class TippingWording(
    List<Axis> axes,
    List<GridPoint> points,
    List<Crossing> crossings,
    TippingTerms terms
)
{
    public string Sentence(double threshold, string given, List<ScenarioResult> scenarios)
    {
        var units = new Units(scenarios[0].Scenario.Analysis.Economics, terms.Labels);
        var opening = $"At {units.Money(threshold)} per {units.Benefit}{(given == "" ? "" : ", with " + given)}";
        var finding =
            crossings.Count == 0 ? NoChange()
            : axes.Count == 1 ? AlongOneKey()
            : AcrossTwoKeys();
        return $"{opening}, {finding}.{Caveat(scenarios)}";
    }

    private static string Caveat(List<ScenarioResult> scenarios)
    {
        var anyMoved = scenarios.Any(result => result.Numbers?.Moved.Any(arm => arm.Cells > 0) == true);
        (int Count, string Fault)[] faults =
        [
            (scenarios.Count(result => !result.Fit.Converged), "failed or did not converge"),
            (
                scenarios.Count(result => result.Numbers is { HasHeavyTail: true }),
                "had a mean carried by a few extreme draws"
            ),
            (anyMoved ? 0 : scenarios.Count(result => result.Numbers is { MovedNothing: true }), "moved nothing"),
        ];
        var found = Units.List(
            faults.Where(fault => fault.Count > 0).Select(fault => $"{Units.Number(fault.Count)} {fault.Fault}")
        );
        return found == "" ? "" : $" Do not rely on this: of these {Units.Number(scenarios.Count)} scenarios, {found}.";
    }

    private static double Digits(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Rounded(double value) =>
        Math.Abs(value) >= 1000 ? Units.Number(value) : Units.Plain(Digits(value, "G4"));

    // A tipping point has the Monte Carlo error of the net benefits on either side of it.
    private string Estimated(double value) =>
        terms.IsForChapter ? $"about {Units.Plain(Digits(value, "G2"))}" : Rounded(value);

    private string NoChange()
    {
        string Range(Axis axis, int i) =>
            $"{terms.Key(axis, axes)} from {Rounded(points.Min(point => point.At[i]))} to "
            + $"{Rounded(points.Max(point => point.At[i]))}";
        var where = terms.IsForChapter ? "throughout" : $"for {string.Join(" and ", axes.Select(Range))}";
        return $"the decision does not change: {terms.Arm(points[0].Preferred)} is preferred {where}";
    }

    private string AlongOneKey()
    {
        string Change(Crossing at) =>
            $"from {terms.Arm(at.Below)} to {terms.Arm(at.Above)} as {terms.Key(axes[0], axes)} rises past {Estimated(at.At[0])}";
        return $"the preferred arm changes {Units.List(crossings.Select(Change))}";
    }

    // The boundary is told along the key that crosses it most often, by its two ends.
    private string AcrossTwoKeys()
    {
        var boundary = crossings.GroupBy(at => (at.Along, at.Below, at.Above)).MaxBy(alike => alike.Count())!;
        var (moved, below, above) = boundary.Key;
        var held = 1 - moved;
        string End(Crossing at) =>
            $"{Estimated(at.At[moved])} when {terms.Key(axes[held], axes)} is {Rounded(at.At[held])}";
        var ends = string.Join(", and past ", new[] { boundary.First(), boundary.Last() }.Distinct().Select(End));

        var wins = points.CountBy(point => terms.Arm(point.Preferred)).OrderByDescending(arm => arm.Value).ToList();
        var others = Units.List(wins.Skip(1).Select(arm => $"{arm.Key} in {Units.Number(arm.Value)}"));
        var share = $"{Units.Number(wins[0].Value)} of {Units.Number(points.Count)}";
        return $"{wins[0].Key} is preferred in {share} scenarios, {others}. "
            + $"The preferred arm changes from {terms.Arm(below)} to {terms.Arm(above)} "
            + $"as {terms.Key(axes[moved], axes)} rises past {ends}";
    }
}
