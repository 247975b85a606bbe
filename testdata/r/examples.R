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
with(MASS::Melanoma, save_as("melanoma", days = time, failed = as.integer(status != 2), cause = c("melanoma", NA, "other")[status],
                             ulcer = c("absent", "present")[ulcer + 1]))

# Each pump has a Weibull age for each mode, and is lost to the first of them or to the end of observation.
set.seed(14)
pumps <- 400
ages <- cbind(bearing = rweibull(pumps, 2.5, 9000), seal = rweibull(pumps, 1.1, 14000), motor = rweibull(pumps, 0.7, 90000),
              running = runif(pumps, 500, 12000))
ending <- colnames(ages)[max.col(-ages, "first")]
save_as("pumps", hours = ceiling(apply(ages, 1, min)), failed = as.integer(ending != "running"),
        mode = ifelse(ending == "running", NA, ending), site = sample(c("coast", "inland"), pumps, replace = TRUE))
