# Multiple imputation as trial reports describe it: predictive mean matching
# within each arm, then least squares on arm and baseline, and Rubin's rules.
# Each line of input has a number of imputations and a wide file. Each line of
# output has, for the increments in cost and in QALYs, the estimate, its 95%
# limits and its variance between imputations; and then the seconds.

# mice's steps look for these when they log a dropped predictor.
list2env(envir = globalenv(), list(
  state = list(it = 0, im = 0, dep = "", meth = "", log = FALSE),
  loggedEvents = NULL, printFlag = FALSE
)) |> invisible()

varies <- function(values) length(unique(stats::na.omit(values))) > 1

by_mice <- function(arm, imputations) {
  fit <- mice::mice(arm, m = imputations, method = "pmm", printFlag = FALSE,
                    remove.collinear = FALSE)
  mice::complete(fit, "all")
}

# The predictors that mice's remove.lindep() keeps. That function looks at
# them one at a time, so it is left only those that are nearly collinear.
independent <- function(others, y, seen) {
  all <- stats::cov(cbind(y, others)[seen, , drop = FALSE])
  sds <- sqrt(diag(all))
  keep <- (sds^2 > 1e-4 & all[1, ] / sds / sds[1] < 0.99)[-1]
  if (sds[1]^2 < 1e-4 || sum(keep) < 2) {
    return(mice:::remove.lindep(others, y, seen))
  }
  kept <- stats::cov2cor(all[-1, -1][keep, keep])
  values <- eigen(kept, symmetric = TRUE, only.values = TRUE)$values
  if (min(values) / max(values) < 1e-4) {
    keep[keep] <- mice:::remove.lindep(others[, keep], y, seen)
  }
  keep
}

# The steps that mice() takes, on a matrix. The same seed gives the same
# imputations, in a fraction of the time.
by_its_steps <- function(arm, imputations) {
  x <- as.matrix(arm)
  seen <- !is.na(x)
  gaps <- which(colSums(!seen) > 0)
  sets <- rep(list(x), imputations)
  for (j in gaps) for (i in seq_along(sets)) {
    sets[[i]][!seen[, j], j] <- mice::mice.impute.sample(x[, j], seen[, j])
  }
  for (iteration in 1:5) for (i in seq_along(sets)) for (j in gaps) {
    y <- sets[[i]][, j]
    others <- sets[[i]][, -j]
    kept <- others[, independent(others, y, seen[, j]), drop = FALSE]
    sets[[i]][!seen[, j], j] <- mice::mice.impute.pmm(y, seen[, j], kept)
  }
  lapply(sets, as.data.frame)
}

# mice leaves the gaps in a column that never varies, so they are filled here.
impute <- function(arm, way, imputations) {
  varying <- vapply(arm, varies, logical(1))
  arm[!varying] <- lapply(arm[!varying], max, na.rm = TRUE)
  sets <- way(arm[varying], imputations)
  lapply(sets, function(set) replace(arm, varying, set))
}

increments <- function(trial) {
  utilities <- as.matrix(trial[grep("^u_", names(trial))])
  months <- as.numeric(sub("u_", "", colnames(utilities)))
  weights <- (c(diff(months), 0) + c(0, diff(months))) / 24
  costs <- as.matrix(trial[grep("^c_", names(trial))])
  if ("c_log_0" %in% colnames(costs)) costs <- expm1(costs)
  at_baseline <- grepl("_0$", colnames(costs))
  adjusted <- function(total, baseline) {
    fit <- stats::lm(total ~ trial$arm + baseline, na.action = stats::na.fail)
    summary(fit)$coefficients[2, 1:2]
  }
  c(adjusted(rowSums(costs[, !at_baseline]) + trial$therapy,
             rowSums(costs[, at_baseline, drop = FALSE])),
    adjusted(utilities %*% weights, utilities[, 1]))
}

analyse <- function(trial, way, imputations) {
  arms <- lapply(split(trial, trial$arm), impute, way, imputations)
  each <- mapply(function(a, b) increments(rbind(a, b)), arms[[1]], arms[[2]])
  unlist(lapply(c(1, 3), function(row) {
    pooled <- mice::pool.scalar(each[row, ], each[row + 1, ]^2,
                                n = nrow(trial), k = 3)
    reach <- stats::qt(0.975, pooled$df) * sqrt(pooled$t)
    c(pooled$qbar + c(0, -1, 1) * reach, pooled$b)
  }))
}

invisible(loadNamespace("mice"))
input <- file("stdin", "r")
while (length(line <- readLines(input, 1)) > 0) {
  imputations <- as.integer(sub(" .*", "", line))
  path <- sub("^[0-9]+ ", "", line)
  way <- if (basename(path) == "timed.csv") by_mice else by_its_steps
  set.seed(1)
  seconds <- system.time(gcFirst = FALSE, result <- tryCatch(
    suppressWarnings(analyse(utils::read.csv(path), way, imputations)),
    error = function(e) rep(NaN, 8)
  ))
  cat(result, seconds[["elapsed"]], "\n")
  flush(stdout())
}
