as_frames <- function(data) {
  if (is.data.frame(data)) return(list(data = data))
  if (!is.list(data) || length(data) == 0 ||
        !all(vapply(data, is.data.frame, NA))) {
    fail("data must be a data frame, a named list of them, ",
         "or the path of an analysis file.")
  }
  data
}

# What puts any data in place of an analysis file's own.
data_arguments <- function(data, folder) {
  if (is.null(data)) return(character())
  if (!is.data.frame(data)) return(write_frames(as_frames(data), folder))
  write_data(data, file.path(folder, "data.csv"))
  paste0("--data=", file.path(folder, "data.csv"))
}

# Writes each data frame, and returns the arguments that put it in place of the
# file or sheet that has its name.
write_frames <- function(frames, folder, outcomes = character()) {
  labels <- names(frames)
  if (is.null(labels) || anyDuplicated(tolower(labels)) ||
        !all(grepl("^[^=/\\\\]+$", labels))) {
    fail("Give each data frame a name of its own, with no = or slash in it, ",
         "as in list(randomisation = people, eq5d = forms).")
  }
  plain <- gsub("[^[:alnum:]_.-]", "_", sub("\\.csv$", "", labels))
  paths <- file.path(folder, paste0(make.unique(plain), ".csv"))
  Map(write_data, frames, paths, list(outcomes))
  paste0("--table=", labels, "=", paths)
}

# A data frame's name, or a list of keys.
file_keys <- function(given) {
  if (is.character(given)) list(file = given) else given
}

# By default, every data frame that has no other part is joined to the first.
join_keys <- function(frames, join, others) {
  if (!is.null(names(join))) join <- list(join)
  join <- lapply(as.list(join), file_keys)
  named <- c(unlist(lapply(c(join, others), `[`, c("file", "index"))))
  c(lapply(setdiff(names(frames)[-1], named), file_keys), join)
}
