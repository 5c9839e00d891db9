# From the draws of JAGS or Stan to GpuCea's tables. The trial's own names stand only in arms.csv and terms.csv.
if (file.exists("run.json")) stop("This folder holds a GpuCea run, whose tables would be overwritten. Export to a folder of its own.")
invisible(loadNamespace("posterior"))

read_labels <- function(file) read.csv(file, colClasses = "character", na.strings = character())
arms <- read_labels("arms.csv")
terms <- read_labels("terms.csv")
source("people.R")
totals <- outer(quantities, arms$number, paste, sep = "_")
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

# The Bayesian bootstrap's weights, with a row per draw. People of one cluster share theirs, whose shape corrects for few clusters.
bootstrap <- function(count) {
  set.seed(1)
  if (is.null(people$cluster)) return(matrix(rexp(count * length(people$arm)), count))
  per_arm <- tapply(people$cluster, people$arm, function(cluster) length(unique(cluster)))
  shape <- rep(1 - 2 / tapply(per_arm[people$arm], people$cluster, min), each = count)
  matrix(rgamma(length(shape), shape, shape), count)[, as.integer(factor(people$cluster)), drop = FALSE]
}

# By arm, what stretches a draw's distance from its data's unweighted estimate, so that a small trial's intervals are long enough.
small_sample_factors <- function(predictors) {
  unit <- if (is.null(people$cluster)) seq_along(people$arm) else people$cluster
  size <- c(tapply(unit, people$arm, function(own) length(unique(own))))
  left <- pmax(size - 1 - if (is.null(people$cluster)) predictors * size / sum(size) else 0, 1)
  others <- (sum(1 / size) - 1 / size) / (length(size) - 1)
  freedom <- pmax(if (sum(size) > length(unique(unit))) left else left * (1 + size * others), 4)
  own <- sqrt((if (is.null(people$cluster)) (size + 1) / left else 1) * freedom / (freedom - 2.4))
  list(own = own, common = weighted.mean(own, size))
}

# Each estimand's draws with a column per arm, from the totals y and baselines x, which have a row per draw.
estimands <- function(y, x, weights, model) {
  in_arm <- outer(c(people$arm), seq_len(nrow(arms)), "==") + 0
  factors <- lapply(0:(NCOL(people$covariates) + 1), small_sample_factors)
  adjusted <- sapply(seq_len(nrow(y)), function(draw) {
    others <- cbind(people$covariates, x[draw, ])
    others <- sweep(others, 2, colMeans(others))
    plain <- lm.fit(cbind(in_arm, others), y[draw, ])
    fitted <- lm.wfit(cbind(in_arm, others), y[draw, ], weights[draw, ])$coefficients
    slopes <- fitted[-seq_len(nrow(arms))]
    shared <- sum(slopes * colSums(weights[draw, ] * others), na.rm = TRUE) / sum(weights[draw, ])
    centre <- plain$coefficients[seq_len(nrow(arms))]
    stretch <- factors[[plain$rank - nrow(arms) + 1]]
    centre + stretch$own * (fitted[seq_len(nrow(arms))] - centre) + stretch$common * shared
  })
  centre <- sweep(y %*% in_arm, 2, colSums(in_arm), "/")
  apart <- ((weights * y) %*% in_arm) / (weights %*% in_arm) - centre
  list(adjusted = t(adjusted), unadjusted = centre + sweep(apart, 2, factors[[1]]$own, "*"), model = model)
}

statistics <- function(x, chains) {
  x <- matrix(x, ncol = chains)
  p <- c(0.025, 0.5, 0.975)
  values <- c(mean(x), sd(x), quantile(x, p), posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x), posterior::mcse_quantile(x, p))
  setNames(signif(values, 9), c("mean", "sd", paste0("q", 100 * p), "rhat", "ess_bulk", "ess_tail", paste0("mcse", 100 * p)))
}

estimand_table <- function(draws, chains) {
  weights <- bootstrap(nrow(draws))
  found <- sapply(quantities, simplify = FALSE, function(quantity) {
    of <- function(prefix) do.call(cbind, lapply(paste0(prefix, quantity, "_", arms$number), elements, draws = draws))
    estimands(of(""), of("baseline_"), weights, of("model_"))
  })
  if (!is.null(people$life_years)) {
    repeated <- function(x) matrix(x, nrow(draws), length(x), byrow = TRUE)
    years <- repeated(people$life_years)
    found$life_years <- estimands(years, 0 * years, weights, repeated(tapply(people$life_years, people$arm, mean)))
  }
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
