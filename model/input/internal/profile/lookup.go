package profile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/internal/text"
)

// LookUp finds the column that a flag names: by its exact name, in any letter
// case, by its words, or by position.
func (t *Table) LookUp(reference string) (*Column, error) {
	reference = text.Clean(reference)
	name := NameOf(reference)
	for _, matches := range []func(*Column) bool{
		func(c *Column) bool { return c.Header == reference && reference != "" },
		func(c *Column) bool { return strings.EqualFold(c.Header, reference) && reference != "" },
		func(c *Column) bool { return len(name) > 0 && slices.Equal(c.Name, name) },
	} {
		switch found := t.Where(matches); {
		case len(found) == 1:
			return found[0], nil
		case len(found) > 1:
			return nil, fmt.Errorf("columns %d and %d are both named %s; give the position instead",
				found[0].Index+1, found[1].Index+1, text.Quote(reference))
		}
	}
	if position, err := strconv.Atoi(reference); err == nil && position >= 1 && position <= len(t.Columns) {
		return t.Columns[position-1], nil
	}
	return nil, fmt.Errorf("there is no column %s; the columns are %s", text.Quote(reference), Labels(t.Columns))
}

// LookUpAll finds the columns of a list with commas. One that is named twice counts once.
func (t *Table) LookUpAll(list string) ([]*Column, error) {
	var columns []*Column
	for _, reference := range text.SplitNames(list, t.headers) {
		column, err := t.LookUp(reference)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(columns, column) {
			columns = append(columns, column)
		}
	}
	return columns, nil
}

// Labels names columns in a message.
func Labels(columns []*Column) string {
	labels := make([]string, len(columns))
	for i, c := range columns {
		labels[i] = c.Label()
	}
	return text.List(labels)
}

// References names columns in a flag.
func References(columns []*Column) string {
	references := make([]string, len(columns))
	for i, c := range columns {
		references[i] = c.Reference
	}
	return strings.Join(references, ",")
}

// Through stands between the first and the last column of a range.
const Through = ".."

// LookUpRange finds the columns from one to another, written FIRST..LAST.
func (t *Table) LookUpRange(both string) ([]*Column, error) {
	firstName, lastName, _ := strings.Cut(both, Through)
	first, err := t.LookUp(firstName)
	if err != nil {
		return nil, err
	}
	last, err := t.LookUp(lastName)
	if err != nil {
		return nil, err
	}
	if last.Index < first.Index {
		return nil, fmt.Errorf("%s stands after %s; name the left one first", first.Label(), last.Label())
	}
	return slices.Clone(t.Columns[first.Index : last.Index+1]), nil
}

// RangeReference names columns as FIRST..LAST if they stand side by side, and otherwise lists them.
func RangeReference(columns []*Column) string {
	first := columns[0]
	last := columns[len(columns)-1]
	for i, column := range columns {
		if column.Index != first.Index+i {
			return References(columns)
		}
	}
	if first == last || strings.HasSuffix(first.Reference, ".") || strings.Contains(first.Reference, Through) {
		return References(columns)
	}
	return first.Reference + Through + last.Reference
}
