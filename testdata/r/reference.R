# Writes the expected results that cmd/kmscope's tests compare with.
# Run from the project's root: Rscript testdata/r/reference.R
# Each file's first line holds the arguments of the command that must reproduce it.
suppressMessages(library(survival))

packages <- sapply(c("survival", "cmprsk"), function(name) paste(name, packageVersion(name)))
writeLines(c(R.version.string, packages), "testdata/r/VERSIONS")
example <- function(name) read.csv(sprintf("model/examples/data/%s.csv", name))
expect <- function(name, arguments, ...) {
  out <- file(sprintf("testdata/r/expected/%s.csv", name), "w")
  writeLines(arguments, out)
  write.csv(data.frame(...), out, row.names = FALSE, quote = FALSE, na = "")
  close(out)
}

lung <- example("lung")
fans <- example("fans")
leukemia <- example("leukemia")
channing <- example("channing")

ages <- c(5, 100, 365, 700, 1022)
for (type in c("log-log", "log", "plain")) {
  s <- summary(survfit(Surv(days, died) ~ 1, lung, conf.type = type, conf.int = 0.9), times = ages)
  expect(paste0("limits-", type), paste("table --example lung --at 5,100,365,700,1022 --conf-level 0.9 --conf-type", type),
         time = s$time, at_risk = s$n.risk, failed = s$n.event, survival = s$surv, std_err = s$std.err,
         survival_lower = s$lower, survival_upper = s$upper, cumulative_hazard = s$cumhaz)
}

flipped <- transform(fans, failed = ifelse(id %in% c(2, 63, 70), 1 - failed, failed))
f <- survfit(Surv(hours, failed) ~ 1, flipped)
expect("toggled", "table --example fans --toggle 2,63,70", time = f$time, at_risk = f$n.risk, censored = f$n.censor, survival = f$surv)

summarise <- function(name, arguments, time, failed, group, horizon) {
  f <- survfit(Surv(time, failed) ~ group, conf.type = "log-log")
  s <- summary(f, rmean = horizon)$table
  q <- quantile(f, c(0.1, 0.25))
  expect(name, arguments, group = sub("group=", "", rownames(s)), failed = s[, "events"],
         median = s[, "median"], median_lower = s[, "0.95LCL"], median_upper = s[, "0.95UCL"],
         rmst = s[, "rmean"], rmst_std_err = s[, "se(rmean)"],
         b10 = q$quantile[, 1], q25 = q$quantile[, 2], q25_lower = q$lower[, 2], q25_upper = q$upper[, 2],
         median_follow_up = summary(survfit(Surv(time, 1 - failed) ~ group))$table[, "median"])
}
with(lung, summarise("summary-lung", "summary --example lung --group sex --horizon 730", days, died, sex, 730))
with(leukemia, summarise("summary-leukemia", "summary --example leukemia --group arm", weeks, failed, arm, 23))

# ecog has a group of one and a missing value.
for (column in c("sex", "ecog")) {
  d <- survdiff(Surv(days, died) ~ lung[[column]], lung)
  expect(paste0("logrank-", column), paste("compare --example lung --group", column), units = c(d$n), observed = d$obs, expected = d$exp,
         chi_square = d$chisq, df = length(d$n) - 1, p = pchisq(d$chisq, length(d$n) - 1, lower.tail = FALSE))
}

for (family in c("weibull", "exponential", "lognormal")) {
  m <- survreg(Surv(hours, failed) ~ 1, fans, dist = family, rel.tolerance = 1e-14)
  cdf <- function(t) psurvreg(t, coef(m), m$scale, family)
  at <- c(1000, 5000, 20000)
  own <- function(t) with(fans, ifelse(hours > t, 0, ifelse(failed == 1, 1, (cdf(t) - cdf(hours)) / (1 - cdf(hours)))))
  expect(paste0("model-", family), paste("table --example fans --at 1000,5000,20000 --impute", family),
         time = at, model_cdf = cdf(at), model_imputed_cdf = sapply(at, function(t) mean(own(t))))
}

delayed <- function(name, flags, d) {
  f <- survfit(Surv(entry_age, months, died) ~ 1, d, conf.type = "log-log")
  seen <- f$n.event > 0
  expect(name, paste("table --example channing --at", paste(f$time[seen][c(1, 20, 60, 90)], collapse = ","), flags),
         data.frame(at_risk = f$n.risk, survival = f$surv, std_err = f$surv * f$std.err, survival_lower = f$lower,
                    cumulative_hazard = f$cumhaz)[seen, ][c(1, 20, 60, 90), ])
}
delayed("entry", "", channing)
delayed("entry-from", "--from 840", transform(subset(channing, months > 840), entry_age = pmax(entry_age, 840)))

source("testdata/r/crossed.R")
