using GpuCea.Economics;
using GpuCea.Estimation.Conventional;
using GpuCea.Exports;
using GpuCea.Exports.Scripts;
using GpuCea.Models.Analyses;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Properties;

/// <summary>Holds the conventional analyses to the fit's own least squares, on random mixtures of designs and questions.</summary>
public sealed class CrossCheckTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 30)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_method_answers_or_says_why_not_and_with_the_same_terms_SUR_is_least_squares(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);
        var fit = trial.Fit("run", ReckoningTests.Glance with { Warmup = 10 }, question.Settings);

        var check = CrossCheck.Of(fit);

        Assert.All(Enum.GetValues<ConventionalMethod>(), method =>
            Assert.Equal(
                check.Omissions.ContainsKey(method)
                    ? 0
                    : (trial.Arms.Length - 1) * (method is ConventionalMethod.GammaGlm ? 1 : 2),
                check.Estimates.Count(each => each.Method == method)
            )
        );
        Assert.DoesNotContain(ConventionalMethod.Sur, check.Omissions.Keys);
        Assert.All(check.Estimates, each => Assert.InRange(each.Estimate, each.Lower, each.Upper));

        // The run keeps under 100 data sets, so all are pooled.
        var unadjusted = fit.Analysis.Economics with { Estimand = Estimand.Unadjusted };
        var plain = CrossCheck.Of(fit with { Analysis = fit.Analysis with { Economics = unadjusted } });
        var data = fit.Completed();
        var estimator = new Estimator(data, unadjusted);
        var sums = estimator.Reduce(data);
        Assert.All(plain.Estimates.Where(each => each.Method is not ConventionalMethod.CompleteBootstrap), each =>
        {
            var differences = estimator.PlainIncrements(sums, each.IsCost ? 0 : 1, adjusted: false)[each.Arm - 1];
            Assert.Equal(
                differences.Average(),
                each.Estimate,
                1e-4 * (each.Upper - each.Lower + Math.Abs(each.Estimate))
            );
        });
    }

    [Fact]
    public void The_R_scripts_sums_are_the_ledgers_once_its_gaps_have_the_ledgers_values()
    {
        using var folder = new Scratch();
        foreach (var seed in Enumerable.Range(1, 30))
        {
            using var trial = new RandomTrial(seed);
            var fit = trial.Fit(
                "run",
                ReckoningTests.Glance with
                {
                    Warmup = 1,
                },
                new RandomQuestion(trial, seed).EconomicsSettings
            );
            RScriptExport.Write(fit, folder.Path($"{seed}"), imputations: 2);
            LedgerExport.Write(fit, folder.Path($"{seed}", "ledger.csv"), CancellationToken.None);
        }

        Programs.R(
            folder,
            """
            for (seed in list.dirs(recursive = FALSE, getwd())) local({
              setwd(seed)
              lines <- readLines("check.R")
              lapply(list.files(pattern = "[.]R$"), parse)
              step <- function(number) parse(text = lines[cumsum(grepl("^# [1-4][.] ", lines)) == number])
              eval(step(1))

              ledger <- read.csv("ledger.csv", colClasses = c(person = "character"))
              ledger$column <- ifelse(is.na(ledger$month), ledger$outcome, paste0(ledger$outcome, "_", ledger$month))
              of <- function(column) ledger[match(paste(trial$person, column), paste(ledger$person, ledger$column)), ]
              schedule <- unlist(mget(c("score_items", "cost_items", "summed_items"), ifnotfound = list(NULL)), recursive = FALSE)
              dead <- list()
              for (visit in unlist(schedule, recursive = FALSE)) dead[[visit$column]] <- visit$dead
              completed <- list(trial)
              for (column in unique(ledger$column)) {
                cells <- of(column)
                completed[[1]][[column]] <- ifelse(is.na(trial[[column]]), cells$value, trial[[column]])
                if (!identical(which(cells$status == "dead"), which(as.logical(dead[[column]])))) stop(seed, " ", column)
              }
              eval(step(3))

              found <- completed[[1]][c("cost", intersect(c("qaly", "effect"), names(completed[[1]])))]
              sums <- tapply(ledger$amount, list(ledger$person, is.na(ledger$unit_cost)), sum)[trial$person, ]
              if (!all(abs(found - sums) < 1e-6 * (1 + abs(sums)))) stop(seed)
            })
            """
        );
    }
}
