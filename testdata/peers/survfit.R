# The median with R's survival package, given the fastest reader.
units <- data.table::fread(commandArgs(TRUE)[1])
fit <- survival::survfit(survival::Surv(time, failed) ~ 1, data = units)
cat(summary(fit)$table["median"], "\n")
