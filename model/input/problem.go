package input

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/internal/text"
)

// maxOmissions is how many left-out rows are listed; all are counted.
const maxOmissions = 1000

// A problem keeps a row from becoming a unit.
type problem struct {
	reason string
	// invalid problems are errors, unless --skip-invalid is given.
	invalid bool
}

var passedOver = &problem{}

type omission struct {
	line   int
	reason string
}

// unusable describes a cell of the current row that is missing, or else has the given fault.
func (t *part) unusable(column int, fault string) *problem {
	value := t.cell(column)
	if cell.Missing(value) {
		return &problem{reason: t.label(column) + " is missing"}
	}
	return t.faulty(column, text.Quote(string(value))+" "+fault)
}

func (p *plan) faulty(column int, fault string) *problem {
	where := fmt.Sprintf("column %d", column+1)
	if p.headers[column] != "" {
		where += " (" + p.headers[column] + ")"
	}
	return &problem{invalid: true, reason: where + ": " + fault}
}

func (t *part) leaveOut(line int, trouble *problem) error {
	switch {
	case trouble == passedOver:
		t.filtered++
		return nil
	case trouble.invalid && !t.options.SkipInvalid:
		return fmt.Errorf("%s %d, %s. Correct it, or leave such rows out with --skip-invalid", t.table.Place, line, trouble.reason)
	}
	if t.leftOut++; len(t.omissions) < maxOmissions {
		t.omissions = append(t.omissions, omission{line, trouble.reason})
	}
	return nil
}

// account adds up the rows that did not become units.
func (p *plan) account(parts []*part, reading *Reading) {
	var multiline witness
	for _, part := range parts {
		reading.Filtered += part.filtered
		reading.LeftOut += part.leftOut
		multiline.merge(part.multiline)
		slices.SortFunc(part.omissions, func(a, b omission) int { return cmp.Compare(a.line, b.line) })
		for _, o := range part.omissions[:min(len(part.omissions), maxOmissions-len(reading.Omissions))] {
			reading.Omissions = append(reading.Omissions, Omission{fmt.Sprintf("%s %d", p.table.Place, o.line), o.reason})
		}
	}
	if multiline.seen() {
		p.notef("a quoted cell in line %d runs over several lines; if its quotes are stray, rows are hidden in it", multiline.line)
	}
}

func (p *plan) nothingLeft(reading Reading) error {
	switch {
	case reading.LeftOut > 0:
		first := reading.Omissions[0]
		return fmt.Errorf("no row is usable (%s: %s); check the choice of columns", first.Place, first.Reason)
	case reading.Filtered == 0:
		return errNoRows
	case len(p.filters) == 0:
		return fmt.Errorf("no unit is older than --from %s; give a lower age", p.options.From)
	}
	column := p.filters[0].column
	values := slices.Compact(slices.SortedFunc(slices.Values(p.values(column)), text.Compare))
	return fmt.Errorf("no row meets --where; %s has values such as %s", p.label(column), text.List(values))
}
