using System.Diagnostics;
using System.Globalization;
using CsvHelper;
using GpuCea.Bench.Peers;
using GpuCea.Bench.Simulation;
using GpuCea.Diagnostics;
using GpuCea.Exports.Peers;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

public sealed class PeerExportTests : IDisposable
{
    private const string Treated = "=é\"); system('x') } */ #include";

    private static readonly Dictionary<string, string[]> Analyses = new()
    {
        ["normal and student with a pattern"] =
        [
            "model.variant=normal",
            "utility.family=student",
            "mnar.kind=pattern",
            "mnar.items=[\"gp\"]",
            "mnar.upper=60",
        ],
        ["complete cases with a shift"] =
        [
            "model.variant=poisson-re",
            "model.fit_on=complete",
            "mnar.kind=shift",
            "mnar.factor.costs.all=1.5",
            "mnar.add.utility.all=-0.2",
        ],
        ["gamma with selection"] =
        [
            "utility.family=normal",
            "cost.remaining.family=lognormal",
            "mnar.kind=selection",
            "mnar.coefficient.utility.all=-3",
        ],
        ["second-order hurdles"] = ["model.variant=hurdle", "model.order=2"],
        ["pooled"] = ["model.variant=pooled"],
        ["empirical with a shift"] = ["model.variant=empirical", "mnar.kind=shift", "mnar.factor.costs.all=1.5"],
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => [.. Analyses.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Jags_run_on_the_export_agrees_with_the_fit(string analysis)
    {
        Programs.R(scratch, "", "rjags", "posterior");
        Assert.Equal(0, FitAndExport("jags", Analyses[analysis]).ExitCode);

        // With fewer draws, JAGS's estimates of its own tail quantiles' errors cannot be relied on.
        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [scratch.Path("an export", "run.R"), "2500", "300"])
        );

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
        AssertAgreement("parameters.csv", keys: 4);
    }

    [Theory]
    [InlineData("pooled")]
    [InlineData("empirical")]
    public void Jags_agrees_on_answers_with_deaths_and_clusters(string variant)
    {
        Programs.R(scratch, "", "rjags", "posterior");
        var design = new OlderPeople(People: 60, Items: 1)
        {
            Mortal = true,
            PracticeSize = 6,
            Visits = [0, 12],
        };
        var random = new Random(1);
        var analysis = design.Write(
            Nonresponse.Leaving(0.2, design).Apply(design.Draw(random), random),
            scratch.Root,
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
                    scratch.Path("run")
                )
                .ExitCode
        );
        Assert.Equal(
            0,
            Programs.GpuCea("export", scratch.Path("run"), "--as", "jags", "--out", scratch.Path("an export")).ExitCode
        );

        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [scratch.Path("an export", "run.R"), "2500", "300"])
        );

        Assert.True(run.ExitCode == 0, run.Error);
        AssertAgreement("summary.csv", keys: 3);
        AssertAgreement("parameters.csv", keys: 4);
    }

    [Fact]
    public void Jags_agrees_and_Stan_parses_where_the_periods_of_deaths_have_donors()
    {
        Programs.R(scratch, "", "rjags", "posterior", "rstan");
        scratch.Write("trial.csv", new DyingTrial(90) { Missing = 0.1 }.Csv());
        var analysis = scratch.Write(
            "analysis.toml",
            DyingTrial.Analysis + "\nmnar = { kind = 'shift', add.nights.all = 200 }"
        );
        Assert.Equal(0, Programs.GpuCea("fit", analysis, "--no-report", "--out", scratch.Path("run")).ExitCode);
        Assert.Equal(
            0,
            Programs.GpuCea("export", scratch.Path("run"), "--as", "jags", "--out", scratch.Path("an export")).ExitCode
        );
        var continuous = PreparedFit.Of(AnalysisFile.Load(analysis).Resolve([Override.Parse("model.variant=normal")]));
        PeerExport.WriteStan(continuous.Data.Trial, continuous.Model, continuous.Analysis, scratch.Path("stan"));

        var run = Programs.Run(
            new ProcessStartInfo(Programs.Require("Rscript"), [scratch.Path("an export", "run.R"), "2500", "300"])
        );
        var parsed = Programs.R(
            scratch,
            "setwd('stan'); source('data.R'); source('compile.R'); cat(rstan::stanc(model_code = stan_code())$status)",
            "rstan"
        );

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.All([scratch.Path("an export", "model.jags"), scratch.Path("stan", "model.stan")], file =>
            Assert.Contains("donor_ratio", File.ReadAllText(file))
        );
        AssertAgreement("summary.csv", keys: 3);
        Assert.Equal("TRUE", parsed.Trim());
    }

    [Fact]
    public void Stan_run_on_the_export_agrees_with_the_fit()
    {
        Programs.R(scratch, "", "rstan", "posterior");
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
            [scratch.Path("an export", "run.R"), "1000", "300"]
        );
        start.Environment["R_MAKEVARS_USER"] = scratch.Write("Makevars", "CXX14FLAGS = -O1 -w\nCXX17FLAGS = -O1 -w\n");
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
            scratch,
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
        Assert.False(Directory.Exists(scratch.Path("an export")));
    }

    [Theory]
    [InlineData("#")]
    [InlineData("//")]
    public void Names_from_the_data_stand_only_in_comments_and_tables(string comment)
    {
        Export(comment == "#" ? PeerExport.WriteJags : PeerExport.WriteStan, "an export");

        var code = Directory
            .GetFiles(scratch.Path("an export"))
            .Where(file => Path.GetExtension(file) != ".csv")
            .SelectMany(File.ReadLines)
            .Select(line => line.Split(comment)[0]);
        Assert.All(code, line => Assert.DoesNotMatch(@"system\('|#include|remaining|comorbidity", line));
        Assert.Equal("'" + Treated, Table("an export", "arms.csv")[^1][1]);
    }

    private void Export(
        Action<GpuCea.Models.Trials.Trial, ModelGraph, Analysis, string> write,
        string folder,
        params string[] overrides
    )
    {
        var prepared = PreparedFit.Of(AnalysisFile.Load(SmallTrial()).Resolve(overrides.Select(Override.Parse)));
        write(prepared.Data.Trial, prepared.Model, prepared.Analysis, scratch.Path(folder));
    }

    private Finished FitAndExport(string format, params string[] overrides)
    {
        var fit = Programs.GpuCea([
            "fit",
            SmallTrial(),
            "--no-report",
            "--out",
            scratch.Path("run"),
            .. overrides.SelectMany(o => new[] { "--set", o }),
        ]);
        Assert.True(fit.ExitCode == 0, fit.Error);
        return Programs.GpuCea("export", scratch.Path("run"), "--as", format, "--out", scratch.Path("an export"));
    }

    // Sixty people of the example trial, with an arm's name that would break any program it got into.
    private string SmallTrial()
    {
        var rows = File.ReadAllLines(Checkout.Path("examples", "trial.csv")).Select(line => line.Split(',')).ToList();
        var people = rows.Skip(1)
            .GroupBy(row => row[1])
            .SelectMany(arm => arm.GroupBy(row => row[0]).Take(30))
            .SelectMany(person => person)
            .ToList();
        people.ForEach(row => row[1] = row[1] == "control" ? row[1] : $"\"{Treated.Replace("\"", "\"\"")}\"");
        scratch.Write("trial.csv", string.Join('\n', people.Prepend(rows[0]).Select(row => string.Join(',', row))));
        return scratch.Write(
            "analysis.toml",
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "control", time = "month" }
            utility = { column = "utility", covariates = ["comorbidity"] }
            priors = { coefficient_sd = 1, sd_upper = 3 }
            [[cost]]
            column = "gp"
            unit_cost = 39
            [[cost]]
            column = "remaining"
            group = "other"
            [[cost]]
            column = "intervention_cost"
            once = true
            """
        );
    }

    private void AssertAgreement(string table, int keys)
    {
        static double Number(string cell) => cell == "NA" ? 0 : double.Parse(cell, CultureInfo.InvariantCulture);
        Dictionary<string, DrawSummary> Rows(string folder) =>
            Table(folder, table)
                .Skip(1)
                .ToDictionary(
                    row => string.Join(' ', row[..keys]),
                    row => SummaryTables.FromValues(Array.ConvertAll(row[keys..], Number))
                );

        var (ours, theirs) = (Rows("run"), Rows("an export"));
        Assert.Equal(ours.Keys.Order(), theirs.Keys.Order());
        Assert.Empty(
            from key in ours.Keys
            from quantile in Agreement.Disagreements(ours[key], theirs[key])
            select $"{key}: {quantile.Ours} against {quantile.Theirs}"
        );
    }

    private List<string[]> Table(string folder, string name)
    {
        using var parser = new CsvParser(new StreamReader(scratch.Path(folder, name)), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows;
    }
}
