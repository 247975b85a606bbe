// Package profile finds a table's header and describes each column by its name
// and by the first rows. Every guess is a function of this description alone.
package profile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// ErrNoRows is the error of a table without data.
var ErrNoRows = errors.New("it has no rows of data; it needs at least one age under its header")

// maxSampleCells bounds the sample of a table whose header is much wider than its rows.
const maxSampleCells = 1 << 20

// A Table is the profile of a table.
type Table struct {
	Columns []*Column
	Shape
	// Rows is the size of the sample, which is Whole if the table has no more.
	Rows  int
	Whole bool
	// Mark is the decimal mark that the sample shows, or NoMark if it shows none or both.
	Mark  cell.Mark
	Notes []string
	// NotUTF8 is a cell of the sample that had to be taken for Windows-1252, if there is one.
	NotUTF8 string
	// AgeUnit is the unit of time that the source is known to have, if any.
	AgeUnit string
	// Grows says that the source is being followed. A bad row is then left out, and never an error.
	Grows bool

	shortlist []*Column
}

// Of describes an open table. given lists the columns that flags name, which help to find the header.
func Of(file *format.Table, given []string) (*Table, error) {
	found := heading{headers: file.Names, sample: file.Head}
	if file.Names == nil {
		found = findHeader(file, given)
	}
	if len(found.headers) == 0 {
		return nil, ErrNoRows
	}
	t := &Table{Whole: file.HeadIsWhole, Grows: file.Options.Grows, Notes: found.notes, Shape: Shape{
		Place: file.Place, Delimiter: file.Delimiter, Typed: file.Typed, InParts: file.Locator != nil,
		HeaderLine:  found.line,
		headerIsRow: file.Names == nil, hashIsData: found.hashIsData, Blocks: []int{0},
	}}
	for _, header := range found.headers {
		t.headers = append(t.headers, t.clean(header))
	}
	width := len(t.headers)
	starts, blockWidth := findBlocks(t.headers)
	if starts != nil && file.Names == nil && !slices.ContainsFunc(given, isPosition) {
		t.Blocks, width = starts, blockWidth
		note := fmt.Sprintf("the header repeats, so the %d blocks side by side are stacked", len(starts))
		t.Notes = append(t.Notes, note)
	}
	// The source's columns may have decimal commas, which say nothing of the numbers that kmscope wrote.
	t.Typed = t.Typed || t.Delimiter == ',' && t.EditedRoles() != nil
	t.nameColumns(t.headers[t.Blocks[0]:][:width])
	t.takeSample(found.sample)
	for _, c := range t.Columns {
		if file.Labels != nil {
			c.takeLabels(file.Labels[t.Blocks[0]+c.Index])
		}
		c.describe()
	}
	t.Mark = t.findMarks()
	return t, nil
}

func isPosition(reference string) bool {
	_, err := strconv.Atoi(reference)
	return err == nil
}

func (t *Table) clean(value string) string {
	if t.NotUTF8 == "" && !utf8.ValidString(value) {
		t.NotUTF8 = value
	}
	return text.Clean(value)
}

func (t *Table) nameColumns(headers []string) {
	uses := map[string]int{}
	for _, header := range headers {
		uses[header]++
	}
	guarded := t.IsWrittenByKmscope()
	for i, header := range headers {
		if guarded {
			header = cell.Unguarded(header)
		}
		c := &Column{Index: i, Header: header, Reference: header, Name: NameOf(header), Guarded: guarded}
		if header == "" || uses[header] > 1 || strings.Contains(header, ",") {
			// A name comes before a position, and another column may have this number for its name.
			for c.Reference = strconv.Itoa(i + 1); uses[c.Reference] > 0; {
				c.Reference = "0" + c.Reference
			}
		}
		t.Columns = append(t.Columns, c)
	}
}

func (t *Table) takeSample(rows []format.Row) {
	for _, row := range rows {
		if t.Rows*len(t.Columns) > maxSampleCells {
			t.Whole = false
			return
		}
		if len(row.Cells) == 0 || row.Hash && t.IsComment(row.Cells[0]) {
			continue
		}
		if isDecoration(&t.Shape, row.Cells) || IsFooter(row.Cells[0], false) {
			continue
		}
		for _, start := range t.Blocks {
			t.addRow(row.Cells[min(start, len(row.Cells)):min(start+len(t.Columns), len(row.Cells))])
		}
	}
}

func (t *Table) addRow(cells []string) {
	if len(t.Blocks) > 1 && strings.TrimSpace(strings.Join(cells, "")) == "" {
		return
	}
	for i, c := range t.Columns {
		value := ""
		if i < len(cells) && !cell.Missing([]byte(cells[i])) {
			value = t.clean(cells[i])
		}
		if c.Guarded {
			value = cell.Unguarded(value)
		}
		c.Cells = append(c.Cells, value)
	}
	t.Rows++
}

// findMarks gives each column its RareMark, and returns the table's Mark.
func (t *Table) findMarks() cell.Mark {
	var seen [cell.MarkCount]bool
	for _, c := range t.Columns {
		if c.Kind != Numbers {
			continue
		}
		var counts [cell.MarkCount]int
		for _, value := range c.Cells {
			_, mark := cell.Number([]byte(value))
			seen[mark] = true
			counts[mark]++
		}
		if counts[cell.Point] < counts[cell.Comma] {
			c.RareMark = cell.Point
		} else if counts[cell.Comma] < counts[cell.Point] {
			c.RareMark = cell.Comma
		}
	}
	switch {
	case seen[cell.Point] == seen[cell.Comma]:
		return cell.NoMark
	case seen[cell.Point]:
		return cell.Point
	}
	return cell.Comma
}

// Where lists the columns that pass a test.
func (t *Table) Where(keep func(*Column) bool) []*Column { return Keep(t.Columns, keep) }

// Keep returns a new list of the columns that pass a test.
func Keep(columns []*Column, keep func(*Column) bool) []*Column {
	var kept []*Column
	for _, c := range columns {
		if keep(c) {
			kept = append(kept, c)
		}
	}
	return kept
}

// writtenHeader matches the columns of the edited data as kmscope writes it.
var writtenHeader = regexp.MustCompile(`^id,(time,failed|lower,upper)(,count|,entry_age|,group)*(,failure_cause)?$`)

// IsWrittenWithCauses reports whether the table is edited data without its source's columns, and has causes.
func (t *Table) IsWrittenWithCauses() bool {
	return writtenHeader.MatchString(strings.Join(t.headers, ",")) && t.headers[len(t.headers)-1] == EditedCause
}

// IsWrittenByKmscope reports whether the table is edited data, in which every row is a unit whatever its id.
func (t *Table) IsWrittenByKmscope() bool {
	return t.EditedRoles() != nil || writtenHeader.MatchString(strings.Join(t.headers, ","))
}
