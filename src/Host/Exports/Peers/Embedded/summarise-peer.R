# From the draws of JAGS or Stan to GpuCea's tables. The trial's own names stand only in arms.csv and terms.csv.
if (file.exists("run.json")) stop("This folder holds a GpuCea run, whose tables would be overwritten. Export to a folder of its own.")
invisible(loadNamespace("posterior"))

read_labels <- function(file) read.csv(file, colClasses = "character", na.strings = character())
arms <- read_labels("arms.csv")
terms <- read_labels("terms.csv")
totals <- outer(c("cost", "qaly"), arms$number, paste, sep = "_")
monitored <- c(unique(sub("\\[.*", "", terms$variable)), outer(c("", "baseline_", "model_"), totals, paste0))

read_settings <- function(draws, warmup) {
  settings <- list(draws = draws, warmup = warmup, chains = 2)
  given <- suppressWarnings(as.integer(commandArgs(trailingOnly = TRUE)))
  if (length(given) > 3 || anyNA(given) || any(given < 1)) stop("Usage: Rscript run.R [draws per chain] [warm-up] [chains]")
  settings[seq_along(given)] <- given
  c(settings, cores = as.integer(Sys.getenv("MC_CORES", settings$chains)))
}

jittered <- function(inits, chain) {
  set.seed(chain)
  lapply(inits, function(x) x * runif(length(x), 0.95, 1.05))
}

# A variable's draws, with a column per element.
elements <- function(draws, name) draws[, sub("\\[.*", "", colnames(draws)) == name, drop = FALSE]

# For cost or qaly, each estimand's draws with a column per arm. The weights are the Bayesian bootstrap's.
estimands <- function(draws, quantity, weights) {
  of_arms <- function(prefix) lapply(arms$number, function(arm) elements(draws, paste0(prefix, quantity, "_", arm)))
  y <- of_arms("")
  x <- of_arms("baseline_")
  per_arm <- function(f) sapply(seq_along(y), f)
  weight <- per_arm(function(a) rowSums(weights[[a]]))
  mean_y <- per_arm(function(a) rowSums(weights[[a]] * y[[a]])) / weight
  mean_x <- per_arm(function(a) rowSums(weights[[a]] * x[[a]])) / weight
  sxy <- rowSums(per_arm(function(a) rowSums(weights[[a]] * (x[[a]] - mean_x[, a]) * (y[[a]] - mean_y[, a]))))
  sxx <- rowSums(per_arm(function(a) rowSums(weights[[a]] * (x[[a]] - mean_x[, a])^2)))
  varies <- rowSums(per_arm(function(a) rowSums(x[[a]] != x[[a]][, 1]))) > 0
  slope <- ifelse(varies, sxy / sxx, 0)
  overall_x <- rowSums(weight * mean_x) / rowSums(weight)
  list(adjusted = mean_y - slope * (mean_x - overall_x), unadjusted = mean_y, model = do.call(cbind, of_arms("model_")))
}

statistics <- function(x, chains) {
  x <- matrix(x, ncol = chains)
  p <- c(0.025, 0.5, 0.975)
  values <- c(mean(x), sd(x), quantile(x, p), posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x), posterior::mcse_quantile(x, p))
  setNames(signif(values, 7), c("mean", "sd", paste0("q", 100 * p), "rhat", "ess_bulk", "ess_tail", paste0("mcse", 100 * p)))
}

estimand_table <- function(draws, chains) {
  set.seed(1)
  weights <- lapply(arms$number, function(arm) {
    size <- dim(elements(draws, paste0("cost_", arm)))
    array(rexp(prod(size)), size)
  })
  found <- list(cost = estimands(draws, "cost", weights), qaly = estimands(draws, "qaly", weights))
  rows <- list()
  for (estimand in names(found$cost)) for (a in seq_len(nrow(arms))) for (quantity in names(found)) {
    means <- found[[quantity]][[estimand]]
    row <- function(name, x) list(data.frame(estimand, arm = arms$arm[a], quantity = name, t(statistics(x, chains))))
    rows <- c(rows, row(quantity, means[, a]), if (a > 1) row(paste0("inc_", quantity), means[, a] - means[, 1]))
  }
  do.call(rbind, rows)
}

# The draws have a column per variable, and one chain's rows after another's.
write_results <- function(draws, settings, ...) {
  # JAGS leaves the index off a vector of one.
  columns <- match(sub("\\[1\\]$", "", terms$variable), sub("\\[1\\]$", "", colnames(draws)))
  parameters <- cbind(terms[-1], t(sapply(columns, function(column) statistics(draws[, column], settings$chains))))
  write.csv(parameters, "parameters.csv", row.names = FALSE)
  write.csv(estimand_table(draws, settings$chains), "summary.csv", row.names = FALSE)
  sampling <- data.frame(settings, ..., min_ess_bulk = min(parameters$ess_bulk), max_rhat = max(parameters$rhat))
  write.csv(sampling, "sampling.csv", row.names = FALSE)
  print(sampling, row.names = FALSE)
}
