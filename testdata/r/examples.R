# Writes the built-in data sets from the R packages that publish them.
# Run from the project's root: Rscript testdata/r/examples.R
library(survival)
data(bcdeter, package = "KMsurv")

save_as <- function(name, ...) {
  columns <- data.frame(...)
  write.csv(cbind(id = seq_len(nrow(columns)), columns), sprintf("model/examples/data/%s.csv", name),
            row.names = FALSE, quote = FALSE, na = "")
}

save_as("paper", age = 1:6, failed = c(0, 1, 0, 1, 1, 0))
save_as("fans", hours = genfan$hours, failed = genfan$status)
with(MASS::gehan, save_as("leukemia", weeks = time, failed = cens, arm = treat))
with(lung, save_as("lung", days = time, died = status - 1, sex = c("male", "female")[sex], ecog = ph.ecog))
with(subset(boot::channing, sex == "Female" & entry < exit), save_as("channing", entry_age = entry, months = exit, died = cens))
with(bcdeter, save_as("cosmesis", lower = lower, upper = upper, therapy = c("radio", "radio+chemo")[treat]))
