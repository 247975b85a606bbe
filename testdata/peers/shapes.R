# Writes the files that compare.sh times. Usage: Rscript shapes.R SCALE
library(data.table)
set.seed(2024)
scale <- as.numeric(commandArgs(TRUE)[1])
size <- 1e7 * scale
life <- rweibull(size, shape = 1.4, scale = 1000)
watched <- rexp(size, rate = 1 / 1500)
units <- data.table(id = 1:size, time = round(pmin(life, watched), 4), failed = as.integer(life <= watched))
fwrite(units, "plain.csv")

fleet <- units[, .(serial = sprintf("SN%09d", sample(id)), model = sprintf("M%02d", 1 + id %% 20),
                   start = as.IDate("2015-01-01") + sample(3000L, size, replace = TRUE))]
fleet[, `:=`(end = start + as.integer(ceiling(units$time)), failed = units$failed)]
fwrite(fleet, "fleet.csv")
sheet <- head(fleet, 2e5 * scale)[, `:=`(start = as.Date(start), end = as.Date(end))]
openxlsx::write.xlsx(sheet, "fleet.xlsx")
