package units

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/reading"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/text"
)

// unknownCause is that of a unit that the status calls failed, and for which no cause is named.
const unknownCause = "(unknown)"

// causeName is empty where a value names no cause.
func causeName(rows *scan.Rows, e scan.Entry) string {
	ownStatus := rows.Status() == rows.Column(request.Cause)
	if label := rows.Column(request.Cause).Labels[e.Value]; label != "" && (ownStatus || coding.Code(e.Value) != 0) {
		return label
	}
	if e.Missing || !ownStatus && coding.SaysCensored(e.Value) && (len(e.Value) > 1 || coding.Code(e.Value) == 0) {
		return ""
	}
	if groupNumber(e.Value) < 1e15 {
		return strings.TrimSuffix(e.Value, ".0")
	}
	return e.Value
}

// nameCauses gives each failed unit its cause. Spellings that differ only in letter case are one.
func (u *Units) nameCauses(rows *scan.Rows, sinks []*Sink) error {
	column := rows.Column(request.Cause)
	if column == nil {
		return nil
	}
	if u.Upper != nil || u.Entries != nil {
		return errors.New("causes are not defined here for intervals or delayed entry; drop --cause, and name the failures that count with --event-value")
	}
	spelling, unnamed, ignored := map[string]string{}, 0, 0
	u.eachCause(sinks, func(s *Sink, failed, censored []int) {
		for code, e := range s.Cause.Entries {
			name := causeName(rows, e)
			if name == "" {
				name, unnamed = unknownCause, unnamed+failed[code]
			} else if rows.Status() != column {
				ignored += censored[code]
			}
			if _, known := spelling[reading.Fold(name)]; failed[code] > 0 && !known {
				spelling[reading.Fold(name)] = name
			}
		}
	})
	if u.CauseNames = slices.SortedFunc(maps.Values(spelling), compareGroups); len(u.CauseNames) > estimator.MaxCauses {
		return scan.TooManyCauses(column)
	}
	if u.CauseNames == nil {
		rows.Notef("no unit failed, so %s names no cause", column.Label())
		return nil
	}
	if rows.Status() == column && len(u.CauseNames) > 3 {
		u.Coding = column.Label() + ": " + text.Count(len(u.CauseNames), "cause")
	}
	if unnamed > 0 {
		rows.Notef("%s is empty for %s, whose cause is called %s", column.Label(), text.Count(unnamed, "failed unit"), unknownCause)
	}
	if ignored > 0 {
		rows.Notef("%s names a cause for %s, but the status decides", column.Label(), text.Count(ignored, "censored unit"))
	}
	u.Cause = make([]uint8, 0, u.Len())
	for _, s := range sinks {
		causes := make([]uint8, len(s.Cause.Entries))
		for code, e := range s.Cause.Entries {
			causes[code] = uint8(1 + slices.Index(u.CauseNames, spelling[reading.Fold(cmp.Or(causeName(rows, e), unknownCause))]))
		}
		for unit := range s.size {
			cause := causes[s.causeCode(unit)]
			if !u.Failed[len(u.Cause)] {
				cause = 0
			}
			u.Cause = append(u.Cause, cause)
		}
	}
	return nil
}

// eachCause counts, part by part, the failed and the censored units with each value of the column.
func (u *Units) eachCause(sinks []*Sink, visit func(s *Sink, failed, censored []int)) {
	first := 0
	for _, s := range sinks {
		failed, censored := make([]int, len(s.Cause.Entries)), make([]int, len(s.Cause.Entries))
		for unit := range s.size {
			if u.Failed[first+unit] {
				failed[s.causeCode(unit)]++
			} else {
				censored[s.causeCode(unit)]++
			}
		}
		visit(s, failed, censored)
		first += s.size
	}
}

func (s *Sink) causeCode(unit int) uint16 {
	if s.rows != nil {
		unit = int(s.rows[unit])
	}
	return s.Cause.Codes[unit]
}
