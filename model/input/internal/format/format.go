// Package format turns a file of any supported format into rows of text cells.
// It tells the format by content, and gives no meaning to any cell. Each format is a folder in it.
package format

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/kmscope/kmscope/model/input/internal/format/archive"
	"github.com/kmscope/kmscope/model/input/internal/format/compression"
	"github.com/kmscope/kmscope/model/input/internal/format/parquet"
	"github.com/kmscope/kmscope/model/input/internal/format/parts"
	"github.com/kmscope/kmscope/model/input/internal/format/prism"
	"github.com/kmscope/kmscope/model/input/internal/format/rdata"
	"github.com/kmscope/kmscope/model/input/internal/format/sas"
	"github.com/kmscope/kmscope/model/input/internal/format/spss"
	"github.com/kmscope/kmscope/model/input/internal/format/stata"
	"github.com/kmscope/kmscope/model/input/internal/format/statistical"
	"github.com/kmscope/kmscope/model/input/internal/format/tabular"
	"github.com/kmscope/kmscope/model/input/internal/format/xlsx"
)

// The types that the formats share are explained in package tabular.
type (
	// A Table is an open file.
	Table = tabular.Table
	// Options hold what the content may leave open.
	Options = tabular.Options
	// A Batch is a run of rows.
	Batch = tabular.Batch
	// Lines serve the rows that are appended to a log.
	Lines = tabular.Lines
	// A Record is a row while it is being visited.
	Record = tabular.Record
	// A Row is a Record that has been kept.
	Row = tabular.Row
	// A Columnar batch can also be read a column at a time.
	Columnar = tabular.Columnar
	// A Fault makes one column unfit for use.
	Fault = tabular.Fault
	// A Folder is a table that is kept in several files.
	Folder = parts.Folder
	// A Header names the columns of one part.
	Header = parts.Header
	// A Part is one file of a table that is kept in several.
	Part = parts.Part
)

// Open tells the format by content.
func Open(r io.Reader, options Options) (*Table, error) {
	t := tabular.New(options)
	err := openFile(t, r)
	switch {
	case err != nil:
	case len(t.Names) > tabular.MaxColumns:
		err = tabular.TooManyColumns()
	case options.Sheet != "" && t.Sheet == "":
		err = fmt.Errorf("--sheet is for xlsx, R, Prism, zip and JSON files with several tables, and this is %s", t.Format)
	default:
		return t, nil
	}
	t.Close()
	return nil, err
}

// OpenParts reads files with the same columns as one table.
func OpenParts(folder Folder, options Options) (*Table, error) {
	return parts.Open(folder, options, openFile)
}

func openFile(t *Table, r io.Reader) error { return unwrap(t, r, false) }

func openMember(t *Table, r io.Reader) error { return unwrap(t, r, true) }

func unwrap(t *Table, r io.Reader, inArchive bool) error {
	content, method, err := compression.Unwrap(t, bufio.NewReaderSize(r, tabular.SniffBytes))
	if err != nil {
		return err
	}
	if method != "" {
		t.Options.Whole = nil
		defer func() { t.Format += ", " + method }()
	}
	return openContent(t, content, inArchive)
}

func openContent(t *Table, r *bufio.Reader, inArchive bool) error {
	start, err := tabular.Peek(r)
	switch {
	case err != nil:
		return err
	case len(start) == 0:
		return tabular.ErrEmpty
	case bytes.HasPrefix(start, []byte("PK\x03\x04")):
		return openZip(t, r, inArchive)
	case prism.Is(start):
		return prism.Open(t, r)
	case parquet.HasMagic(start) && isBinary(start):
		return parquet.Open(t, r)
	case sas.IsTransport(start):
		return statistical.OpenStreamed(t, r, "SAS transport", sas.OpenTransport)
	case sas.IsDataSet(start):
		return statistical.OpenInPlace(t, r, "SAS", sas.OpenDataSet)
	case spss.Is(start):
		return statistical.OpenStreamed(t, r, "SPSS", spss.Open)
	case stata.Is(start):
		return statistical.OpenInPlace(t, r, "Stata", stata.Open)
	case rdata.Is(start):
		return openR(t, r)
	}
	if err := refuseForeign(start); err != nil {
		return err
	}
	return openText(t, r)
}

// openR opens one of the tables in a file of R's.
func openR(t *Table, r io.Reader) error {
	t.Format = "R"
	frames, err := rdata.Open(r)
	if err != nil {
		return statistical.Explain(t.Format, err)
	}
	if t.Options.Encoding != "" {
		t.Notes = append(t.Notes, "--encoding is not used, since R's files name their own")
		t.Options.Encoding = ""
	}
	if frames[0].Name == "" {
		return statistical.Serve(t, frames[0].Set)
	}
	var names []string
	for _, frame := range frames {
		names = append(names, frame.Name)
	}
	at, err := t.ChooseSheet(names)
	if err != nil {
		return err
	}
	return statistical.Serve(t, frames[at].Set)
}

// openZip tells a workbook from the other things that come as zip.
func openZip(t *Table, r io.Reader, inArchive bool) error {
	const name = "xlsx workbook or zip archive"
	data, err := t.Whole(r, name)
	if err != nil {
		return err
	}
	files, err := zip.NewReader(data, data.Size())
	if err != nil {
		return tabular.Damaged(name, err)
	}
	for _, f := range files.File {
		member := archive.Name(f)
		switch {
		case strings.EqualFold(path.Base(member), "workbook.xml"):
			return xlsx.Open(t, files, member)
		case member == "xl/workbook.bin":
			return tabular.Unsupported("a binary Excel workbook (xlsb)", tabular.SaveAsXLSX)
		case strings.HasPrefix(member, "data/sheets/") && strings.HasSuffix(member, "/sheet.json"):
			return tabular.Unsupported("a Prism project (prism)", "save it from Prism as pzfx")
		case member == "content.xml":
			return tabular.Unsupported("an OpenDocument file (ods)", tabular.SaveAsXLSX)
		}
	}
	if inArchive {
		return tabular.Unsupported("a zip archive inside another file", "unpack it first")
	}
	return archive.Open(t, files, openMember)
}
