package scan

import (
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/internal/text"
)

const (
	maxDistinct = math.MaxUint16 - 1
	// MaxGroups is the most groups that a column may have.
	MaxGroups = 1000
)

// Labels is one column of statuses or group names in a part.
type Labels struct {
	Column *profile.Column
	// Codes indexes Entries for each row.
	Codes   []uint16
	Entries []Entry

	role  request.Setting
	codes map[string]uint16
	// recent remembers short values, which most are, more cheaply than the map.
	recent [1 << recentBits]shortValue
	// fates is that of each entry, once the coding is settled.
	fates []coding.Fate
}

const recentBits = 7

// A shortValue has up to 7 bytes, packed under a leading 1.
type shortValue struct {
	packed uint64
	code   uint16
}

// An Entry is one of the distinct values of a column within a part.
type Entry struct {
	Value string
	// NotUTF8 says that the value had to be taken for Windows-1252.
	Missing, NotUTF8 bool
	// firstLine is that of the first row kept, or 0.
	firstLine, rows, passedOver int
}

// Fate is what a row's status says.
func (l *Labels) Fate(row int) coding.Fate { return l.fates[l.Codes[row]] }

// Value is the cell of a row.
func (l *Labels) Value(row int) string { return l.entry(row).Value }

func (l *Labels) entry(row int) *Entry { return &l.Entries[l.Codes[row]] }

// Problem says why a row's status is Missing or Unknown.
func (l *Labels) Problem(row int) Problem {
	if l.Fate(row) == coding.Missing {
		return Lack(l.Column)
	}
	return Fault(l.Column, text.Quote(l.entry(row).Value)+" is not a known status")
}

// code returns false when the column has too many different values.
func (l *Labels) code(value []byte) (code uint16, fits bool) {
	if len(value) >= 8 {
		return l.lookUp(value)
	}
	packed := uint64(1)
	for _, b := range value {
		packed = packed<<8 | uint64(b)
	}
	const goldenRatio = 0x9e3779b97f4a7c15
	slot := &l.recent[packed*goldenRatio>>(64-recentBits)]
	if slot.packed != packed {
		if code, fits = l.lookUp(value); !fits {
			return 0, false
		}
		*slot = shortValue{packed, code}
	}
	return slot.code, true
}

func (l *Labels) lookUp(value []byte) (code uint16, fits bool) {
	code, known := l.codes[string(value)]
	if known || len(l.Entries) == maxDistinct {
		return code, known
	}
	if l.codes == nil {
		l.codes = map[string]uint16{}
	}
	code = uint16(len(l.Entries))
	l.codes[string(value)] = code
	e := Entry{Value: text.Clean(string(value)), Missing: cell.Missing(value), NotUTF8: !utf8.Valid(value)}
	if l.Column.Guarded {
		e.Value = cell.Unguarded(e.Value)
	}
	if l.role == request.Group && l.Column.Labels[e.Value] != "" {
		e.Value = l.Column.LabelOf(e.Value)
		e.Missing = false
	}
	l.Entries = append(l.Entries, e)
	return code, true
}

func (l *Labels) keep(code uint16, line int) {
	l.Codes = append(l.Codes, code)
	e := &l.Entries[code]
	if e.rows++; e.firstLine == 0 {
		e.firstLine = line
	}
}

// take gives a row the value that another has in the same column of some part.
func (l *Labels) take(row int, from *Labels, other int) {
	if from == l {
		l.Codes[row] = l.Codes[other]
		return
	}
	code, fits := l.code([]byte(from.entry(other).Value))
	if !fits {
		return
	}
	l.Codes[row] = code
	if from.fates != nil && int(code) == len(l.fates) {
		l.fates = append(l.fates, from.Fate(other))
	}
}

// TooManyGroups is the error of a column, or of some crossed, with more than MaxGroups.
func TooManyGroups(columns ...*profile.Column) error {
	name := profile.Labels(columns)
	if len(columns) > 1 {
		name = "the crossing of " + name
	}
	return &request.Doubt{
		Cause: fmt.Sprintf("%s has more than %d different values, the limit for groups", name, MaxGroups),
		Cure:  "choose a column of categories with --group, or divide numbers with --cut", About: request.Group,
	}
}

// TooManyCauses is the error of a column with more than the estimator takes.
func TooManyCauses(column *profile.Column) error {
	return &request.Doubt{
		Cause: fmt.Sprintf("%s names more than %d causes, the limit", column.Label(), estimator.MaxCauses),
		Cure:  "pool the rare ones under one name, or choose another column", About: request.Cause,
	}
}

func tooManyValues(l *Labels) error {
	if l.role == request.Group {
		return TooManyGroups(l.Column)
	}
	if l.role == request.Cause {
		return TooManyCauses(l.Column)
	}
	if l.role == request.Count {
		return fmt.Errorf("%s has too many different values; check the choice of columns", l.Column.Label())
	}
	return fmt.Errorf("%s has too many different values for %s; check the choice of columns",
		l.Column.Label(), l.role.Flag())
}

// A census lists the distinct values of some columns over all parts, in order of first appearance.
type census struct {
	// others are the values that stand only in rows passed over.
	kept, others []string
	lines        map[string]int
	// Of the rows kept, some are empty and some hold a mark such as NA.
	rows, empty, marked int
}

func (rows *Rows) takeCensus(columns func(*Part) []*Labels) census {
	c := census{lines: map[string]int{}}
	var passed []string
	for _, p := range rows.Parts {
		for _, l := range columns(p) {
			for _, e := range l.Entries {
				c.rows += e.rows
				switch {
				case e.Value == "":
					c.empty += e.rows
				case e.Missing:
					c.marked += e.rows
				case e.rows == 0:
					passed = append(passed, e.Value)
				case c.lines[e.Value] == 0:
					c.lines[e.Value], c.kept = e.firstLine, append(c.kept, e.Value)
				}
			}
		}
	}
	for _, value := range passed {
		if _, listed := c.lines[value]; !listed {
			c.lines[value], c.others = 0, append(c.others, value)
		}
	}
	return c
}

// checkEndpoint asks which endpoint is meant, where the rows are of several.
func (rows *Rows) checkEndpoint() error {
	if rows.Endpoint == nil {
		return nil
	}
	found := rows.takeCensus(func(p *Part) []*Labels { return []*Labels{p.endpoint} }).kept
	if len(found) < 2 {
		return nil
	}
	doubt := &request.Doubt{
		Cause: fmt.Sprintf("%s holds several endpoints (%s)", rows.Endpoint.Label(), text.List(found)),
		Cure:  fmt.Sprintf("choose one, as in --where %s=%s", rows.Endpoint.Reference, found[0]), About: request.AboutWhere,
	}
	for _, endpoint := range found {
		r := rows.Request()
		r.Where = append([]string{rows.Endpoint.Reference + "=" + endpoint}, r.Where...)
		doubt.Answers = append(doubt.Answers, request.Answer{Request: r, Meaning: "the endpoint " + endpoint})
	}
	return doubt
}
