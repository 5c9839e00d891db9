using GpuCea.Models.Graph;

namespace GpuCea.Assumptions;

/// <summary>An arm's completed data under missing at random, in the stored draws.</summary>
internal sealed class StoredArm(ArmGraph graph, float[][] cells)
{
    public ArmGraph Graph => graph;

    public int[][] CellOf { get; } = graph.CellNumbers();

    public double Value(int n, int person, int draw) =>
        CellOf[n][person] is >= 0 and var cell ? cells[cell][draw] : graph.Nodes[n].Values[person];

    public double Predictor(int n, int person, int draw) =>
        CellOf[n][person] is >= 0 and var cell
            ? graph.Nodes[n].FormOf(cells[cell][draw], person)
            : graph.Nodes[n].Forms[person];

    /// <summary>Over the draws.</summary>
    public double MeanValue(int n, int person) =>
        CellOf[n][person] is >= 0 and var cell ? cells[cell].Average() : graph.Nodes[n].Values[person];
}
