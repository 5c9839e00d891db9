using System.Xml.Linq;
using GpuCea.Reports;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Reports;

[Collection(nameof(SavedRuns))]
public sealed class ReportCommandTests(SavedRuns runs) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_curves_match_a_few_lines_of_R_on_the_BCEA_export()
    {
        SavedRuns.Copy(runs.ThreeArms, scratch);
        Assert.Equal(
            0,
            Programs.GpuCea("export", runs.ThreeArms, "--as", "bcea", "--out", scratch.Path("bcea")).ExitCode
        );

        Assert.Equal(
            "agreed",
            Programs.R(
                scratch,
                """
                setwd("bcea")
                eval(parse("bcea.R")[1:2])
                table <- function(name) read.csv(file.path("../run", name))
                same <- function(ours, theirs) stopifnot(length(ours) == length(theirs),
                    max(abs(ours - theirs)) < 1e-5 * max(abs(theirs)))
                ks <- table("evpi.csv")$threshold
                nb <- lapply(ks, function(k) k * eff - cost)
                p <- sapply(nb, function(b) tabulate(max.col(b, "first"), 3) / nrow(b))
                best <- sapply(nb, function(b) which.max(colMeans(b)))
                stopifnot(ncol(cost) == 3, nrow(cost) >= 400, colnames(cost)[1] == "control", range(ks) == c(0, 50000))
                stopifnot(round(nrow(cost) * max(abs(table("ceac.csv")$probability - c(p)))) <= 1)
                stopifnot(table("ceaf.csv")$arm == colnames(cost)[best])
                same(table("evpi.csv")$evpi, sapply(nb, function(b) mean(apply(b, 1, max)) - max(colMeans(b))))
                same(table("net_benefit.csv")$mean, c(sapply(nb, function(b) colMeans(b[, -1] - b[, 1]))))
                same(table("net_benefit.csv")$q2.5,
                    c(sapply(nb, function(b) apply(b[, -1] - b[, 1], 2, quantile, 0.025))))
                same(colMeans(cost), subset(table("summary.csv"), estimand == "adjusted" & quantity == "cost")$mean)
                same(subset(table("icer.csv"), headline == "true")$inc_qaly, colMeans(eff[, -1] - eff[, 1]))
                cat("agreed")
                """
            )
        );
    }

    [Fact]
    public void Item_costs_and_complete_cases_match_R_on_the_data()
    {
        FitReport.Write(DemoFits.With(""), scratch.Root);
        File.Copy(Checkout.Path("examples", "trial.csv"), scratch.Path("trial.csv"));

        Assert.Equal(
            "agreed",
            Programs.R(
                scratch,
                """
                d <- read.csv("trial.csv")
                gp <- subset(read.csv("item_costs.csv"), arm == "intervention" & item == "gp" & month == 6)
                seen <- 39 * subset(d, arm == "intervention" & month == 6)$gp
                stopifnot(gp$missing == sum(is.na(seen)), gp$imputed_share > 0)
                stopifnot(abs(gp$cost * (1 - gp$imputed_share) - sum(seen, na.rm = TRUE) / length(seen)) < 1e-3)

                d$items <- with(d, 30 * senco + 39 * gp + 190 * camhs + remaining + medication)
                w <- na.omit(reshape(d[c("id", "arm", "month", "items", "utility", "intervention_cost")],
                    v.names = c("items", "utility"), timevar = "month", direction = "wide"))
                cost <- coef(summary(lm(I(items.3 + items.6 + intervention_cost) ~ arm + items.0, w)))[2, ]
                qaly <- coef(summary(lm(I((utility.0 + 2 * utility.3 + utility.6) / 8) ~ arm + utility.0, w)))[2, ]
                ours <- subset(read.csv("complete_cases.csv"), comparator == "control")
                se <- c(cost[2], qaly[2])

                # The Bayesian bootstrap agrees with least squares to first order.
                stopifnot(ours$people == sum(w$arm == "intervention"), abs(ours$mean - c(cost[1], qaly[1])) < 0.15 * se)
                stopifnot(abs((ours$q97.5 - ours$q2.5) / 3.92 / se - 1) < 0.25)
                cat("agreed")
                """
            )
        );
    }

    [Fact]
    public void A_moved_run_gives_the_same_report_again()
    {
        var run = SavedRuns.Copy(runs.ThreeArms, scratch);
        File.Delete(Path.Combine(run, "report.html"));
        var result = Programs.GpuCea("report", run);

        Assert.Equal(0, result.ExitCode);
        Assert.Equal(
            File.ReadAllText(Path.Combine(runs.ThreeArms, "report.html")),
            File.ReadAllText(Path.Combine(run, "report.html"))
        );
        Assert.Contains($"{SavedRuns.FormulaArm} minus control", result.Output);
        Assert.Contains("Efficiency frontier", result.Output);
        Assert.All(result.Output.Split('\n').Where(line => !line.StartsWith("Wrote", StringComparison.Ordinal)), line =>
            Assert.InRange(line.Length, 0, 80)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Other_economics_need_no_sampling_and_may_go_to_another_folder(bool sweep)
    {
        var run = sweep ? runs.Shifts : runs.ThreeArms;
        var before = File.ReadAllText(Path.Combine(run, "report.html"));
        var result = Programs.GpuCea(
            "report",
            run,
            "--out",
            scratch.Path("euro"),
            "--set",
            "economics.thresholds=[12345,80000]",
            "--set",
            "economics.currency=€",
            "--set",
            "economics.estimand=model"
        );

        Assert.True(result.ExitCode == 0, result.Error);
        var page = File.ReadAllText(scratch.Path("euro", "report.html"));
        Assert.Contains("€12,345", page);
        Assert.DoesNotContain("£", page);
        Assert.Contains("12345,", File.ReadAllText(scratch.Path("euro", sweep ? "decisions.csv" : "ceac.csv")));
        Assert.Contains("he model&#39;s marginal means", page[..page.IndexOf("<h2", StringComparison.Ordinal)]);
        Assert.Equal(before, File.ReadAllText(Path.Combine(run, "report.html")));
    }

    [Theory]
    [InlineData("model.variant=normal", "needs a new fit")]
    [InlineData("economics.discount_costs=0.035", "--out")]
    [InlineData("economics.treshold=1", "thresholds")]
    [InlineData("economics.estimand=best", "adjusted")]
    public void A_setting_that_a_report_cannot_honour_is_refused(string setting, string remedy)
    {
        var result = Programs.GpuCea("report", runs.ThreeArms, "--set", setting);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(remedy, result.Error);
    }

    [Theory]
    [InlineData("damaged")]
    [InlineData("partial")]
    [InlineData("newer")]
    public void A_run_that_cannot_be_read_is_named_for_what_it_is(string fault)
    {
        var run = SavedRuns.Copy(runs.ThreeArms, scratch);
        var (draws, record) = (Path.Combine(run, "draws.parquet"), Path.Combine(run, "run.json"));
        Action spoil = fault switch
        {
            "damaged" => () => File.WriteAllBytes(draws, File.ReadAllBytes(draws)[..5000]),
            "partial" => () => File.Delete(draws),
            _ => () =>
                File.WriteAllText(
                    record,
                    File.ReadAllText(record).Replace("\"format_version\": 3", "\"format_version\": 99")
                ),
        };
        spoil();
        var result = Programs.GpuCea("report", run);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(fault, result.Error);
    }

    [Fact]
    public void Names_stay_text_and_no_id_is_shown()
    {
        var figures = Directory
            .GetFiles(Path.Combine(runs.ThreeArms, "figures"), "*.svg", SearchOption.AllDirectories)
            .Select(XDocument.Load)
            .ToList();
        var page = File.ReadAllText(Path.Combine(runs.ThreeArms, "report.html"));
        string[] tables =
        [
            "icer",
            "ceac",
            "net_benefit",
            "frontier",
            "item_costs",
            "complete_cases",
            "predictive_checks",
        ];

        Assert.DoesNotContain("<script", page);
        Assert.Contains("takes the whole trial", page);
        Assert.DoesNotContain(SavedRuns.IdPrefix, page);
        Assert.DoesNotContain(figures.SelectMany(svg => svg.Descendants()), element =>
            element.Name.LocalName == "script"
        );
        Assert.Contains(figures.SelectMany(svg => svg.Descendants()), element => element.Value == SavedRuns.ScriptArm);
        Assert.All(tables.Select(name => File.ReadAllText(Path.Combine(runs.ThreeArms, name + ".csv"))), text =>
        {
            Assert.Contains("'" + SavedRuns.FormulaArm, text);
            Assert.DoesNotContain(text.Split(',', '\n'), cell =>
                cell.TrimStart('"').StartsWith('=') || cell.Contains(SavedRuns.IdPrefix)
            );
        });
    }

    [Theory]
    [InlineData(0, "500", "costs the same and gives the same QALYs")]
    [InlineData(1, "500", "gives the same QALYs, so it is dominated")]
    [InlineData(1, "1", "The chains have not converged, so this is provisional.")]
    public void Constant_outcomes_and_a_single_draw_still_give_a_report(int spread, string draws, string conclusion)
    {
        var rows =
            from person in Enumerable.Range(1, 30)
            from month in Enumerable.Range(0, 2)
            let cost = 100 + spread * (person * (7 + month) % 11 + 50 * month * (person % 2))
            select $"{person},{person % 2},{month},1,{cost}";
        scratch.Write("flat.csv", string.Join('\n', rows.Prepend("id,arm,month,u,c")));
        var analysis = scratch.Write(
            "flat.toml",
            "data = { file = 'flat.csv', id = 'id', arm = 'arm', control = '0', time = 'month' }\n"
                + "[utility]\ncolumn = 'u'\n[[cost]]\ncolumn = 'c'\n"
        );
        var result = Programs.GpuCea(
            "fit",
            analysis,
            "--set",
            "model.variant=normal",
            "--draws",
            draws,
            "--out",
            scratch.Path("flat")
        );

        Assert.True(result.ExitCode is 0 or 3, result.Error);
        Assert.Contains(conclusion, File.ReadAllText(scratch.Path("flat", "report.html")));
        Assert.DoesNotContain("NaN", File.ReadAllText(scratch.Path("flat", "report.html")));
    }

    [Theory]
    [InlineData(1, "1 scenario failed, and the conclusion leaves it out.")]
    [InlineData(4, "No scenario has a result.")]
    public void A_sweep_is_reported_around_its_failed_scenarios(int failed, string sentence)
    {
        var stored = SweepFolder.Open(runs.Thetas);
        var results = stored.Sweep.Scenarios.Select(
            (result, s) =>
                s < failed
                    ? new ScenarioResult(result.Scenario, new FitResult(false, [], [], "Out of memory."), null)
                    : result
        );
        SweepReport.Write(stored.Sweep with { Scenarios = [.. results] }, stored.Draws, scratch.Root);

        Assert.Contains(sentence, File.ReadAllText(scratch.Path("report.html")));
        Assert.Contains("Out of memory.", File.ReadAllText(scratch.Path("report.html")));
    }

    [Fact]
    public void The_theta_table_ranks_only_fits_of_one_kind()
    {
        var page = File.ReadAllText(Path.Combine(runs.Thetas, "report.html"));
        var start = page.LastIndexOf(
            "<table>",
            page.IndexOf("for the choice of θ", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
        var rows = XElement
            .Parse(page[start..(page.IndexOf("</table>", start, StringComparison.Ordinal) + "</table>".Length)])
            .Element("tbody")!
            .Elements()
            .Select(row => row.Elements().Select(cell => cell.Value).ToList())
            .ToList();

        // The columns are the fit, and then each group's DIC, set and distance above the set's lowest.
        Assert.Equal(["1", "2", "2"], rows.Select(row => row[2]));
        Assert.Equal("–", rows[0][3]);
        Assert.Contains("0.0", rows.Skip(1).Select(row => row[3]));
    }

    [Fact]
    public void The_tipping_line_parts_the_cells_that_prefer_different_arms()
    {
        var map = XDocument.Load(Path.Combine(runs.Shifts, "figures", "heat-map.svg")).Root!.Elements().ToList();
        var line = map.First(element => (string?)element.Attribute("class") == "tipping");
        var cells = line.ElementsAfterSelf()
            .First(element => element.Attribute("class") is null)
            .Elements()
            .Where(element => element.Name.LocalName == "text")
            .Select(text =>
                (
                    X: (double)text.Attribute("x")!,
                    Y: (double)text.Attribute("y")! - 4,
                    Chance: XmlNumber(text.Value.Trim('<', '>', '%'))
                )
            )
            .ToList();
        var ends = line.Elements()
            .Select(path => path.Attribute("d")!.Value[1..].Split('L')[0].Split(' ').Select(XmlNumber).ToList())
            .ToList();

        Assert.Equal(20, cells.Count);
        Assert.Contains(cells, cell => cell.Chance < 45);
        Assert.Contains(cells, cell => cell.Chance > 55);
        foreach (var cell in cells.Where(cell => Math.Abs(cell.Chance - 50) > 3))
        {
            // Utility rises to the right, so the intervention is preferred to the right of the line, and nowhere in a
            // row that it does not cross.
            var crossing = ends.Where(end => Math.Abs(end[1] - cell.Y) < 0.5)
                .Select(end => end[0])
                .DefaultIfEmpty(double.PositiveInfinity)
                .First();
            Assert.Equal(cell.Chance > 50, cell.X > crossing);
        }
    }

    private static double XmlNumber(string text) => System.Xml.XmlConvert.ToDouble(text);
}
