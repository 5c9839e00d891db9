using GpuCea.Phrasing;
using GpuCea.Reports.Sweeps;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Chapters;

/// <summary>A sweep's scenarios as rows of the table of sensitivity analyses, named and grouped by what they change.</summary>
internal sealed class ScenarioRows
{
    // A page lists a larger sweep's scenarios only in part.
    private const int MostListed = 120;

    private readonly SweepBeside sweep;
    private readonly ScenarioList scenarios;
    private readonly List<ScenarioResult> shown;
    private readonly HashSet<ScenarioResult> listed;
    private readonly HashSet<string> named;
    private readonly string instead;
    private readonly string ofGrid;

    public ScenarioRows(Evaluation evaluation, SweepBeside sweep)
    {
        (this.sweep, scenarios) = (sweep, sweep.Scenarios);
        var all = scenarios.Sweep.Scenarios;
        shown =
        [
            .. all.Where(result => scenarios.IsOnGrid(result) || !sweep.IsBaseCase(result))
                .Where(result =>
                    evaluation.HasGaps || !sweep.Variations.Of(result).TrueForAll(key => key.IsOfMissingData)
                )
                .OrderBy(scenarios.IsOnGrid),
        ];
        listed = new(all.Count <= MostListed ? all : scenarios.Listed, ReferenceEqualityComparer.Instance);
        named = [.. shown.Where(result => !scenarios.IsOnGrid(result) && !result.Scenario.IsAverage).Select(Changes)];
        instead = $", in place of the {evaluation.Name}'s assumption";
        ofGrid =
            (scenarios.Shifted is { } outcome ? $"Grid of shifts in imputed {outcome}" : "Grid of assumptions")
            + (scenarios.Sweep.Grid.Any(sweep.Variations.ReplacesAssumption) ? instead : "");
    }

    public IEnumerable<Departure> All() => shown.Select(Of).GroupBy(row => row.Group).SelectMany(group => group);

    private string Changes(ScenarioResult result) =>
        string.Join(
            '\n',
            sweep.Variations.Of(result).Select(key => $"{key.Path}={key.Value}").Order(StringComparer.Ordinal)
        );

    private Departure Of(ScenarioResult result)
    {
        var (isOnGrid, isBaseCase) = (scenarios.IsOnGrid(result), sweep.IsBaseCase(result));
        var isIdle = !isBaseCase && sweep.ChangesNothing(result);
        var isRepeat = isOnGrid && (isBaseCase || named.Contains(Changes(result)));
        var label = scenarios.Entry(result);
        label = isIdle && label.Aside is null ? label with { Aside = "(changed nothing)" } : label;
        var text =
            result.Scenario.IsAverage ? "Weighted average of the scenarios"
            : !isOnGrid ? Wording.Capitalised(label.Text)
            : scenarios.Shifted is null ? label.Text
            : scenarios.Shifts(result);
        return new(
            GroupOf(result),
            label with
            {
                Text = text,
                SheetText = label.Words,
            },
            sweep.ResultsOf(result),
            sweep.ReachOf(result, !isRepeat && listed.Contains(result))
        )
        {
            IsEvidence =
                !isIdle
                && sweep.Doubts.Count == 0
                && result is { Fit.Converged: true, Numbers.MovedNothing: false, Scenario.IsAverage: false },
            IsOnGrid = isOnGrid,
            IsSheetOnly = !listed.Contains(result),
            IsRepeat = isRepeat,
        };
    }

    private string GroupOf(ScenarioResult result) =>
        sweep.Variations.Of(result) switch
        {
            _ when scenarios.IsOnGrid(result) => ofGrid,
            _ when result.Scenario.IsAverage => "All together",
            var keys => (
                keys is [_, ..] && keys.TrueForAll(key => key.IsOfMissingData) ? "Missing data" : "Other assumptions"
            ) + (sweep.Variations.ReplacesAssumption(result) ? instead : ""),
        };
}
