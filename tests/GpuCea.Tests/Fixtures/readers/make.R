# Makes the Stata and SPSS files here, which the tests read and the fuzzing mutates. Run it in this folder.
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
