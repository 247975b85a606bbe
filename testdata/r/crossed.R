# Every command, crossed with groups, causes, strata, weights, entry and toggles. reference.R runs this.
# A file in testdata/r/crossed holds one command's cases, each as its arguments, a table and an empty line.

set.seed(19)
size <- 90
fleet <- data.frame(id = 1:size, arm = sample(c("new", "old"), size, TRUE), dose = sample(c("low", "medium", "high"), size, TRUE),
                    site = sample(c("coast", "inland"), size, TRUE), shift = sample(c("day", "night"), size, TRUE),
                    state = sample(c("active", "retired"), size, TRUE, c(3, 1)), count = sample(1:4, size, TRUE))
wear <- with(fleet, rweibull(size, 2.2, ifelse(arm == "new", 95, 55) * ifelse(site == "coast", 0.7, 1.1)))
shock <- rexp(size, 1 / 170)
last_seen <- runif(size, 15, 130)
fleet$hours <- ceiling(pmin(wear, shock, last_seen))
fleet$failed <- as.integer(pmin(wear, shock) < last_seen)
fleet$mode <- ifelse(fleet$failed == 0, "", ifelse(wear < shock, "wear", "shock"))
fleet$entered <- floor(fleet$hours * runif(size, 0, 0.6)) * rbinom(size, 1, 0.6)
write.csv(fleet, "testdata/r/fleet.csv", row.names = FALSE, quote = FALSE)

LEVEL <- 0.9
Z <- qnorm(0.5 + LEVEL / 2)
MODELS <- c("weibull", "exponential", "lognormal")

# A setting is one cell of the crossing: its flags, and the units that R is to see under them.
setting <- function(group, kind, weighted, toggled, strata = NULL) {
  u <- fleet
  flags <- c("fleet.csv --time hours --event failed", "--weight", if (weighted) "count" else "none",
             "--entry", if (kind == "entry") "entered" else "none")
  if (kind %in% c("causes", "wear")) flags <- c(flags, "--cause mode", if (kind == "wear") "--only-cause wear")
  if (toggled) {
    # Among several causes, a censored unit can fail only once one is chosen.
    ids <- c(which(u$failed == 1)[c(2, 5)], if (kind != "causes") which(u$failed == 0)[c(1, 4)])
    u$mode[ids] <- ifelse(u$failed[ids] == 1, "", "wear")
    u$failed[ids] <- 1 - u$failed[ids]
    flags <- c(flags, "--toggle", paste(ids, collapse = ","))
  }
  for (column in group) flags <- c(flags, "--group", column)
  for (column in strata) flags <- c(flags, "--strata", column)
  crossing <- function(columns) if (is.null(columns)) "all" else do.call(paste, c(u[columns], sep = ", "))
  u$group <- crossing(group)
  u$stratum <- crossing(strata)
  if (kind != "entry") u$entered <- 0
  if (!weighted) u$count <- 1
  u$event <- if (kind == "wear") as.integer(u$mode == "wear") else u$failed
  causes <- switch(kind, causes = c("shock", "wear"), wear = "wear")
  list(flags = paste(flags, collapse = " "), kind = kind, causes = causes, units = u[rep(1:size, u$count), ])
}

settings <- function(groups = list(NULL, "arm"), kinds = c("plain", "entry", "causes", "wear"), strata = list(NULL),
                     weights = c(FALSE, TRUE)) {
  grid <- expand.grid(g = seq_along(groups), kind = kinds, weighted = weights, toggled = c(FALSE, TRUE), s = seq_along(strata),
                      stringsAsFactors = FALSE)
  lapply(seq_len(nrow(grid)), function(i) with(grid[i, ], setting(groups[[g]], kind, weighted, toggled, strata[[s]])))
}

cases <- function(name, command, settings, expected) {
  out <- file(sprintf("testdata/r/crossed/%s.txt", name), "w")
  for (s in settings) {
    writeLines(paste(command, s$flags), out)
    rows <- expected(s)
    rows[] <- lapply(rows, function(column) if (is.numeric(column)) signif(column, 9) else column)
    write.csv(rows, out, row.names = FALSE, na = "")
    writeLines("", out)
  }
  close(out)
}

stack <- function(items, rows) do.call(rbind, lapply(items, rows))
by_group <- function(s, rows) stack(split(s$units, s$units$group), function(u) cbind(group = u$group[1], rows(u)))
curve_of <- function(u, event = u$failed) {
  if (any(u$entered > 0)) return(survfit(Surv(u$entered, u$hours, event) ~ 1, conf.int = LEVEL, conf.type = "log-log"))
  survfit(Surv(u$hours, event) ~ 1, conf.int = LEVEL, conf.type = "log-log")
}
survival_of <- function(u, event = u$failed) with(curve_of(u, event), function(t) c(1, surv)[findInterval(t, time) + 1])
incidence_of <- function(u, cause) {
  f <- survfit(Surv(hours, factor(mode, c("", "shock", "wear"), c("running", "shock", "wear"))) ~ 1, u)
  at <- function(values) function(t) c(0, values[, match(cause, f$states)])[findInterval(t, f$time) + 1]
  list(cdf = at(f$pstate), std_err = at(f$std.err))
}
cause_rows <- function(s, u, ages) stack(s$causes, function(cause) with(incidence_of(u, cause), data.frame(
  cause = cause, cdf = cdf(ages), std_err = std_err(ages), net_cdf = 1 - survival_of(u, u$mode == cause)(ages))))

cases("summary", "summary --horizon 60 --conf-level 0.9", settings(), function(s) by_group(s, function(u) {
  if (!is.null(s$causes)) return(cbind(units = nrow(u), horizon = 60, cause_rows(s, u, 60)))
  f <- curve_of(u)
  t <- summary(f, rmean = 60)$table
  data.frame(units = nrow(u), failed = sum(u$failed), median = t[["median"]], median_lower = t[["0.9LCL"]],
             median_upper = t[["0.9UCL"]], rmst = t[["rmean"]], rmst_std_err = t[["se(rmean)"]])
}))

cases("table", "table --at 25,60 --conf-level 0.9", settings(), function(s) by_group(s, function(u) {
  ages <- c(25, 60)
  rows <- data.frame(time = ages, at_risk = sapply(ages, function(t) sum(u$entered < t & t <= u$hours)))
  if (!is.null(s$causes)) return(cbind(rows, cause_rows(s, u, ages)))
  with(summary(curve_of(u), times = ages), cbind(rows, survival = surv, cdf = 1 - surv, std_err = std.err,
                                                 survival_lower = lower, survival_upper = upper))
}))

# These units are young enough to be within every group's last age, and are listed by age.
listed <- with(fleet, c(id[failed == 0 & hours < 45][1:3], id[failed == 1 & hours < 45][1:2]))
listed <- listed[order(fleet$hours[listed], listed)]
cases("units", paste("units --at 60 --unit", paste(listed, collapse = ",")), settings(), function(s) stack(listed, function(j) {
  own <- s$units[s$units$id == j, ][1, ]
  u <- s$units[s$units$group == own$group, ]
  S <- survival_of(u)
  cdf <- if (s$kind == "wear") incidence_of(u, "wear")$cdf else function(t) 1 - S(t)
  g <- if (own$failed == 1) own$event else (cdf(60) - cdf(own$hours)) / S(own$hours)
  data.frame(id = j, group = own$group, time = own$hours, failed = own$failed, g = g,
             contribution = g * own$count / sum(1 / S(u$entered)))
}))

# survdiff takes no delayed entry, so the test is written out. Without entry it is checked against survdiff.
log_rank <- function(u, scores = NULL) {
  groups <- sort(unique(u$group))
  observed <- expected <- variance <- 0
  for (v in split(u, u$stratum)) for (t in unique(v$hours[v$event == 1])) {
    n <- sapply(groups, function(g) sum(v$group == g & v$entered < t & t <= v$hours))
    d <- sapply(groups, function(g) sum(v$group == g & v$hours == t & v$event == 1))
    share <- n / sum(n)
    observed <- observed + d
    expected <- expected + sum(d) * share
    if (sum(n) > 1) variance <- variance + sum(d) * (sum(n) - sum(d)) / (sum(n) - 1) * (diag(share) - outer(share, share))
  }
  excess <- observed - expected
  parts <- eigen(variance)
  df <- sum(parts$values > 1e-9)
  chi <- sum((excess %*% parts$vectors[, 1:df])^2 / parts$values[1:df])
  if (all(u$entered == 0) && df == length(groups) - 1)
    stopifnot(all.equal(chi, survdiff(Surv(hours, event) ~ group + strata(stratum), u)$chisq))
  if (!is.null(scores)) {
    chi <- sum(scores[groups] * excess)^2 / c(scores[groups] %*% variance %*% scores[groups])
    df <- 1
  }
  data.frame(group = groups, observed = observed, expected = expected, chi_square = chi, df = df,
             p = pchisq(chi, df, lower.tail = FALSE))
}

compared <- function(s) {
  rows <- log_rank(s$units)
  if (s$kind != "wear") return(rows)
  gray <- with(s$units, cmprsk::cuminc(hours, mode, group, stratum, cencode = ""))$Tests["wear", "stat"]
  cbind(rows, gray_chi_square = gray, gray_p = pchisq(gray, nrow(rows) - 1, lower.tail = FALSE))
}
cases("compare", "compare", settings(list("dose"), strata = list(NULL, "site")), compared)

contrasted <- function(s, group, reference, horizon) {
  u <- s$units[s$units$group %in% c(group, reference), ]
  u$exposed <- u$group == group
  cox <- coxph(Surv(entered, hours, event) ~ exposed + strata(stratum), u, control = coxph.control(eps = 1e-11), model = TRUE)
  arms <- lapply(c(group, reference), function(g) with(list(v = u[u$group == g, ]), curve_of(v, v$event)))
  means <- sapply(arms, function(f) summary(f, rmean = horizon)$table[c("rmean", "se(rmean)")])
  shares <- sapply(arms, function(f) unlist(summary(f, times = 40)[c("surv", "std.err")]))
  wald <- function(name, value, std_err, scale = identity)
    setNames(as.list(scale(value + c(0, -Z, Z) * std_err)), paste0(name, c("", "_lower", "_upper")))
  row <- data.frame(group = group, reference = reference, wald("hazard_ratio", coef(cox)[[1]], sqrt(cox$var[1]), exp),
                    wald("rmst_difference", means[1, 1] - means[1, 2], sqrt(sum(means[2, ]^2))),
                    wald("survival_difference", shares[1, 1] - shares[1, 2], sqrt(sum(shares[2, ]^2))),
                    log_rank(u)[1, c("chi_square", "p")], ph_p = cox.zph(cox)$table[1, "p"])
  if (s$kind != "wear") return(row)
  parts <- sapply(c(group, reference), function(g) with(incidence_of(u[u$group == g, ], "wear"), c(cdf(40), std_err(40))))
  cbind(row, wald("incidence_difference", parts[1, 1] - parts[1, 2], sqrt(sum(parts[2, ]^2))))
}
cases("contrast", "contrast --reference old --horizon 60 --at 40 --conf-level 0.9", settings(list("arm"), strata = list(NULL, "site")),
      function(s) contrasted(s, "new", "old", 60))

crossings <- settings(list(c("arm", "shift")), c("plain", "wear"), list(c("site", "state")))
cases("compare-crossed", "compare", crossings, compared)
# Each site has two of these four groups.
cases("compare-nested", "compare", settings(list(c("site", "arm")), c("plain", "entry"), list("site")), compared)
cases("compare-trend", "compare --test trend --order low,medium,high", settings(list("dose"), "plain", list(NULL, "site")),
      function(s) log_rank(s$units, c(low = 1, medium = 2, high = 3))[c("low", "medium", "high"), ])

holm_was_monotone <- TRUE
cases("contrast-pairwise", "contrast --pairwise --horizon 55 --at 40 --conf-level 0.9", settings(list("dose"), "plain"), function(s) {
  rows <- stack(list(c("low", "high"), c("medium", "high"), c("medium", "low")), function(pair) contrasted(s, pair[1], pair[2], 55))
  holm_was_monotone <<- holm_was_monotone && !is.unsorted(pmin(1, sort(rows$p) * 3:1))
  cbind(rows, p_holm = p.adjust(rows$p, "holm"))
})
# Otherwise no case would need the step that keeps the corrected values in order.
stopifnot(!holm_was_monotone)

cases("fragility", "fragility --conf-level 0.9", settings(list("arm"), c("plain", "entry"), weights = FALSE), function(s) {
  u <- s$units
  flip <- function(j) transform(u, event = ifelse(id == j, 1 - event, event))
  above <- function(u) log_rank(u)$p[1] > 1 - LEVEL
  side <- above(u)
  rows <- NULL
  left <- u$id
  while (above(u) == side) {
    chi <- sapply(left, function(j) log_rank(flip(j))$chi_square[1])
    j <- left[if (side) which.max(chi) else which.min(chi)]
    u <- flip(j)
    left <- setdiff(left, j)
    rows <- rbind(rows, log_rank(u)[1, c("chi_square", "p")])
  }
  cbind(step = seq_len(nrow(rows)), rows)
})

# log age = mu + sigma z. survreg takes no delayed entry, so there its fit is only the start of a search.
model_of <- function(u, event, family) {
  m <- survreg(Surv(u$hours, event) ~ 1, dist = family, rel.tolerance = 1e-13)
  free <- if (family == "exponential") 1 else 1:2
  fit <- list(par = c(coef(m)[[1]], log(m$scale))[free], variance = m$var, log_likelihood = m$loglik[1])
  S <- function(t, par = fit$par) 1 - psurvreg(t, par[1], exp(c(par, 0)[2]), family)
  if (any(u$entered > 0)) {
    loss <- function(par) -sum(log(ifelse(event == 1, dsurvreg(u$hours, par[1], exp(c(par, 0)[2]), family), S(u$hours, par)) /
                                   S(u$entered, par)))
    best <- optim(fit$par, loss, method = "BFGS", control = list(reltol = 1e-15, ndeps = rep(1e-5, length(free))))
    fit <- list(par = best$par, variance = solve(optimHess(best$par, loss, control = list(ndeps = rep(1e-4, length(free))))),
                log_likelihood = -best$value)
  }
  c(fit, S = S)
}

# Likelihood-ratio limits by brute force. A unit fails in (lower, upper], or at that age if the two are equal.
profile_of <- function(lower, upper, entered, family, par, weight = 1) {
  normal <- family == "lognormal"
  log_S <- function(z) if (normal) pnorm(-z, log.p = TRUE) else -exp(z)
  likelihood <- function(mu, log_sigma) {
    z <- function(t) (log(t) - mu) / exp(log_sigma)
    exact <- (if (normal) dnorm(z(lower), log = TRUE) else z(lower) - exp(z(lower))) - log_sigma
    between <- log_S(z(lower)) + log(-expm1(log_S(z(upper)) - log_S(z(lower))))
    max(-1e300, sum(weight * (ifelse(lower == upper, exact, between) - log_S(z(entered)))), na.rm = TRUE)
  }
  mu <- par[1]
  log_sigma <- c(par, 0)[2]
  greatest <- function(f, around, reach) optimize(f, around + c(-reach, reach), maximum = TRUE, tol = 1e-10)$objective
  limits <- function(name, profile, centre, to = exp) {
    gap <- function(x) profile(x) - likelihood(mu, log_sigma) + Z^2 / 2
    ends <- sapply(c(-1, 1), function(side) {
      reach <- 0.05
      while (gap(centre + side * reach) > 0) reach <- 1.5 * reach
      uniroot(gap, centre + c(0, side * reach), tol = 1e-11)$root
    })
    setNames(as.list(sort(to(ends))), paste0(name, c("_lr_lower", "_lr_upper")))
  }
  age <- function(name, z) limits(name, function(x) {
    if (family == "exponential") return(likelihood(x - z, 0))
    greatest(function(s) likelihood(x - z * exp(s), s), log_sigma, 2)
  }, mu + z * exp(log_sigma))
  paper <- function(share) if (normal) qnorm(share) else log(-log(1 - share))
  shape <- if (family == "exponential") list(shape_lr_lower = NA, shape_lr_upper = NA) else
    limits("shape", function(s) greatest(function(m) likelihood(m, s), mu, 4 * exp(s)), log_sigma, function(s) exp(if (normal) s else -s))
  data.frame(shape, age("scale", 0), age("b10", paper(0.1)), b_life = exp(mu + paper(0.02) * exp(log_sigma)), age("b_life", paper(0.02)))
}

fit_row <- function(u, event, family) with(model_of(u, event, family), {
  sigma <- exp(c(par, 0)[2])
  z <- if (family == "lognormal") qnorm(0.1) else log(-log(0.9))
  slope <- c(1, sigma * z)[seq_along(par)]
  b10 <- exp(par[1] + sigma * z + c(0, -Z, Z) * sqrt(c(slope %*% variance %*% slope)))
  data.frame(model = family, shape = switch(family, lognormal = sigma, weibull = 1 / sigma, NA), scale = exp(par[1]),
             scale_lower = exp(par[1] - Z * sqrt(variance[1])), b10 = b10[1], b10_lower = b10[2], b10_upper = b10[3],
             mean = exp(par[1]) * if (family == "lognormal") exp(sigma^2 / 2) else gamma(1 + sigma),
             aic = 2 * length(par) - 2 * log_likelihood,
             profile_of(u$hours, ifelse(event == 1, u$hours, Inf), u$entered, family, par))
})
cases("fit", "fit --all-models --b-life 2 --conf-level 0.9", settings(), function(s) by_group(s, function(u) {
  if (is.null(s$causes)) return(stack(MODELS, function(family) fit_row(u, u$failed, family)))
  stack(s$causes, function(cause) cbind(cause = cause, stack(MODELS, function(family) fit_row(u, u$mode == cause, family))))
}))

forecast_rows <- function(u) stack(c("km", MODELS), function(family) {
  ages <- u$hours[u$failed == 0 & u$state == "active"]
  S <- if (family == "km") survival_of(u) else model_of(u, u$failed, family)$S
  covered <- family != "km" | ages + 20 <= max(u$hours)
  data.frame(model = family, running = length(ages), not_covered = sum(!covered),
             expected_failures = sum(1 - S(ages[covered] + 20) / S(ages[covered])))
})
cases("forecast", "forecast --all-models --ahead 20 --running state=active", settings(kinds = c("plain", "entry", "causes")),
      function(s) by_group(s, forecast_rows))

# The chance that a unit of some age fails from a cause within 20, while the other cause goes on taking units.
cause_risk <- function(u, cause, family) {
  if (family == "km") return(with(incidence_of(u, cause), function(t) (cdf(t + 20) - cdf(t)) / survival_of(u)(t)))
  own <- model_of(u, u$mode == cause, family)
  other <- model_of(u, !u$mode %in% c("", cause), family)
  density <- function(t) dsurvreg(t, own$par[1], exp(c(own$par, 0)[2]), family) * other$S(t)
  function(ages) sapply(ages, function(t) integrate(density, t, t + 20, rel.tol = 1e-11)$value / own$S(t) / other$S(t))
}
cause_forecast_rows <- function(u, causes) stack(causes, function(cause) stack(c("km", MODELS), function(family) {
  ages <- u$hours[u$failed == 0 & u$state == "active"]
  covered <- family != "km" | ages + 20 <= max(u$hours)
  data.frame(cause = cause, model = family, running = length(ages), not_covered = sum(!covered),
             expected_failures = sum(cause_risk(u, cause, family)(ages[covered])))
}))
cases("forecast-by-cause", "forecast --by-cause --all-models --ahead 20 --running state=active", settings(kinds = c("causes", "wear")),
      function(s) by_group(s, function(u) cause_forecast_rows(u, s$causes)))
# No case toggles these units.
running <- with(fleet, tail(id[failed == 0], 3))
running <- running[order(fleet$hours[running], running)]
cases("units-by-cause", paste("units --by-cause --impute weibull --ahead 20 --unit", paste(running, collapse = ",")),
      settings(kinds = c("causes", "wear")), function(s) stack(running, function(j) {
  own <- s$units[s$units$id == j, ][1, ]
  u <- s$units[s$units$group == own$group, ]
  data.frame(id = j, risk_ahead = sum(sapply(s$causes, function(cause) cause_risk(u, cause, "weibull")(own$hours))))
}))

# A plot is text alone. Its columns are the numbers under the chart, in the order in which they stand there.
cases("plot-curve", "plot --view curve --at 40", settings(list(NULL)), function(s) with(s, {
  data.frame(cdf = if (kind == "wear") incidence_of(units, "wear")$cdf(40) else 1 - survival_of(units)(40))
}))
cases("plot-compare", "plot --view compare --reference old --conf-level 0.9", settings(list("arm"), strata = list(NULL, "site")),
      function(s) contrasted(s, "new", "old", 60)[c("hazard_ratio", "hazard_ratio_lower", "hazard_ratio_upper", "chi_square")])
cases("plot-probability", "plot --view probability --conf-level 0.9", settings(list(NULL)),
      function(s) with(s, fit_row(units, units$event, "weibull"))[c("shape", "shape_lr_lower", "scale", "scale_lr_upper",
                                                                   "b10", "b10_lr_lower", "b10_lr_upper", "mean", "aic")])
cases("plot-forecast", "plot --view forecast --ahead 20 --running state=active", settings(list(NULL)), function(s) {
  if (is.null(s$causes)) return(forecast_rows(s$units)["expected_failures"])
  with(cause_forecast_rows(s$units, s$causes), data.frame(expected_failures = tapply(expected_failures, model, sum)[c("km", MODELS)]))
})

# Intervals with weights, which is the only place where a model's two ends meet in one term.
seen <- with(fleet, data.frame(lower = 20 * ((hours - 1) %/% 20), count = count))
seen <- subset(transform(seen, upper = ifelse(fleet$failed == 1, lower + 20, NA)), lower > 0 | !is.na(upper))
write.csv(seen, "testdata/r/inspections.csv", row.names = FALSE, na = "")
cases("fit-intervals", "fit --all-models --b-life 2 --conf-level 0.9", list(list(flags = "inspections.csv --weight count")), function(s) stack(MODELS, function(family) {
  m <- survreg(Surv(ifelse(lower == 0, NA, lower), upper, type = "interval2") ~ 1, seen, weights = count, dist = family,
               rel.tolerance = 1e-13)
  b10 <- predict(m, data.frame(1), type = "uquantile", p = 0.1, se.fit = TRUE)
  data.frame(model = family, scale = exp(coef(m)[[1]]), b10 = exp(b10$fit[[1]]),
             b10_lower = exp(b10$fit[[1]] - Z * b10$se.fit[[1]]), aic = AIC(m),
             with(seen, profile_of(lower, ifelse(is.na(upper), Inf, upper), 0, family, c(coef(m)[[1]], log(m$scale)), count)))
}))
