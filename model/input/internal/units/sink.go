package units

import (
	"cmp"
	"iter"
	"math"
	"strconv"

	"github.com/kmscope/kmscope/model/input/internal/cell"
	"github.com/kmscope/kmscope/model/input/internal/coding"
	"github.com/kmscope/kmscope/model/input/internal/profile"
	"github.com/kmscope/kmscope/model/input/internal/request"
	"github.com/kmscope/kmscope/model/input/internal/scan"
)

// A Unit is what a layout makes of a row, or of one of its cells.
type Unit struct {
	// Age is an interval's lower end. Upper matters only for a failed unit among intervals.
	Age, Upper float64
	Failed     bool
	// Count is how many units it stands for, where the layout has counts of its own.
	Count float64
	// Source indexes the recipe's Sources.
	Source int
}

// A Sink takes the units of one part. It adds what is the same in every
// layout: the weight, the entry and the account of rows left out.
type Sink struct {
	*scan.Part
	// columns are this part's stretch of the whole data's.
	columns
	size int
	// rows maps the units to their rows; it is nil while they are the same.
	rows []int32

	weight, entry *scan.Numbers
	// plain says that there is nothing to add to a unit's age and fate.
	plain bool
	// lost counts the rows that were left out, by the column at fault.
	lost map[*profile.Column]scan.Tally
	// Late is the first row whose end is after --as-of, plus 1. Unconfirmed counts
	// the failures whose age is only that of the last follow-up, and Open the rows without an end.
	Late, Unconfirmed, Open int
	err                     error
}

func (s *Sink) rowOf(unit int) int {
	if s.rows == nil {
		return unit
	}
	return int(s.rows[unit])
}

// rowsOf is how many of the file's rows a unit stands for.
func (s *Sink) rowsOf(unit int) int { return s.Times(s.rowOf(unit)) }

// EachRow yields the rows that count, until one is in error.
func (s *Sink) EachRow() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := range s.Len() {
			if s.err != nil || s.Counts(row) && !yield(row) {
				return
			}
		}
	}
}

// Fail ends the reading with an error.
func (s *Sink) Fail(err error) { s.err = err }

// Reject leaves a row out. Its fate, where that is known, goes into the check for bias.
func (s *Sink) Reject(row int, problem scan.Problem, fate coding.Fate) {
	if s.lost == nil {
		s.lost = map[*profile.Column]scan.Tally{}
	}
	tally := s.lost[problem.Column]
	tally.AddFate(fate, s.Times(row))
	s.lost[problem.Column] = tally
	s.err = s.LeaveOutRow(row, problem)
}

// RejectUnstarted leaves out a job that lacks a start or an age because it has not run, and reports whether it did.
// Such a row is no unit, so its loss biases nothing.
func (s *Sink) RejectUnstarted(row int, lacking *scan.Numbers) bool {
	if !s.OfJobs || s.Status == nil || !lacking.IsMissing(row) || s.Status.Fate(row).IsFailure() {
		return false
	}
	status := s.Status.Value(row)
	lacksStart := s.OnAClock && lacking.Column == s.Column(request.Start)
	wasCalledOff := lacksStart && coding.JobStateOf(status) == coding.Stopped
	if !coding.HasNotRun(status) && !wasCalledOff {
		return false
	}
	s.Idle += s.Times(row)
	s.Reject(row, scan.Problem{Reason: "the job has not started"}, coding.Unknown)
	return true
}

// PassOver drops a row that is outside the ages or dates asked for.
func (s *Sink) PassOver(row int) { s.Filtered += s.Times(row) }

// Fate returns a row's status. If that is missing or unknown, it leaves the row out.
// apparent is what the rest of the row says.
func (s *Sink) Fate(row int, apparent coding.Fate) (fate coding.Fate, usable bool) {
	if s.Status == nil {
		return apparent, true
	}
	if fate = s.Status.Fate(row); fate < coding.Censored {
		s.Reject(row, s.Status.Problem(row), coding.Unknown)
		return fate, false
	}
	return fate, true
}

// StatusOf returns a row's status, which may be missing or unknown.
func (s *Sink) StatusOf(row int) coding.Fate {
	if s.Status == nil {
		return coding.Unknown
	}
	return s.Status.Fate(row)
}

// Show writes an age for a message.
func Show(age float64) string { return strconv.FormatFloat(age, 'g', 12, 64) }

// Add keeps a unit.
func (s *Sink) Add(row int, u Unit) {
	if !s.plain && !s.addExtras(row, u) {
		return
	}
	s.ages[s.size], s.failed[s.size] = u.Age, u.Failed
	if s.rows != nil || row != s.size {
		s.addRow(row)
	}
	s.size++
}

func (s *Sink) addRow(row int) {
	if s.rows == nil {
		s.rows = make([]int32, s.size, len(s.ages))
		for unit := range s.rows {
			s.rows[unit] = int32(unit)
		}
	}
	s.rows = append(s.rows, int32(row))
}

// tied matches the estimator's rule for ages that are the same.
const tied = 1 + 1e-10

// addExtras reports whether the unit is kept.
func (s *Sink) addExtras(row int, u Unit) bool {
	if s.weights != nil && !s.addWeight(row, u) || s.entry != nil && !s.addEntry(row, u) {
		return false
	}
	if u.Age <= s.From*tied {
		s.PassOver(row)
		return false
	}
	if s.upper != nil {
		if s.upper[s.size] = u.Upper; !u.Failed {
			s.upper[s.size] = math.Inf(1)
		}
	}
	if s.sources != nil {
		s.sources[s.size] = uint16(u.Source)
	}
	return true
}

func (s *Sink) addWeight(row int, u Unit) bool {
	weight := cmp.Or(u.Count, 1)
	if s.weight != nil {
		switch {
		case !s.weight.Has(row):
			s.Reject(row, s.weight.Problem(row), coding.If(u.Failed))
			return false
		case s.weight.Values[row] == 0:
			s.Idle += s.Times(row)
			s.Reject(row, scan.Problem{Reason: s.weight.Column.Label() + " is 0"}, coding.Unknown)
			return false
		}
		weight *= s.weight.Values[row]
	} else {
		weight *= float64(s.Times(row))
	}
	s.weights[s.size] = weight
	return true
}

func (s *Sink) addEntry(row int, u Unit) bool {
	entry := s.entry.Values[row]
	switch {
	case !s.entry.Has(row):
		s.Reject(row, s.entry.Problem(row), coding.If(u.Failed))
		return false
	case u.Age <= entry*tied:
		s.Reject(row, scan.Fault(s.entry.Column, "the entry at "+Show(entry)+" is not before the exit at "+Show(u.Age)), coding.If(u.Failed))
		return false
	case entry < s.From:
		entry = s.From
	}
	s.entries[s.size] = entry
	return true
}

func newSink(p *scan.Part, stretch columns) *Sink {
	s := &Sink{Part: p, columns: stretch, weight: p.Number(request.Weight), entry: p.Number(request.Entry)}
	s.plain = s.weights == nil && s.entries == nil && s.upper == nil && s.sources == nil && math.IsNaN(s.From)
	return s
}

// AddPlainly takes the whole part at once, and reports true, in the usual case:
// each row is a unit with an age, a plain status and at most a group.
func (s *Sink) AddPlainly(ages []*scan.Numbers) bool {
	return s.takesAllPlainly() && len(ages) == 1 && !ages[0].AnyPlus() && s.addAll(ages[0].Values)
}

func (s *Sink) addAll(ages []float64) bool {
	for row, age := range ages {
		fate := s.Status.Fate(row)
		if !(age >= 0) || fate-coding.Censored > coding.Failed-coding.Censored {
			return false
		}
		s.failed[row] = fate == coding.Failed
	}
	s.size = copy(s.ages, ages)
	return true
}

// AddSpans is AddPlainly for ages that are the days between two dates.
func (s *Sink) AddSpans(start *scan.Numbers, ends []*scan.Numbers) bool {
	if !s.takesAllPlainly() || len(ends) > 1 || !math.IsNaN(s.Until) {
		return false
	}
	for row, end := range ends[0].Values {
		// An invalid start makes the age infinite.
		if s.ages[row] = (end - start.Values[row]) / cell.Day; s.ages[row] > math.MaxFloat64 {
			return false
		}
	}
	return s.addAll(s.ages[:s.Len()])
}

func (s *Sink) takesAllPlainly() bool {
	return s.weights == nil && s.entries == nil && s.upper == nil && math.IsNaN(s.From) && s.Status != nil && s.AllCount()
}
