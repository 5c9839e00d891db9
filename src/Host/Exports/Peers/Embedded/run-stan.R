# Fits model.stan and writes summary.csv and parameters.csv beside it, in the form of a GpuCea run's.
# Needs the packages rstan and posterior. MC_CORES limits how many chains run at once.
#   Rscript run.R [draws per chain = 2000] [warm-up = 1000] [chains = 2]
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
if (length(script)) setwd(dirname(gsub("~+~", " ", script, fixed = TRUE)))
source("data.R")
source("summarise.R")
settings <- read_settings(draws = 2000, warmup = 1000)

source("compile.R")
fit <- rstan::sampling(
  compiled_model(), data, pars = monitored, seed = 1, chains = settings$chains, cores = settings$cores,
  warmup = settings$warmup, iter = settings$warmup + settings$draws,
  init = lapply(seq_len(settings$chains), function(chain) jittered(inits, chain))
)

write_results(as.matrix(fit), settings, seconds = mean(rstan::get_elapsed_time(fit)[, "sample"]), gradients = mean(rstan::get_num_leapfrog_per_iteration(fit)))
