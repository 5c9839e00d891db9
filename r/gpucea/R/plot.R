plot.gpucea_fit <- function(x, type = c("plane", "ceac"), ...) {
  drawn <- if (match.arg(type) == "plane") plane(x) else acceptability(x)
  drawn + ggplot2::theme_minimal()
}

plane <- function(fit) {
  draws <- as_bcea(fit)
  points <- data.frame(
    arm = rep(draws$interventions[-1], each = nrow(draws$cost)),
    effect = c(draws$eff[, -1] - draws$eff[, 1]),
    cost = c(draws$cost[, -1] - draws$cost[, 1])
  )
  ggplot2::ggplot(points, ggplot2::aes(.data$effect, .data$cost)) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$arm), size = 0.4) +
    ggplot2::geom_hline(yintercept = 0) +
    ggplot2::geom_vline(xintercept = 0) +
    ggplot2::labs(x = "Incremental benefit", y = "Incremental cost")
}

acceptability <- function(fit) {
  curves <- read_table(fit$folder, "ceac.csv")
  ggplot2::ggplot(curves, ggplot2::aes(.data$threshold, .data$probability)) +
    ggplot2::geom_line(ggplot2::aes(colour = .data$arm)) +
    ggplot2::ylim(0, 1) +
    ggplot2::labs(x = "Threshold", y = "Chance of being cost-effective")
}

swept_numbers <- function(rows) {
  keys <- names(rows)[seq_len(match("fit", names(rows)) - 1)][-1]
  Filter(function(key) {
    is.numeric(rows[[key]]) && length(setdiff(rows[[key]], NA)) > 1
  }, keys)
}

plot.gpucea_sweep <- function(x, ...) {
  rows <- read_table(x$folder, "decisions.csv")
  # A grid's points are named key=value. The scenarios beside it, such as the
  # standard sweep's prices, vary other numbers and are no part of its map.
  points <- grepl("=", rows$scenario, fixed = TRUE)
  if (length(swept_numbers(rows)) > 2 && any(points)) {
    rows <- rows[points, ]
  }
  keys <- swept_numbers(rows)
  if (!length(keys) %in% 1:2) {
    fail("A tipping map needs one or two swept numbers, and this sweep has ",
         length(keys), ". Its report shows every scenario.")
  }
  on_grid <- rowSums(is.na(rows[keys])) == 0
  rows <- rows[which(as.logical(rows$preferred) & on_grid), ]
  rows$across <- rows[[keys[1]]]
  rows$up <- if (length(keys) == 2) rows[[keys[2]]] else ""
  ggplot2::ggplot(rows, ggplot2::aes(.data$across, .data$up)) +
    ggplot2::geom_tile(ggplot2::aes(fill = .data$arm), colour = "white") +
    ggplot2::facet_wrap(~threshold, labeller = ggplot2::label_both) +
    ggplot2::labs(x = keys[1], y = if (length(keys) == 2) keys[2],
                  fill = "Preferred") +
    ggplot2::theme_minimal()
}
