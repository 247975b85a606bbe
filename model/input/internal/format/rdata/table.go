package rdata

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/format/dataset"
)

// rowNamesColumn is named as the attribute is.
const rowNamesColumn = "row.names"

var errRagged = errors.New("the columns of a data frame in it differ in length")

// isTable takes a data frame, a Surv object, or a plain matrix of numbers with column names.
func isTable(o *object) bool {
	_, columns, isMatrix := o.shape()
	switch {
	case o.isFrame():
		return o.length > 0
	case !isMatrix || !o.isNumeric() || columns == 0:
		return false
	case o.inherits("Surv"):
		return true
	}
	return o.class() == "" && o.attribute("dimnames").item(1).kind == textKind
}

// A table gathers plain columns from an object. Its first error sticks.
type table struct {
	budget  *budget
	rows    int
	columns []dataset.Column
	err     error
	// labelsInFrame are those that the frame keeps for the column being added.
	labelsInFrame *object
	// The columns that the notes name.
	leftOut, differences, zoned, multiState roll
}

func newSet(o *object, budget *budget) (*dataset.Set, error) {
	rows, rowNames := rowsOf(o)
	if err := budget.checkRows(rows); err != nil {
		return nil, err
	}
	t := &table{budget: budget, rows: rows, labelsInFrame: null}
	t.spread("", o)
	if t.err == nil && len(t.columns) == 0 {
		return nil, &dataset.UnsupportedError{
			What: "an R table with no column of plain values, only " + t.leftOut.String(),
			Cure: "give it columns with one number or text a row, and save it again",
		}
	}
	if rowNames.kind == textKind && rowNames.length == rows && !countsRows(rowNames) {
		t.add(series{text: rowNames.text}.column(rowNamesColumn, 0))
	}
	if t.err != nil {
		return nil, t.err
	}
	set := indexedSet(rows)
	set.Columns = t.columns
	set.Notes = t.notes()
	set.HeldBytes = int(budget.held)
	if t.leftOut.count > 0 {
		set.LeftOut = t.leftOut.String()
	}
	return set, nil
}

func rowsOf(o *object) (rows int, names *object) {
	if !o.isFrame() {
		rows, _, _ = o.shape()
		return rows, o.attribute("dimnames").item(0)
	}
	names = o.attribute("row.names")
	// Automatic row names are saved as NA and their number, with either sign.
	if names.isNumeric() && names.length == 2 && math.IsNaN(names.number(0)) && isWhole(names.number(1)) {
		return int(min(math.Abs(names.number(1)), math.MaxInt32)), null
	}
	if names.length == 0 {
		// A list that was merely given the class has none.
		return o.item(0).length, null
	}
	return names.length, names
}

func countsRows(names *object) bool {
	checked := names.length
	if names.isSequence {
		checked = min(checked, 2)
	}
	for i := range checked {
		if names.word(i) != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

func (t *table) fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

func (t *table) add(column dataset.Column) {
	if len(t.columns) == maxColumns {
		t.fail(&dataset.UnsupportedError{
			What: fmt.Sprintf("an R table of more than %d columns", maxColumns),
			Cure: "save only the columns that you need",
		})
		return
	}
	t.fail(t.budget.describe(columnBytes + len(column.Name)))
	t.columns = append(t.columns, column)
}

func (t *table) leaveOut(name string, o *object) {
	t.leftOut.add(func() string { return mention(name, o.what()) })
}

// spread adds the columns that an object makes.
func (t *table) spread(name string, o *object) {
	t.fail(t.budget.describe(len(name)))
	switch {
	case t.err != nil:
	case o.isFrame():
		names := o.attribute("names")
		for i := 0; i < o.length && t.err == nil; i++ {
			t.labelsInFrame = labelsInFrame(o, i)
			t.spread(joined(name, names.word(i), i), o.items[i])
		}
	case !holdsCells(o):
		t.leaveOut(name, o)
	case o.attribute("dim").length > 1:
		t.matrix(name, o)
	case o.length != t.rows:
		t.fail(errRagged)
	default:
		t.add(t.series(name, o).column(name, 0))
	}
}

func (t *table) matrix(name string, o *object) {
	rows, columns, isMatrix := o.shape()
	switch {
	case !isMatrix:
		t.leaveOut(name, o)
		return
	case rows != t.rows:
		t.fail(errRagged)
		return
	case o.inherits("Surv"):
		if strings.HasPrefix(name, "Surv(") {
			// A model frame names it by the whole call.
			name = "Surv"
		}
		t.surv(name, o)
		return
	}
	whole := t.series(name, o)
	names := o.attribute("dimnames").item(1)
	for i := 0; i < columns && t.err == nil; i++ {
		column := whole.column(name, i*rows)
		// What scale() returns is one column, and keeps its name.
		if columns > 1 || names.word(i) != "" {
			column.Name = joined(name, names.word(i), i)
		}
		t.add(column)
	}
}

// joined names a part of a column, by its position if it has no name.
func joined(outer, inner string, index int) string {
	if outer == "" {
		return inner
	}
	if inner == "" {
		inner = strconv.Itoa(index + 1)
	}
	return outer + "." + inner
}

func (t *table) notes() []string {
	var notes []string
	note := func(about string, columns roll) {
		if columns.count > 0 {
			notes = append(notes, about+": "+columns.String())
		}
	}
	note("columns without one plain value a row are left out", t.leftOut)
	note("time differences are read as the numbers that R shows, and --file-unit gives their unit", t.differences)
	note("times of other zones are given in UTC", t.zoned)
	note("in Surv columns with several states, reaching any of them is a failure", t.multiState)
	return notes
}
