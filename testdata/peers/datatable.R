# The first group's median by hand with data.table, and readxl for a workbook.
library(data.table)
setDTthreads(0)
path <- commandArgs(TRUE)[1]
if (path == "plain.csv") {
  ages <- fread(path)[, .(leaving = .N, failed = sum(failed)), keyby = time][, model := 1L]
} else {
  units <- if (endsWith(path, "xlsx")) setDT(readxl::read_xlsx(path)) else fread(path, select = c("model", "start", "end", "failed"))
  ages <- units[, .(leaving = .N, failed = sum(failed)), keyby = .(model, time = as.integer(as.IDate(end) - as.IDate(start)))]
}
ages[, survival := cumprod(1 - failed / (sum(leaving) - cumsum(leaving) + leaving)), by = model]
cat(ages$time[match(TRUE, ages$survival <= 0.5)], "\n")
