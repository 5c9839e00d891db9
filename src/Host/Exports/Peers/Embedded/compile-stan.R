# Stan before 2.26 declares arrays in another way.
stan_code <- function() {
  code <- paste(c(readLines("model.stan"), ""), collapse = "\n")
  if (numeric_version(rstan::stan_version()) >= "2.26") code else gsub("array\\[(\\d+)\\] int (\\w+);", "int \\2[\\1];", code)
}

# Compiling takes minutes, so model.rds keeps the result for as long as the code is the same.
compiled_model <- function() {
  key <- list(stan_code(), R.version.string, packageVersion("rstan"))
  saved <- if (file.exists("model.rds")) readRDS("model.rds")
  if (identical(saved$key, key)) return(saved$model)

  # Debian's BH package leaves Boost's headers to the system.
  boost <- if (!nzchar(system.file("include", "boost", package = "BH"))) "/usr/include"
  model <- rstan::stan_model(model_code = stan_code(), boost_lib = boost)
  saveRDS(list(key = key, model = model), "model.rds")
  model
}
