\name{dsu_value_set}
\alias{dsu_value_set}
\encoding{UTF-8}
\title{Write NICE's mapping by age and sex as a value set}
\description{
Writes the Decision Support Unit's mapping from EQ-5D-5L answers to EQ-5D-3L utilities (Hernández Alava and others) as a file
to name as \code{value_set}. This package has no copy of the table: take it from the \pkg{eq5d} package.
}
\usage{
dsu_value_set(table, out = tempfile("dsu-", fileext = ".csv"),
              age = "age", sex = "sex", female = "female",
              male = "male", country = "UK", force = FALSE)
}
\arguments{
\item{table}{\code{eq5d::DSU5L}.}
\item{out}{Where to write. The default is deleted when R ends.}
\item{age, sex}{The names of the trial's columns. Age is in years, with one value a person.}
\item{female, male}{The codes in the trial's column of sex, such as \code{"F"} and \code{"M"}, or \code{2} and \code{1}. For a
factor or a labelled column, give the labels.}
\item{country}{Whose 3L value set to map to, as \code{eq5d::eq5d} names it.}
\item{force}{Replace a file that is already there.}
}
\details{
The age bands are 18 to 34, 35 to 44, 45 to 54, 55 to 64, and 65 or over. A fit refuses anyone who is under 18, or whose age or sex
is blank. The values are written as the table has them, where \code{eq5d::eq5d} rounds them to three decimals.
}
\value{
The file's full path, invisibly.
}
\examples{
\dontrun{
nice <- dsu_value_set(eq5d::DSU5L, sex = "gender", female = "F", male = "M")
gpucea(trial, id = "id", arm = "arm", control = "usual", time = "month",
       utility = list(dimensions = c("mo", "sc", "ua", "pd", "ad"),
                      value_set = nice),
       costs = list(gp = 39), variant = "empirical")
}
}
