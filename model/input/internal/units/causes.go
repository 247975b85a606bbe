package units

import (
	"errors"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
	"github.com/kmscope/kmscope/model/internal/label"
	"github.com/kmscope/kmscope/model/internal/text"
)

// unknownCause is that of a unit that the status calls failed, and for which no cause is named.
const unknownCause = "(unknown)"

// causeName is empty where a value names no cause.
func causeName(rows *scan.Rows, e scan.Entry) string {
	ownStatus := rows.Status() == rows.Column(request.Cause)
	name := rows.Column(request.Cause).LabelOf(e.Value)
	if name != "" && (ownStatus || coding.Code(e.Value) != 0) {
		return name
	}
	if e.Missing || !ownStatus && coding.SaysCensored(e.Value) && (len(e.Value) > 1 || coding.Code(e.Value) == 0) {
		return ""
	}
	return e.Value
}

// nameCauses gives each failed unit its cause.
func (u *Units) nameCauses(rows *scan.Rows, sinks []*Sink) error {
	column := rows.Column(request.Cause)
	if column == nil {
		return nil
	}
	causes := profile.Labels(rows.Columns(request.Cause))
	if u.Upper != nil || u.Entries != nil {
		return errors.New("causes are not defined here for intervals or delayed entry; drop --cause, and name the failures that count with --event-value")
	}
	sizes := map[string]int{}
	unnamed, ignored := 0, 0
	u.eachCause(sinks, func(s *Sink, failed, censored []int) {
		for code, e := range s.Cause.Entries {
			name := causeName(rows, e)
			if name == "" {
				unnamed += failed[code]
				continue
			}
			if rows.Status() != column {
				ignored += censored[code]
			}
			if failed[code] > 0 {
				sizes[name] += failed[code]
			}
		}
	})
	levels := joinLabels(rows, column, sizes, "cause")
	u.CauseNames = slices.Clone(levels.Names)
	if unnamed > 0 && !slices.Contains(u.CauseNames, unknownCause) {
		u.CauseNames = append(u.CauseNames, unknownCause)
		slices.SortFunc(u.CauseNames, label.Compare)
	}
	if len(u.CauseNames) > estimator.MaxCauses {
		return scan.TooManyCauses(column)
	}
	if u.CauseNames == nil {
		rows.Notef("no unit failed, so %s names no cause", causes)
		return nil
	}
	if rows.Status() == column && len(u.CauseNames) > 3 {
		u.Coding = causes + ": " + text.Count(len(u.CauseNames), "cause")
	}
	if unnamed > 0 {
		rows.Notef("%s is empty for %s, whose cause is called %s",
			causes, text.Count(unnamed, "failed unit"), unknownCause)
	}
	if ignored > 0 {
		rows.Notef("%s names a cause for %s, but the status decides", causes, text.Count(ignored, "censored unit"))
	}
	u.Cause = make([]uint8, 0, u.Len())
	for _, s := range sinks {
		indexes := make([]uint8, len(s.Cause.Entries))
		for code, e := range s.Cause.Entries {
			name := unknownCause
			if level, named := levels.Index[causeName(rows, e)]; named {
				name = levels.Names[level]
			}
			indexes[code] = uint8(1 + slices.Index(u.CauseNames, name))
		}
		for unit := range s.size {
			cause := indexes[s.causeCode(unit)]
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
				failed[s.causeCode(unit)] += s.rowsOf(unit)
			} else {
				censored[s.causeCode(unit)] += s.rowsOf(unit)
			}
		}
		visit(s, failed, censored)
		first += s.size
	}
}

func (s *Sink) causeCode(unit int) uint16 { return s.Cause.Codes[s.rowOf(unit)] }
