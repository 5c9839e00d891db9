using System.Text.RegularExpressions;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Exports;

/// <summary>The R that users are given to run on an export.</summary>
public sealed class RecipeTests
{
    // In place of BCEA 2.4, with its rules: the grid is k, or else 500 steps to Kmax; a summary is at 25,000 unless
    // told otherwise, moves down to the end of the grid, and stops at a threshold that is not on it.
    private const string Bcea = """
        `::` <- function(package, name) function(eff, cost, ref, interventions, Kmax = 50000, k = NULL) {
          structure(list(k = if (is.null(k)) seq(0, Kmax, by = Kmax / 500) else k), class = "bcea")
        }
        summary.bcea <- function(object, wtp = 25000) {
          at <- min(wtp, max(object$k))
          stopifnot(at %in% object$k, !anyDuplicated(signif(object$k, 12)), length(object$k) %in% 200:505)
          cat(format(at, scientific = FALSE, digits = 15), "")
        }

        """;

    [Theory]
    [InlineData("50000", "25000")]
    [InlineData("20000 30000", "25000")]
    [InlineData("0 12345.67 100000", "25000")]
    [InlineData("5000000", "25000")]
    [InlineData("0.3 70", "100")]
    public void The_BCEA_script_reports_at_each_threshold_and_leaves_BCEAs_default_usable(
        string thresholds,
        string byDefault
    )
    {
        using var small = new SmallAnalysis();
        small.Fit($"economics.thresholds=[{thresholds.Replace(' ', ',')}]");
        Assert.Equal(
            0,
            Programs.GpuCea("export", small.Out, "--as", "bcea", "--out", small.Folder.Path("bcea")).ExitCode
        );

        var printed = Programs.R(small.Folder, Bcea + "source('bcea/bcea.R', chdir = TRUE); summary(result)");

        Assert.Equal($"{thresholds} {byDefault} ", printed);
    }

    [Theory]
    [InlineData("control", "active")]
    [InlineData("2", "1")]
    public void The_manuals_mice_recipe_gives_the_fits_increment_when_control_sorts_second(
        string control,
        string treated
    )
    {
        using var small = new SmallAnalysis();
        var data = File.ReadAllText(small.Folder.Path("trial.csv"));
        small.Folder.Write(
            "trial.csv",
            data.Replace(",control,", $",{control},").Replace(",intervention,", $",{treated},")
        );
        small.Fit($"data.control='{control}'");
        Assert.Equal(
            0,
            Programs
                .GpuCea("export", small.Out, "--as", "imputations", "--out", small.Folder.Path("imputations.csv"))
                .ExitCode
        );
        var recipe = Regex
            .Match(File.ReadAllText(Checkout.Path("docs", "data.md")), "```r\\s([^`]*as\\.mids[^`]*)```")
            .Groups[1]
            .Value;

        var printed = Programs.R(
            small.Folder,
            $"cat({{\n{recipe.Replace("\"control\"", $"\"{control}\"")}}}$estimate[2])",
            "mice"
        );

        var ours = SmallAnalysis
            .Rows(Path.Combine(small.Out, "summary.csv"))
            .Single(row => row["estimand"] == "adjusted" && row["quantity"] == "inc_cost");
        var (mean, sd) = (SmallAnalysis.Number(ours["mean"]), SmallAnalysis.Number(ours["sd"]));
        Assert.True(mean > 3 * sd, "The increment must be far enough from zero for its sign to show.");
        Assert.Equal(mean, SmallAnalysis.Number(printed), sd);
    }
}
