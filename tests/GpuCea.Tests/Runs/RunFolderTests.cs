using System.Globalization;
using System.Text.Json;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

public sealed class RunFolderTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_moved_run_gives_back_the_fit_without_its_data_file()
    {
        var fit = small.Fit(
            new Destination(small.Out, Report: false),
            new()
            {
                Chains = 8,
                Draws = 20,
                Warmup = 20,
            },
            "model.variant=poisson-re",
            "utility.covariates=[site]"
        );
        Directory.Move(small.Out, small.Folder.Path("élan vital"));
        File.Delete(small.Folder.Path("trial.csv"));

        var opened = RunFolder.Open(small.Folder.Path("élan vital"));

        Assert.Equal(
            fit.Posterior.Parameters.Select(p => (p.Name, p.Summary)),
            opened.Posterior.Parameters.Select(p => (p.Name, p.Summary))
        );
        Assert.Equal(
            fit.Estimates.Estimands.Select(e => (e.Name, e.Summary)),
            opened.Estimates.Estimands.Select(e => (e.Name, e.Summary))
        );
        Assert.Equal(DrawsFile.Columns(fit).Select(c => c.Draws), DrawsFile.Columns(opened).Select(c => c.Draws));
        Assert.Equal(fit.Posterior.Imputations.Draws, opened.Posterior.Imputations.Draws);
        Assert.Equal(
            fit.Posterior.Imputations.Arms.Select(a => a.Cells),
            opened.Posterior.Imputations.Arms.Select(a => a.Cells)
        );
        Assert.Equal(
            fit.Posterior.Imputations.Arms.Select(a => a.PersonIntercepts),
            opened.Posterior.Imputations.Arms.Select(a => a.PersonIntercepts)
        );
        Assert.Equal(fit.Estimates.ImputedTotals, opened.Estimates.ImputedTotals);
        Assert.Equal(fit.Model.Arms.Select(Fingerprint.Of), opened.Model.Arms.Select(Fingerprint.Of));
        Assert.Equal(fit.Trial.Ids, opened.Trial.Ids);
        Assert.Equal(fit.Findings.Warnings(), opened.Findings.Warnings());
    }

    [Fact]
    public void The_tables_and_the_record_have_the_documented_names()
    {
        small.Fit();

        const string Statistics = "mean,sd,q2.5,q50,q97.5,rhat,ess_bulk,ess_tail,mcse2.5,mcse50,mcse97.5";
        Assert.Equal(
            "estimand,arm,quantity," + Statistics,
            File.ReadLines(Path.Combine(small.Out, "summary.csv")).First()
        );
        Assert.Equal(
            "arm,outcome,month,term," + Statistics,
            File.ReadLines(Path.Combine(small.Out, "parameters.csv")).First()
        );
        Assert.Contains(File.ReadLines(Path.Combine(small.Out, "parameters.csv")), line =>
            line.StartsWith("control,intervention_cost,,sd,", StringComparison.Ordinal)
        );
        var record = JsonElement.Parse(File.ReadAllText(Path.Combine(small.Out, "run.json")));
        Assert.Equal(3, record.GetProperty("format_version").GetInt32());
        Assert.Equal("normal", record.GetProperty("analysis").GetProperty("model").GetProperty("variant").GetString());
        Assert.Equal(
            Convert.ToHexStringLower(
                System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(small.Folder.Path("trial.csv")))
            ),
            record.GetProperty("data_sha256").GetString()
        );
        Assert.Subset(
            record.EnumerateObject().Select(property => property.Name).ToHashSet(),
            new HashSet<string>
            {
                "version",
                "backend",
                "seed",
                "chains",
                "warmup",
                "draws",
                "thin",
                "converged",
                "estimators",
                "timings",
                "warnings",
            }
        );
    }

    [Fact]
    public void Exported_draws_are_indexed_from_one_and_average_to_the_summary()
    {
        small.Fit(new Destination(small.Out, Report: false), new() { Chains = 3, Draws = 5 });
        string[] export = ["export", small.Out, "--as", "draws", "--out", small.Folder.Path("draws.csv")];

        Assert.Equal(0, Programs.GpuCea(export).ExitCode);

        var draws = Rows(small.Folder.Path("draws.csv"));
        Assert.Equal(15, draws.Count);
        Assert.Equal(["2", "3", "8"], [draws[7][".chain"], draws[7][".iteration"], draws[7][".draw"]]);
        Assert.Contains("par[control,gp,3,lag.utility]", draws[0].Keys);
        Assert.All(Rows(Path.Combine(small.Out, "summary.csv")), row =>
            Assert.Equal(
                1,
                draws.Average(draw => Number(draw[$"{row["estimand"]}_{row["quantity"]}[{row["arm"]}]"]))
                    / Number(row["mean"]),
                1e-4
            )
        );
        Assert.Contains("exists already. Add --force", Programs.GpuCea(export).Error);
        Assert.Contains(
            "is part of a saved run",
            Programs.GpuCea([.. export[..^1], Path.Combine(small.Out, "draws.parquet"), "--force"]).Error
        );
    }

    [Theory]
    [InlineData("draws.parquet", "flip", "is damaged: draws.parquet")]
    [InlineData("imputations.parquet", "halve", "is damaged: imputations.parquet")]
    [InlineData("run.json", "halve", "is damaged: run.json")]
    [InlineData("run.json", "reprice", "is damaged: run.json")]
    [InlineData("model.json", "halve", "is damaged: model.json")]
    [InlineData("model.json", "delete", "is a partial run: model.json is missing")]
    [InlineData("trial.json", "delete", "is a partial run: trial.json is missing")]
    [InlineData("run.json", "delete", "is a partial run: run.json is missing")]
    [InlineData("run.json", "newer", "written by a newer GpuCea, in format 4")]
    public void A_folder_that_cannot_be_opened_says_why(string file, string harm, string message)
    {
        small.Fit();
        var path = Path.Combine(small.Out, file);
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        Action act = harm switch
        {
            "reprice" => () =>
                File.WriteAllText(path, File.ReadAllText(path).Replace("\"unit_cost\": 39", "\"unit_cost\": 45")),
            "flip" => () => File.WriteAllBytes(path, bytes),
            "halve" => () => File.WriteAllBytes(path, bytes[..(bytes.Length / 2)]),
            "newer" => () =>
                File.WriteAllText(
                    path,
                    File.ReadAllText(path).Replace("\"format_version\": 3", "\"format_version\": 4")
                ),
            _ => () => File.Delete(path),
        };
        act();

        Assert.Contains(message, Assert.Throws<InputException>(() => RunFolder.Open(small.Out)).Message);
    }

    [Fact]
    public void Saving_over_a_table_in_a_spreadsheet_does_not_damage_the_run()
    {
        var fit = small.Fit();
        File.WriteAllText(Path.Combine(small.Out, "summary.csv"), "estimand;arm\r\n");

        Assert.Equal(fit.Estimates.Estimands[0].Summary, RunFolder.Open(small.Out).Estimates.Estimands[0].Summary);
    }

    [Fact]
    public void Tables_ignore_the_culture_and_keep_formulas_as_text()
    {
        var (culture, earlier) = ((CultureInfo)CultureInfo.InvariantCulture.Clone(), CultureInfo.CurrentCulture);
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = culture;
        using (var table = new CsvTable(small.Folder.Path("t.csv"), "a"))
        {
            table
                .Add("=1+1")
                .Add("@x")
                .Add("-1")
                .Add("a,\"b\"")
                .Add(-1.5)
                .Add(0.1f)
                .Add(double.NaN)
                .Add((double?)null)
                .EndRow();
        }

        CultureInfo.CurrentCulture = earlier;
        Assert.Equal("a\n'=1+1,'@x,-1,\"a,\"\"b\"\"\",-1.5,0.1,NA,\n", File.ReadAllText(small.Folder.Path("t.csv")));
    }
}
