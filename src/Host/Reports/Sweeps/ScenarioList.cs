using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>A sweep's scenarios as a document shows them: with short labels, and only as many as can be read.</summary>
internal sealed class ScenarioList
{
    private const int MostListed = 50;
    private const int MostDrawn = 12;
    private const int UsuallyDrawn = 9;
    private const int MostThresholds = 4;

    private readonly List<ScenarioResult> grid;
    private readonly Dictionary<ScenarioResult, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly List<string> shiftedArms;

    /// <param name="sweep">The sweep.</param>
    /// <param name="labels">Any in place of its own.</param>
    public ScenarioList(Sweep sweep, Labelling? labels = null)
    {
        Sweep = sweep;
        Labels = labels ?? sweep.Labels;
        grid = [.. sweep.Grid];
        grid.ForEach(result => places.Add(result, places.Count));
        shiftedArms =
        [
            .. sweep
                .Axes.Where(axis => axis.Values.Count > 1)
                .Select(axis => WordingOf(axis).Arm)
                .OfType<string>()
                .Distinct(),
        ];
        Finished = [.. sweep.Scenarios.Where(result => result.Numbers is not null)];
        var coarse = Coarser(sweep.Scenarios.Count <= MostListed ? MostListed : MostListed / 2);
        Listed = [.. coarse, .. Spread([.. sweep.Scenarios.Skip(grid.Count)], MostListed - coarse.Count)];
        Economics = sweep.Scenarios[0].Scenario.Analysis.Economics;
        Units = new Units(Economics, Labels);
        Thresholds = Spread(
            [.. Finished.SelectMany(result => result.Scenario.Analysis.Economics.Thresholds).Distinct()],
            MostThresholds
        );
        Pairs = ArmPair.Among(Finished, Labels);
    }

    public Sweep Sweep { get; }

    public Labelling Labels { get; }

    /// <summary>The scenarios that have results.</summary>
    public IReadOnlyList<ScenarioResult> Finished { get; }

    /// <summary>Those that get a row.</summary>
    public IReadOnlyList<ScenarioResult> Listed { get; }

    /// <summary>The first scenario's.</summary>
    public EconomicsSpec Economics { get; }

    public Units Units { get; }

    /// <summary>Those that get a column.</summary>
    public IReadOnlyList<double> Thresholds { get; }

    public IReadOnlyList<ArmPair> Pairs { get; }

    /// <summary>For a caption: what the labels leave out. Empty, or a sentence after a space.</summary>
    public string AboutLabels =>
        shiftedArms is [var arm] ? $" The departures in the labels apply to the missing values in {arm}." : "";

    /// <summary>The one outcome that the grid shifts, if that is all it does; else null.</summary>
    public string? Shifted =>
        Sweep.Axes.Select(axis => axis.Numbers is null ? null : WordingOf(axis).Shifted).Distinct().ToList()
            is [var only]
            ? only
            : null;

    /// <summary>A sentence for under a table; empty where every scenario is of everyone.</summary>
    public string AboutOnly =>
        Sweep.Scenarios.Any(result => result.Scenario.Analysis.Economics.Only is not null)
            ? "Where only some people are summarised, the comparison is no longer randomised, "
                + "unless what picks them was settled before randomisation."
            : "";

    /// <summary>At most so many, evenly spaced, with the first and the last.</summary>
    public static List<T> Spread<T>(List<T> all, int most)
    {
        T Chosen(int place) => all[(int)Math.Round((all.Count - 1.0) * place / Math.Max(most - 1, 1))];

        return all.Count <= most ? all : [.. Enumerable.Range(0, most).Select(Chosen)];
    }

    /// <summary>Its label for a table, with whatever its numbers should not be read without.</summary>
    public Entry Entry(ScenarioResult result)
    {
        string?[] remarks = result.Numbers is not { } numbers
            ? ["failed"]
            :
            [
                result.Fit.Converged ? null : "not converged",
                numbers.HasHeavyTail ? "heavy tail" : null,
                numbers.MovedNothing ? "moved nothing" : null,
            ];
        var aside = string.Join("; ", remarks.OfType<string>());
        return new(Label(result), aside == "" ? null : $"({aside})") { IsFlagged = !result.Fit.Converged };
    }

    public bool IsOnGrid(ScenarioResult result) => places.ContainsKey(result);

    /// <summary>Its name, or its values of the keys that vary over the grid.</summary>
    public string Label(ScenarioResult result)
    {
        if (grid.Count < 2 || !places.TryGetValue(result, out var place))
        {
            // Earlier standard sweeps gave this fit the name that belongs to the analysis of the complete cases alone.
            var isMisnamed = result.Scenario is { Name: "complete cases", Analysis.Model.FitOn: FitOn.Complete };
            return isMisnamed
                ? StandardSweep.FittedToCompleteCases
                : StandardSweep.Labelled(result.Scenario, result.Numbers?.Arms ?? [], Labels);
        }

        string Words(Axis axis, int index) =>
            WordingOf(axis).At(axis.Values[index], axis.Numbers?[index])
            + (WordingOf(axis).Arm is { } arm && shiftedArms.Count > 1 ? $" in {arm}" : "");

        return Listing(Sweep.Axes.Where(axis => axis.Values.Count > 1), place, Words);
    }

    /// <summary>For a point of a grid that has one <see cref="Shifted"/> outcome: its shift in each arm.</summary>
    public string Shifts(ScenarioResult result)
    {
        string Words(Axis axis, int index) =>
            $"{(axis.Numbers![index] is not 0 and var shift ? WordingOf(axis).Value(shift) : "0")} in {WordingOf(axis).Arm}";

        return Listing(Sweep.Axes, places[result], Words);
    }

    /// <summary>
    /// The scenarios to draw in full: one of each model and assumption, at the usual θ, and then others from across the
    /// sweep.
    /// </summary>
    public List<ScenarioResult> Drawn()
    {
        if (Finished.Count <= MostDrawn)
        {
            return [.. Finished];
        }

        List<ScenarioResult> kinds =
        [
            .. Finished
                .OrderBy(result => result.Scenario.Analysis.Model.Theta == new ModelSpec().Theta ? 0 : 1)
                .DistinctBy(result => Kind(result.Scenario.Analysis)),
        ];
        var chosen = new HashSet<ScenarioResult>(Spread(kinds, MostDrawn), ReferenceEqualityComparer.Instance);
        var others = grid.Count > MostDrawn ? Coarser(UsuallyDrawn) : Spread([.. Finished], UsuallyDrawn);
        foreach (var other in others.TakeWhile(_ => chosen.Count < UsuallyDrawn))
        {
            chosen.Add(other);
        }

        return [.. Finished.Where(chosen.Contains)];
    }

    // The last axis varies fastest.
    private static string Listing(IEnumerable<Axis> axes, int place, Func<Axis, int, string> describe)
    {
        var words = new Stack<string>();
        foreach (var axis in axes.Reverse())
        {
            (place, var index) = Math.DivRem(place, axis.Values.Count);
            words.Push(describe(axis, index));
        }

        return string.Join(", ", words);
    }

    private static string Kind(Analysis analysis)
    {
        var items = string.Join(' ', (analysis.Mnar as PatternMixture)?.Items ?? []);
        return $"{analysis.Model.Variant} {Wording.Assumption(analysis.Mnar)} {items}";
    }

    private KeyWording WordingOf(Axis axis) => new(axis.Key, Labels, Sweep.Axes.Select(each => each.Key));

    // The grid with its longest axes thinned until it has at most so many points.
    private List<ScenarioResult> Coarser(int most)
    {
        int[] kept = [.. Sweep.Axes.Select(axis => Math.Min(axis.Values.Count, most))];
        while (kept.Aggregate(1.0, (size, count) => size * count) > most)
        {
            kept[Array.IndexOf(kept, kept.Max())]--;
        }

        List<int> chosen = grid.Count == 0 ? [] : [0];
        foreach (var (axis, count) in Sweep.Axes.Zip(kept))
        {
            var indices = Spread([.. Enumerable.Range(0, axis.Values.Count)], count);
            chosen = [.. chosen.SelectMany(_ => indices, (place, index) => place * axis.Values.Count + index)];
        }

        return chosen.ConvertAll(place => grid[place]);
    }
}
