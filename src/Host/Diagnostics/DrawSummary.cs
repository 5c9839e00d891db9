namespace GpuCea.Diagnostics;

/// <summary>
/// The statistics of one variable's draws. R̂, the ESSs and the errors are NaN where they are
/// undefined, as for a constant.
/// </summary>
internal sealed record DrawSummary(
    double Mean,
    double Sd,
    double Lower,
    double Median,
    double Upper,
    double Rhat,
    double EssBulk,
    double EssTail,
    double LowerError,
    double MedianError,
    double UpperError
);
