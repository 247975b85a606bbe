package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/format"
	"github.com/kmscope/kmscope/model/internal/text"
)

// A part holds the units of one batch, short of what only the whole file decides.
type part struct {
	*plan
	ages, uppers, weights, entries numbers
	statuses, groups, endpoints    dictionary
	// open marks an age written 12+, or an empty end date or upper end.
	open     []bool
	anyOpen  bool
	spans    spans
	identity partIdentity

	rows, filtered, blanks int
	multiline              witness
	leftOut                int
	omissions              []omission
	err                    error

	// The row being read.
	line  int
	cells [][]byte
}

// A unit is a row that has been read and not yet kept.
type unit struct {
	age, upper, weight, entry number
	monthFirst                float64
	status                    uint16
	open                      bool
}

func (p *plan) newPart(size int) *part {
	// A corrupt file may claim any size.
	size = min(size, 1<<20)
	t := &part{plan: p, open: make([]bool, 0, size)}
	t.statuses.blankIsValue = p.options.Blank == "censored"
	t.ages.values = make([]float64, 0, size)
	if p.status != absent {
		t.statuses.column = make([]uint16, 0, size)
	}
	if p.weight != absent {
		t.weights.values = make([]float64, 0, size)
	}
	return t
}

// trim lets go of the batch, and of the room reserved for rows that were not kept.
func (t *part) trim() {
	if t.cells = nil; len(t.open) >= cap(t.open)/2 {
		return
	}
	t.open, t.statuses.column = fitted(t.open), fitted(t.statuses.column)
	t.ages.values, t.weights.values = fitted(t.ages.values), fitted(t.weights.values)
	t.identity.ids.text, t.identity.ids.ends = fitted(t.identity.ids.text), fitted(t.identity.ids.ends)
}

// fitted differs from slices.Clone in that an empty copy keeps nothing alive.
func fitted[T bool | byte | uint16 | uint32 | float64](values []T) []T {
	return append([]T(nil), values...)
}

func (t *part) cell(column int) []byte {
	if column >= len(t.cells) {
		return nil
	}
	return cell.Trim(t.cells[column])
}

func (t *part) scan(record *format.Record) error {
	if record.Line <= t.headerLine {
		return nil
	}
	t.line, t.cells = record.Line, record.Cells
	if record.Hash && t.isComment() {
		if len(t.cells) == len(t.headers) && !isRemark(string(t.cells[0])) {
			return t.leaveOut(t.line, &problem{reason: "it starts with #, as a comment does; put quotes around such a value"})
		}
		return nil
	}
	if record.Multiline {
		t.multiline.record(t.line, nil)
	}
	var u unit
	trouble := t.checkWidth(record.Unterminated)
	if trouble == nil && t.footers != nil && t.isFooter(t.cell(0)) {
		trouble = &problem{reason: "it sums up the other rows"}
	}
	if trouble == nil {
		trouble = t.read(&u)
	}
	if trouble == nil {
		t.rows++
		return t.keep(&u)
	}
	if t.isDecoration() {
		return nil
	}
	t.rows++
	return t.leaveOut(t.line, trouble)
}

// isComment is false of #N/A and the like, which spreadsheets write for a value.
func (t *part) isComment() bool {
	first := string(t.cell(0))
	return (!t.hashIsData || isRemark(first)) && !spreadsheetError.MatchString(first)
}

var (
	spreadsheetError = regexp.MustCompile(`^#([A-Z/0]+[!?]|N/A|NV|##+)$`)
	sqlFooter        = regexp.MustCompile(`^(\(\d+ rows?( affected)?\)|\d+ rows? (in set.*|selected\.?))$`)
)

func (t *part) isFooter(label []byte) bool {
	if n := len(label); n < 3 || n > 12 || label[n-1] <= '9' {
		return false
	}
	return t.footers[wordOf(strings.TrimSuffix(string(label), ":"))]
}

// isDecoration recognises lines that are not rows: empty ones, rules, a database's
// footer, and the header again where files were joined.
func (t *part) isDecoration() bool {
	if t.table.Names != nil {
		return false
	}
	first := t.cell(0)
	if len(first) > 0 && first[0] >= '0' && first[0] <= '9' && len(t.cells) == len(t.headers) {
		return false
	}
	return !slices.ContainsFunc(t.cells, func(c []byte) bool { return len(bytes.Trim(c, " \t\x1a\u00a0")) > 0 }) ||
		isRule(t.cells) || len(first) > 0 && first[0] <= '9' && sqlFooter.Match(bytes.Join(t.cells, []byte{' '})) ||
		slices.EqualFunc(t.cells, t.headers, func(c []byte, header string) bool {
			return strings.EqualFold(text.Clean(string(c)), header)
		})
}

func (t *part) checkWidth(unterminated bool) *problem {
	have, want := len(t.cells), len(t.headers)
	if have == want || t.table.Delimiter == 0 {
		return nil
	}
	count := func(cure string) *problem {
		return &problem{invalid: true, reason: fmt.Sprintf("it has %s where the table has %d; %s", text.Count(have, "cell"), want, cure)}
	}
	switch {
	case have > want && slices.ContainsFunc(t.cells[want:], func(c []byte) bool { return len(cell.Trim(c)) > 0 }):
		return count("put quotes around a cell that holds the separator")
	case have < want && t.table.Delimiter == ' ':
		return count("write NA for an empty cell")
	case have < want && unterminated:
		return count("the file looks truncated, so copy or export it again")
	case have < t.reach:
		return count("complete the row")
	}
	return nil
}

func (t *part) keep(u *unit) error {
	t.identity.add(len(t.open), t.rows, t.line)
	t.ages.keep(u.age)
	t.open, t.anyOpen = append(t.open, u.open), t.anyOpen || u.open
	if t.status != absent {
		t.statuses.keep(u.status, t.line)
	}
	if t.id != absent {
		t.identity.ids.add(t.cell(t.id), cap(t.open))
	}
	if t.weight != absent {
		t.weights.keep(u.weight)
	}
	if t.entry != absent {
		t.entries.keep(u.entry)
	}
	if t.upper != absent {
		t.uppers.keep(u.upper)
	}
	if t.start != absent {
		t.spans.monthFirst = append(t.spans.monthFirst, u.monthFirst)
	}
	if t.endpoint != absent {
		if code, roomy := t.endpoints.code(t.cell(t.endpoint)); roomy {
			t.endpoints.keep(code, t.line)
		}
	}
	if t.group != absent {
		code, roomy := t.groups.code(t.cell(t.group))
		if !roomy {
			return t.tooManyGroups()
		}
		t.groups.keep(code, t.line)
	}
	return nil
}
