using GpuCea.Diagnostics;
using GpuCea.Models.Graph;

namespace GpuCea.Sampling;

/// <summary>
/// The diagnostics of a fit's draws so far. Most looks only find that more are needed, so each is worked out when it is
/// first asked for.
/// </summary>
internal sealed class Look(SamplingJob job, IReadOnlyList<ArmChains> arms, ChainLayout layout, int? threads)
{
    private readonly ChainGrid grid = new(layout);
    private readonly Place[] places =
    [
        .. job.Model.Arms.SelectMany(
            (arm, a) => arm.Parameters.Select((name, row) => new Place(name, arms[a].Store, row))
        ),
    ];
    private readonly DrawSummary?[] summaries = new DrawSummary?[job.Model.Arms.Sum(arm => arm.Parameters.Count)];

    public ChainLayout Layout => layout;

    /// <summary>The monitor's quantities.</summary>
    public Monitored Monitored => field ??= Monitor();

    public DrawSummary[] Parameters => field ??= Array.ConvertAll(Variables, variable => variable.Summary);

    /// <summary>Every arm's parameters, each with its draws chain after chain.</summary>
    public Variable<ParameterName>[] Variables => field ??= Map(places.Length, Variable);

    /// <summary>Some parameters' summaries, by their places among all the arms'.</summary>
    public DrawSummary[] Of(int[] parameters) => Map(parameters.Length, i => Summarise(parameters[i]));

    /// <summary>
    /// The parameters that seem to mix worst. The quick estimate only picks them: it has no ranks, so one excursion into
    /// a long tail would ask for several times the draws that are needed.
    /// </summary>
    public int[] Suspects(int count)
    {
        var quick = Map(places.Length, QuickEss);
        return [.. Enumerable.Range(0, quick.Length).OrderBy(parameter => quick[parameter]).Take(count)];
    }

    private DrawSummary Summarise(int parameter)
    {
        using var arranged = Arranged(parameter);
        return summaries[parameter] ??= Summariser.OfArranged(arranged.Span, grid);
    }

    private Variable<ParameterName> Variable(int parameter)
    {
        using var arranged = Arranged(parameter);
        return new(
            places[parameter].Name,
            grid.ByChain(arranged.Span),
            summaries[parameter] ?? Summariser.OfArranged(arranged.Span, grid)
        );
    }

    private double QuickEss(int parameter)
    {
        using var arranged = Arranged(parameter);
        return Summariser.QuickEss(arranged.Span, grid);
    }

    private Rented<float> Arranged(int parameter) => Arranged(places[parameter].Store, places[parameter].Row);

    private Rented<float> Arranged(ArmDrawStore store, int row)
    {
        var arranged = new Rented<float>(layout.Chains * layout.Draws);
        store.Arrange(row, grid, arranged.Span);
        return arranged;
    }

    private float[] Sum(ArmDrawStore store, int sum)
    {
        using var arranged = Arranged(store, store.RowOf(job.Monitor!, sum));
        return grid.ByChain(arranged.Span);
    }

    private Monitored Monitor()
    {
        float[][] SumsOf(ArmChains arm, int a) => Map(job.Monitor?.SumCount(a) ?? 0, sum => Sum(arm.Store, sum));
        List<float[][]> sums = [.. arms.Select(SumsOf)];
        var quantities = job.Monitor?.Combine((arm, sum) => sums[arm][sum]) ?? [];
        return new(quantities, Map(quantities.Length, i => Summariser.Summarise(quantities[i], layout)), sums);
    }

    private T[] Map<T>(int count, Func<int, T> function) => Cores.Map(count, threads, function);

    private sealed record Place(ParameterName Name, ArmDrawStore Store, int Row);
}
