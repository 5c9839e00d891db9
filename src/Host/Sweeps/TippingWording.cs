using System.Globalization;
using GpuCea.Phrasing;

namespace GpuCea.Sweeps;

/// <summary>Says where the decision changes, in a sentence or two.</summary>
internal sealed class TippingWording(List<Axis> axes, List<GridPoint> points, List<Crossing> crossings)
{
    public string Sentence(double threshold, string given, List<ScenarioResult> scenarios)
    {
        var units = new Units(scenarios[0].Scenario.Analysis.Economics);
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

    private static string Rounded(double value)
    {
        var fourDigits = double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return Math.Abs(value) >= 1000 ? Units.Number(value) : Units.Plain(fourDigits);
    }

    private string NoChange()
    {
        string Range(Axis axis, int i) =>
            $"{axis.Key} from {Rounded(points.Min(point => point.At[i]))} to "
            + $"{Rounded(points.Max(point => point.At[i]))}";
        var ranges = string.Join(" and ", axes.Select(Range));
        return $"the decision does not change: {points[0].Preferred} is preferred for {ranges}";
    }

    private string AlongOneKey()
    {
        string Change(Crossing at) => $"from {at.Below} to {at.Above} as {axes[0].Key} rises past {Rounded(at.At[0])}";
        return $"the preferred arm changes {Units.List(crossings.Select(Change))}";
    }

    // The boundary is told along the key that crosses it most often, by its two ends.
    private string AcrossTwoKeys()
    {
        var boundary = crossings.GroupBy(at => (at.Along, at.Below, at.Above)).MaxBy(alike => alike.Count())!;
        var (moved, below, above) = boundary.Key;
        var held = 1 - moved;
        string End(Crossing at) => $"{Rounded(at.At[moved])} when {axes[held].Key} is {Rounded(at.At[held])}";
        var ends = string.Join(", and past ", new[] { boundary.First(), boundary.Last() }.Distinct().Select(End));

        var wins = points.CountBy(point => point.Preferred).OrderByDescending(arm => arm.Value).ToList();
        var others = Units.List(wins.Skip(1).Select(arm => $"{arm.Key} in {Units.Number(arm.Value)}"));
        var share = $"{Units.Number(wins[0].Value)} of {Units.Number(points.Count)}";
        return $"{wins[0].Key} is preferred in {share} scenarios, {others}. "
            + $"The preferred arm changes from {below} to {above} as {axes[moved].Key} rises past {ends}";
    }
}
