package estimator

import (
	"context"
	"math"
)

// A walker steps through one group's ages.
type walker struct {
	curve *Curve
	leaf  *node
	next  int
	// entered counts the entries before the age last passed.
	entered int
}

func newWalker(c *Curve) walker { return walker{curve: c, leaf: c.root.leafAt(0)} }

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

// A meeting is two groups at an age at which units leave either.
type meeting struct {
	age            float64
	atRisk, failed [2]float64
}

// eachMeeting visits the ages of two curves in order.
func eachMeeting(ctx context.Context, a, b *Curve, visit func(meeting)) error {
	first, second := newWalker(a), newWalker(b)
	for step := 0; step&0xffff != 0 || ctx.Err() == nil; step++ {
		m := meeting{age: min(first.nextAge(), second.nextAge())}
		if math.IsInf(m.age, 1) {
			return nil
		}
		m.atRisk[0], m.failed[0] = first.pass(m.age)
		m.atRisk[1], m.failed[1] = second.pass(m.age)
		visit(m)
	}
	return ctx.Err()
}
