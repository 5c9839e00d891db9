# A value with a label goes as its label, so that a code such as -5 "Refused"
# is never taken for an amount. An outcome labelled throughout is a scale, and
# goes as its codes. SPSS's user-missing values are missing.
labelled_text <- function(column, is_outcome) {
  codes <- as.vector(unclass(column))
  span <- attr(column, "na_range")
  codes[codes %in% attr(column, "na_values")] <- NA
  if (!is.null(span)) codes[which(codes >= span[1] & codes <= span[2])] <- NA
  labels <- attr(column, "labels")
  words <- as.character(names(labels))[match(codes, labels, incomparables = NA)]
  is_scale <- is_outcome && !anyNA(words[!is.na(codes)]) &&
    all(grepl("[[:alpha:]]", words[!is.na(codes)]))
  ifelse(is.na(words) | is_scale, column_text(codes), words)
}

column_text <- function(column, is_outcome = FALSE) {
  if (inherits(column, "haven_labelled")) {
    labelled_text(column, is_outcome)
  } else if (inherits(column, c("Date", "POSIXt"))) {
    format(column, "%Y-%m-%d")
  } else if (is.logical(column) || is.numeric(column)) {
    number_text(as.numeric(column))
  } else {
    as.character(column)
  }
}

# Factors' levels, or labels by their codes: those that occur, in order.
ordered_levels <- function(columns) {
  known <- lapply(columns, function(x) {
    if (is.factor(x)) levels(x) else names(sort(attr(x, "labels")))
  })
  known <- unlist(known[order(-lengths(known))], use.names = FALSE)
  if (!is.null(known)) intersect(known, unlist(lapply(columns, column_text)))
}

write_data <- function(data, path, outcomes = character()) {
  data <- Filter(function(x) is.atomic(x) && is.null(dim(x)), as.list(data))
  quoted <- function(text) {
    doubled <- gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE)
    ifelse(is.na(text), "", paste0("\"", doubled, "\""))
  }
  cells <- Map(function(column, name) {
    quoted(column_text(column, name %in% outcomes))
  }, data, names(data))
  rows <- do.call(paste, c(unname(cells), sep = ","))
  write_utf8(c(paste(quoted(names(data)), collapse = ","), rows), path)
}

# The columns of the program's tables that hold names, which may look like
# numbers.
name_columns <- c(
  "arm", "comparator", "scenario", "factor", "level", "against", "given",
  "below", "above", "data.control", "mnar.reference"
)

# The program guards text that a spreadsheet would run with an apostrophe.
read_table <- function(folder, name, words = name_columns) {
  path <- file.path(folder, name)
  if (!file.exists(path)) {
    fail(name, " is not in ", folder, ". Run again with report = TRUE.")
  }
  read <- function(...) {
    utils::read.csv(path, check.names = FALSE, encoding = "UTF-8", ...)
  }
  plain <- function(text) sub("^'(?=[-=+@\t\r])", "", text, perl = TRUE)
  words <- intersect(words, names(read(nrows = 1)))
  table <- read(colClasses = vapply(words, function(name) "character", ""))
  table[] <- lapply(table, function(x) if (is.character(x)) plain(x) else x)
  names(table) <- plain(names(table))
  table
}
