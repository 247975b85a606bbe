package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// absent stands for no column.
const absent = -1

// A layout says where a table's names and rows are.
type layout struct {
	// headers has an entry for each column, empty if it has no name.
	headers []string
	names   []name
	// uses counts the columns with each header.
	uses map[string]int
	// headerLine is the last line before the data.
	headerLine int
	// hashIsData says that the first column's values start with #, so such lines are no comments.
	hashIsData bool
	// sample holds the first data rows.
	sample []format.Row
	notes  []string
}

// label names a column in a message.
func (l *layout) label(column int) string {
	if l.headers[column] == "" {
		return "column " + strconv.Itoa(column+1)
	}
	return l.headers[column]
}

func (l *layout) labels(columns []int) string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = l.label(column)
	}
	return text.List(labels)
}

// reference names a column in a flag, by position where its name would not do.
func (l *layout) reference(column int) string {
	if column == absent {
		return ""
	}
	if header := l.headers[column]; header == "" || l.uses[header] > 1 || strings.Contains(header, ",") {
		return strconv.Itoa(column + 1)
	}
	return l.headers[column]
}

// lookUp finds the column that a flag names: by its exact name, in any letter
// case, by its words, or by position.
func (l *layout) lookUp(flag, reference string) (int, error) {
	reference = text.Clean(reference)
	if reference == "" {
		return absent, nil
	}
	referenceName := nameOf(reference)
	for _, matches := range []func(int) bool{
		func(c int) bool { return l.headers[c] == reference },
		func(c int) bool { return strings.EqualFold(l.headers[c], reference) },
		func(c int) bool { return len(referenceName) > 0 && slices.Equal(l.names[c], referenceName) },
	} {
		switch found := l.where(matches); {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return absent, fmt.Errorf("%s: columns %d and %d are both named %s; give the position instead", flag, found[0]+1, found[1]+1, text.Quote(reference))
		}
	}
	if position, err := strconv.Atoi(reference); err == nil && position >= 1 && position <= len(l.headers) {
		return position - 1, nil
	}
	return absent, fmt.Errorf("%s: there is no column %s; the columns are %s", flag, text.Quote(reference), l.allLabels())
}

func (l *layout) where(keep func(column int) bool) []int {
	var columns []int
	for column := range l.headers {
		if keep(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (l *layout) named(v vocabulary) []int {
	return l.where(func(column int) bool { return l.names[column].is(v) })
}

func (l *layout) allLabels() string { return l.labels(l.where(func(int) bool { return true })) }

// values returns a column's sampled cells that are not missing.
func (l *layout) values(column int) []string {
	var values []string
	for _, r := range l.sample {
		if column < len(r.Cells) && !cell.Missing([]byte(r.Cells[column])) {
			values = append(values, text.Clean(r.Cells[column]))
		}
	}
	return values
}
