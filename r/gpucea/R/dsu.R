dsu_bands <- c("18-34", "35-44", "45-54", "55-64", "65+")

dsu_value_set <- function(table, out = tempfile("dsu-", fileext = ".csv"),
                          age = "age", sex = "sex", female = "female",
                          male = "male", country = "UK", force = FALSE) {
  check_dsu_words(list(out = out, age = age, sex = sex, female = female,
                       male = male, country = country))
  rows <- dsu_rows(table, country)
  if (file.exists(out) && !force) {
    fail(out, " is already there. Give force = TRUE to replace it.")
  }
  if (!dir.exists(dirname(out))) {
    fail("The folder ", dirname(out), " does not exist. Create it first.")
  }

  # A logical column reaches the program as 0 and 1.
  code <- function(x) as.character(if (is.logical(x)) as.integer(x) else x)
  rows$sex <- ifelse(rows$sex == "female", code(female), code(male))
  names(rows) <- c(sex, age, "state", "value")
  utils::write.csv(rows, out, row.names = FALSE, fileEncoding = "UTF-8")
  invisible(normalizePath(out))
}

check_dsu_words <- function(words) {
  is_word <- function(x) is.atomic(x) && length(x) == 1 && !is.na(x) && x != ""
  for (name in names(Filter(Negate(is_word), words))) {
    fail(name, " must be one name or code.")
  }
  if (tolower(words$female) == tolower(words$male)) {
    fail("female and male are both ", words$male, ". Give the two codes ",
         "that the trial's column ", words$sex, " has.")
  }
  if (anyDuplicated(tolower(c(words$age, words$sex, "state", "value")))) {
    fail("age and sex must name two columns of the trial, and neither may be ",
         "called state or value. Rename it there.")
  }
}

# The mapped utilities are in the columns that end in Copula. The column of a
# country's bare name is its 5L value set, which is no mapping. Later releases
# of eq5d call England_2018 what earlier ones called UK, and keep UK as an alias.
dsu_column <- function(table, country) {
  mapped <- grep("Copula$", names(table), value = TRUE)
  wanted <- paste0(c(country, if (country == "UK") "England_2018"), "Copula")
  found <- intersect(wanted, mapped)
  if (length(found) == 0) {
    fail("The table has no mapping for ", country, ". Give as country one of: ",
         paste(sub("Copula$", "", mapped), collapse = ", "), ".")
  }
  found[[1]]
}

dsu_rows <- function(table, country) {
  if (!is.data.frame(table) || !all(c("State", "Age", "Sex") %in% names(table))) {
    fail("table must have the columns State, Age and Sex. Give eq5d::DSU5L.")
  }
  column <- dsu_column(table, country)
  rows <- data.frame(sex = tolower(table$Sex), age = as.character(table$Age),
                     state = as.character(table$State), value = table[[column]])

  is_known <- rows$sex %in% c("female", "male") & rows$age %in% dsu_bands &
    grepl("^[1-5]{5}$", rows$state)
  expected <- 2 * length(dsu_bands) * 5^5
  if (!all(is_known) || nrow(rows) != expected || anyDuplicated(rows[1:3])) {
    fail("table must have each of the 3,125 states of the EQ-5D-5L once for ",
         "each of female and male, in each of the age bands ",
         paste(dsu_bands, collapse = ", "), ". Give the whole of eq5d::DSU5L.")
  }
  if (!is.numeric(rows$value) || anyNA(rows$value)) {
    fail("The column ", column, " of table lacks some utilities. ",
         "Choose another country, or update eq5d.")
  }
  rows
}
