\name{gpucea_ask}
\alias{gpucea_ask}
\alias{gpucea_open}
\alias{gpucea_export}
\alias{gpucea_program}
\alias{as_mids}
\alias{as_bcea}
\alias{plot.gpucea_fit}
\alias{plot.gpucea_sweep}
\title{Use a saved fit}
\description{
None of these samples again. \code{print}, \code{summary} and \code{posterior::as_draws} work on a fit too.
}
\usage{
gpucea_ask(fit, ..., set = list(), out = tempfile("gpucea-"))
gpucea_open(folder)
gpucea_export(x, as, out, ..., force = FALSE)
as_mids(fit, m = 20)
as_bcea(fit)
\method{plot}{gpucea_fit}(x, type = c("plane", "ceac"), ...)
\method{plot}{gpucea_sweep}(x, ...)
gpucea_program(must_exist = TRUE)
}
\arguments{
\item{fit, x}{A result of \code{\link{gpucea}}, or for \code{x} also of \code{\link{gpucea_sweep}}.}
\item{...}{For \code{gpucea_ask}, keys of \code{[economics]}, such as \code{horizon = 6}. For \code{gpucea_export},
\code{imputations} or \code{sweep}.}
\item{set}{Other keys by dotted path, such as unit costs, a value set or a shift.}
\item{out}{Where to write.}
\item{folder}{A run's folder.}
\item{as}{\code{"docx"}, \code{"xlsx"}, \code{"html"}, \code{"ledger"}, \code{"imputations"},
\code{"draws"}, \code{"bcea"}, \code{"r-script"}, \code{"jags"} or \code{"stan"}.}
\item{force}{Replace a file that is already there.}
\item{m}{How many completed data sets.}
\item{type}{The cost-effectiveness plane, or the acceptability curves.}
\item{must_exist}{Stop if the program is not found, and do not return \code{NULL}.}
}
\value{
\code{gpucea_ask} and \code{gpucea_open} give a result like that of \code{gpucea}. \code{as_mids} gives mice's
\code{mids}, with a row a person. \code{as_bcea} gives the arguments of \code{BCEA::bcea}, whose grid \code{k} holds each of
the fit's thresholds; name one as \code{wtp} to BCEA's \code{summary}, which otherwise takes 25,000. \code{plot} gives a ggplot; for a
sweep it is the tipping map. \code{gpucea_program} gives the program's path, from the option \code{gpucea.program}, the
variable \env{GPUCEA_PROGRAM}, the \env{PATH} or .NET's folder of tools.
}
