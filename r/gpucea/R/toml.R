# The shortest text that reads back as the same number.
number_text <- function(x) {
  text <- sprintf("%.15g", x)
  inexact <- which(is.finite(x))
  inexact <- inexact[as.numeric(text[inexact]) != x[inexact]]
  text[inexact] <- sprintf("%.17g", x[inexact])
  replace(text, is.na(x), NA)
}

toml_text <- function(x) {
  vapply(enc2utf8(x), USE.NAMES = FALSE, FUN.VALUE = "", function(text) {
    codes <- utf8ToInt(text)
    shown <- intToUtf8(codes, multiple = TRUE)
    special <- codes < 32 | codes %in% c(34, 92, 127)
    shown[special] <- sprintf("\\u%04X", codes[special])
    paste0("\"", paste(shown, collapse = ""), "\"")
  })
}

toml_pairs <- function(x) {
  x <- Filter(Negate(is.null), as.list(x))
  sprintf("%s = %s", toml_text(as.character(names(x))),
          vapply(x, toml_value, ""))
}

# A named list is a table, any other list an array.
toml_value <- function(x) {
  if (!is.null(names(x))) {
    return(paste0("{ ", paste(toml_pairs(x), collapse = ", "), " }"))
  }
  if (is.list(x) || length(x) != 1) {
    parts <- vapply(as.list(x), toml_value, "")
    return(paste0("[", paste(parts, collapse = ", "), "]"))
  }
  if (is.na(x)) fail("A setting is NA. Give it a value, or leave it out.")
  if (is.logical(x)) return(tolower(x))
  if (is.numeric(x)) number_text(x) else toml_text(as.character(x))
}

write_utf8 <- function(lines, path) {
  connection <- file(path, "wb")
  on.exit(close(connection))
  writeLines(enc2utf8(lines), connection, useBytes = TRUE)
}

# Each of list("model.variant" = "normal") becomes a --set.
set_arguments <- function(set) {
  if (length(set) == 0) return(character())
  if (is.null(names(set)) || !all(nzchar(names(set)))) {
    fail("Every setting needs its key as its name, as in ",
         "list(economics.horizon = 6).")
  }
  values <- vapply(set, function(x) if (is.null(x)) "" else toml_value(x), "")
  paste0("--set=", names(set), "=", values)
}
