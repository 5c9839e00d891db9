skip_if(is.null(gpucea_program(must_exist = FALSE)), "gpucea is not installed")

trial <- utils::read.csv(
  system.file("extdata", "trial.csv", package = "gpucea")
)[c("id", "arm", "month", "age", "site", "comorbidity", "utility", "gp")]
quick <- function(data, control, ..., run = gpucea) {
  run(data, id = "id", arm = "arm", control = control, time = "month",
      utility = "utility", costs = list(gp = 39), variant = "normal",
      covariates = "comorbidity", ess = 400, ...)
}

test_that("BCEA's grid holds each threshold, and its own default", {
  fit <- quick(trial, "control", report = FALSE,
               economics = list(thresholds = c(12345, 100000)))

  expect_true(all(c(12345, 25000, 100000) %in% as_bcea(fit)$k))
})

coded <- transform(trial, arm = ifelse(arm == "control", "02", "01"))

test_that("arms that look like numbers keep their names, control first", {
  fit <- quick(coded, "02", report = FALSE)
  pooled <- mice::pool(with(as_mids(fit, m = 5), stats::lm(qaly ~ arm)))

  expect_identical(unique(summary(fit)$arm), c("02", "01"))
  expect_identical(as_bcea(fit)$interventions, c("02", "01"))
  expect_identical(as.character(summary(pooled)$term[2]), "arm01")
})

test_that("a sweep's names stay text", {
  swept <- quick(coded, "02", run = gpucea_sweep, report = FALSE,
                 mnar = list(kind = "reference", method = "jump"),
                 sweep = list(mnar.reference = c("01", "02")))

  expect_identical(unique(summary(swept)$mnar.reference), c("01", "02"))
})

test_that("an arm may be called as a column of names is", {
  named <- transform(trial, arm = ifelse(arm == "control", "person", "arm"))

  expect_type(as_bcea(quick(named, "person", report = FALSE))$cost, "double")
})
