# Makes the Stata, SPSS and SAS files here, which the tests read and the fuzzing mutates. Run it in this folder.
trial <- data.frame(
  id = c(1, 1, 2, 2),
  arm = haven::labelled(c(1, 1, 2, 2), c(usual = 1, new = 2)),
  month = c(0, 6, 0, 6),
  age = c(30, 30, 40, 40),
  utility = c(0.5, 0.6, 0.7, 0.8),
  gp = c(1, 2, 3, 4),
  kit = c(10, 10, 20, 20),
  seen = as.Date(c("2024-01-31", "2024-07-31", NA, "2024-08-01")),
  site = c("north of the river", "north of the river", "south", "")
)
for (version in c(8, 10, 12, 13)) {
  haven::write_dta(trial, sprintf("stata-%d.dta", version), version = version, strl_threshold = 10 + 2000 * (version < 13))
}
haven::write_sav(trial, "plain.sav", compress = "none")
haven::write_sav(trial, "packed.sav", compress = "byte")
haven::write_sav(trial, "zipped.zsav", compress = "zsav")

# Stata's periods, before 1960 too, and SPSS's, which are seconds since 14 October 1582.
shown <- function(values, ...) structure(values, ...)
haven::write_dta(data.frame(
  week = shown(c(0, 3171, 3172, -1), format.stata = "%tw"),
  month = shown(c(0, 736, NA, -1), format.stata = "%tmMon_CCYY"),
  quarter = shown(c(0, 245, NA, -1), format.stata = "%-tq"),
  half = shown(c(0, 123, NA, -1), format.stata = "%th"),
  year = shown(c(1960, 2021, NA, 1959), format.stata = "%ty")
), "periods.dta")
seconds <- function(dates) 86400 * as.numeric(as.Date(dates) - as.Date("1582-10-14"))
haven::write_sav(data.frame(
  week = shown(seconds(c("2021-01-08", NA)), format.spss = "WKYR10"),
  month = shown(seconds(c("2021-05-01", "2021-05-20")), format.spss = "MOYR8"),
  quarter = shown(seconds(c("2021-04-01", NA)), format.spss = "QYR8")
), "periods.sav")

# Of .a, .r and .z, the first has no label.
reasons <- trial[1:7]
reasons$gp <- haven::labelled(
  c(1, haven::tagged_na("r", "a", "z")),
  c(Refused = haven::tagged_na("r"), Dead = haven::tagged_na("z"))
)
haven::write_dta(reasons, "reasons-12.dta", version = 12)
haven::write_dta(reasons, "reasons-14.dta", version = 14)

# haven writes them only as doubles. This file of format 114 has 1, ., .a and .z as a byte, an int, a long and a float.
padded <- function(text, size) c(charToRaw(text), raw(size - nchar(text)))
whole <- function(values, size) writeBin(as.integer(values), raw(), size = size, endian = "little")
row <- function(letter) {
  c(whole(101 + letter, 1), whole(32741 + letter, 2), whole(2147483621 + letter, 4), whole(0x7F000000 + 0x800 * letter, 4))
}
writeBin(c(
  as.raw(c(114, 2, 1, 0)), whole(4, 2), whole(4, 4), raw(81 + 18), as.raw(251:254),
  sapply(c("b", "i", "l", "f"), padded, 33), raw(10), rep(padded("%9.0g", 49), 4), rep(padded("why", 33), 4), raw(4 * 81 + 5),
  whole(1, 1), whole(1, 2), whole(1, 4), writeBin(1, raw(), size = 4, endian = "little"), row(0), row(1), row(26),
  whole(37, 4), padded("why", 36), whole(c(2, 13, 0, 8, 2147483622, 2147483647), 4), padded("Refused", 8), padded("Dead", 5)
), "reasons-narrow.dta")
for (column in haven::read_dta("reasons-narrow.dta")) {
  stopifnot(identical(as.character(haven::as_factor(column)), c("1", NA, "Refused", "Dead")))
}

# Text with value labels. Those of the arm, which is over eight bytes wide, have a record of their own.
coded <- trial[1:7]
coded$id <- haven::labelled(c("1", "1", "2", "2"), c(Zoe = "1", Adam = "2"))
coded$arm <- haven::labelled(rep(c("allocation B", "allocation A"), each = 2), c(usual = "allocation B", new = "allocation A"))
coded$visit <- haven::labelled(c("V1", "V2", "V1", "V2"), c(Baseline = "V1", `6 months` = "V2"))
coded$event <- haven::labelled(
  c("t0_arm_1", "t1_arm_1", "t0_arm_2", "t1_arm_2"),
  c(`Start (Arm 1: a)` = "t0_arm_1", `End (Arm 1: a)` = "t1_arm_1", `Start (Arm 2: b)` = "t0_arm_2", `End (Arm 2: b)` = "t1_arm_2")
)
coded$site <- haven::labelled(c("1N", "1N", "2E", "2E"), c(North = "1N", East = "2E"))
coded$nurse <- haven::labelled(c("0", "2", "9", "1"), c(None = "0", Once = "1", Twice = "2", `Not known` = "9"))
coded$used <- haven::labelled(c("J", "J", "J", "X"), c(Yes = "J", No = "X"))
coded$reversed <- haven::labelled(c("2", "2", "2", "1"), c(No = "1", Yes = "2"))
coded$swapped <- haven::labelled(c("A", "A", "B", "B"), c(B = "A", A = "B"))
coded$start <- as.Date("2024-01-01")
haven::write_sav(coded, "coded.sav")
haven::write_sav(data.frame(
  id = c("1", "2"),
  day = as.Date("2024-02-01"),
  drug = haven::labelled(c("D1", "D2"), c(Aspirin = "D1", Insulin = "D2"))
), "coded-log.sav")

# SAS's transport files have no value labels.
sas <- transform(trial, arm = as.character(haven::as_factor(arm)))
haven::write_xpt(sas, "sas-5.xpt", version = 5, name = "TRIAL")
sas$a_name_of_more_than_eight <- shown(c(0.866, -1 / 3, 1e-30, 123456789012), label = strrep("A long label. ", 5))
sas$reason <- c(NA, haven::tagged_na("A", "Z", "_"))
sas$moment <- as.POSIXct(c("2024-01-31 23:59:59", "2024-02-01 00:00:00", NA, "1959-12-31 12:00:00"), tz = "UTC")
for (format in c("DATE9", "YYMMDD10", "DDMMYYS10", "MMDDYY8", "E8601DA", "IS8601DA", "MONYY7", "BEST12", "TIME8")) {
  sas[[format]] <- shown(rep(23406, 4), format.sas = format)
}
sas$E8601DT <- shown(rep(23406 * 86400 + 3600, 4), format.sas = "E8601DT")
haven::write_xpt(sas, "sas-8.xpt", version = 8, name = "A_LONG_DATA_SET_NAME")

# Numbers cut to each length, and rows so short that the padding could hold more of them.
short <- lapply(3:7, function(width) shown(c(0.866, -0.594, 123456, 20.125, NA), width = width))
haven::write_xpt(setNames(data.frame(short), paste0("bytes", 3:7)), "short.xpt", version = 5, name = "SHORT")
haven::write_xpt(data.frame(site = c("north", "", "K\u00f6ln")), "narrow.xpt", version = 5, name = "NARROW")

# Two data sets: each file's own follows its first three records.
parts <- list(ADSL = unique(sas[c("id", "arm", "age", "kit")]), ADQS = sas[c("id", "month", "utility", "gp")])
bytes <- lapply(names(parts), function(name) {
  path <- tempfile()
  haven::write_xpt(parts[[name]], path, version = 5, name = name)
  readBin(path, "raw", file.size(path))
})
writeBin(c(bytes[[1]], bytes[[2]][-(1:240)]), "library.xpt")

haven::write_xpt(read.csv("../faults/adam-bds/trial.csv"), "../faults/adam-bds/trial.xpt", version = 5, name = "ADEFF")
