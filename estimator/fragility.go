package estimator

import (
	"context"
	"errors"
	"math"
	"slices"
)

// MaxFlips is where the search for toggles stops.
const MaxFlips = 1000

// A Flip is the toggle of a unit in the first (0) or the second (1) group, with the log-rank test after it.
// That is NaN where there is nothing to test.
type Flip struct {
	Group, Unit  int
	ChiSquare, P float64
}

// A flipClass is the units of one group, age and status, whose toggles all do the same to the test.
type flipClass struct {
	// score and variance are what one toggle adds.
	score, variance float64
	// The class's untouched units are among the ranks from next to end.
	meeting, next, end int32
	group              int8
	failed             bool
}

// flipTable holds a two-group test and its classes. No toggle moves a risk set, so each costs O(1).
type flipTable struct {
	groups          [2]*Curve
	meetings        []meeting
	classes         []flipClass
	score, variance float64
}

func (m *meeting) variance(failed float64) float64 {
	n := m.atRisk[0] + m.atRisk[1]
	if n <= 1 {
		return 0
	}
	return failed * (n - failed) / (n - 1) * m.atRisk[0] * m.atRisk[1] / (n * n)
}

func newFlipTable(ctx context.Context, a, b *Curve) (*flipTable, error) {
	t := &flipTable{groups: [2]*Curve{a, b}}
	for _, c := range t.groups {
		if slices.ContainsFunc(c.weights, func(weight float64) bool { return weight != 1 }) {
			return nil, errors.New("toggles are counted only for rows that are one unit each, and these have weights")
		}
	}
	var next [2]int
	err := eachMeeting(ctx, a, b, func(m meeting) {
		t.score += m.failed[0] - (m.failed[0]+m.failed[1])*m.atRisk[0]/(m.atRisk[0]+m.atRisk[1])
		t.variance += m.variance(m.failed[0] + m.failed[1])
		t.meetings = append(t.meetings, m)
		for g, c := range t.groups {
			i := next[g]
			if i == len(c.ages) || !atMost(c.ages[i], m.age) {
				continue
			}
			next[g]++
			for _, failed := range [...]bool{true, false} {
				class := flipClass{meeting: int32(len(t.meetings) - 1), next: c.first[i], end: c.first[i+1], group: int8(g), failed: failed}
				if t.update(&class); class.next < class.end {
					t.classes = append(t.classes, class)
				}
			}
		}
	})
	return t, err
}

// update finds a class's next unit, and what toggling it would do. A class without one does nothing.
func (t *flipTable) update(class *flipClass) {
	c, m, change := t.groups[class.group], &t.meetings[class.meeting], 1.0
	for class.next < class.end && c.failed(c.ByAge(int(class.next))) != class.failed {
		class.next++
	}
	if class.next == class.end {
		change = 0
	} else if class.failed {
		change = -1
	}
	failed := m.failed[0] + m.failed[1]
	class.score = change * (float64(1-class.group) - m.atRisk[0]/(m.atRisk[0]+m.atRisk[1]))
	class.variance = m.variance(failed+change) - m.variance(failed)
}

// noFlipVariance is what rounding may leave of a variance of 0.
const noFlipVariance = 1e-12

func (t *flipTable) chiSquareAfter(class *flipClass) float64 {
	if score, variance := t.score+class.score, t.variance+class.variance; variance > noFlipVariance {
		return score * score / variance
	}
	return 0
}

// apply toggles the next unit of a class, and returns it.
func (t *flipTable) apply(at int) int {
	class := &t.classes[at]
	unit, m := t.groups[class.group].ByAge(int(class.next)), &t.meetings[class.meeting]
	t.score, t.variance = t.score+class.score, t.variance+class.variance
	if class.next++; class.failed {
		m.failed[class.group]--
	} else {
		m.failed[class.group]++
	}
	// The four classes of an age, at most, stand together.
	for near := max(0, at-3); near < min(at+4, len(t.classes)); near++ {
		t.update(&t.classes[near])
	}
	return unit
}

// Fragility toggles, one after the other, the unit that moves the log-rank test of two groups furthest towards a level
// of p, from either side. crossed says that they suffice to carry it across; fewer might. It declines weights.
func Fragility(ctx context.Context, a, b *Curve, level float64) (flips []Flip, crossed bool, err error) {
	t, err := newFlipTable(ctx, a, b)
	if err != nil {
		return nil, false, err
	}
	significant, direction := chiSquareTail(1, t.chiSquareAfter(&flipClass{})) < level, 1.0
	if significant {
		direction = -1
	}
	for len(flips) < MaxFlips && ctx.Err() == nil {
		best, furthest := -1, math.Inf(-1)
		for at := range t.classes {
			if moved := direction * t.chiSquareAfter(&t.classes[at]); moved > furthest && t.classes[at].next < t.classes[at].end {
				best, furthest = at, moved
			}
		}
		if best < 0 {
			break
		}
		chiSquare := direction * furthest
		flip := Flip{Group: int(t.classes[best].group), ChiSquare: chiSquare, P: chiSquareTail(1, chiSquare)}
		flip.Unit = t.apply(best)
		if t.variance <= noFlipVariance {
			flip.ChiSquare = math.NaN()
			flip.P = math.NaN()
		}
		flips = append(flips, flip)
		// With nothing left to test, P is NaN, which is not significant.
		isSignificant := flip.P < level
		if isSignificant != significant {
			return flips, true, nil
		}
	}
	return flips, false, ctx.Err()
}

// LogRankEffects gives, for each unit of each of two groups, what toggling it alone would add to the log-rank chi-square.
func LogRankEffects(ctx context.Context, a, b *Curve) ([2][]float64, error) {
	t, err := newFlipTable(ctx, a, b)
	if err != nil {
		return [2][]float64{}, err
	}
	effects, now := [2][]float64{make([]float64, a.Len()), make([]float64, b.Len())}, t.chiSquareAfter(&flipClass{})
	for _, class := range t.classes {
		for c, rank := t.groups[class.group], class.next; rank < class.end; rank++ {
			if j := c.ByAge(int(rank)); c.failed(j) == class.failed {
				effects[class.group][j] = t.chiSquareAfter(&class) - now
			}
		}
	}
	return effects, nil
}
