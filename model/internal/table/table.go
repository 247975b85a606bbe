// Package table writes rows of text and numbers as CSV, as JSON, or aligned for people.
package table

import (
	"iter"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/display"
)

// A Table is a result, computed row by row as it is written.
type Table struct {
	// Notes are the result's caveats, which stand apart from the rows.
	Notes []string

	headings []heading
	rows     iter.Seq[[]value]
	// The text form is the lead, and then the prose or, where that is nil, the aligned rows and the footer.
	prose        func() string
	lead, footer string
	// textNotes is nil unless the prose shows other results than the rows.
	textNotes *[]string
	// words are those of the headings in the text form.
	words display.Vocabulary
}

type heading struct {
	name string
	// show is nil for text.
	show func(float64) string
	// detail columns are left out of the text form, which should fit a screen.
	detail bool
}

type value struct {
	text   string
	number float64
}

// A Column knows how to get its cell from a Row.
type Column[Row any] struct {
	heading
	get func(Row) value
}

// Text makes a column of text.
func Text[Row any](name string, get func(Row) string) Column[Row] {
	return Column[Row]{heading{name: name}, func(r Row) value { return value{text: get(r)} }}
}

// Rounded makes a column of numbers, of which the text form has so many digits.
func Rounded[Row any](name string, digits int, get func(Row) float64) Column[Row] {
	return Shown(name, func(x float64) string { return display.Rounded(x, digits) }, get)
}

// Number makes a column of counts, or of other numbers without a form of their own.
func Number[Row any](name string, get func(Row) float64) Column[Row] { return Rounded(name, 6, get) }

// Age makes a column of ages.
func Age[Row any](name string, ages display.AgeFormat, get func(Row) float64) Column[Row] {
	return Shown(name, func(age float64) string { return ages.Fine(age, 8) }, get)
}

// Probability makes a column of shares.
func Probability[Row any](name string, get func(Row) float64) Column[Row] {
	return Shown(name, display.Probability, get)
}

// Shown makes a column of numbers, which the text form shows in its own way.
func Shown[Row any](name string, show func(float64) string, get func(Row) float64) Column[Row] {
	return Column[Row]{heading{name: name, show: show}, func(r Row) value { return value{number: get(r)} }}
}

// DetailIf may leave the column out of the text form.
func (c Column[Row]) DetailIf(detail bool) Column[Row] {
	c.detail = detail
	return c
}

// Detail leaves the column out of the text form.
func (c Column[Row]) Detail() Column[Row] { return c.DetailIf(true) }

// FreeName gives a column of the source a name that none of some others has.
func FreeName[Row any](others []Column[Row], name string) string {
	for slices.ContainsFunc(others, func(c Column[Row]) bool { return strings.EqualFold(c.name, name) }) {
		name = "source_" + name
	}
	return name
}

// New makes a table. It goes through the rows each time that it is written.
func New[Row any](columns []Column[Row], rows iter.Seq[Row]) *Table {
	t := &Table{}
	for _, c := range columns {
		t.headings = append(t.headings, c.heading)
	}
	t.rows = func(yield func([]value) bool) {
		values := make([]value, len(columns))
		for row := range rows {
			for i, c := range columns {
				values[i] = c.get(row)
			}
			if !yield(values) {
				return
			}
		}
	}
	return t
}

// BeginWith has a table's text form begin with a paragraph, which ends a line.
func BeginWith(t *Table, paragraph string) { t.lead = paragraph + "\n" }

// EndWith has a table's text form end in a paragraph.
func EndWith(t *Table, paragraph string) { t.footer = "\n" + paragraph + "\n" }

// SetVocabulary rewords the headings of a table's text form. CSV and JSON keep their names.
func SetVocabulary(t *Table, words display.Vocabulary) { t.words = words }

// SetProse replaces a table's text form.
func SetProse(t *Table, prose func() string) { t.prose = prose }

// SetTextNotes gives the text form notes of its own.
func SetTextNotes(t *Table, notes []string) { t.textNotes = &notes }

// TextNotes are the caveats of what WriteText shows, which may be less than CSV and JSON have.
func (t *Table) TextNotes() []string {
	if t.textNotes == nil {
		return t.Notes
	}
	return *t.textNotes
}
