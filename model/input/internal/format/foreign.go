package format

import (
	"bytes"

	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
)

// foreignFormats are recognised only to say how to convert them.
var foreignFormats = []struct {
	offset            int
	magic, name, cure string
}{
	{12, "\xc2\xea\x81\x63", "a SAS catalog (sas7bcat)", "give the data set, which ends in .sas7bdat"},
	{8, "ENCRYPTEDSAV", "an encrypted SPSS file", "save it from SPSS without a password"},
	{0, "**COMPRESSED**", "a SAS CPORT file", "restore it with PROC CIMPORT and export it as CSV"},
	{0, "\xd0\xcf\x11\xe0", "an old Excel (xls) or password-protected workbook", tabular.SaveAsXLSX +
		", without a password"},
	{0, "SQLite format 3\x00", "an SQLite database",
		`pipe a query in: sqlite3 -csv -header FILE "SELECT ..." | kmscope -`},
	{0, "ARROW1\x00", "an Arrow (Feather) file",
		`convert it in R with write.csv(arrow::read_feather(FILE), "data.csv")`},
	{0, "\x89HDF", "an HDF5 file", "export the table as CSV or Parquet"},
	{0, "MATLAB 5.0 MAT", "a MATLAB file", "export the table with writetable"},
	{0, "\x93NUMPY", "a NumPy array", "export it with numpy.savetxt"},
	{0, "\x80\x04\x95", "a Python pickle", "export the data frame with to_csv"},
	{0, "\x80\x05\x95", "a Python pickle", "export the data frame with to_csv"},
	{0, "Obj\x01", "an Avro file", "export it as CSV or Parquet"},
	{0, "%PDF-", "a PDF document", "copy its table into a spreadsheet and save that as CSV"},
	{0, "\x89PNG", "a PNG image", "give the data behind it as CSV"},
	{0, "\xff\xd8\xff", "a JPEG image", "give the data behind it as CSV"},
	{4, "1AY&SY", "compressed twice", "unpack it first"},
	{0, "\xfd7zXZ", "compressed twice", "unpack it first"},
	{0, "7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{257, "ustar\x00", "a tar archive", "unpack it first"},
	{257, "ustar  \x00", "a tar archive", "unpack it first"},
	{0, "\x1f\x8b", "compressed twice", "unpack it first"},
	{0, "<?xml", "an XML document", tabular.SaveAsXLSX},
	{0, "<!DOCTYPE", "an HTML page", tabular.SaveAsXLSX},
	{0, "<!doctype", "an HTML page", tabular.SaveAsXLSX},
	{0, "<html", "an HTML page", tabular.SaveAsXLSX},
	{0, "version https://git-lfs", "a Git LFS pointer and not the data", "fetch the data with git lfs pull"},
}

func refuseForeign(start []byte) error {
	for _, f := range foreignFormats {
		if len(start) > f.offset && bytes.HasPrefix(start[f.offset:], []byte(f.magic)) {
			return tabular.Unsupported(f.name, f.cure)
		}
	}
	return nil
}

func isBinary(start []byte) bool {
	controls := 0
	for _, b := range start {
		if b < '\a' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls > 2+len(start)/50
}
