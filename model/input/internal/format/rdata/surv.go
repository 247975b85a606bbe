package rdata

import (
	"errors"
	"math"
)

// The statuses of a Surv of the type interval.
const (
	rightCensored = iota
	exact
	leftCensored
	intervalCensored
)

// A surv is the matrix that survival's Surv() makes: one or two columns of times, and then the status.
type surv struct {
	*object
	rows, columns int
}

// cell is missing throughout a row that lacks any part, since R drops such a row.
func (s surv) cell(row, column int) float64 {
	for other := range s.columns {
		if math.IsNaN(s.number(other*s.rows + row)) {
			return math.NaN()
		}
	}
	return s.number(column*s.rows + row)
}

func (s surv) status(row int) float64 { return s.cell(row, s.columns-1) }

func (s surv) times(column int) series {
	return series{number: func(row int) float64 { return s.cell(row, column) }}
}

// surv spreads a Surv into columns that mean the same without its type. A status is always 1 for a failure and 0 for
// a unit still running, so the types whose status says something else become intervals.
func (t *table) surv(name string, o *object) {
	s := surv{object: o}
	s.rows, s.columns, _ = o.shape()
	form := o.attribute("type").word(0)
	switch {
	case !o.isNumeric():
		t.leaveOut(name, o)
	case s.columns == 2 && (form == "right" || form == "mright"):
		t.addPart(name, "time", s.times(0))
		t.addStatus(name, s)
	case s.columns == 3 && (form == "counting" || form == "mcounting"):
		t.addPart(name, "start", s.times(0))
		t.addPart(name, "stop", s.times(1))
		t.addStatus(name, s)
	case s.columns == 2 && form == "left":
		t.checkStatus(s, exact)
		t.addEnds(name, s.leftEnds)
	case s.columns == 3 && form == "interval":
		t.checkStatus(s, intervalCensored)
		t.addEnds(name, s.intervalEnds)
	default:
		t.leaveOut(name, o)
	}
}

func (t *table) addPart(name, part string, values series) {
	t.add(values.column(joined(name, part, 0), 0))
}

func (t *table) checkStatus(s surv, most int) {
	if !allWithin(s.object, s.length-s.rows, s.length, 0, most) {
		t.fail(errors.New("a Surv object in it has a status that its type does not have"))
	}
}

// addStatus gives several states as a status and a cause, so that no state's name can be taken for censoring.
func (t *table) addStatus(name string, s surv) {
	failed := func(row int) float64 { return min(s.status(row), 1) }
	t.addPart(name, "status", series{number: failed})
	states := s.attribute("states")
	if states.kind != textKind {
		t.checkStatus(s, 1)
		return
	}
	t.checkStatus(s, states.length)
	cause := func(row int) []byte {
		status := s.status(row)
		if status >= 1 {
			return states.text(int(status) - 1)
		}
		return nil
	}
	t.addPart(name, "cause", series{text: cause})
	t.multiState.add(func() string { return mention(joined(name, "cause", 0), "names the state") })
}

func (t *table) addEnds(name string, ends func(row int) (lower, upper float64)) {
	lower := func(row int) float64 {
		end, _ := ends(row)
		return end
	}
	upper := func(row int) float64 {
		_, end := ends(row)
		return end
	}
	t.addPart(name, "lower", series{number: lower})
	t.addPart(name, "upper", series{number: upper})
}

// leftEnds leaves an open end missing, as Surv(type = "interval2") takes it.
func (s surv) leftEnds(row int) (lower, upper float64) {
	time := s.cell(row, 0)
	if s.status(row) == exact {
		return time, time
	}
	return math.NaN(), time
}

// intervalEnds uses the second time only for an interval. In other rows it is a filler.
func (s surv) intervalEnds(row int) (lower, upper float64) {
	time := s.cell(row, 0)
	switch s.status(row) {
	case rightCensored:
		return time, math.NaN()
	case exact:
		return time, time
	case leftCensored:
		return math.NaN(), time
	}
	return time, s.cell(row, 1)
}
