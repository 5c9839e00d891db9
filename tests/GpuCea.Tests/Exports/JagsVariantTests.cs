using System.Diagnostics;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

public sealed class JagsVariantTests : PeerExports
{
    public static TheoryData<string> Names => [.. Analyses.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Jags_run_on_the_export_agrees_with_the_fit(string analysis)
    {
        Programs.R(Folder, "", "rjags", "posterior");
        Assert.Equal(0, FitAndExport("jags", Analyses[analysis]).ExitCode);

        // With fewer draws, JAGS's estimates of its own tail quantiles' errors cannot be relied on.
        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [Folder.Path("an export", "run.R"), "2500", "300"])
        );

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
        AssertAgreement("parameters.csv", keys: 4);
    }
}
