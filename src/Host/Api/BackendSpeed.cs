using GpuCea.Execution;

namespace GpuCea;

/// <summary>One job's speed on one back end.</summary>
public sealed class BackendSpeed
{
    private readonly BenchmarkResult result;

    internal BackendSpeed(BenchmarkResult result) => this.result = result;

    /// <summary>Its name.</summary>
    public string Backend => result.Backend;

    /// <summary>What it ran on.</summary>
    public string Device => result.Device;

    /// <summary>One fit, or a sweep.</summary>
    public string Job => result.Job;

    /// <summary>How many chains each fit had.</summary>
    public int Chains => result.Chains;

    /// <summary>The smallest ESS of any parameter or estimand, summed over the job's fits, for each second.</summary>
    public double EssPerSecond => result.EssPerSecond;

    /// <summary>Whether it converged in its time.</summary>
    public bool Converged => result.Converged;

    /// <summary>Whether its estimands are those of simd, within Monte Carlo error.</summary>
    public bool Agrees => result.Agrees;
}
