gpucea_program <- function(must_exist = TRUE) {
  name <- if (.Platform$OS.type == "windows") "gpucea.exe" else "gpucea"
  home <- Sys.getenv("USERPROFILE", Sys.getenv("HOME"))
  given <- getOption("gpucea.program", Sys.getenv("GPUCEA_PROGRAM"))
  usual <- c(Sys.which(name), file.path(home, ".dotnet", "tools", name))
  places <- if (nzchar(given)) given else usual
  found <- places[utils::file_test("-f", places)]
  if (length(found) == 0 && must_exist) {
    fail("The gpucea program was not found", if (nzchar(given)) " at ", given,
         ". Install it as GpuCea's README says. If it is not on the PATH, ",
         "say where it is with options(gpucea.program = \"...\").")
  }
  if (length(found) > 0) normalizePath(found[[1]])
}

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "gpucea_error"))
}

# No shell comes between. Returns what the program printed.
run_program <- function(arguments, progress = FALSE) {
  printed <- tempfile()
  process <- processx::process$new(
    gpucea_program(), enc2utf8(as.character(arguments)),
    stdout = printed, stderr = "|", encoding = "UTF-8",
    env = c("current", GPUCEA_PROGRESS = if (progress) "lines" else "")
  )
  on.exit({
    # After Ctrl-C the program has two seconds to keep its finished fits.
    if (process$is_alive() && process$interrupt()) process$wait(3000)
    process$kill()
    unlink(printed)
  })

  said <- follow(process, progress)
  process$wait()
  is_warning <- startsWith(said, "warning: ")
  for (text in sub("^warning: ", "", said[is_warning])) {
    warning(warningCondition(text, class = "gpucea_warning"))
  }
  if (!process$get_exit_status() %in% c(0, 3)) {
    fail(paste(sub("^error: ", "", said[!is_warning]), collapse = "\n"))
  }
  for (text in said[!is_warning]) message(text)
  structure(readLines(printed, encoding = "UTF-8"),
            converged = process$get_exit_status() == 0)
}

follow <- function(process, progress) {
  if (progress) {
    bar <- utils::txtProgressBar(max = 100, style = 3, file = stderr())
    on.exit(close(bar))
  }
  said <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) {
      if (progress && startsWith(line, "progress: ")) {
        utils::setTxtProgressBar(bar, as.numeric(sub("progress: ", "", line)))
      } else {
        said <- c(said, line)
      }
    }
  }
  if (progress) utils::setTxtProgressBar(bar, 100)
  said
}
