# Writes small files in binary formats with libraries other than those that read them.
# Run from the project's root: Rscript testdata/r/formats.R
units <- data.frame(USUBJID = c("a", "b", "c", "d", "e"), AVAL = c(0.1, 2, NA, 1200.25, 30), CNSR = c(0, 1, 0, 2, 0),
                    STARTDT = as.Date("2024-02-27"), ADT = as.Date(c("2024-03-01", "2024-02-28", NA, "2025-02-27", "2024-02-27")))
haven::write_xpt(units, "testdata/formats/adtte.xpt", version = 5, name = "ADTTE")

book <- openxlsx::createWorkbook(creator = "kmscope")
openxlsx::addWorksheet(book, "Notes")
openxlsx::writeData(book, "Notes", c("Pump fleet", "Hours are shown rounded."))
openxlsx::addWorksheet(book, "Pumps")
openxlsx::writeData(book, "Pumps", "Pump fleet, north")
openxlsx::writeData(book, "Pumps", startRow = 3, startCol = 2, data.frame(
  serial = units$USUBJID, hours = units$AVAL, censored = units$CNSR > 0, fitted = units$STARTDT, seen = units$ADT))
openxlsx::addStyle(book, "Pumps", openxlsx::createStyle(numFmt = "#,##0"), rows = 4:8, cols = 3)
openxlsx::saveWorkbook(book, "testdata/formats/pumps.xlsx", overwrite = TRUE)
