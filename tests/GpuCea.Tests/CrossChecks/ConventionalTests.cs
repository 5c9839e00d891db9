using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Exports;
using GpuCea.Reports.Fits;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.CrossChecks;

/// <summary>Holds crosscheck.csv to R, on the exported imputations.</summary>
public sealed class ConventionalTests
{
    // As a share of an interval's width. The file and the imputations have single precision.
    private const double Tolerance = 1e-6;

    private const string Analyses = """
        long <- read.csv("long.csv", encoding = "UTF-8")
        names(long)[names(long) %in% c("qaly", "effect")] <- "benefit"
        arms <- read.csv("arms.csv")$arm
        long$arm <- factor(arms[long$.id])
        if (!is.null(long$chosen)) long <- long[long$chosen == 1, ]
        sets <- split(long, long$.imp)[-1]
        others <- seq_len(nlevels(long$arm) - 1)
        clustered <- !is.null(long$cluster)
        units <- function(d) if (clustered) d$cluster else d$.id
        nested <- function(d) all(tapply(d$arm, units(d), function(arm) length(unique(arm))) == 1)
        freedom <- function(d, k) length(unique(units(d))) - if (!clustered) k else if (nested(d)) nlevels(d$arm) else 1
        robust <- function(fit, d, k, copies = 1) {
          sandwich::vcovCL(fit, rep(units(d), copies), type = "HC0", cadjust = FALSE) * length(unique(units(d))) / freedom(d, k)
        }
        show <- function(...) cat(sprintf("%.12g", c(...)), "\n")
        pool <- function(results) {
          for (i in seq_len(nrow(results[[1]]))) {
            each <- sapply(results, function(result) result[i, ])
            p <- mice::pool.scalar(each[1, ], each[2, ], n = each[3, 1], k = 0)
            show(p$qbar + c(0, -1, 1) * qt(0.975, p$df) * sqrt(p$t))
          }
        }

        pool(lapply(sets, function(d) {
          # In its own units, the cost makes sandwich find the system singular.
          unit <- c(sd(d$total_cost), sd(d$benefit))
          d[c("total_cost", "benefit")] <- list(d$total_cost / unit[1], d$benefit / unit[2])
          fit <- systemfit::systemfit(list(cost, benefit), method = "SUR", data = d, useMatrix = FALSE)
          k <- sapply(fit$eq, function(eq) length(coef(eq)))
          v <- if (clustered) robust(fit, d, NA, 2) else vcov(fit)
          at <- c(rbind(1 + others, k[1] + 1 + others))
          cbind(coef(fit)[at] * unit, diag(v)[at] * unit^2, sapply(k, freedom, d = d))
        }))

        # quasi's deviance is not one where a cost is 0, and glm stops by it. This one falls with the quasi-likelihood.
        family <- quasi(link = "log", variance = "mu^2")
        family$dev.resids <- function(y, mu, wt) 2 * (y / mu + log(mu))
        pool(lapply(sets, function(d) {
          fit <- list(coefficients = c(log(mean(d$total_cost)), rep(0, ncol(model.matrix(cost, d)) - 1)))
          for (again in 1:4) fit <- glm(cost, family, d, start = fit$coefficients, control = list(epsilon = 1e-15, maxit = 200))
          as_arm <- function(level) {
            d$arm[] <- level
            x <- model.matrix(cost, d)
            colMeans(x * drop(exp(x %*% coef(fit))))
          }
          t(sapply(others, function(arm) {
            g <- as_arm(arm) - as_arm(0)
            k <- length(g)
            c(g[1], max(g %*% vcov(fit) %*% g, g %*% robust(fit, d, k) %*% g), freedom(d, k))
          }))
        }))

        d <- sets[[1]][sets[[1]]$.id %in% scan("complete.txt", quiet = TRUE), ]
        gaps <- long[long$.imp == 0 & long$.id %in% d$.id, ]
        for (name in grep("^(total_cost|benefit)$", names(d), value = TRUE)) d[[name]] <- gaps[[name]]
        if (anyNA(d$total_cost)) {
          # What is missing of the period of a death counts as 0.
          ledger <- subset(read.csv("ledger.csv"), status == "observed" & !is.na(unit_cost))
          d$total_cost <- tapply(ledger$amount, ledger$person, sum)[as.character(d$person)]
        }
        counts <- matrix(scan("resamples.txt", quiet = TRUE), ncol = nrow(d), byrow = TRUE)
        unit <- match(units(d), unique(units(d)))
        stratum <- if (nested(d)) d$arm[!duplicated(unit)] else rep(1, max(unit))
        stopifnot(
          counts == counts[, match(unit, unit)],
          rowsum(t(counts[, !duplicated(unit)]), stratum) == c(table(stratum))
        )
        for (arm in others) {
          for (formula in list(cost, benefit)) {
            x <- model.matrix(formula, d)
            y <- d[[all.vars(formula)[1]]]
            slope <- function(w) .lm.fit(x * sqrt(w), y * sqrt(w))$coefficients[1 + arm]
            size <- ave(seq_along(stratum), stratum, FUN = length)
            weighted <- function(data, w) slope(c(w / ave(w, stratum, FUN = sum) * size)[unit])
            b <- boot::boot(seq_along(stratum), weighted, R = 1, stype = "w", strata = as.integer(stratum))
            influence <- boot::empinf(b, type = "inf", eps = 1e-5) / size
            b$t <- cbind(apply(counts, 1, slope))
            b$t[apply(counts == 1, 1, all)] <- b$t0 # whatever the rounding, the sample itself is a tie
            b$R <- nrow(counts)
            show(b$t0, boot::boot.ci(b, type = "bca", L = influence)$bca[4:5])
          }
        }
        """;

    [Theory]
    [InlineData("demo", "+ baseline_cost", "+ utility_0")]
    [InlineData("pragmatic", "+ baseline_cost + age", "+ eq5d_0 + age")]
    [InlineData(
        "three arms, shifted",
        "+ baseline_cost + function. + site_south",
        "+ utility_0 + function. + site_south"
    )]
    [InlineData("totals", "", "")]
    [InlineData("centres", "+ age", "+ age")]
    public void The_three_methods_match_systemfit_glm_and_boot(string trial, string costTerms, string benefitTerms)
    {
        var fit = CheckedTrials.Named(trial);
        using var folder = new Scratch();
        var check = CrossCheck.Of(fit);
        CrossCheckFile.Write(check, fit, folder.Root);
        Export(fit, folder);

        var formulas = $"cost <- total_cost ~ arm {costTerms}\nbenefit <- benefit ~ arm {benefitTerms}\n";
        var expected = Programs
            .R(folder, formulas + Analyses, "systemfit", "mice", "sandwich", "boot")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Trim().Split(' '), SmallAnalysis.Number))
            .ToList();

        var rows = SmallAnalysis.Rows(folder.Path("crosscheck.csv"));
        Assert.Equal(100, check.DataSets);
        Assert.Equal(["method", "arm", "quantity", "estimate", "lower", "upper"], rows[0].Keys);
        Assert.Equal(expected.Count, rows.Count);
        Assert.All(rows.Zip(expected), pair =>
        {
            var (row, inR) = pair;
            double[] found = [.. new[] { row["estimate"], row["lower"], row["upper"] }.Select(SmallAnalysis.Number)];
            var gap = found.Zip(inR, (ours, theirs) => Math.Abs(ours - theirs)).Max() / (inR[2] - inR[1]);
            TestContext.Current.TestOutputHelper!.WriteLine($"{trial}, {row["method"]}, {row["quantity"]}: {gap:E1}");
            Assert.True(gap < Tolerance, $"{string.Join(' ', row.Values)}; R has {string.Join(' ', inR)}");
        });
    }

    [Fact]
    public void A_gamma_regression_of_refunds_keeps_its_row_with_no_numbers()
    {
        var fit = CheckedTrials.Totals(60, (_, usual) => usual - 100);
        using var folder = new Scratch();
        var check = CrossCheck.Of(fit);

        CrossCheckFile.Write(check, fit, folder.Root);

        Assert.Equal(
            [new(ConventionalMethod.GammaGlm, "some total costs, recorded or imputed, are negative")],
            check.Omissions
        );
        Assert.Equal("gamma-glm,1,inc_cost,,,", File.ReadAllLines(folder.Path("crosscheck.csv"))[3]);
        Assert.StartsWith("sur,1,inc_effect,-", File.ReadAllLines(folder.Path("crosscheck.csv"))[2]);
    }

    [Fact]
    public void A_price_that_is_all_the_cost_is_its_increment_exactly_and_the_benefit_keeps_its_interval()
    {
        var check = CrossCheck.Of(
            CheckedTrials.Totals(60, (id, _) => id % 3 == 0 ? 250.1 : 0, "economics.adjust_for=['age','same']")
        );

        Assert.Equal([new(ConventionalMethod.GammaGlm, "every total cost in an arm is 0")], check.Omissions);
        Assert.All(check.Estimates.Where(each => each.IsCost), each =>
            Assert.All([each.Estimate, each.Lower, each.Upper], number => Assert.Equal(250.1, number, 1e-3))
        );
        Assert.Equal(2, check.Estimates.Count(each => !each.IsCost && each.Upper - each.Lower > 1));
    }

    [Fact]
    public void Too_few_clusters_give_a_reason_and_no_interval()
    {
        var check = CrossCheck.Of(CheckedTrials.Totals(90, (_, usual) => usual, "data.cluster=ward"));

        Assert.Equal(
            "an arm has fewer than 5 clusters with a complete case",
            check.Omissions[ConventionalMethod.CompleteBootstrap]
        );
        Assert.DoesNotContain(check.Estimates, each => each.Method is ConventionalMethod.CompleteBootstrap);
    }

    // The bootstrap's resamples are handed over, and R checks that they keep clusters whole and arms at their sizes.
    private static void Export(Fit fit, Scratch folder)
    {
        var (trial, question) = (fit.Trial, fit.Analysis.Economics);
        ImputationsExport.Write(fit, folder.Path("long.csv"), count: 100);
        LedgerExport.Write(fit, folder.Path("ledger.csv"), CancellationToken.None);
        folder.Write("arms.csv", "arm\n" + string.Join('\n', trial.ArmOf) + "\n");

        var isComplete = CompleteCases.Among(trial, question, fit.Analysis.Counted);
        var sample = new Sample(trial, question, Array.FindAll(fit.Cohort.People, person => isComplete[person]));
        var strata = CompleteBootstrap.Strata(sample);
        var resamples = Enumerable
            .Range(0, CompleteBootstrap.Resamples)
            .Select(resample => string.Join(' ', CompleteBootstrap.Weights(sample, strata, resample)));
        folder.Write("complete.txt", string.Join(' ', sample.People.Select(person => person + 1)));
        folder.Write("resamples.txt", string.Join('\n', resamples));
    }
}
