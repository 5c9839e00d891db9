using System.Diagnostics;
using GpuCea.Exports.Peers;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

public sealed class PeerExportTests : PeerExports
{
    [Fact]
    public void Stan_run_on_the_export_agrees_with_the_fit()
    {
        Programs.R(Folder, "", "rstan", "posterior");
        Assert.Equal(
            0,
            FitAndExport(
                "stan",
                "model.variant=normal",
                "utility.family=student",
                "cost.remaining.family=lognormal",
                "cost.remaining.baseline=false",
                "model.fit_on=complete"
            ).ExitCode
        );

        // Compiling takes far longer than sampling, so it is barely optimised.
        var start = new ProcessStartInfo(
            Programs.Require("Rscript"),
            [Folder.Path("an export", "run.R"), "1000", "300"]
        );
        start.Environment["R_MAKEVARS_USER"] = Folder.Write("Makevars", "CXX14FLAGS = -O1 -w\nCXX17FLAGS = -O1 -w\n");
        var run = Programs.Run(start);

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
        AssertAgreement("parameters.csv", keys: 4);
    }

    [Fact]
    public void Stan_parses_the_export_of_every_family()
    {
        string[][] models =
        [
            Analyses["normal and student with a pattern"],
            Analyses["complete cases with a shift"],
            [.. Analyses["gamma with selection"], "cost.remaining.family=gamma"],
            [.. Analyses["second-order hurdles"], "model.fit_on=complete", "cost.intervention_cost.family=lognormal"],
            ["model.variant=pooled", "model.fit_on=complete"],
        ];
        foreach (var (number, overrides) in models.Index())
        {
            Export(PeerExport.WriteStan, $"{number}", overrides);
        }

        var parsed = Programs.R(
            Folder,
            "for (m in 0:4) { setwd(paste(m)); source('data.R'); source('compile.R'); "
                + "cat(rstan::stanc(model_code = stan_code())$status); setwd('..') }",
            "rstan"
        );

        Assert.Equal("TRUETRUETRUETRUETRUE", parsed.Trim());
    }

    [Fact]
    public void Stan_refuses_missing_counts_by_name_and_writes_nothing()
    {
        var export = FitAndExport("stan", "model.variant=poisson-fe");

        Assert.Equal(2, export.ExitCode);
        Assert.Matches(@"discrete unknowns[\s\S]*gp\s+at\s+month[\s\S]*--as\s+jags", export.Error);
        Assert.False(Directory.Exists(Folder.Path("an export")));
    }

    [Theory]
    [InlineData("#")]
    [InlineData("//")]
    public void Names_from_the_data_stand_only_in_comments_and_tables(string comment)
    {
        Export(comment == "#" ? PeerExport.WriteJags : PeerExport.WriteStan, "an export");

        var code = Directory
            .GetFiles(Folder.Path("an export"))
            .Where(file => Path.GetExtension(file) != ".csv")
            .SelectMany(File.ReadLines)
            .Select(line => line.Split(comment)[0]);
        Assert.All(code, line => Assert.DoesNotMatch(@"system\('|#include|remaining|comorbidity", line));
        Assert.Equal("'" + Treated, Table("an export", "arms.csv")[^1][1]);
    }
}
