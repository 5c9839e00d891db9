# A table in the shape of eq5d's, with values that tell every stratum apart.
bands <- c("18-34", "35-44", "45-54", "55-64", "65+")
made_up <- function(severity, band, is_male) {
  1 - 0.04 * severity - 0.0101 * band - 0.0033 * is_male
}
dsu <- expand.grid(AD = 1:5, PD = 1:5, UA = 1:5, SC = 1:5, MO = 1:5,
                   Age = bands, Sex = c("male", "female"),
                   stringsAsFactors = FALSE)
dsu$State <- as.integer(do.call(paste0, dsu[5:1]))
dsu$UK <- dsu$Spain <- 0.5
dsu$SpainCopula <- 0.25
dsu$UKCopula <- made_up(rowSums(dsu[1:5]) - 5, match(dsu$Age, bands),
                        dsu$Sex == "male")
written <- function(...) utils::read.csv(dsu_value_set(...))

test_that("the file has the mapped values, under the trial's names and codes", {
  file <- written(dsu, age = "years", sex = "gender", female = 2, male = 1)

  expect_named(file, c("gender", "years", "state", "value"))
  expect_identical(nrow(file), 31250L)
  row <- file$gender == 1 & file$years == "45-54" & file$state == 12345
  expect_equal(file$value[row], 1 - 0.4 - 0.0303 - 0.0033)
  expect_identical(unique(written(dsu, country = "Spain")$value), 0.25)
})

test_that("UK is found under its later name", {
  later <- dsu
  names(later) <- sub("UK", "England_2018", names(later))

  expect_equal(written(later)$value, dsu$UKCopula)
})

test_that("a wrong table or argument is refused with its remedy", {
  refused <- function(words, ...) {
    expect_error(dsu_value_set(...), words, class = "gpucea_error")
  }
  three_levels <- dsu[!grepl("[45]", dsu$State), ]

  refused("Give eq5d::DSU5L", "nice.csv")
  refused("3,125 states", three_levels)
  refused("age bands", transform(dsu, Age = match(Age, bands)))
  refused("lacks some utilities", transform(dsu, UKCopula = NA))
  refused("one of: Spain, UK", dsu, country = "Narnia")
  refused("two codes", dsu, female = "m", male = "M")
  refused("female must be one", dsu, female = c("F", "f"))
  refused("state or value", dsu, sex = "State")
  refused("force = TRUE", dsu, dsu_value_set(dsu))
  refused("does not exist", dsu, file.path(tempfile(), "nice.csv"))
})

test_that("the program scores each person by their own age band and sex", {
  skip_if(is.null(gpucea_program(must_exist = FALSE)), "gpucea is not installed")
  people <- expand.grid(years = c(18, 34.9, 35, 44, 45, 54, 55, 64.9, 65, 100),
                        gender = c("F", "M"), arm = c("usual", "new"))
  people$id <- seq_len(nrow(people))
  trial <- merge(people, data.frame(month = c(0, 12)))
  questions <- c("mo", "sc", "ua", "pd", "ad")
  set.seed(1)
  trial[questions] <- sample(5, 5 * nrow(trial), replace = TRUE)
  trial$care <- sample(500, nrow(trial))
  band <- findInterval(trial$years, c(18, 35, 45, 55, 65))
  utility <- made_up(rowSums(trial[questions]) - 5, band, trial$gender == "M")
  nice <- dsu_value_set(dsu, age = "years", sex = "gender",
                        female = "F", male = "M")

  fit <- gpucea(trial, id = "id", arm = "arm", control = "usual",
                time = "month", costs = "care", variant = "empirical",
                utility = list(dimensions = questions, value_set = nice),
                ess = 400, report = FALSE)
  out <- tempfile(fileext = ".csv")
  gpucea_export(fit, "imputations", out, imputations = 1)

  found <- utils::read.csv(out)
  expected <- as.vector(tapply(utility, trial$id, mean))
  expect_equal(found$qaly, expected[found$person], tolerance = 1e-6)
})
