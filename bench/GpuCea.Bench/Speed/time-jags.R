# In a JAGS export's folder, prints the seconds per iteration of two chains at once, with nothing monitored.
source("data.R")
seconds <- parallel::mclapply(1:2, mc.cores = if (.Platform$OS.type == "unix") 2 else 1, function(chain) {
  # The slice samplers have found their widths by 100 iterations.
  start <- c(inits, .RNG.name = "base::Mersenne-Twister", .RNG.seed = chain)
  model <- suppressWarnings(rjags::jags.model("model.jags", data, start, n.adapt = 100, quiet = TRUE))
  done <- 0
  began <- proc.time()[["elapsed"]]
  while ((elapsed <- proc.time()[["elapsed"]] - began) < 5) {
    update(model, 20, progress.bar = "none")
    done <- done + 20
  }
  elapsed / done
})
cat("\n", mean(unlist(seconds)), "\n")
