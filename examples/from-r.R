# Fits the example trial from R, and reads its draws into the posterior package.
# Run it from the folder that holds examples/, with gpucea on the PATH.

gpucea <- function(...) {
  status <- system2("gpucea", shQuote(c(...)))
  if (status != 0) stop("gpucea ended with exit code ", status, if (status == 3) ": not converged")
}

gpucea("fit", "examples/analysis.toml", "--out", "r-run", "--force", "--quiet")
gpucea("export", "r-run", "--as", "draws", "--out", "r-draws.csv", "--force")

draws <- posterior::as_draws_df(read.csv("r-draws.csv", check.names = FALSE, encoding = "UTF-8"))
increments <- posterior::subset_draws(draws, variable = c("adjusted_inc_cost", "adjusted_inc_qaly"))
print(as.data.frame(posterior::summarise_draws(increments)), digits = 3)

net_benefit <- 25000 * draws[["adjusted_inc_qaly[intervention]"]] - draws[["adjusted_inc_cost[intervention]"]]
cat(sprintf("Probability cost-effective at 25,000 a QALY: %.4f\n", mean(net_benefit > 0)))
