package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/kmscope/kmscope/model/internal/text"
)

const workbookName = "xlsx workbook"

func (t *Table) openWorkbook(r io.Reader, sheet string) (err error) {
	defer guard(workbookName, &err)
	data, err := readWhole(r, workbookName)
	if err != nil {
		return err
	}
	if err := checkArchive(data); err != nil {
		return err
	}
	// Equal limits keep excelize from unpacking into temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: maxWholeBytes, UnzipXMLSizeLimit: maxWholeBytes})
	if err != nil {
		return damaged(workbookName, err)
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	t.Format, t.Typed = "xlsx", true
	if err := t.chooseSheet(file, sheet); err != nil {
		return err
	}
	rows, err := readSheet(file, t.Sheet)
	if err != nil {
		return damaged(workbookName, err)
	}
	return t.stream(func() (Batch, error) {
		if len(rows) == 0 {
			return nil, io.EOF
		}
		batch := rows
		rows = nil
		return batch, nil
	})
}

// checkArchive reads every part once, because excelize does not look at the checksums.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(workbookName+" or zip archive", err)
	}
	has := func(suffix string) bool {
		return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, suffix) })
	}
	switch {
	case has("workbook.xml"):
	case has("workbook.bin"):
		return unsupported("a binary Excel workbook (xlsb)", saveAsXLSX)
	case has("content.xml"):
		return unsupported("an OpenDocument file (ods)", saveAsXLSX)
	default:
		return unsupported("a zip archive", "unpack it: unzip -p FILE | kmscope -")
	}
	var size uint64
	for _, f := range archive.File {
		size += min(f.UncompressedSize64, maxWholeBytes+1)
	}
	if size > maxWholeBytes || size > suspectBytes && size > maxRatio*uint64(len(data)) {
		return fmt.Errorf("it decompresses to more than %d GiB or %d times its size, the limits for xlsx; save the sheet as CSV", maxWholeBytes>>30, maxRatio)
	}
	for _, f := range archive.File {
		part, err := f.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, part)
		}
		if err != nil {
			return damaged(workbookName, err)
		}
	}
	return nil
}

func (t *Table) chooseSheet(file *excelize.File, wanted string) error {
	names := file.GetSheetList()
	if len(names) == 0 {
		return damaged(workbookName, errors.New("it has no sheets"))
	}
	for _, name := range names {
		if visible, err := file.GetSheetVisible(name); err == nil && visible && holdsTable(file, name) {
			t.Sheets = append(t.Sheets, name)
		}
	}
	at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(text.Clean(name), text.Clean(wanted)) })
	position, _ := strconv.Atoi(wanted)
	switch {
	case wanted == "":
		t.Sheet = append(t.Sheets, names[0])[0]
	case at >= 0:
		t.Sheet = names[at]
	case position >= 1 && position <= len(names):
		t.Sheet = names[position-1]
	default:
		return fmt.Errorf("it has no sheet %s; --sheet takes one of: %s", text.Quote(wanted), text.Clean(text.List(names)))
	}
	return nil
}

var startsWithDigit = regexp.MustCompile(`^\s*\d`)

// holdsTable tells a sheet of data from an empty one or a page of notes.
func holdsTable(file *excelize.File, sheet string) bool {
	rows, err := file.Rows(sheet)
	if err != nil {
		return false
	}
	filled, numbers := 0, 0
	for filled < 200 && rows.Next() {
		if cells, _ := rows.Columns(excelize.Options{RawCellValue: true}); len(cells) > 0 {
			filled++
			if slices.ContainsFunc(cells, startsWithDigit.MatchString) {
				numbers++
			}
		}
	}
	return rows.Close() == nil && filled > 1 && numbers > 0
}

// A sheetReader recovers the dates and booleans that are stored as numbers.
type sheetReader struct {
	file     *excelize.File
	sheet    string
	from1904 bool
	displays map[int]display
}

func readSheet(file *excelize.File, sheet string) (stored, error) {
	properties, err := file.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	grid, err := file.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	// This parses the whole sheet and reports broken XML, which GetRows passes over.
	if _, err := file.GetCellStyle(sheet, "A1"); err != nil {
		return nil, err
	}
	s := sheetReader{file: file, sheet: sheet, from1904: properties.Date1904 != nil && *properties.Date1904, displays: map[int]display{}}
	var rows stored
	for r, cells := range grid {
		for c := range cells {
			if cells[c], err = s.value(c+1, r+1, cells[c]); err != nil {
				return nil, err
			}
		}
		if len(cells) > 0 {
			rows = append(rows, Row{Line: r + 1, Cells: cells})
		}
	}
	return rows, s.fillMerged(rows)
}

// fillMerged repeats a value down the rows that its cell is merged over, as the sheet shows it.
func (s sheetReader) fillMerged(rows stored) error {
	merged, err := s.file.GetMergeCells(s.sheet, true)
	for _, m := range merged {
		column, top, topErr := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, bottomErr := excelize.CellNameToCoordinates(m.GetEndAxis())
		first, found := slices.BinarySearchFunc(rows, top, func(r Row, line int) int { return r.Line - line })
		if topErr != nil || bottomErr != nil || !found || column > len(rows[first].Cells) {
			continue
		}
		for r := first + 1; r < len(rows) && rows[r].Line <= bottom; r++ {
			rows[r].Cells = append(rows[r].Cells, make([]string, max(0, column-len(rows[r].Cells)))...)
			rows[r].Cells[column-1] = rows[first].Cells[column-1]
		}
	}
	return err
}

func (s sheetReader) value(column, row int, raw string) (string, error) {
	number, notNumber := strconv.ParseFloat(raw, 64)
	if notNumber != nil {
		return raw, nil //nolint:nilerr // Text is a value too.
	}
	cell, err := excelize.CoordinatesToCellName(column, row)
	if err != nil {
		return "", err
	}
	if raw == "0" || raw == "1" {
		if kind, err := s.file.GetCellType(s.sheet, cell); err != nil || kind == excelize.CellTypeBool {
			return strconv.FormatBool(raw == "1"), err
		}
	}
	style, err := s.file.GetCellStyle(s.sheet, cell)
	if err != nil || s.displayOf(style) == asNumber || number < 0 {
		return raw, err
	}
	if s.displayOf(style) == asClock {
		// A workbook is exact to the millisecond.
		return string(appendClock(nil, math.Round(number*secondsPerDay*1000)/1000)), nil
	}
	date, err := excelize.ExcelDateToTime(number, s.from1904)
	return strings.TrimSuffix(date.Format(dateTime), "T00:00:00"), err
}

// A display is what a number format makes of a number.
type display uint8

const (
	asNumber display = iota
	asDate
	asClock
)

var (
	// formatLiterals are the parts of a number format that are shown as they stand.
	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	clockFormat    = regexp.MustCompile(`(?i)\[(h+|m+|s+)\]|h+:m|m+:s`)
	// The built-in formats, by their numbers in ECMA-376.
	dateFormats  = []int{14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58}
	clockFormats = []int{18, 19, 20, 21, 45, 46, 47}
)

func (s sheetReader) displayOf(id int) display {
	shown, known := s.displays[id]
	if known {
		return shown
	}
	switch style, err := s.file.GetStyle(id); {
	case err != nil:
	case style.CustomNumFmt != nil:
		shown = displayOfCode(*style.CustomNumFmt)
	case slices.Contains(dateFormats, style.NumFmt):
		shown = asDate
	case slices.Contains(clockFormats, style.NumFmt):
		shown = asClock
	}
	s.displays[id] = shown
	return shown
}

// displayOfCode takes a format with a day or a year for a date, and a time alone for a duration.
func displayOfCode(code string) display {
	bare := formatLiterals.ReplaceAllString(code, "")
	switch {
	case strings.ContainsAny(bare, "dDyY") && !strings.ContainsAny(bare, "#?"):
		return asDate
	case clockFormat.MatchString(code):
		return asClock
	}
	return asNumber
}
