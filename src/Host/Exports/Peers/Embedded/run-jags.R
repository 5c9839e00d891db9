# Fits model.jags and writes summary.csv and parameters.csv beside it, in the form of a GpuCea run's.
# Needs the packages rjags and posterior. MC_CORES limits how many chains run at once.
#   Rscript run.R [draws per chain = 5000] [warm-up = 1000] [chains = 2]
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
if (length(script)) setwd(dirname(gsub("~+~", " ", script, fixed = TRUE)))
source("data.R")
source("summarise.R")
settings <- read_settings(draws = 5000, warmup = 1000)

# JAGS's glm module mixes worse on these models, so it stays unloaded.
run_chain <- function(chain) {
  start <- c(jittered(inits, chain), .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain)
  model <- rjags::jags.model("model.jags", data, start, n.adapt = settings$warmup, quiet = TRUE)
  seconds <- system.time(draws <- rjags::coda.samples(model, monitored, settings$draws, progress.bar = "none"))
  list(draws = as.matrix(draws), seconds = seconds[["elapsed"]])
}
chains <- parallel::mclapply(seq_len(settings$chains), run_chain, mc.cores = if (.Platform$OS.type == "unix") settings$cores else 1)
for (chain in chains) if (inherits(chain, "try-error")) stop(chain)

write_results(do.call(rbind, lapply(chains, `[[`, "draws")), settings, seconds = mean(sapply(chains, `[[`, "seconds")))
