using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>An arm lowered for the kernels.</summary>
/// <param name="Words">The table; see <see cref="Header"/> and its neighbours.</param>
/// <param name="RetryRoom">Where its unused words start; see <see cref="RetryWriter"/>.</param>
/// <param name="Slots">Where things are in a chain's state.</param>
/// <param name="Blocks">The groups of parameters that are updated together, parents first.</param>
/// <param name="Batches">The updates of the missing cells that are in the fit.</param>
/// <param name="Start">The program that starts a chain.</param>
/// <param name="Keep">The program that completes a kept draw.</param>
/// <param name="Centres">How the bootstrap's sums were centred and scaled.</param>
internal sealed record ArmTables(
    int[] Words, int RetryRoom, SlotMap Slots, IReadOnlyList<ParameterBlock> Blocks, IReadOnlyList<CellBatch> Batches,
    Op[] Start, Op[] Keep, TotalCentres Centres);

/// <summary>A regression or a delta.</summary>
/// <param name="Node">The node after whose cells it is updated.</param>
/// <param name="FirstParameter">Its first index in <see cref="ArmGraph.Parameters"/>.</param>
/// <param name="Dimension">How many parameters it has.</param>
/// <param name="Move">The move of its parameters.</param>
/// <param name="Intercepts">The move of its person intercepts, if it has them.</param>
/// <param name="Walks">The further moves that it may be given if it mixes slowly.</param>
internal sealed record ParameterBlock(int Node, int FirstParameter, int Dimension, Op Move, Op? Intercepts, Op[] Walks);

/// <summary>A batch's update, and for each regression that its cells stand in, by the regression's position, the number of rows.</summary>
internal sealed record CellBatch(int Node, Op Move, IReadOnlyDictionary<int, int> RowsByRegression);

/// <summary>A person's total is (value − centre) / unit, so that float sums neither cancel nor overflow.</summary>
internal sealed record TotalCentres(double CostUnit, double Cost, double BaselineCost, double Qaly, double BaselineUtility);

/// <summary>
/// The first slots of the regions that the host reads, which follow each other in this order. A kept draw is copied out
/// from Parameters up to Values, or with its imputations up to Weights, or with its weights too up to Private.
/// </summary>
internal sealed record SlotMap(
    int Traces, int Parameters, int Sums, int Means, int ImputedTotals, int Values, int PersonIntercepts, int Weights, int Private, int Count);
