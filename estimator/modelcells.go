package estimator

import (
	"cmp"
	"math"
	"slices"
)

// cellsFor gives 3 cells to 10 failures, 6 to 100, and at most 12.
func cellsFor(failures float64) int {
	const most = 12
	return int(min(math.Round(math.Pow(failures, 0.4)), most))
}

// A mark is an age at which a cell may end, with the failures seen and expected up to it, added together.
type mark struct{ x, progress float64 }

// cut makes cells with about equal sums of failures seen and expected. It makes none for fewer than five of each.
func (c checker) cut() []cell {
	const fewest = 5
	marks, seen, expected := c.marks()
	if !(max(seen, expected) >= fewest) {
		return nil
	}
	count := cellsFor(max(fewest, seen))
	var ends []float64
	for k := 1; k < count && marks != nil; k++ {
		wanted := (seen + expected) * float64(k) / float64(count)
		nearest := slices.MinFunc(marks, func(a, b mark) int {
			return cmp.Compare(math.Abs(a.progress-wanted), math.Abs(b.progress-wanted))
		})
		ends = append(ends, nearest.x)
	}
	ends = slices.Compact(append(ends, c.lastX()))
	cells := make([]cell, len(ends))
	from := 0.0
	for i, end := range ends {
		cells[i] = cell{end: end, from: from, to: c.hazard(end), multiple: 1}
		from = cells[i].to
	}
	return cells
}

// lastX is that of the last age, which is 0, or of a later end that an interval got for rounding.
func (l *likelihood) lastX() float64 {
	last := 0.0
	for _, s := range l.stretches {
		last = max(last, s.to)
	}
	return last
}

// An exit is a point, or a stretch as a failure at its end.
type exit struct {
	likelyPoint
	isStretch bool
}

func (c checker) exits() (exits []exit, exactFailures float64) {
	for _, p := range c.points {
		exits = append(exits, exit{likelyPoint: p})
		exactFailures += p.failed
	}
	for _, s := range c.stretches {
		exits = append(exits, exit{likelyPoint: likelyPoint{s.to, tally{failed: s.weight}}, isStretch: true})
	}
	slices.SortStableFunc(exits, func(a, b exit) int { return cmp.Compare(a.x, b.x) })
	return exits, exactFailures
}

// A failureStep is an age with failures, and the progress just before and just after them.
type failureStep struct{ x, before, after float64 }

// steps has one for each age with exact failures, and with atEnds for each end of an interval too.
func (c checker) steps(exits []exit, atEnds bool) (steps []failureStep, seen, expected float64) {
	atRisk := 0.0
	for _, e := range exits {
		atRisk += e.failed + e.censored
	}
	hazard := 0.0
	for _, e := range exits {
		reached := c.hazard(e.x)
		expected += max(0, atRisk) * (reached - hazard)
		hazard = reached
		atRisk -= e.failed + e.censored
		before := seen + expected
		seen += e.failed
		if e.failed == 0 || e.isStretch && !atEnds {
			continue
		}
		if steps == nil || steps[len(steps)-1].x != e.x {
			steps = append(steps, failureStep{x: e.x, before: before})
		}
		steps[len(steps)-1].after = seen + expected
	}
	return steps, seen, expected
}

// marks lie midway between exact failures, so that rounded or pooled ages count on the right side.
// Where those are too few for that to matter, and there are intervals, marks lie at the intervals' ends.
func (c checker) marks() (marks []mark, seen, expected float64) {
	const fewExact = 100
	exits, exactFailures := c.exits()
	atEnds := c.stretches != nil && exactFailures < fewExact
	steps, seen, expected := c.steps(exits, atEnds)
	last := c.lastX()
	steps = append(steps, failureStep{x: last, before: seen + expected})
	gap := 0.0
	for i, own := range steps[:len(steps)-1] {
		next := steps[i+1]
		previousGap := gap
		gap = c.age(next.x) - c.age(own.x)
		// Rounding may have moved the failures out of a last stretch that is shorter than the one before.
		isShortEnd := next.x == last && gap < previousGap
		if atEnds && gap > 0 {
			marks = append(marks, mark{x: own.x, progress: own.after})
		} else if gap > 0 && !isShortEnd {
			marks = append(marks, mark{x: c.x(c.age(own.x) + gap/2), progress: (own.after + next.before) / 2})
		}
	}
	return marks, seen, expected
}
