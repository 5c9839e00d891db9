gpucea <- function(data = NULL, ..., analysis = NULL, set = list(),
                   out = tempfile("gpucea-"), ess = NULL, seed = 1,
                   sampler = list(), report = TRUE, force = FALSE,
                   progress = interactive()) {
  options <- c(list(ess = ess, seed = seed), sampler)
  switches <- c(if (!report) "--no-report", if (force) "--force")
  run_analysis("fit", data, list(...), analysis, out, progress,
               c(set_arguments(set), option_arguments(options), switches))
}

gpucea_sweep <- function(data = NULL, ..., standard = FALSE, analysis = NULL,
                         set = list(), out = tempfile("gpucea-"), ess = NULL,
                         seed = 1, sampler = list(), report = TRUE,
                         force = FALSE, progress = interactive()) {
  options <- c(list(ess = ess, seed = seed), sampler)
  switches <- c(if (!report) "--no-report", if (force) "--force",
                if (standard) "--standard")
  run_analysis("sweep", data, list(...), analysis, out, progress,
               c(set_arguments(set), option_arguments(options), switches))
}

gpucea_ask <- function(fit, ..., set = list(), out = tempfile("gpucea-")) {
  if (!inherits(fit, "gpucea_fit")) fail("fit must come from gpucea().")
  asked <- list(...)
  names(asked) <- sprintf("economics.%s", names(asked))
  question <- c(fit$question, set_arguments(c(asked, set)))
  answer <- run_program(c("report", fit$run, question, paste0("--out=", out)))
  result(out, answer, run = fit$run, question = question)
}

gpucea_open <- function(folder) {
  folder <- normalizePath(folder, mustWork = FALSE)
  elsewhere <- tempfile("gpucea-")
  answer <- run_program(c("report", folder, paste0("--out=", elsewhere)))
  own <- list.files(folder, "\\.csv$", full.names = TRUE)
  file.copy(own, elsewhere, overwrite = FALSE)
  result(elsewhere, answer, run = folder)
}

gpucea_export <- function(x, as, out, ..., force = FALSE) {
  run_program(c("export", x$run, x$question, if (force) "--force",
                option_arguments(list(as = as, out = out, ...))))
  invisible(out)
}

option_arguments <- function(options) {
  options <- Filter(Negate(is.null), options)
  values <- vapply(options, function(x) {
    if (inherits(x, "gpucea_result")) return(x$run)
    if (is.numeric(x)) format(x, scientific = FALSE) else path.expand(x)
  }, "")
  paste0("--", chartr("_", "-", names(options)), "=", values)
}

run_analysis <- function(command, data, keys, analysis, out, progress,
                         arguments) {
  inputs <- tempfile("gpucea-")
  dir.create(inputs)
  on.exit(unlink(inputs, recursive = TRUE))
  if (!is.null(analysis)) {
    arguments <- c(arguments, data_arguments(data, inputs))
  } else if (is.character(data)) {
    analysis <- data
  } else {
    written <- do.call(write_analysis, c(list(as_frames(data), inputs), keys))
    analysis <- written[1]
    arguments <- c(arguments, written[-1])
    keys <- list()
  }
  if (length(keys) > 0) {
    fail("With an analysis file, change its keys through set, and not as ",
         toString(names(keys)), ".")
  }
  analysis <- normalizePath(analysis, mustWork = FALSE)
  answer <- run_program(
    c(command, analysis, option_arguments(list(out = out)), arguments), progress
  )
  result(out, answer)
}
