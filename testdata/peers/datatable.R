# The median by hand with data.table: pool by age, then the product and Greenwood's sum.
library(data.table)
setDTthreads(0)
ages <- fread(commandArgs(TRUE)[1])[, .(leaving = .N, failed = sum(failed)), keyby = time]
ages[, at_risk := rev(cumsum(rev(as.numeric(leaving))))]
ages[, `:=`(survival = cumprod(1 - failed / at_risk), greenwood = cumsum(failed / at_risk / (at_risk - failed)))]
cat(ages$time[match(TRUE, ages$survival <= 0.5)], "\n")
