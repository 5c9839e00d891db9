skip_if(is.null(gpucea_program(must_exist = FALSE)), "gpucea is not installed")

trial <- utils::read.csv(
  system.file("extdata", "trial.csv", package = "gpucea")
)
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
