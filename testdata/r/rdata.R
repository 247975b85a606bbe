# Writes small files in R's own formats, without compression.
# Run from the project's root, in a UTF-8 locale: Rscript testdata/r/rdata.R
# It needs survival, haven, hms, bit64, data.table, tibble, lubridate and rlang.
library(survival)
path <- function(name) file.path("testdata/formats", paste0("r-", name))
write_rds <- function(object, name, ...) saveRDS(object, path(name), compress = FALSE, ...)

marked <- function(text, encoding) {
  Encoding(text) <- encoding
  text
}

# One table in every form of the stream.
plain <- data.frame(
  id = 1:4,
  days = c(0.5, NA, Inf, -1e-300),
  odd = c(NaN, -Inf, 0, 2^40),
  count = c(-2147483647L, NA, 0L, 7L),
  dead = c(TRUE, FALSE, NA, TRUE),
  arm = factor(c("b", "a", NA, "b"), levels = c("b", "unused", "a")),
  site = c("Zürich 東", NA, "", "a \"b\"\t\\?\n"),
  marks = c(marked("caf\xe9 \x80", "latin1"), marked("caf\xe9", "bytes"), "x", "y"))
write_rds(plain, "plain-2.rds", version = 2)
write_rds(plain, "plain-3.rds", version = 3)
write_rds(plain, "plain-ascii.rds", ascii = TRUE)
writeBin(serialize(plain, NULL, xdr = FALSE), path("plain-native.rds"))
save(plain, file = path("plain-2.RData"), version = 2, compress = FALSE)

start <- as.POSIXct("2024-03-30 12:00:00", tz = "Europe/Berlin")
classes <- tibble::tibble(
  date = as.Date(c("2024-02-29", "1969-12-31", NA)),
  idate = data.table::as.IDate(date),
  berlin = start + c(0, 23 * 3600, NA),
  utc = as.POSIXct("1970-01-02", tz = "UTC") + c(0, 0.5, 1),
  years = as.difftime(c(730.5, 365.25, NA), units = "days") / 365.25,
  weeks = as.difftime(c(1, 2.5, 3), units = "weeks"),
  clock = hms::hms(c(0, 90, NA)),
  itime = data.table::as.ITime(c("00:01:00", "10:00:00", NA)),
  duration = lubridate::ddays(c(1, 0.5, NA)),
  status = haven::labelled(c(0, 1, haven::tagged_na("z")), c(dead = 0, alive = 1, lost = haven::tagged_na("z"))),
  months = haven::labelled_spss(c(-9, 99, 3), na_values = 99, na_range = c(-9, -1)),
  site = haven::labelled_spss(c("s", "refused", "n"), c(South = "s"), na_values = "refused"),
  big = bit64::as.integer64(c("9007199254740993", "-1", NA)),
  unknown = addNA(factor(c("a", NA, "a"))),
  period = lubridate::days(1:3),
  parts = as.POSIXlt(utc),
  items = list(1, "a", NULL),
  complex = c(1i, 2i, 3i),
  raw = as.raw(1:3))
write_rds(classes, "classes.rds")

# as.character() defers its work until a string is looked at, so nothing may look before the file is written.
compact <- structure(
  list(
    down = 2:-1,
    large = 3e9:(3e9 + 3),
    sorted = sort(c(4, 1.5, 3, 2)),
    whole = as.character(c(100000L, NA, -3L, 0L)),
    short = as.character(c(1e5, 123456, 1e-4, 0.0001234)),
    long = as.character(c(1 / 3, 0.1 + 0.2, -1e15, 100000.1)),
    odd = as.character(c(NA, NaN, -Inf, 0)),
    penalised = local({
      old <- options(scipen = 3)
      on.exit(options(old))
      as.character(c(1e5, 1e7, 1e8, 1e-4))
    }),
    level = structure(4:1, levels = as.character(11:14), class = "factor"),
    date = structure(.Internal(wrap_meta(c(1, 2, 3, 4), 0L, 0L)), class = "Date")),
  row.names = as.character(1:4),
  class = "data.frame")
write_rds(compact, "compact.rds")

state <- factor(c("none", "censored", "death", "none", NA), levels = c("none", "death", "censored"))
surv <- data.frame(row.names = c("a", "b", "c", "d", "e"))
surv$right <- Surv(c(5, 6, 7, NA, 9), c(2, 1, 2, 1, NA))
surv$left <- Surv(c(5, 6, 7, NA, 9), c(1, 0, 1, 0, NA), type = "left")
surv$count <- Surv(c(0, 1, 2, NA, 4), 5:9, c(1, 0, 1, 1, 0))
surv$span <- Surv(c(5, NA, 7, 8, NA), c(NA, 6, 7, 10, NA), type = "interval2")
surv$multi <- Surv(5:9, state)
surv$path <- Surv(0:4, 5:9, state)
write_rds(surv, "surv.rds")
write_rds(Surv(c(3, 4), c(1, 0)), "bare-surv.rds")

nested <- data.frame(id = c(7, 8))
nested$named <- cbind(a = 1:2, b = 3:4)
nested$bare <- matrix(c("p", "q", "r", "s"), 2)
nested$scaled <- scale(c(1, 3), scale = FALSE)
nested$inner <- data.frame(x = c(5, 6), y = I(data.frame(z = c(TRUE, FALSE))))
nested$cube <- array(1:8, c(2, 2, 2))
write_rds(nested, "nested.rds")

# A workspace whose tables come after every other sort of object, and use the symbols that those bring.
setClass("Pump", representation(age = "numeric"))
compiled <- compiler::cmpfun(function(x, ...) {
  twice <- function(y = 2) y * x
  for (i in 1:2) x <- twice(i)
  x
})
attributed <- compiler::compile(call("f", structure(quote(g(a)), note = "n")))
room <- new.env(hash = FALSE)
room$self <- room
room$hidden <- data.frame(secret = 1)
delayedAssign("later", stop("evaluated"), assign.env = room)
dots <- (function(...) environment())(1, 2)
others <- list(
  sum, `if`, quote(x), expression(a + b), asNamespace("stats"), baseenv(), emptyenv(), .BaseNamespaceEnv,
  as.environment("package:stats"), new("externalptr"), rlang::new_weakref(room), room, pairlist(a = 1))
formula <- Surv(time, status) ~ arm
pump <- new("Pump", age = 3)
fit <- structure(list(model = data.frame(y = 1), call = quote(lm(y ~ 1))), class = "lm")
pumps <- data.table::data.table(hours = c(450, 460), failed = c(1L, 0L))
study <- list(title = "t", arms = list(treated = data.frame(t = 1), data.frame(t = 2)))
grid <- matrix(c(1, 2, 0, 1), 2, dimnames = list(c("u", "v"), c("time", "status")))
objects <- c("compiled", "attributed", "room", "dots", "others", "formula", "pump", "fit", "pumps", "study", "grid")
suppressWarnings({
  save(list = objects, file = path("workspace-2.RData"), version = 2, compress = FALSE)
  save(list = objects, file = path("workspace-3.RData"), version = 3, compress = FALSE)
  save(list = objects, file = path("workspace-ascii.RData"), ascii = TRUE, compress = FALSE)
})
save(formula, fit, file = path("no-table.RData"), compress = FALSE)

# Labels as the package foreign keeps them, a status that is a list, and one difference in two units.
foreign <- data.frame(time = 1:2, status = 1:2)
attr(foreign, "val.labels") <- c("", "vital")
attr(foreign, "label.table") <- list(vital = c(Dead = 1L, Alive = 2L))
write_rds(foreign, "read-dta.rds")
write_rds(data.frame(time = 1:2, status = structure(1:2, value.labels = c(Dead = 1, Alive = 2))), "read-spss.rds")
write_rds(data.frame(time = 1:2, status = I(list(1, 0))), "list-status.rds")
write_rds(data.frame(time = as.difftime(2, units = "days"), status = 1), "days.rds")
write_rds(data.frame(time = as.difftime(12, units = "hours"), status = 1), "hours.rds")
