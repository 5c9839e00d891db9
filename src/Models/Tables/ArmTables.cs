using GpuCea.Models.Graph;

namespace GpuCea.Models.Tables;

/// <summary>An arm lowered for the kernels.</summary>
/// <param name="Words">The table; see <see cref="Header"/> and its neighbours.</param>
/// <param name="RetryRoom">Where its unused words start; see <see cref="RetryWriter"/>.</param>
/// <param name="Slots">Where things are in a chain's state.</param>
/// <param name="Blocks">The groups of parameters that are updated together, parents first.</param>
/// <param name="Batches">The updates of the missing cells that are in the fit.</param>
/// <param name="Redraws">The further updates of those in long absences.</param>
/// <param name="Start">The program that starts a chain.</param>
/// <param name="Keep">The program that completes a kept draw.</param>
/// <param name="Regressions">Where each regression and its rows are.</param>
/// <param name="LatentCells">
/// The missing cells that predict something observed, each with its first <see cref="CellSlot"/>.
/// </param>
internal sealed record ArmTables(
    int[] Words,
    int RetryRoom,
    SlotMap Slots,
    IReadOnlyList<ParameterBlock> Blocks,
    IReadOnlyList<CellBatch> Batches,
    Op[] Redraws,
    Op[] Start,
    Op[] Keep,
    IReadOnlyList<WrittenRegression> Regressions,
    IReadOnlyList<(Cell Cell, int Slots)> LatentCells
);

/// <summary>A regression or a delta.</summary>
/// <param name="Node">The node after whose cells it is updated.</param>
/// <param name="FirstParameter">Its first index in <see cref="ArmGraph.Parameters"/>.</param>
/// <param name="Dimension">How many parameters it has.</param>
/// <param name="Move">The move of its parameters.</param>
/// <param name="Intercepts">The move of its person intercepts, if it has them.</param>
/// <param name="Walks">The further moves that it may be given if it mixes slowly.</param>
internal sealed record ParameterBlock(int Node, int FirstParameter, int Dimension, Op Move, Op? Intercepts, Op[] Walks);

/// <summary>
/// A batch's update, and for each regression that its cells stand in, by the regression's position, the number of rows.
/// </summary>
internal sealed record CellBatch(int Node, Op Move, IReadOnlyDictionary<int, int> RowsByRegression);

/// <summary>
/// The first slots of the regions that the host reads, which follow each other in this order: what warm-up watches, the
/// parameters, each node's mean, each missing cell's value, and the person intercepts. A kept draw is copied out from
/// Parameters up to Private.
/// </summary>
internal sealed record SlotMap(
    int Traces,
    int Parameters,
    int Means,
    int Values,
    int PersonIntercepts,
    int Private,
    int Count
);
