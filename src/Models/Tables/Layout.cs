namespace GpuCea.Models.Tables;

// The contract between the lowering and the kernels. An arm is one read-only table of 32-bit words, shared by its
// chains, and each chain has its own numbered float slots. Each class here names the words of one kind of record in the
// table. A "list" is the position of a run of words; a word called a slot is an index into a chain's state.

/// <summary>The table's first record: the slots of work vectors that are as long as the largest regression.</summary>
internal static class Header
{
    public const int Position = 0,
        Momentum = 1,
        Force = 2,
        Coefficients = 3,
        Gradient = 4,
        FixedGradient = 5,
        Vectors = 6;

    /// <summary>Slots: each moving row's η under a proposal, until it has been judged.</summary>
    public const int ProposedEtas = 6;

    public const int Size = 7;
}

/// <summary>The first slots of every chain: arrays with one entry per row of a block, and a few sums.</summary>
internal static class Scratch
{
    /// <summary>The most rows or cells that are worked on at once.</summary>
    public const int Block = 32;

    /// <summary>Rows and terms are read this many at a time, so lists and rows are padded.</summary>
    public const int Unroll = 4;

    // What a law reads: η and the response's two statistics, and for person intercepts the three words of Row.Noise.
    public const int Eta = 0,
        First = Block,
        Second = 2 * Block,
        Noise = 3 * Block,
        Weight = 4 * Block,
        Target = 5 * Block;

    // What a law writes: the log-density, its derivatives in η and in the log of the spread, and a drawn y or a mean.
    public const int LogDensity = 6 * Block,
        Score = 7 * Block,
        SpreadScores = 8 * Block,
        Y = 9 * Block;

    // A proposal for a batch of cells: its statistics, predictor and hurdle; then what its children make of it.
    public const int NewFirst = 10 * Block,
        NewSecond = 11 * Block,
        Proposed = 12 * Block,
        Open = 13 * Block;
    public const int Change = 14 * Block,
        Ratio = 15 * Block,
        Curvature = 16 * Block,
        Moved = Curvature;

    // Arrays that a law may use as it likes, and those of the random variates.
    public const int Work = 17 * Block,
        Random = 30 * Block;

    // A log-likelihood as a compensated sum, and its derivative in the log of the spread.
    public const int Sum = 35 * Block,
        SumError = Sum + 1,
        SpreadScore = Sum + 2,
        Sums = 3,
        Size = Sum + Sums;
}

/// <summary>One regression, whose parameters are updated as a block.</summary>
internal static class RegressionEntry
{
    /// <summary>A <see cref="Laws.LawCode"/>, the number of coefficients, and the number of all parameters.</summary>
    public const int Law = 0,
        Terms = 1,
        Dimension = 2;

    /// <summary>
    /// A <see cref="Families.SpreadPrior"/>; and lists of floats, one per spread: log Upper, or LogMean and 1/LogSd².
    /// </summary>
    public const int SpreadPrior = 3,
        SpreadLocations = 4,
        SpreadPrecisions = 5;

    /// <summary>
    /// Lists of floats, one per term. A Normal regression's coefficient is its anchor plus sd × its position.
    /// </summary>
    public const int PriorMeans = 6,
        PriorPrecisions = 7,
        Anchors = 8;

    /// <summary>
    /// Lists of rows in the fit. Fixed rows involve no unknown but the regression's parameters; moving rows do. Each
    /// list starts with its <see cref="Runs"/>, and ends with any rows whose response is imputed.
    /// </summary>
    public const int FixedRows = 9,
        FixedCount = 10,
        MovingRows = 11,
        MovingCount = 12;

    /// <summary>A list of the rows that are not in the fit.</summary>
    public const int OtherRows = 13,
        OtherCount = 14;

    /// <summary>How many spreads follow the coefficients.</summary>
    public const int Spreads = 15;

    /// <summary>
    /// Slots: the parameters as reported, the same unconstrained, and the spread's logarithm and value.
    /// </summary>
    public const int Parameters = 16,
        Position = 17,
        Spread = 18;

    /// <summary>Slots: the fixed rows' Sum, SumError, SpreadScore and gradient at the current parameters.</summary>
    public const int Cache = 19;

    /// <summary>
    /// Slots that warm-up reads: whether the last move was accepted, its whitened step, and its change of force.
    /// </summary>
    public const int Trace = 20;

    /// <summary>
    /// What warm-up tunes: a square matrix M with M Mᵀ near the posterior covariance, tan(step /
    /// 2), and the leapfrog steps.
    /// </summary>
    public const int Metric = 21,
        Kick = 22,
        Steps = 23;

    /// <summary>A list of floats: the position that chains are scattered around at the start.</summary>
    public const int Start = 24;

    /// <summary>
    /// The regression's first counter, and with person intercepts a list of the moving rows' counters
    /// and then the other rows'.
    /// </summary>
    public const int Counter = 25,
        NoiseCounters = 26;

    /// <summary>A float a: the logit of a bounded spread's share of its bound is v + a v³ at position v.</summary>
    public const int SpreadCubic = 27;

    /// <summary>
    /// The number of cluster intercepts, which are the last parameters and follow their sd; and a list of floats,
    /// what the data say of each.
    /// </summary>
    public const int Clusters = 28,
        ClusterInformation = 29;

    /// <summary>Floats: the mean and the precision of the logarithm of the clusters' sd.</summary>
    public const int ClusterLocation = 30,
        ClusterPrecision = 31;

    /// <summary>How many times each fixed row counts: 1, unless they are <see cref="StandInRows"/>.</summary>
    public const int FixedWeight = 32;

    /// <summary>A float: <see cref="Families.GapShape.Coupling"/>, or 0 for independent spreads.</summary>
    public const int SpreadCoupling = 33;

    /// <summary>Where its levels are bins, a list of floats: each one's mean. Otherwise −1.</summary>
    public const int BinMeans = 34;

    /// <summary>The intercept is its position plus this many of an ordinal law's first gaps.</summary>
    public const int GapsInIntercept = 35;

    /// <summary>How many of the fixed and of the moving rows are in runs.</summary>
    public const int FixedInRuns = 36,
        MovingInRuns = 37;

    /// <summary>A list of floats, <see cref="Runs.Tallies"/>, and its length.</summary>
    public const int Tallies = 38,
        TallyCount = 39;

    /// <summary>
    /// How many coefficients after the intercept are visits' that a row looks up, and so has no predictor for.
    /// </summary>
    public const int Visits = 40;

    /// <summary>Slots: each moving row's η, which every move keeps up to date.</summary>
    public const int Etas = 41;

    public const int Size = 42;
}

/// <summary>One cell in one regression.</summary>
internal static class Row
{
    /// <summary>The slot of the response's two statistics, or −1 where they are the floats First and Second.</summary>
    public const int Response = 0,
        First = 1,
        Second = 2;

    /// <summary>
    /// The slots of a person intercept's noise and its rate's running mean; and the Gaussian stand-in
    /// for the count's likelihood.
    /// </summary>
    public const int Noise = 3,
        Weight = 4,
        Target = 5;

    /// <summary>Under the ordinal law, which has no person intercepts: an observed level, or else 0.</summary>
    public const int Level = Noise;

    /// <summary>In one of the <see cref="Runs"/>, which have no person intercepts either: its rows from this on.</summary>
    public const int Alike = Weight;

    /// <summary>
    /// The start and end of its <see cref="Link"/> records: the predictors that are unknowns. The moving rows' follow
    /// each other in the order of their list.
    /// </summary>
    public const int Links = 6,
        LinksEnd = 7;

    /// <summary>The places of its cluster's intercept and its visit's among the regression's parameters.</summary>
    public const int Cluster = 8,
        Visit = 9;

    /// <summary>A moving row's slot among the <see cref="RegressionEntry.Etas"/>.</summary>
    public const int Eta = 10;

    /// <summary>
    /// Floats: what is added to η, and then the known part of each centred predictor after the intercept and any visits.
    /// </summary>
    public const int Offset = 11,
        X = 12;

    public static int Length(int predictors) => X + (predictors + Scratch.Unroll - 1) / Scratch.Unroll * Scratch.Unroll;
}

/// <summary>
/// A slot times the float Factor, and times the regression's coefficient number Term unless that is −1. Eta is its row's.
/// </summary>
internal static class Link
{
    public const int Slot = 0,
        Term = 1,
        Factor = 2,
        Eta = 3,
        Size = 4;
}

/// <summary>One node: its regressions (or −1), and how y maps to a value and a predictor.</summary>
internal static class NodeEntry
{
    public const int Hurdle = 0,
        Amount = 1;

    /// <summary>
    /// The number of people; and lists of each one's row in the two regressions, and of their share in the node's mean.
    /// </summary>
    public const int People = 2,
        HurdleRows = 3,
        AmountRows = 4,
        Shares = 5;

    /// <summary>Floats: y on the hurdle, and y off it where there is no amount regression.</summary>
    public const int HurdleY = 6,
        ConstantY = 7;

    /// <summary>
    /// Floats: value = max(HurdleValue + (y − HurdleY) × Scale, SmallestValue). A node with no
    /// hurdle has a HurdleValue of 0.
    /// </summary>
    public const int Scale = 8,
        HurdleValue = 9,
        SmallestValue = 10;

    /// <summary>The predictor is min(log(max(y, A) + B), Limit) where IsLog is 1, else max(y × A + B, Limit).</summary>
    public const int IsLog = 11,
        PredictorA = 12,
        PredictorB = 13,
        PredictorLimit = 14;

    /// <summary>Slots: the mean of the people's expected y, and each person's intercept.</summary>
    public const int Mean = 15,
        PersonIntercepts = 16;

    /// <summary>
    /// Where y is a bin's level, which the host turns into a value: how many there are, and a list of floats, the
    /// predictor at each. Otherwise 0.
    /// </summary>
    public const int Bins = 17,
        BinScores = 18;

    public const int Size = 19;
}

/// <summary>Up to a block of one node's missing cells. Different people's are independent given all else.</summary>
internal static class Batch
{
    public const int Node = 0,
        Count = 1;

    /// <summary>
    /// Lists, one word per cell: its <see cref="CellSlot"/>s, its value's slot, its counter, and
    /// its row in each regression.
    /// </summary>
    public const int Cells = 2,
        Values = 3,
        Counters = 4,
        HurdleRows = 5,
        AmountRows = 6;

    /// <summary>The start and end of a run of <see cref="Child"/> records.</summary>
    public const int Children = 7,
        ChildrenEnd = 8;

    public const int Size = 9;
}

/// <summary>
/// A missing cell's slots: its predictor form, whether it is off its hurdle, and its amount's two statistics. A cell
/// that is not in the fit has only the first.
/// </summary>
internal static class CellSlot
{
    public const int Predictor = 0,
        Open = 1,
        First = 2,
        Second = 3;

    /// <summary>
    /// The proposals rejected since the last that was accepted, and its running mean, by which
    /// warm-up finds sticky cells.
    /// </summary>
    public const int Age = 4,
        MeanAge = 5;

    public const int Size = 6;
}

/// <summary>Up to a block of rows, in one regression, that a batch's cells or a delta predict.</summary>
internal static class Child
{
    public const int Regression = 0,
        Count = 1;

    /// <summary>
    /// The start and end of a run of <see cref="Link"/> records, without slots, which add up to
    /// the unknown's coefficient.
    /// </summary>
    public const int Links = 2,
        LinksEnd = 3;

    /// <summary>Lists: the rows, and for each the index of its cell in the batch.</summary>
    public const int Rows = 4,
        Members = 5;

    public const int Size = 6;
}

/// <summary>
/// Up to a block of people, each of whose cells in the fit are drawn afresh together from some node on.
/// </summary>
internal static class Absences
{
    /// <summary>The number of people, and a list of a counter for each.</summary>
    public const int Count = 0,
        Counters = 1;

    /// <summary>The start and end of a run of <see cref="AbsentCells"/> records, parents first.</summary>
    public const int Cells = 2,
        CellsEnd = 3;

    /// <summary>The same of <see cref="Child"/> records without links: the observed rows that those cells predict.</summary>
    public const int Children = 4,
        ChildrenEnd = 5;

    public const int Size = 6;
}

/// <summary>One node's share of some <see cref="Absences"/>.</summary>
internal static class AbsentCells
{
    /// <summary>A <see cref="Tables.Batch"/>, and a list of the index of each of its cells' person.</summary>
    public const int Batch = 0,
        Members = 1;

    /// <summary>Slots: each cell's predictor while a proposal stands in its place.</summary>
    public const int Held = 2;

    public const int Size = 3;
}

/// <summary>A long step of a regression's parameters, for regressions that mix slowly.</summary>
internal static class RandomWalk
{
    public const int Regression = 0;

    /// <summary>
    /// A list of the batches whose cells are drawn afresh, and how many moving rows come before those cells'.
    /// </summary>
    public const int Batches = 1,
        BatchCount = 2,
        Count = 3;

    /// <summary>
    /// A list of floats that warm-up fills: <see cref="DirectionCount"/> differences between positions.
    /// </summary>
    public const int Directions = 4;

    /// <summary>
    /// A slot that warm-up reads: the running mean of the squared distance gone, in lengths of a direction.
    /// </summary>
    public const int Gain = 5;

    public const int Size = 6;

    /// <summary>A power of two.</summary>
    public const int DirectionCount = 16;
}

/// <summary>A pattern mixture's delta. Warm-up tunes the float Step.</summary>
internal static class Departure
{
    public const int Slot = 0,
        Upper = 1,
        Step = 2,
        Children = 3,
        ChildrenEnd = 4,
        Size = 5;
}

/// <summary>Each cell owns this many consecutive counters, which number the random draws of one operation.</summary>
internal static class Counters
{
    public const int PerCell = 64;

    /// <summary>The last two are for the hurdle and the Metropolis test; the amount has the rest.</summary>
    public const int Hurdle = 62,
        Acceptance = 63;
}
