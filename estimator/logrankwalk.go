package estimator

import "math"

// A walker steps through one group's ages.
type walker struct {
	curve *Curve
	leaf  *node
	next  int
	// entered counts the entries before the age last passed.
	entered int
}

func (w *walker) nextAge() float64 {
	if w.next == len(w.curve.ages) {
		return math.Inf(1)
	}
	return w.curve.ages[w.next]
}

// pass returns the group's weight at risk and failed at age, and moves beyond it.
func (w *walker) pass(age float64) (atRisk, failed float64) {
	c, i := w.curve, w.next
	if i == len(c.ages) {
		return 0, 0
	}
	if i == w.leaf.to {
		w.leaf = c.root.leafAt(i)
	}
	t := w.leaf.tallies[i-w.leaf.from]
	atRisk = t.failed + t.censored + c.later[i]
	switch {
	case atMost(c.ages[i], age):
		w.next++
		return atRisk, t.failed
	case c.entries != nil:
		return c.atRiskBetween(i, age), 0
	}
	return atRisk, 0
}

// nextEntry returns the first entry that is not at risk at age. Ages must not fall from call to call.
func (w *walker) nextEntry(age float64) float64 {
	if e := w.curve.entries; e != nil {
		for ; w.entered < len(e.ages); w.entered++ {
			if atMost(age, e.ages[w.entered]) {
				return e.ages[w.entered]
			}
		}
	}
	return math.Inf(1)
}
