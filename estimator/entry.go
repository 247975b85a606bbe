package estimator

import (
	"fmt"
	"math"
	"sort"

	"github.com/kmscope/kmscope/estimator/internal/radix"
)

// An ExtinctError says that S reaches 0 before some units enter, so that their
// experience cannot count. Conditioning on survival past Age cures it.
type ExtinctError struct {
	// Age is the last age at which every unit at risk fails while others are yet to enter.
	Age float64
}

func (e *ExtinctError) Error() string {
	return fmt.Sprintf("every unit at risk fails at age %v, so survival is 0 before later units enter", e.Age)
}

// entries holds the entry ages in order.
type entries struct {
	ages []float64
	// waiting[k] is the weight of the entries from the k-th on.
	waiting []float64
	// entering[i] is the weight that enters after exactly i distinct exit ages.
	entering []float64
}

// waitingAt is the weight not yet at risk at age.
func (e *entries) waitingAt(age float64) float64 {
	return e.waiting[sort.Search(len(e.ages), func(k int) bool { return atMost(age, e.ages[k]) })]
}

// admitEntries takes the units that have not yet entered out of the risk sets.
func (c *Curve) admitEntries() {
	ages, order := radix.Sort(c.sample.Entries, nil)
	n := len(ages)
	e := &entries{ages: ages, waiting: make([]float64, n+1), entering: make([]float64, len(c.ages))}
	for k := n - 1; k >= 0; k-- {
		e.waiting[k] = e.waiting[k+1] + c.weights.of(order[k].Index())
	}
	entered := 0
	for i, age := range c.ages {
		for ; entered < n && (!atMost(age, ages[entered]) || i == len(c.ages)-1); entered++ {
			e.entering[i] += c.weights.of(order[entered].Index())
		}
		c.later[i] = max(0, c.later[i]-e.waiting[entered])
		if entered == int(c.first[i+1]) {
			// Counting rows tells an empty risk set from rounding in the weights.
			c.later[i] = 0
		}
	}
	c.entries = e
}

// unseen accounts for the units that failed before they could enter: a unit
// that enters at e stands for 1/S(e) units.
type unseen struct {
	// Indexed by the number of distinct ages passed: lost is Σ w·F(e)/S(e) over
	// the units that entered before them, standing is Σ w/S(e) over the rest.
	lost, standing []float64
}

func (u *unseen) failedBy(upTo int, cdf float64) float64 {
	return u.lost[upTo] + cdf*u.standing[upTo]
}

func (c *Curve) weighUnseen() error {
	if c.entries == nil {
		return nil
	}
	n := len(c.ages)
	u := &unseen{lost: make([]float64, n+1), standing: make([]float64, n+1)}
	var extinct *ExtinctError
	s := emptySpan()
	for i, t := range c.tallies() {
		u.standing[i] = c.entries.entering[i] / s.survive
		u.lost[i+1] = u.lost[i] + u.standing[i]*s.fail
		s.step(t, c.later[i])
		if i < n-1 && t.censored+c.later[i] == 0 {
			extinct = &ExtinctError{Age: c.ages[i]}
		}
	}
	if extinct != nil && c.riskSetsOnly {
		c.unseen, c.population = nil, math.NaN()
		return nil
	}
	if extinct != nil {
		return extinct
	}
	for i := n - 1; i >= 0; i-- {
		u.standing[i] += u.standing[i+1]
	}
	c.unseen, c.population = u, u.standing[0]
	return nil
}
