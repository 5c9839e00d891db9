# folder has the tables and the report; run has the draws.
result <- function(folder, answer, run = folder, question = character()) {
  is_sweep <- answer$result$kind == "sweep"
  table <- if (is_sweep) "scenarios.csv" else "summary.csv"
  holder <- if (file.exists(file.path(folder, table))) folder else run
  structure(
    list(folder = normalizePath(folder), run = normalizePath(run),
         question = question, converged = answer$result$converged,
         summary = read_table(holder, table), findings = answer$findings,
         text = strsplit(answer$text, "\n", fixed = TRUE)[[1]]),
    class = c(if (is_sweep) "gpucea_sweep" else "gpucea_fit", "gpucea_result")
  )
}

print.gpucea_result <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

summary.gpucea_result <- function(object, ...) object$summary

exported <- function(fit, as, name, read, ...) {
  folder <- tempfile("gpucea-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  gpucea_export(fit, as, file.path(folder, name), ...)
  read(folder, name)
}

fit_as_draws <- function(x, ...) {
  posterior::as_draws_df(exported(x, "draws", "draws.csv", read_table))
}

as_mids <- function(fit, m = 20) {
  read <- function(folder, name) read_table(folder, name, c("arm", "person"))
  long <- exported(fit, "imputations", "long.csv", read, imputations = m)
  long$arm <- factor(long$arm, unique(fit$summary$arm))
  mice::as.mids(long)
}

as_bcea <- function(fit) {
  exported(fit, "bcea", "bcea", function(folder, name) {
    read <- function(file) {
      as.matrix(read_table(file.path(folder, name), file, words = character()))
    }
    cost <- read("cost.csv")
    list(eff = read("eff.csv"), cost = cost, ref = 2,
         interventions = colnames(cost), k = as.numeric(read("k.csv")))
  })
}
