# run-nimble.R DRAWS WARMUP: samples data.json with NIMBLE, a chain on each of two cores. The arrays are those that PeerData.cs describes.
# Laws: 1 Normal, 2 Gamma, 3 Beta, 4 Poisson, 5 Poisson with person intercepts. A Gamma cell is kept as its logarithm, and a Beta cell as its logit.
# A count is the whole part of a real number, which is how NIMBLE's own slice sampler moves one.
# Rows that no unknown cell touches make one vectorised node a regression, and each regression is one block of whitened coordinates.
suppressMessages(library(nimble))
settings <- as.integer(commandArgs(trailingOnly = TRUE))
given <- jsonlite::fromJSON("data.json")
tries <- 10

# nolint start: object_usage_linter, vector_logic_linter.
dcell <- nimbleFunction(run = function(x = double(0), law = double(0), eta = double(0), spread = double(0), log = integer(0, default = 1)) {
  returnType(double(0))
  if (law == 1) return(dnorm(x, eta, sd = spread, log = TRUE))
  if (law >= 4 & x < 0) return(-Inf)
  if (law >= 4) return(dpois(floor(x), exp(eta), log = TRUE))
  if (law == 2) {
    shape <- exp(2 * eta) / spread^2
    scaled <- x + eta - 2 * log(spread)
    return(shape * scaled - exp(scaled) - lgamma(shape))
  }
  mu <- ilogit(eta)
  precision <- max(mu * (1 - mu) / spread^2 - 1, 0.1)
  return(lgamma(precision) - lgamma(mu * precision) - lgamma((1 - mu) * precision) + precision * (mu * x - log1p(exp(x))))
})

dfixed <- nimbleFunction(run = function(x = double(1), count = double(0), law = double(0), design = double(2), b = double(1), spread = double(0),
                                        log = integer(0, default = 1)) {
  returnType(double(0))
  total <- 0
  if (count > 0) {
    eta <- design[1:count, ] %*% b
    for (i in 1:count) total <- total + dcell(x[i], law, eta[i, 1], spread)
  }
  return(total)
})

dprior <- nimbleFunction(run = function(x = double(0), b = double(1), mean = double(1), precision = double(1), u = double(0), has_spread = double(0),
                                        log = integer(0, default = 1)) {
  returnType(double(0))
  return(has_spread * dlogis(u, 0, 1, log = TRUE) - 0.5 * sum(precision * (b - mean)^2))
})

predictor <- nimbleFunction(run = function(x = double(0), law = double(0), is_log = double(0), a = double(0), b = double(0), least = double(0)) {
  returnType(double(0))
  if (law == 2 & is_log == 1 & a + b == 0) return(x)
  if (law == 2) x <- exp(x)
  if (law == 3) x <- ilogit(x)
  if (law >= 4) x <- floor(x)
  if (is_log == 1) return(log(max(x, a) + b))
  return(max(a * x + b, least))
})

# A row has as many links as it needs, so rows are declared in groups by that number.
rows_with <- function(links, group) {
  sum_of <- Reduce(function(sum, j) bquote(.(sum) + b[node[r], place[r, .(j)]] * weight[r, .(j)] * (form[cell[r, .(j)]] - middle[r, .(j)])), seq_len(links),
                   quote(inprod(design[r, 1:D], b[node[r], 1:D]) + spread[node[r]] * noise[noise_of[r]]))
  bquote(for (r in .(min(group)):.(max(group))) v[r] ~ dcell(row_law[r], .(sum_of), spread[node[r]]))
}

regressions <- quote({
  for (k in 1:K) {
    for (d in 1:D) z[k, d] ~ dflat()
    b[k, 1:D] <- centre[k, 1:D] + (factor[k, 1:D, 1:D] %*% z[k, 1:D])[, 1]
    u[k] <- b[k, D] + is_gamma[k] * b[k, 1]
    spread[k] <- ilogit(u[k]) * (is_beta[k] * 0.5 / cosh(b[k, 1] / 2) + (1 - is_beta[k]) * upper_bound[k])
    prior[k] ~ dprior(b[k, 1:D], prior_mean[k, 1:D], prior_precision[k, 1:D], u[k], has_spread[k])
    fixed_y[k, 1:N] ~ dfixed(n_fixed[k], law[k], fixed_x[k, 1:N, 1:D], b[k, 1:D], spread[k])
  }
  for (l in 1:L) form[l] <- predictor(v[row_of[l]], cell_law[l], form_is_log[l], form_a[l], form_b[l], form_least[l])
  for (i in 1:I) noise[i] ~ dnorm(0, 1)
})
# nolint end

rows <- do.call(rbind, lapply(seq_len(given$K), function(k) data.frame(node = k, row = seq_len(given$n_rows[k]))))
rows$law <- given$law[rows$node]
rows$y <- ifelse(rows$row > given$n_seen[rows$node], NA, given$y[cbind(rows$node, rows$row)])
for (law in 2:3) rows$y[rows$law == law] <- (if (law == 2) log else qlogis)(rows$y[rows$law == law])
key <- function(node, row) node * given$N + row
rows$links <- tabulate(match(key(given$link_node, given$link_row), key(rows$node, rows$row)), nrow(rows))
is_moving <- is.na(rows$y) | rows$links > 0 | rows$law == 5
moving <- rows[is_moving, ][order(rows$links[is_moving]), ]

fixed_y <- matrix(0, given$K, given$N)
fixed_x <- 0 * given$x
for (own in split(rows[!is_moving, ], rows$node[!is_moving])) {
  fixed_y[own$node[1], seq_len(nrow(own))] <- own$y
  fixed_x[own$node[1], seq_len(nrow(own)), ] <- given$x[own$node[1], own$row, ]
}

link_of <- match(key(given$link_node, given$link_row), key(moving$node, moving$row))
by_row <- function(values) replace(matrix(1, nrow(moving), max(moving$links, 2)), cbind(link_of, ave(link_of, link_of, FUN = seq_along)), values)
row_of <- match(key(given$cell_node, given$cell_row), key(moving$node, moving$row))
mixed <- moving$law == 5
constants <- c(
  given[c("K", "N", "D", "L", "law", "upper_bound")], lapply(given[c("form_is_log", "form_a", "form_b", "form_least")], `[`, given$cell_node),
  list(is_gamma = +(given$law == 2), is_beta = +(given$law == 3), has_spread = +(given$law != 4), n_fixed = tabulate(rows$node[!is_moving], given$K),
       node = moving$node, row_law = moving$law, row_of = row_of, cell_law = moving$law[row_of], I = sum(mixed) + 2, noise_of = 1 + mixed * cumsum(mixed),
       place = by_row(given$link_place), cell = by_row(given$link_cell), weight = by_row(given$link_weight), middle = by_row(given$link_centre))
)
sampled <- cbind(given$parameter_node, given$parameter_place)
known <- c(given[c("centre", "factor", "prior_mean", "prior_precision")], list(
  prior = numeric(given$K), fixed_y = fixed_y, fixed_x = fixed_x, v = moving$y, noise = c(0, rep(NA, sum(mixed)), 0),
  design = t(mapply(function(node, row) given$x[node, row, ], moving$node, moving$row))
))
typical <- given$centre[moving$node, 1]
typical <- ifelse(moving$law >= 4, 0.5 + round(exp(typical)), typical)
inits <- list(z = 0 * given$centre, noise = numeric(sum(mixed) + 2), v = ifelse(is.na(moving$y), typical, moving$y))

groups <- split(seq_len(nrow(moving)), moving$links)
code <- as.call(c(as.list(regressions), unname(Map(rows_with, as.integer(names(groups)), groups))))
model <- nimbleModel(code, constants, known, inits, check = FALSE, calculate = FALSE)
mcmc <- configureMCMC(model, nodes = NULL, monitors = c("b", "spread"), print = FALSE)
for (block in split(sprintf("z[%d, %d]", sampled[, 1], sampled[, 2]), sampled[, 1])) {
  mcmc$addSampler(block, "RW_block", control = list(adaptive = FALSE, scale = 2 / sqrt(length(block)), tries = tries), silent = TRUE)
}
for (r in row_of) mcmc$addSampler(sprintf("v[%d]", r), "slice", control = list(adaptInterval = 25))
for (i in 1 + seq_len(sum(mixed))) mcmc$addSampler(sprintf("noise[%d]", i), "RW", control = list(adaptInterval = 25))
compiled <- compileNimble(model, mcmc = buildMCMC(mcmc))$mcmc

# Random walks take small steps, so a kept draw is several iterations.
thin <- 2
columns <- ifelse(sampled[, 2] == given$D, sprintf("spread[%d]", sampled[, 1]), sprintf("b[%d, %d]", sampled[, 1], sampled[, 2]))
seconds <- parallel::mclapply(1:2, mc.cores = 2, function(chain) {
  set.seed(chain)
  compiled$run(thin * settings[2], progressBar = FALSE)
  took <- system.time(compiled$run(thin * settings[1], thin = thin, reset = FALSE, resetMV = TRUE, progressBar = FALSE))
  utils::write.table(as.matrix(compiled$mvSamples)[, columns], sprintf("chain-%d.csv", chain), sep = ",", row.names = FALSE, col.names = FALSE)
  took[["elapsed"]]
})
cat(mean(unlist(seconds)), file = "seconds.txt")
