# Writes small Stata, SPSS and SAS files.
# Run from the project's root: Rscript testdata/r/statistical.R
library(haven)
path <- function(name) file.path("testdata/formats", name)
long <- strrep("0123456789", 60)
trial <- data.frame(
  months = labelled(c(0.5, 2, NA, 99, 30), c("99 or more" = 99)),
  status = labelled(c(0, 1, 0, 1, 0), c(dead = 0, alive = 1)),
  arm = labelled(c(1, 1, 2, 2, 3), c(Placebo = 1, "Médicament" = 2)),
  seen = as.Date(c("2024-02-29", "1959-12-31", NA, "1960-01-01", "2000-01-01")),
  stamp = as.POSIXct("2024-02-29 08:30:15", tz = "UTC") + 0:4,
  remark = c("Zürich", "", long, "x", "x"))

stata <- trial
stata$months[3] <- tagged_na("z")
write_dta(stata, path("trial-118.dta"), version = 14, strl_threshold = 100)
write_dta(stata, path("trial-119.dta"), version = 15, strl_threshold = 100)
write_dta(stata, path("trial-117.dta"), version = 13, strl_threshold = 100)
write_dta(stata[1:5], path("trial-114.dta"), version = 10)

spss <- trial
spss$months <- labelled_spss(c(0.5, 2, -9, 99, 30), c("99 or more" = 99), na_range = c(-10, -1))
spss$clock <- hms::hms(c(0, 90, NA, 3600, 86399))
spss$site <- labelled_spss(c("north-east", "refused", "s", "s", "s"), c(South = "s"), na_values = "refused")
write_sav(spss, path("trial.sav"))
write_sav(spss, path("trial-plain.sav"), compress = "none")
write_sav(spss, path("trial.zsav"), compress = "zsav")

sas <- zap_labels(trial)
sas$time_of_the_visit <- spss$clock
attr(sas$months, "label") <- strrep("A label too long for version 5. ", 2)
attr(sas$seen, "format.sas") <- "YYQ6"
write_xpt(sas, path("trial-8.xpt"), version = 8, name = "TRIAL")
suppressWarnings(write_sas(sas, path("trial.sas7bdat")))

old <- data.frame(
  months = c(0.5, NA, 30), visits = c(120L, 32760L, NA), seen = c(TRUE, NA, FALSE),
  status = factor(c("dead", "alive", "dead")), site = c("north", "s", "s"))
foreign::write.dta(old, path("trial-108.dta"), version = 6)
foreign::write.dta(old, path("trial-110.dta"))
