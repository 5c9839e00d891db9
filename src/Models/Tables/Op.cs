namespace GpuCea.Models.Tables;

/// <summary>What a kernel can do to a chain. The comment gives the kind of record that it works on.</summary>
internal enum OpKind
{
    /// <summary>RegressionEntry: scatter its parameters around their start.</summary>
    Start,

    /// <summary>RegressionEntry: fill its cache.</summary>
    Refresh,

    /// <summary>RegressionEntry: one Hamiltonian move of its parameters.</summary>
    Regress,

    /// <summary>RegressionEntry: a Metropolis move of each person intercept in the fit.</summary>
    MoveIntercepts,

    /// <summary>RegressionEntry: draw the person intercepts that are not in the fit.</summary>
    DrawIntercepts,

    /// <summary>Batch: propose each cell from its node and accept it on its children.</summary>
    Impute,

    /// <summary>Batch: as Impute, with its own random numbers, for the extra proposals of sticky cells.</summary>
    Retry,

    /// <summary>Batch: draw Normal cells with Normal children from their exact conditional.</summary>
    ImputeNormal,

    /// <summary>Batch: start each cell with a draw from its node.</summary>
    Draw,

    /// <summary>Departure: a Metropolis move.</summary>
    Depart,

    /// <summary>NodeEntry: its mean and person intercepts.</summary>
    Describe,

    /// <summary>
    /// RandomWalk: a random-walk move of its regression's parameters, together with its batches' cells.
    /// </summary>
    RandomWalk,

    /// <summary>Batch: draw cells that are not in the fit from their node.</summary>
    Forecast,

    /// <summary>Absences: propose each person's cells together, and accept them on what that person answered.</summary>
    Redraw,

    /// <summary>A law's number: its densities at the scratch block, for checking a device.</summary>
    ProbeDensity,

    /// <summary>A law's number: its draws at the scratch block, for checking a device.</summary>
    ProbeDraw,

    /// <summary>A law's number: its means at the scratch block, for checking a device.</summary>
    ProbeMean,

    /// <summary>A law's number: its log-ratios at the scratch block, for checking a device.</summary>
    ProbeRatio,
}

/// <summary>One step of a program.</summary>
/// <param name="Kind">What to do.</param>
/// <param name="Target">The record's position in the table.</param>
/// <param name="Round">
/// Tells apart the repeats of an operation within a scan, so that each has its own random numbers.
/// </param>
/// <param name="Cost">Roughly how many density evaluations it takes.</param>
internal readonly record struct Op(OpKind Kind, int Target, int Round, int Cost)
{
    /// <summary>A random draw costs about as much as this many densities.</summary>
    public const int DrawCost = 4;
}
