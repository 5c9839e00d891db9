skip_if(is.null(gpucea_program(must_exist = FALSE)), "gpucea is not installed")

folder <- tempfile()
briefly <- list(chains = 8, warmup = 50, draws = 20)
processx::run(gpucea_program(), error_on_status = FALSE,
              c("demo", "--trial=records", "--no-report",
                paste0("--", c("out", names(briefly)), "=",
                       c(folder, briefly))))
expected <- utils::read.csv(file.path(folder, "run", "summary.csv"))
files <- c("randomisation", "eq5d", "resource_use", "therapy", "status",
           "hospital", "medication", "unit_costs", "index")
frames <- lapply(stats::setNames(nm = files), function(name) {
  frame <- utils::read.csv(file.path(folder, paste0(name, ".csv")))
  dated <- grepl("_date$", names(frame))
  frame[dated] <- lapply(frame[dated], as.Date, "%d/%m/%Y")
  frame
})
unlink(file.path(folder, paste0(files, ".csv")))
quietly <- function(...) {
  suppressWarnings(gpucea(..., sampler = briefly, report = FALSE))
}

test_that("a list of data frames stands in for an analysis's files", {
  analysis <- file.path(folder, "analysis.toml")

  expect_equal(summary(quietly(frames, analysis = analysis)), expected)
  expect_error(quietly(c(frames, list(eq5 = frames$eq5d)), analysis = analysis),
               "stands for no file", class = "gpucea_error")
  expect_error(quietly(unname(frames), analysis = analysis), "a name of its")
})

test_that("a list of data frames needs no analysis file", {
  visits <- c("Baseline", paste(c(3, 6, 12, 24), "months"))
  frames$eq5d$visit <- factor(frames$eq5d$visit, visits)
  recalled <- function(code) list(price = code, recall = 3)

  fit <- quietly(
    frames, id = "trial_no", arm = "allocation", control = "Usual care",
    time = "visit", months = c(0, 3, 6, 12, 24), start = "rand_date",
    died = "Death", variant = "empirical",
    join = list(file = "status", names_from = "event",
                values_from = "event_date"),
    prices = list(file = "unit_costs", index = "index", year = "2022/23"),
    utility = list(name = "eq5d", value_set = "uk-3l",
                   dimensions = c("mo", "sc", "ua", "pd", "ad"),
                   covariates = c("age", "sex")),
    costs = list(
      gp_visits = recalled("gp"), nurse_visits = recalled("nurse"),
      outpatient = recalled("clinic"), informal_care_hours = recalled("carer"),
      sessions = list(price = "session", once = TRUE, zero_in = "Usual care"),
      admissions = list(log = list(file = "hospital", date = "admit_date",
                                   code = "hrg", lookback = 3)),
      medication = list(log = list(file = "medication", from = "start_date",
                                   to = "stop_date", code = "drug",
                                   quantity = "doses_per_day",
                                   until = "Withdrawal"))
    ),
    economics = list(discount_costs = 0.035, discount_qalys = 0.035)
  )

  expect_equal(summary(fit), expected)
})
