using System.Runtime.CompilerServices;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Assumptions;

/// <summary>
/// An analysis's departure from missing at random that needs no new fit. It takes completed data,
/// and gives completed data.
/// </summary>
internal sealed class Assumption(Analysis analysis, Trial trial, ModelGraph model, Posterior posterior)
{
    /// <summary>Whether it moves any cell.</summary>
    public static bool MovesAny(Analysis analysis, ModelGraph model) =>
        model.Arms.Where((_, arm) => Describe(analysis, model, arm) != "").Any();

    /// <summary>
    /// Text that two analyses share exactly when they do the same to an arm; empty where nothing is done.
    /// </summary>
    public static string Describe(Analysis analysis, ModelGraph model, int arm)
    {
        var rules = ShiftRule.Of(analysis.Shift, model, arm);
        var isUncertain = rules.Exists(rule => rule.Factor?.Sd > 0 || rule.Add?.Sd > 0);
        string Entry(OutcomeArmValue? entry) =>
            entry is { Sd: > 0 } ? $"{entry.Outcome} {entry.Value} {entry.Sd}" : $"{entry?.Value}";
        var shifts = string.Concat(rules.Select(rule => $"{rule.Outcome} ×{Entry(rule.Factor)} +{Entry(rule.Add)}; "));
        return DescribeReference(analysis, model, arm) + shifts + (isUncertain ? $"{analysis.Shift!.Correlation}" : "");
    }

    /// <summary>The cells of an arm that it imputes afresh or shifts.</summary>
    public static IEnumerable<Cell> MovedCells(Analysis analysis, ModelGraph model, int arm)
    {
        var (graph, rules) = (model.Arms[arm], ShiftRule.Of(analysis.Shift, model, arm));
        var redrawn = DropOut
            .Of(analysis, model, arm)
            .SelectMany(dropOut => dropOut.Cells.Select(cell => new Cell(cell.Node, dropOut.Person)));
        return redrawn.Union(
            graph.MissingCells.Where(cell => rules.Exists(rule => rule.Moves(graph.Nodes[cell.Node])))
        );
    }

    public Imputations Apply(Imputations stored) =>
        stored with
        {
            Arms = [.. stored.Arms.Select((_, arm) => Apply(stored, arm))],
        };

    /// <summary>Cells that do not move are shared with <paramref name="stored"/>.</summary>
    public ArmImputations Apply(Imputations stored, int arm)
    {
        var cells = stored.Arms[arm].Cells.ToArray();
        if (DropOut.Of(analysis, model, arm).Any())
        {
            new ReferenceImputation(analysis, trial, model, posterior, stored, arm).Apply(cells);
        }

        Shift(cells, arm, Array.ConvertAll(stored.Draws, posterior.Sampling.KeyOf));
        return stored.Arms[arm] with { Cells = cells, Means = MovedMeans(model.Arms[arm], stored.Arms[arm], cells) };
    }

    private static string DescribeReference(Analysis analysis, ModelGraph model, int arm)
    {
        if (analysis.Mnar is not ReferenceBased method || !DropOut.Of(analysis, model, arm).Any())
        {
            return "";
        }

        var routine = analysis.Costs.Where(cost => model.Attendance.IsRoutine(cost, arm)).Select(cost => cost.Name);
        return $"{method.Method} to {DropOut.ReferenceOf(method, model)} of {string.Join(' ', method.Outcomes)} "
            + $"but for {string.Join(' ', routine)}; ";
    }

    // The model's means move by as much as the cells do.
    private static float[][] MovedMeans(ArmGraph arm, ArmImputations before, float[][] cells)
    {
        var (means, cell) = (before.Means.ToArray(), 0);
        foreach (var (n, node) in arm.Nodes.Index())
        {
            var share = 1f / Enumerable.Range(0, arm.People.Length).Count(node.Survives);
            foreach (var person in node.Missing)
            {
                if (cells[cell] != before.Cells[cell] && node.Survives(person))
                {
                    means[n] = means[n] == before.Means[n] ? [.. means[n]] : means[n];
                    AddChange(means[n], share, before.Cells[cell], cells[cell]);
                }

                cell++;
            }
        }

        return means;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddChange(float[] mean, float share, float[] before, float[] after)
    {
        for (var d = 0; d < mean.Length; d++)
        {
            mean[d] += share * (after[d] - before[d]);
        }
    }

    // A partly answered questionnaire moves by the share of its answers that are missing, and an added cost
    // goes with the time lived.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Shifted(float[] values, float[] factors, float[] adds, Node node, int person)
    {
        var shifted = GC.AllocateUninitializedArray<float>(values.Length);
        var (lowest, highest) = ((float)node.Outcome.Lowest, (float)node.Outcome.Highest);
        var (unanswered, lived) = ((float)(node.Unanswered?[person] ?? 1), (float)node.Lived(person));
        for (var d = 0; d < shifted.Length; d++)
        {
            shifted[d] = ShiftRule.Apply(
                values[d],
                1 + (factors[d] - 1) * unanswered,
                adds[d] * unanswered * lived,
                lowest,
                highest
            );
        }

        return shifted;
    }

    private void Shift(float[][] cells, int arm, int[] keys)
    {
        var beliefs = new Beliefs(posterior.Sampling.Seed, model.Arms.Count, analysis.Shift?.Correlation ?? 0);
        float[] Values(string kind, OutcomeArmValue? entry, double idle) =>
            entry is { Sd: > 0 }
                ? Array.ConvertAll(beliefs.Normals($"{kind} {entry.Outcome}", arm, keys), z =>
                    (float)(entry.Value + entry.Sd * z)
                )
                : Array.ConvertAll(keys, _ => (float)(entry?.Value ?? idle));

        var graph = model.Arms[arm];
        foreach (var rule in ShiftRule.Of(analysis.Shift, model, arm))
        {
            var (factors, adds) = (Values("factor", rule.Factor, 1), Values("add", rule.Add, 0));
            var moved = graph.MissingCells.Index().Where(each => rule.Moves(graph.Nodes[each.Item.Node]));
            foreach (var (cell, (n, person)) in moved)
            {
                cells[cell] = Shifted(cells[cell], factors, adds, graph.Nodes[n], person);
            }
        }
    }
}
