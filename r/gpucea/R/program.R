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

fail <- function(..., findings = NULL) {
  stop(errorCondition(paste0(...), findings = findings, class = "gpucea_error"))
}

# No shell comes between. Returns the program's answer, whose warnings and
# errors have become R's.
run_program <- function(arguments, progress = FALSE) {
  printed <- tempfile()
  process <- processx::process$new(
    gpucea_program(), enc2utf8(as.character(c(arguments, "--json"))),
    stdout = printed, stderr = "|", encoding = "UTF-8"
  )
  on.exit({
    # After Ctrl-C the program has two seconds to keep its finished fits.
    if (process$is_alive() && process$interrupt()) process$wait(3000)
    process$kill()
    unlink(printed)
  })

  strays <- follow(process, progress)
  process$wait()
  answer <- tryCatch(jsonlite::read_json(printed), error = function(e) {
    fail("The gpucea program gave no answer. If it is older than this ",
         "package, update it. It said: ", paste(strays, collapse = "\n"))
  })
  answer$findings <- findings_table(answer$findings)
  raise(answer$findings, has_failed = !answer$exit_code %in% c(0, 3))
  answer
}

# Returns whatever else than progress came on standard error.
follow <- function(process, progress) {
  if (progress) {
    bar <- utils::txtProgressBar(style = 3, file = stderr())
    on.exit(close(bar))
  }
  strays <- character()
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) {
      if (!startsWith(line, "{\"progress\":")) {
        strays <- c(strays, line)
      } else if (progress) {
        utils::setTxtProgressBar(bar, jsonlite::parse_json(line)$progress$share)
      }
    }
  }
  if (progress) utils::setTxtProgressBar(bar, 1)
  strays
}

findings_table <- function(findings) {
  blank <- list(severity = "", code = "", key = "", file = "", line = 0L,
                row = 0L, column = "", message = "", accept_as = "",
                warning = NA)
  table <- data.frame(Map(function(name, type) {
    value <- function(x) if (is.null(x[[name]])) type[NA] else x[[name]]
    vapply(findings, value, type)
  }, names(blank), blank))
  table$remedy <- lapply(findings, function(x) as.character(x$remedy))
  table
}

raise <- function(findings, has_failed) {
  for (row in which(findings$warning)) {
    warning(warningCondition(findings$message[row], code = findings$code[row],
                             class = "gpucea_warning"))
  }
  for (text in findings$message[findings$code == "variant-assumed"]) {
    message(text)
  }
  if (has_failed) {
    errors <- findings[findings$severity == "error", ]
    fail(paste(errors$message, collapse = "\n"), findings = errors)
  }
}
