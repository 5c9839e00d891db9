# In a Stan export's folder, prints the seconds per gradient of two chains at once. A step size too small to end
# any trajectory early needs no warm-up, and a gradient costs the same whatever the step.
source("data.R")
source("compile.R")
model <- compiled_model()
per_gradient <- function(iterations, chains) {
  fit <- suppressWarnings(rstan::sampling(
    model, data, pars = "model_cost_1", seed = 1, chains = chains, cores = chains, init = rep(list(inits), chains), refresh = 0,
    warmup = 0, iter = iterations, control = list(adapt_engaged = FALSE, stepsize = 1e-7, max_treedepth = 7)
  ))
  sum(rstan::get_elapsed_time(fit)[, "sample"]) / sum(rstan::get_num_leapfrog_per_iteration(fit))
}
cat("\n", per_gradient(ceiling(4 / 127 / per_gradient(5, 1)), 2), "\n")
