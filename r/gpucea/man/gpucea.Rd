\name{gpucea}
\alias{gpucea}
\alias{gpucea_sweep}
\title{Fit a trial, or sweep its assumptions}
\description{
Runs the \command{gpucea} program. Its errors and doubts become R's errors and warnings, of class \code{gpucea_error} and
\code{gpucea_warning}. Escape or Ctrl-C stops it.
}
\usage{
gpucea(data = NULL, ..., analysis = NULL, set = list(),
       out = tempfile("gpucea-"), ess = NULL, seed = 1, sampler = list(),
       report = TRUE, force = FALSE, progress = interactive())

gpucea_sweep(data = NULL, ..., standard = FALSE, analysis = NULL, set = list(),
             out = tempfile("gpucea-"), ess = NULL, seed = 1, sampler = list(),
             report = TRUE, force = FALSE, progress = interactive())
}
\arguments{
\item{data}{A data frame, long or wide; a named list of them, whose first says who is in the trial; or the path of an analysis file.}
\item{...}{The analysis: see below.}
\item{standard}{Run the sensitivity analyses that reviewers ask for.}
\item{analysis}{An analysis file, in place of \code{...}. A data frame then replaces the file's own data, and each of a list
replaces the file or sheet that has its name.}
\item{set}{Keys to override, by dotted path: \code{list(model.variant = "normal")}.}
\item{out}{The run's folder. The default is deleted when R ends.}
\item{ess}{The effective sample size that every parameter and estimand must reach. By default the estimands need 2,000 and the
parameters 400.}
\item{seed}{The same seed gives the same numbers as the command line.}
\item{sampler}{Other options of the command, such as \code{list(threads = 2, max_seconds = 60)}.}
\item{report}{Write \file{report.html} and its tables.}
\item{force}{Replace a run that is already in \code{out}.}
\item{progress}{Show a progress bar.}
}
\section{The analysis}{
\describe{
\item{\code{id}, \code{arm}, \code{control}}{Two columns' names, and the control arm.}
\item{\code{time}, \code{months}, \code{died}, \code{cluster}}{These, and any other key of the analysis file's \code{[data]}.}
\item{\code{utility}}{A column's name; in a wide file, one for each visit; or a list of keys.}
\item{\code{costs}, \code{measures}}{Lists named by column. An element is a unit cost, \code{NA} for none, the columns of a
wide file, or a list of keys: \code{list(gp = 39, drugs = NA, therapy = list(once = TRUE))}.}
\item{\code{join}}{Each data frame of a list that is no log or price list is joined to the first. This gives any that needs keys:
\code{list(file = "status", names_from = "event", values_from = "date")}, or a list of such.}
\item{\code{prices}}{The price list's name in the list, or its keys: \code{list(file = "prices", index = "index", year = "2022/23")}.
A cost then takes \code{list(price = "gp")}, or \code{list(log = list(file = "hospital", date = "admitted", code = "hrg"))}.}
\item{\code{covariates}}{Baseline columns that predict every outcome.}
\item{\code{variant}}{The model. We recommend \code{"empirical"}; the default is \code{"pooled"}.}
\item{\code{model}, \code{priors}, \code{mnar}, \code{economics}, \code{sweep}}{Lists of those sections' keys.}
}
Factors stay categories, and give the order of the visits. A value with one of haven's labels goes as its label, unless it
is an outcome that is labelled throughout. In messages, row 2 is the data frame's first row.
}
\value{
A list with the \code{summary} table, whether it \code{converged}, a table of its \code{findings}, and its \code{folder}. See \code{\link{gpucea_ask}} for
what to do with it.
}
\examples{
if (!is.null(gpucea_program(must_exist = FALSE))) {
  trial <- read.csv(system.file("extdata", "trial.csv", package = "gpucea"))
  costs <- list(senco = 30, gp = 39, camhs = 190, remaining = NA,
                medication = NA, intervention_cost = list(once = TRUE))
  gpucea(trial, id = "id", arm = "arm", control = "control", time = "month",
         variant = "empirical", utility = "utility", costs = costs, ess = 400)
}
}
