using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>
/// The posterior of one arm's mean cost or QALYs, or of its increment over control. An undefined statistic is NaN.
/// </summary>
public sealed class ArmEstimate
{
    private readonly EstimandName name;
    private readonly DrawSummary summary;

    internal ArmEstimate(EstimandName name, DrawSummary summary) => (this.name, this.summary) = (name, summary);

    /// <summary>adjusted, unadjusted or model.</summary>
    public string Estimand => StoredNames.Of(name.Estimand);

    /// <summary>The arm's name.</summary>
    public string Arm => name.Arm;

    /// <summary>cost, qaly, inc_cost or inc_qaly.</summary>
    public string Quantity => StoredNames.Of(name.Quantity);

    /// <summary>The posterior mean.</summary>
    public double Mean => summary.Mean;

    /// <summary>The posterior standard deviation.</summary>
    public double Sd => summary.Sd;

    /// <summary>The 2.5% quantile.</summary>
    public double Lower => summary.Lower;

    /// <summary>The posterior median.</summary>
    public double Median => summary.Median;

    /// <summary>The 97.5% quantile.</summary>
    public double Upper => summary.Upper;

    /// <summary>R̂, which nears 1 as the chains agree.</summary>
    public double Rhat => summary.Rhat;

    /// <summary>The bulk effective sample size.</summary>
    public double EssBulk => summary.EssBulk;

    /// <summary>The tail effective sample size.</summary>
    public double EssTail => summary.EssTail;
}
