skip_if(is.null(gpucea_program(must_exist = FALSE)), "gpucea is not installed")

path <- system.file("extdata", "trial.csv", package = "gpucea")
whole <- utils::read.csv(path)
trial <- whole[c("id", "arm", "month", "age", "site", "comorbidity",
                 "utility", "gp")]
quick <- function(data = trial, ..., run = gpucea, control = "control",
                  costs = list(gp = 39), time = "month") {
  run(data, id = "id", arm = "arm", control = control, time = time,
      utility = "utility", costs = costs, variant = "normal", ess = 400,
      seed = 7, ...)
}
fit <- quick(covariates = "site")
mean_of <- function(x, name) {
  rows <- summary(x)
  rows$mean[rows$estimand == "adjusted" & rows$quantity == name]
}

test_that("a data frame gives the command line's numbers", {
  analysis <- tempfile(fileext = ".toml")
  writeLines(c(
    "data = { id = 'id', arm = 'arm', control = 'control', time = 'month' }",
    "utility = { column = 'utility', covariates = ['site'] }",
    "cost = [{ column = 'gp', unit_cost = 39, covariates = ['site'] }]",
    "model = { variant = 'normal' }"
  ), analysis)
  out <- tempfile()
  processx::run(gpucea_program(), c("fit", analysis, "--data", path, "--out",
                                    out, "--ess", "400", "--seed", "7"))

  expect_equal(summary(fit), utils::read.csv(file.path(out, "summary.csv")))
  # That run read the whole file, and doubts the costs that it left out.
  expect_equal(summary(suppressWarnings(gpucea_open(out))), summary(fit))
  again <- gpucea(trial, analysis = analysis, ess = 400, seed = 7)
  expect_equal(summary(again), summary(fit))
  expect_output(print(fit), "ICER")
})

test_that("factors, labels, dates and odd names arrive intact", {
  odd <- "g\u00e9p \"$(touch x)\", \\ `n`"
  visits <- c("start", "later", "end")
  data <- transform(
    trial, site = factor(match(site, sort(unique(site)))),
    visit = factor(visits[month / 3 + 1], visits), month = NULL,
    start = as.Date("2020-01-01"), died = as.Date(NA)
  )
  data$arm <- haven::labelled(2 - (trial$arm == "control"),
                              c(control = 1, "=new" = 2))
  data[[odd]] <- haven::labelled_spss(ifelse(is.na(data$gp), 99, data$gp),
                                      c(Refused = 99), na_values = 99)
  data$died[data$id == 1] <- as.Date("2030-01-01")

  same <- suppressWarnings(quick(
    data, control = 1, time = "visit", months = c(0, 3, 6), died = "died",
    start = "start", covariates = "site", costs = stats::setNames(39, odd)
  ))

  expect_equal(mean_of(same, "cost"), mean_of(fit, "cost"))
  expect_equal(unique(summary(same)$arm), c("control", "=new"))
  expect_true(any(grepl(odd, names(posterior::as_draws(same)), fixed = TRUE)))
})

test_that("errors and warnings are R's", {
  expect_error(quick(control = "placebo"), "placebo", class = "gpucea_error")
  said <- expect_warning(unpriced <- quick(costs = list(gp = 1)),
                         class = "gpucea_warning")
  expect_equal(said$code, "unit-cost-1")
  expect_equal(unpriced$findings[1, c("severity", "accept_as")],
               data.frame(severity = "doubt", accept_as = "unit-cost-1:gp"))
  both <- expect_error(quick(costs = list(pg = 39, nurse = 12)),
                       class = "gpucea_error")
  expect_equal(both$findings$column, c("pg", "nurse"))
  coded <- trial
  coded$age <- haven::labelled(replace(trial$age, trial$id == 1, -5),
                               c(Withheld = -5))
  expect_error(quick(coded, covariates = "age"), "Withheld")
  kept <- options(gpucea.program = "nowhere")
  on.exit(options(kept))
  expect_error(quick(), "not found at nowhere")
})

test_that("a cost that is left out is a warning, whose remedy counts it", {
  more <- cbind(trial, whole["medication"])
  said <- expect_warning(short <- quick(more), class = "gpucea_warning")
  expect_equal(said$code, "unused-cost")
  expect_equal(short$findings$remedy[[1]], 'cost+={ column = "medication" }')
})

test_that("progress is shown, and an interrupted fit leaves no process", {
  shown <- utils::capture.output(quick(progress = TRUE), type = "message")
  expect_match(paste(shown, collapse = ""), "100%")

  # The wait for a running program is broken off, as Escape would do.
  escape <- quote(stop("alive: ", process$is_alive()))
  package <- asNamespace("gpucea")
  suppressMessages(trace("follow", escape, print = FALSE, where = package))
  on.exit(suppressMessages(untrace("follow", where = package)))
  expect_error(quick(sampler = list(warmup = 1e8)), "alive: TRUE")
  running <- vapply(ps::ps_children(ps::ps_handle()), ps::ps_name, "")
  expect_false("gpucea" %in% running)
})

test_that("a new question carries into its draws and conversions", {
  dearer <- gpucea_ask(fit, horizon = 3, set = list(cost.gp.unit_cost = 390))
  draws <- posterior::as_draws(dearer)

  expect_gt(mean_of(dearer, "cost")[1], 3 * mean_of(fit, "cost")[1])
  expect_equal(unname(colMeans(as_bcea(dearer)$cost)), mean_of(dearer, "cost"),
               tolerance = 1e-5)
  expect_equal(mean(draws[["adjusted_inc_qaly[intervention]"]]),
               mean_of(dearer, "inc_qaly"), tolerance = 1e-4)
  expect_equal(as_mids(fit, m = 5)$m, 5)
})

test_that("each plot can be drawn", {
  sweep <- quick(run = gpucea_sweep, standard = TRUE)
  points <- function(drawn) nrow(ggplot2::layer_data(drawn))

  expect_equal(points(plot(fit)), nrow(as_bcea(fit)$cost))
  expect_gt(points(plot(fit, "ceac")), 200)
  expect_equal(points(plot(sweep)), 5 * 5 * 2)
})

test_that("prices asked under the analysis's own shifts are not on the map", {
  shifts <- list(mnar.kind = "shift", mnar.add.utility.control = -0.05,
                 mnar.add.utility.intervention = -0.1)
  sweep <- quick(run = gpucea_sweep, standard = TRUE, set = shifts)

  expect_equal(nrow(ggplot2::layer_data(plot(sweep))), 5 * 5 * 2)
})

test_that("a call that names no variant is told which it got", {
  expect_message(
    unnamed <- gpucea(trial, id = "id", arm = "arm", control = "control",
                      time = "month", utility = "utility",
                      costs = list(gp = 39), ess = 400),
    "this is pooled.*recommend variant = \"empirical\""
  )
  expect_s3_class(unnamed, "gpucea_fit")
})
