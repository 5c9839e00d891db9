# A column's name, a column's name with its unit cost, or a list of keys.
outcome_keys <- function(given, name = "") {
  keys <- if (is.list(given)) {
    given
  } else if (is.character(given)) {
    if (length(given) == 1) list(column = given) else list(columns = given)
  } else if (is.na(given)) {
    list()
  } else {
    list(unit_cost = given)
  }
  sources <- c("column", "columns", "dimensions", "slots", "part", "log")
  if (nzchar(name)) {
    keys[[if (any(sources %in% names(keys))) "name" else "column"]] <- name
  }
  if (is.null(keys[["name"]]) && is.null(keys[["column"]])) {
    keys$name <- "utility"
  }
  keys
}

each_outcome <- function(given) {
  if (length(given) == 0) return(NULL)
  labels <- if (is.null(names(given))) "" else names(given)
  unname(Map(outcome_keys, as.list(given), labels))
}

# What a factor or haven's labels know, and a CSV file would lose.
data_keys <- function(frames, keys, covariates) {
  data <- unlist(lapply(unname(frames), as.list), recursive = FALSE)
  is_factor <- vapply(data[intersect(covariates, names(data))], is.factor, NA)
  keys$factors <- as.list(union(keys[["factors"]], names(which(is_factor))))
  if (!is.null(keys[["time"]]) && is.null(keys[["visits"]])) {
    visits <- ordered_levels(data[names(data) == keys$time])
    if (any(grepl("[[:alpha:]]", visits))) keys$visits <- as.list(visits)
  }
  labels <- attr(data[[keys$arm]], "labels")
  if (keys$control %in% labels) {
    keys$control <- names(labels)[match(keys$control, labels)]
  }
  keys$control <- column_text(keys$control)
  keys
}

# Returns the analysis file's path, and after it any other arguments.
write_analysis <- function(frames, folder, id, arm, control, utility = NULL,
                           costs = NULL, measures = NULL, covariates = NULL,
                           variant = "pooled", model = NULL, priors = NULL,
                           mnar = NULL, economics = NULL, sweep = NULL,
                           join = NULL, prices = NULL, ...) {
  if (missing(id) || missing(arm) || missing(control)) {
    fail("Give id, arm and control; or an analysis file, as analysis.")
  }
  if (missing(variant) && is.null(as.list(model)[["variant"]])) {
    message("No variant is named, so this is pooled. ",
            "We recommend variant = \"empirical\".")
  }
  adding <- function(outcome) {
    outcome$covariates <- as.list(union(outcome[["covariates"]], covariates))
    outcome
  }
  parts <- list(
    utility = if (!is.null(utility)) list(adding(outcome_keys(utility))),
    measure = lapply(each_outcome(measures), adding),
    cost = lapply(each_outcome(costs), adding)
  )
  outcomes <- unlist(unname(parts), recursive = FALSE)
  named <- function(...) unlist(lapply(outcomes, `[`, c(...)))
  tables <- write_frames(frames, folder,
                         named("column", "columns", "dimensions"))

  prices <- file_keys(prices)
  others <- c(list(prices), lapply(parts$cost, `[[`, "log"))
  keys <- list(file = names(frames)[1], id = id, arm = arm, control = control,
               ...)
  joins <- join_keys(frames, join, others)
  if (length(joins) > 0) keys$join <- joins
  asked <- unlist(economics[c("adjust_for", "subgroups")])
  path <- file.path(folder, "analysis.toml")
  write_utf8(toml_pairs(Filter(length, list(
    data = data_keys(frames, keys, c(named("covariates"), asked)),
    prices = prices,
    utility = parts$utility[[1]], measure = parts$measure, cost = parts$cost,
    model = utils::modifyList(list(variant = variant), as.list(model)),
    priors = priors, mnar = mnar, economics = economics, sweep = sweep
  ))), path)
  c(path, tables)
}
