using System.Diagnostics;
using GpuCea.Bench.Simulation;
using GpuCea.Exports.Peers;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

public sealed class JagsDesignTests : PeerExports
{
    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void Jags_agrees_on_answers_with_deaths_and_clusters(string variant)
    {
        Programs.R(Folder, "", "rjags", "posterior");
        var design = new OlderPeople(People: 60, Items: 1)
        {
            Mortal = true,
            PracticeSize = 6,
            Visits = [0, 12],
        };
        var random = new Random(1);
        var analysis = design.Write(
            Nonresponse.Leaving(0.2, design).Apply(design.Draw(random), random),
            Folder.Root,
            byAnswer: true
        );
        Assert.Equal(
            0,
            Programs
                .GpuCea(
                    "fit",
                    analysis,
                    "--set",
                    $"model.variant={variant}",
                    "--no-report",
                    "--out",
                    Folder.Path("run")
                )
                .ExitCode
        );
        Assert.Equal(
            0,
            Programs.GpuCea("export", Folder.Path("run"), "--as", "jags", "--out", Folder.Path("an export")).ExitCode
        );

        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [Folder.Path("an export", "run.R"), "2500", "300"])
        );

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
        AssertAgreement("parameters.csv", keys: 4);
    }

    [Theory]
    [InlineData("sum", "negative-binomial")]
    [InlineData("area", "normal")]
    public void Jags_agrees_on_an_effect_that_builds_up_until_a_death(string summary, string family)
    {
        Programs.R(Folder, "", "rjags", "posterior");
        using var trial = new WeeksWell(90) { IsState = summary == "area" }.Workspace();
        trial.Fit(
            "run",
            $"measure.weeks.summary={summary}",
            $"measure.weeks.family={family}",
            "economics.discount_qalys=0.1"
        );
        trial.Run("export", "run", "--as", "jags", "--out", Folder.Path("an export"));
        Directory.Move(trial.Folder.Path("run"), Folder.Path("run"));

        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [Folder.Path("an export", "run.R"), "2500", "300"])
        );

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
    }

    [Fact]
    public void Jags_agrees_and_Stan_parses_where_the_periods_of_deaths_have_donors()
    {
        Programs.R(Folder, "", "rjags", "posterior", "rstan");
        Folder.Write("trial.csv", new DyingTrial(90) { Missing = 0.1 }.Csv());
        var analysis = Folder.Write(
            "analysis.toml",
            DyingTrial.Analysis + "\nmnar = { kind = 'shift', add.nights.all = 200 }"
        );
        Assert.Equal(0, Programs.GpuCea("fit", analysis, "--no-report", "--out", Folder.Path("run")).ExitCode);
        Assert.Equal(
            0,
            Programs.GpuCea("export", Folder.Path("run"), "--as", "jags", "--out", Folder.Path("an export")).ExitCode
        );
        var continuous = PreparedFit.Of(AnalysisFile.Load(analysis).Resolve([Override.Parse("model.variant=normal")]));
        PeerExport.WriteStan(continuous.Data.Trial, continuous.Model, continuous.Analysis, Folder.Path("stan"));

        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [Folder.Path("an export", "run.R"), "2500", "300"])
        );
        var parsed = Programs.R(
            Folder,
            "setwd('stan'); source('data.R'); source('compile.R'); cat(rstan::stanc(model_code = stan_code())$status)",
            "rstan"
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.All([Folder.Path("an export", "model.jags"), Folder.Path("stan", "model.stan")], file =>
            Assert.Contains("donor_ratio", File.ReadAllText(file))
        );
        AssertAgreement("summary.csv", keys: 3);
        Assert.Equal("TRUE", parsed.Trim());
    }
}
