using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Exports;
using GpuCea.Exports.Scripts;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.CrossChecks;

/// <summary>Runs the exported script, with few imputations and iterations.</summary>
public sealed class RScriptTests : IDisposable
{
    private const string Out = "an export";

    private readonly Scratch folder = new();

    [Theory]
    [InlineData("demo")]
    [InlineData("records")]
    [InlineData("pragmatic")]
    [InlineData("three arms")]
    [InlineData("totals")]
    public void It_has_the_ledgers_totals_and_much_the_same_answer(string trial)
    {
        var fit = CheckedTrials.Named(trial);

        Run(fit);

        LedgerExport.Write(fit, folder.Path("ledger.csv"), CancellationToken.None);
        var totals = Saved("check-totals.csv").ToDictionary(row => row["person"]);
        var complete = Rows(folder.Path("ledger.csv"))
            .GroupBy(row => row["person"])
            .Where(rows => rows.All(row => row["status"] != "imputed" || row["scale"] == "0"));
        Assert.NotEmpty(complete);
        Assert.All(complete, rows =>
        {
            double Sum(bool isCost) =>
                rows.Where(row => (row["unit_cost"] != "") == isCost).Sum(row => Number(row["amount"]));
            Assert.Equal(Sum(true), Number(totals[rows.Key]["cost"]), 1e-6);
            Assert.Equal(
                Sum(false),
                Number(totals[rows.Key][fit.Analysis.Economics.Effect is null ? "qaly" : "effect"]),
                1e-9
            );
        });

        // With under half the information missing, five imputations err by under a third of a standard error.
        var results = Saved("check-results.csv");
        Assert.Equal((fit.Trial.Arms.Count - 1) * (2 + fit.Analysis.Economics.Thresholds.Count), results.Count);
        Assert.Equal(fit.Trial.Arms.Skip(1), results.Select(row => row["arm_name"].TrimStart('\'')).Distinct());
        Assert.All(results, row =>
        {
            var width = Number(row["gpucea_upper"]) - Number(row["gpucea_lower"]);
            Assert.Equal(Number(row["gpucea"]), Number(row["estimate"]), width / 3.92);
            Assert.InRange(Number(row["upper"]) - Number(row["lower"]), width / 2, width * 2);
        });
    }

    [Fact]
    public void With_nothing_missing_it_is_the_reports_SUR()
    {
        string[] settings = ["data.cluster=ward", "economics.adjust_for=['age','months','same']"];
        var fit = CheckedTrials.Totals(150, (_, usual) => usual, hasGaps: false, settings);

        Run(fit);

        // mice keeps the share of missing information above 1e-4, which moves its degrees of freedom by as much.
        var ours = CrossCheck.Of(fit).Estimates.Where(each => each.Method is ConventionalMethod.Sur).ToList();
        Assert.Equal(2, ours.Count);
        Assert.All(ours.Zip(Saved("check-results.csv")), pair =>
        {
            var (each, row) = pair;
            Assert.Equal(each.Lower, Number(row["lower"]), 1e-4 * (each.Upper - each.Lower));
            Assert.Equal(each.Upper, Number(row["upper"]), 1e-4 * (each.Upper - each.Lower));
        });
    }

    [Fact]
    public void The_dead_get_final_admissions_and_the_living_neither_those_nor_their_zeros()
    {
        var dying = new DyingTrial(1000);
        using var trial = dying.Workspace();
        using var whole = (dying with { Missing = 0, MissingAtDeath = _ => 0 }).Workspace();
        var fit = CheckedTrials.Of(trial.Toml);
        var truth = PreparedFit.Of(AnalysisFile.Load(whole.Toml).Resolve([])).Data.Trial;
        var ledger = new Ledger(truth, fit.Analysis);

        Run(fit);

        var totals = Saved("check-totals.csv");
        foreach (var people in Enumerable.Range(0, totals.Count).GroupBy(person => double.IsNaN(truth.DeathOf(person))))
        {
            foreach (var total in (string[])["cost", "qaly"])
            {
                double Error(int person) =>
                    Number(totals[person][total])
                    - ledger
                        .Of(person, (_, _) => double.NaN)
                        .Where(cell => cell.UnitCost.HasValue == (total == "cost"))
                        .Sum(cell => cell.Amount);

                // People's errors share the donors' own, which about doubles the variance of their sum.
                var spread = Math.Sqrt(2 * people.Sum(person => Math.Pow(Error(person), 2)));
                Assert.Equal(0, people.Sum(Error), 3.5 * spread);
            }
        }
    }

    [Fact]
    public void Under_another_assumption_it_says_what_it_is_and_shows_no_figure_of_ours()
    {
        var fit = CheckedTrials.Totals(60, (_, usual) => usual, "mnar.kind=shift", "mnar.add.score.all=2");

        var printed = Run(fit);

        Assert.Contains("MISSING-AT-RANDOM", File.ReadLines(folder.Path(Out, "check.R")).ElementAt(2));
        Assert.StartsWith("This is the MISSING-AT-RANDOM analysis.", printed);
        Assert.DoesNotContain("gpucea", printed);
        Assert.All(Saved("check-results.csv"), row => Assert.Equal("", row["gpucea"]));
    }

    [Fact]
    public void It_refuses_by_name_a_column_with_nobody_to_match()
    {
        var fit = CheckedTrials.Named("totals");
        double[][] costs =
        [
            [.. fit.Trial.Outcomes["total"][0].Select((cost, person) => person > 1 ? double.NaN : cost)],
        ];
        var outcomes = new Dictionary<string, double[][]>(fit.Trial.Outcomes) { ["total"] = costs };

        Reading.Refused(
            () => RScriptExport.Write(fit with { Trial = fit.Trial with { Outcomes = outcomes } }, folder.Path(Out), 5),
            "total in the arm \"0\""
        );
        Reading.Refused(() => RScriptExport.Write(fit, folder.Path(Out), 1), "at least 2");
    }

    [Fact]
    public void It_imputes_a_cost_that_is_always_0_in_one_arm_and_dwarfs_the_effect_in_the_other()
    {
        var fit = CheckedTrials.Totals(90, (id, usual) => id % 3 == 0 ? 1e6 * usual : 0);

        Run(fit);

        var totals = Saved("check-totals.csv");
        Assert.All(fit.Trial.PeopleOf(0), person => Assert.Equal(0, Number(totals[person]["cost"])));
        var cost = Saved("check-results.csv")[0];
        Assert.InRange(Number(cost["estimate"]), Number(cost["gpucea_lower"]), Number(cost["gpucea_upper"]));
    }

    [Fact]
    public void A_plain_trials_script_is_short_and_has_its_sums_in_the_open()
    {
        RScriptExport.Write(CheckedTrials.Named("demo"), folder.Path(Out), 5);

        var lines = File.ReadLines(folder.Path(Out, "check.R")).Select(line => line.Trim()).ToList();
        Assert.InRange(lines.Count, 1, 70);
        Assert.Contains("39 * (gp_3 + gp_6) +", lines);
        Assert.Contains("qaly <- ((utility_0 + utility_3) / 2 * 3 + (utility_3 + utility_6) / 2 * 3) / 12", lines);
        Assert.All(Directory.GetFiles(folder.Path(Out), "*.R"), file =>
            Assert.DoesNotMatch("died|death|cluster|discount|horizon|recall|included", File.ReadAllText(file))
        );
    }

    [Fact]
    public void The_scripts_pass_lintr()
    {
        RScriptExport.Write(CheckedTrials.Named("pragmatic"), folder.Path(Out), 5);
        File.Copy(Checkout.Path(".lintr"), folder.Path(Out, ".lintr"));

        Assert.Equal("", Programs.R(folder, $"invisible(lapply(lintr::lint_dir('{Out}'), print))", "lintr"));
    }

    public void Dispose() => folder.Dispose();

    // From another folder, as a reviewer might.
    private string Run(Fit fit)
    {
        RScriptExport.Write(fit, folder.Path(Out), imputations: 5);
        var script = folder.Path(Out, "check.R");
        File.WriteAllText(script, File.ReadAllText(script).Replace("maxit = 10", "maxit = 2"));
        Programs.R(
            folder,
            "if (!all(nzchar(sapply(c('mice', 'systemfit'), function(p) system.file(package = p))))) quit(status = 77)"
        );
        var ended = Programs.Run(
            new(Programs.Require("Rscript"), [Path.Combine(Out, "check.R")]) { WorkingDirectory = folder.Root }
        );
        Assert.True(ended is { ExitCode: 0, Error: "" }, ended.Error);
        return ended.Output;
    }

    private List<Dictionary<string, string>> Saved(string file) => Rows(folder.Path(Out, file));
}
