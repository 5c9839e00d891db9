using GpuCea.Assumptions;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Estimation;

/// <summary>
/// How many of an arm's people, and of their missing cells, a departure from missing at random applies to.
/// </summary>
internal sealed record Moved(string Arm, int People, int Cells)
{
    /// <summary>By arm; none under missing at random, or where the fit <see cref="Fit.HasEarlierEstimates"/>.</summary>
    public static List<Moved> Of(Fit fit) =>
        fit.Analysis.Mnar is null || fit.HasEarlierEstimates
            ? []
            :
            [
                .. from arm in Enumerable.Range(0, fit.Model.Arms.Count)
                let cells = CellsOf(fit.Trial, fit.Model, fit.Analysis, arm).ToList()
                select new Moved(fit.Model.Arms[arm].Name, cells.DistinctBy(cell => cell.Person).Count(), cells.Count),
            ];

    /// <summary>Whether an analysis asks for a departure, and no cell takes it. A shift of 0 asks for none.</summary>
    public static bool IsNothing(Trial trial, ModelGraph model, Analysis analysis) =>
        AsksForSomething(analysis.Mnar)
        && !model.Arms.Where((_, arm) => CellsOf(trial, model, analysis, arm).Any()).Any();

    /// <summary>
    /// What is applied after the fit matters only in cells that count. What is in the model
    /// reaches the other outcomes too.
    /// </summary>
    public static IEnumerable<Cell> CellsOf(Trial trial, ModelGraph model, Analysis analysis, int arm)
    {
        var graph = model.Arms[arm];
        Total[] totals = [Total.Cost(trial, analysis.Economics), Total.Benefit(trial, analysis.Economics)];
        var cohort = new Cohort(trial, analysis.Economics);
        bool Counts(Cell cell) =>
            cohort.Has(graph.People[cell.Person])
            && totals.Any(total => total.Weight(graph.Nodes[cell.Node].At, graph.People[cell.Person]) != 0);
        bool IsInPattern(Node node, int person) =>
            node.Amount is not null
            && !node.IsDonated(person)
            && graph.Deltas.Any(delta => delta.Outcome == node.Outcome);
        return analysis.Mnar switch
        {
            PatternMixture => graph.MissingCells.Where(cell => IsInPattern(graph.Nodes[cell.Node], cell.Person)),
            Selection => graph.MissingCells.Where(cell =>
                graph.Nodes[cell.Node] is { Missingness: not null } node && node.InFit[cell.Person]
            ),
            _ => Assumption.MovedCells(analysis, model, arm).Where(Counts),
        };
    }

    private static bool AsksForSomething(Mnar? mnar) =>
        mnar is Shift shift
            ? shift.Factor.Entries.Any(entry => entry is not { Value: 1, Sd: 0 })
                || shift.Add.Entries.Any(entry => entry is not { Value: 0, Sd: 0 })
            : mnar is not null;
}
