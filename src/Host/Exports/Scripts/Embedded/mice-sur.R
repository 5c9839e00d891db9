# This trial's conventional analysis, without GpuCea: multiple imputation by arm, seemingly unrelated regression and Rubin's rules.
# Run it with Rscript, or source it in its own folder. It needs the packages mice and systemfit, which brings sandwich.
assumption <- "Missing at random."
imputations <- 20
iterations <- 10
horizon <- 12 # months after baseline
discount_costs <- 0
discount_effects <- 0
carry_to_death <- FALSE # whether the last score holds until a death, or falls in a line to 0
adjust_for_baseline <- TRUE
adjust_for <- c()
covariates <- c() # for the imputation
thresholds <- c(25000, 35000)
better <- 1 # -1 where less of the effect is better
set.seed(1)

script <- gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE)
if (sys.nframe() == 0 && length(script) == 1) setwd(dirname(script))
read <- function(file, text) read.csv(file, na.strings = "", encoding = "UTF-8", colClasses = setNames("character", text))
d <- read("check-data.csv", "person") # a row a person; arm 0 is control, and the dead have 0
cols <- read("check-columns.csv", "outcome") # what each outcome's columns hold
results <- read("check-gpucea.csv", "arm_name")
values <- as.matrix(d[cols$column])
by_cell <- function(x, at = col(values)) matrix(x[c(at)], nrow(d))
is_cost <- cols$counted & cols$kind %in% c("cost", "one-off")
is_effect <- cols$counted & !is_cost
accrues <- by_cell(cols$kind %in% c("cost", "sum"))
died <- ifelse(is.na(d$died), Inf, d$died)
month <- by_cell(cols$month)
placed <- month
period <- col(values)
dead <- final <- by_cell(rep(FALSE, nrow(cols)))

# Deaths: a form that came before one is placed at its own date. A cost on it belongs to the final period, that of the death.
for (j in which(!is.na(cols$form))) placed[, j] <- ifelse(is.na(d[[cols$form[j]]]), cols$month[j], d[[cols$form[j]]])
seen_alive <- placed > by_cell(cols$start) & placed < died
dead <- month > 0 & values %in% 0 & ifelse(accrues, died <= by_cell(cols$start), died <= month & !seen_alive)
final <- month > 0 & accrues & died <= month & !dead
for (own in split(which(cols$month > 0), cols$outcome[cols$month > 0])) {
  period[, own] <- pmin(period[, own], own[pmax(1, findInterval(died, cols$start[own], left.open = TRUE))])
}

# The sums. This is the discounted area, in months and up to the horizon, under a straight line between two heights.
area <- function(from, to, first, last, rate) {
  Reduce(`+`, lapply(0:floor(horizon / 12), function(year) {
    left <- pmax(from, 12 * year)
    right <- pmin(to, 12 * year + 12, horizon)
    height <- first + (last - first) * ((left + right) / 2 - from) / (to - from)
    ifelse(right > left, height * (right - left) / (1 + rate)^year, 0)
  }))
}
# An answer is scaled from the months that it recalls to those lived of its period, and spread evenly over them.
start <- by_cell(cols$start, period)
span <- by_cell(cols$month, period) - start
lived <- pmax(pmin(span, died - start), 0)
recall <- ifelse(is.na(by_cell(cols$recall)), span, by_cell(cols$recall))
discount <- area(start, start + lived, 1, 1, by_cell(ifelse(is_cost, discount_costs, discount_effects))) / lived
weight <- ifelse(lived > 0, pmin(span / recall, pmax(1, lived / recall)) * discount, 0)
weight[, cols$kind == "one-off"] <- 1
years_under_curve <- function(person, x) {
  alive <- is_effect & !dead[person, ]
  dies <- died[person] <= max(cols$month[is_effect])
  at <- c(cummax(placed[person, alive]), if (dies) died[person])
  score <- c(x[person, alive], if (dies) carry_to_death * tail(x[person, alive], 1))
  sum(area(head(at, -1), at[-1], head(score, -1), score[-1], discount_effects)) / 12
}
totals <- function(x) {
  priced <- x * by_cell(cols$unit_cost)
  effect <- switch(cols$kind[is_effect][1], curve = sapply(seq_len(nrow(d)), years_under_curve, x),
                   sum = (x * weight) %*% is_effect, last = x[, max(which(is_effect & cols$month <= horizon))])
  data.frame(cost = (priced * weight) %*% is_cost, effect, baseline_cost = priced %*% (is_cost & cols$baseline),
             baseline_effect = x %*% (is_effect & cols$baseline))
}

# The imputation. Only the living's values inform it, and whatever it puts in the cells of the dead is thrown away.
living <- data.frame(replace(values, dead | final, NA), d[c(covariates, "included")], months_lived = pmin(died, max(cols$month)))

# Clusters: how costly the others in a person's cluster are, and how well, help to impute that person.
peers <- function(columns) {
  own <- rowMeans(scale(t(t(living[cols$column]) * cols$unit_cost)[, columns, drop = FALSE], scale = FALSE), na.rm = TRUE)
  own[is.na(own)] <- 0
  (ave(own, d$cluster, FUN = sum) - own) / pmax(ave(own, d$cluster, FUN = length) - 1, 1)
}
living[c("peers_cost", "peers_effect")] <- list(peers(is_cost), peers(is_effect))

# Predictive mean matching in one arm. A column has a predictor for every five recorded values, up to 20: its own other visits,
# then the design, and then the most correlated. One with a single recorded value keeps that value.
impute <- function(x) {
  flat <- sapply(x, function(column) length(unique(na.omit(column))) < 2)
  x[flat] <- lapply(x[flat], function(column) c(na.omit(column), 0)[1])
  if (!anyNA(x)) return(rep(list(as.matrix(x[cols$column])), imputations))
  outcome <- match(cols$outcome, cols$outcome)[match(names(x), cols$column)]
  is_design <- names(x) %in% c(adjust_for, "included", "months_lived", "peers_cost", "peers_effect")
  strength <- abs(suppressWarnings(cor(x, use = "pairwise")))
  merit <- 2 * (outer(outcome, outcome, `==`) %in% TRUE) + is_design[col(strength)] + replace(strength, is.na(strength), 0)
  diag(merit) <- -1
  ranks <- t(apply(-merit, 1, rank, ties.method = "first"))
  predictors <- 1 * (ranks <= pmin(pmax(colSums(!is.na(x)) %/% 5, 1), 20, ncol(x) - 1))
  unit <- ifelse(flat, 1, sapply(x, sd, na.rm = TRUE)) # mice's regressions need columns of like sizes
  mids <- suppressWarnings(mice::mice(data.frame(t(t(x) / unit)), imputations, "pmm", predictors, maxit = iterations, printFlag = FALSE,
                                      remove.constant = FALSE, remove.collinear = FALSE))
  lapply(mice::complete(mids, "all"), function(set) t(t(set) * unit)[, cols$column])
}
by_arm <- lapply(split(living, d$arm), impute)
share_lived <- ifelse(final, pmin(1, lived / pmin(recall, span)), 1)
sets <- lapply(seq_len(imputations), function(i) {
  ifelse(is.na(values), share_lived * do.call(rbind, lapply(by_arm, `[[`, i))[order(order(d$arm)), ], values)
})

# Deaths: a final period's missing cost is drawn from the arm's five deaths that lived most nearly as long, after a bootstrap.
# If an arm that needs them has fewer than five, all keep ordinary use for the time lived.
from_other_deaths <- function(set, own) {
  donors <- sample(own[!is.na(values[own])], replace = TRUE)
  for (cell in own[is.na(values[own])]) set[cell] <- values[donors[order(abs(lived[donors] - lived[cell]))[sample(5, 1)]]]
  set
}
for (item in unique(cols$outcome[cols$kind == "cost"])) {
  cells <- which(final & by_cell(cols$outcome == item))
  arms <- Filter(function(own) anyNA(values[own]), split(cells, d$arm[row(values)[cells]]))
  if (any(vapply(arms, function(own) sum(!is.na(values[own])) < 5, TRUE))) next
  for (own in arms) sets <- lapply(sets, from_other_deaths, own)
}

# Each equation has its own baseline, and loses any term that the others determine.
contrasts <- rbind(c(1, 0), c(0, 1), cbind(-1, better * thresholds)) # the two increments, and the net benefits
sur <- function(set) {
  people <- cbind(d[c(adjust_for, "cluster")], set, arm = factor(d$arm))[d$included == 1, ]
  terms <- lapply(c(cost = "cost", effect = "effect"), function(total) {
    wanted <- c(adjust_for, if (adjust_for_baseline) paste0("baseline_", total))
    alone <- lm(reformulate(c("arm", wanted), total), people)
    if (!(sigma(alone) > 1e-8 * max(abs(people[[total]])))) stop("SUR cannot be fitted: arm and the other terms fix the ", total, ".")
    wanted[!is.na(coef(alone)[wanted])]
  })
  unit <- c(sd(people$cost), sd(people$effect))
  for (column in c("cost", "effect", unlist(terms))) people[[column]] <- c(scale(people[[column]]))
  fit <- systemfit::systemfit(Map(function(own, total) reformulate(c("arm", own), total), terms, names(terms)), "SUR",
                              data = people, useMatrix = FALSE)
  variance <- vcov(fit)
  freedom <- nrow(people) - nlevels(people$arm) - max(lengths(terms))

  # Clusters: the sandwich variance, whose degrees of freedom are the clusters less the terms that are constant in each.
  clusters <- length(unique(people$cluster))
  constant <- sapply(people[c("arm", unique(unlist(terms)))], function(x) all(x == x[match(people$cluster, people$cluster)]))
  freedom <- clusters - if (constant[["arm"]]) nlevels(people$arm) + sum(constant[-1]) else 1
  if (freedom < 2 || any(rowSums(table(people$arm, people$cluster) > 0) < 2)) stop("There are too few clusters.")
  variance <- sandwich::vcovCL(fit, rep(people$cluster, 2), type = "HC0", cadjust = FALSE) * clusters / freedom

  do.call(rbind, lapply(levels(people$arm)[-1], function(arm) {
    at <- match(paste0(names(terms), "_arm", arm), names(coef(fit)))
    w <- contrasts %*% diag(unit)
    cbind(w %*% coef(fit)[at], diag(w %*% variance[at, at] %*% t(w)), freedom)
  }))
}
completed <- lapply(sets, totals)
fits <- simplify2array(lapply(completed, sur))
results[c("estimate", "lower", "upper", "mc_error")] <- t(apply(fits, 1, function(each) {
  pooled <- mice::pool.scalar(each[1, ], each[2, ], n = min(each[3, ]), k = 0)
  c(pooled$qbar + c(0, -1, 1) * qt(0.975, pooled$df) * sqrt(pooled$t), sqrt(pooled$b / imputations))
}))

icer <- function(source, estimates) {
  each <- matrix(estimates, nrow(contrasts))
  gain <- better * each[2, ]
  verdict <- c("saving per unit lost", "dominated", "dominant", "cost per unit gained")[1 + (each[1, ] > 0) + 2 * (gain > 0)]
  data.frame(arm_name = unique(results$arm_name), source, icer = ifelse(each[1, ] * gain > 0, each[1, ] / gain, NA), verdict)
}
icers <- rbind(icer("this script", results$estimate), if (!anyNA(results$gpucea)) icer("GpuCea", results$gpucea))
writeLines(strwrap(paste(assumption, "Each arm minus control, with 95% intervals; 'estimate' is this script's.")))
options(width = 160)
print(data.frame(lapply(Filter(function(x) !all(is.na(x)), results), function(x) if (is.double(x)) formatC(x, 4, format = "fg") else x)))
print(icers, digits = 5)
write.csv(cbind(results, assumption), "check-results.csv", row.names = FALSE, na = "")
write.csv(cbind(icers, assumption), "check-icer.csv", row.names = FALSE, na = "")
write.csv(cbind(d["person"], Reduce(`+`, completed) / imputations), "check-totals.csv", row.names = FALSE)
