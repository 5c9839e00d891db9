using System.Security.Cryptography;
using GpuCea.Input;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

public sealed class ExampleTests
{
    [Fact]
    public void The_example_is_read_as_its_file_has_it()
    {
        var analysis = AnalysisFile.Load(Checkout.Path("examples", "analysis.toml")).Resolve();
        var data = TrialReader.Read(analysis);

        Assert.Equal(224, data.Trial.Ids.Count);
        Assert.Equal("control", data.Trial.Arms[0]);
        Assert.Equal([0, 3, 6], data.Trial.Months);
        Assert.Equal([0.866, 0.879, 0.928], data.Trial.Outcomes["utility"].Select(visit => visit[0]));
        Assert.Equal([0, double.NaN, 1], data.Trial.Outcomes["gp"].Select(visit => visit[1]));
        Assert.Equal([82.99, 109.38], data.Trial.Outcomes["intervention_cost"].Single()[..2]);
        Assert.Equal("site=south", data.Trial.Covariates["site"].Single().Term);
        Assert.Empty(data.Findings.Warnings());
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(analysis.Data.File))), data.Sha256);
    }
}
