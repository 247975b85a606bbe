package estimator

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator/internal/radix"
)

// Toggle returns the curve with each given unit's marker flipped and its age
// kept; c is unchanged. No risk set moves, so each toggle replaces one factor of
// the product, in O(log n). With delayed entry the unseen are weighed again, in
// O(n), and only then can there be an error: an [*ExtinctError].
func (c *Curve) Toggle(units ...int) (*Curve, error) {
	next := *c
	next.toggled = slices.Clone(c.toggled)
	for _, j := range units {
		i := c.cluster(c.sample.Ages[j])
		t := next.tallyAt(i).moved(next.signedWeight(j))
		if at, found := slices.BinarySearch(next.toggled, j); found {
			next.toggled = slices.Delete(next.toggled, at, at+1)
		} else {
			next.toggled = slices.Insert(next.toggled, at, j)
		}
		if !c.whole {
			// Subtracting fractions could leave a phantom failure of 1e-17.
			t = next.count(i)
		}
		next.root = next.replace(next.root, i, t)
	}
	if err := next.weighUnseen(); err != nil {
		return nil, err
	}
	return &next, nil
}

// signedWeight is the change in the failed weight that toggling unit j makes.
func (c *Curve) signedWeight(j int) float64 {
	if c.failed(j) {
		return -c.weights.of(j)
	}
	return c.weights.of(j)
}

func (t tally) moved(toFailed float64) tally {
	return tally{failed: t.failed + toFailed, censored: t.censored - toFailed}
}

// ToggleEffect returns the exact change in F at age that toggling unit j would
// make: ±w/n times the product of all the other factors of S.
func (c *Curve) ToggleEffect(j int, age float64) float64 {
	own, upTo := c.cluster(c.sample.Ages[j]), c.AgesUpTo(age)
	if upTo <= own {
		return 0
	}
	if !atMost(age, c.LastAge()) && (c.root.survive > 0 || own == len(c.ages)-1) {
		return math.NaN()
	}
	others := c.spanOf(0, own).survive * c.spanOf(own+1, upTo).survive
	if others == 0 {
		return 0
	}
	t := c.tallyAt(own)
	return others * c.signedWeight(j) / (t.failed + t.censored + c.later[own])
}

// ByToggleEffect lists the units by the size of their ToggleEffect at age, greatest first.
func (c *Curve) ByToggleEffect(age float64) []int32 {
	upTo := c.AgesUpTo(age)
	after := c.survivalAfter(upTo)
	sizes, before := make([]float64, c.Len()), 1.0
	for i, t := range c.tallies() {
		if i == upTo {
			break
		}
		atRisk := t.failed + t.censored + c.later[i]
		for rank := c.first[i]; rank < c.first[i+1]; rank++ {
			sizes[rank] = before * after[i] * c.weights.of(c.ByAge(int(rank))) / atRisk
		}
		before *= (t.censored + c.later[i]) / atRisk
	}
	return c.greatestFirst(sizes)
}

// ByG lists the units by G at age, greatest first.
func (c *Curve) ByG(age float64) []int32 {
	sizes := make([]float64, c.Len())
	for i, survival := range c.survivalAfter(c.AgesUpTo(age)) {
		for rank := c.first[i]; rank < c.first[i+1]; rank++ {
			sizes[rank] = 1
			if tag := c.order[rank]; tag.Flag() == c.isToggled(tag.Index()) {
				sizes[rank] = 1 - survival
			}
		}
	}
	return c.greatestFirst(sizes)
}

// survivalAfter returns, for each of the first upTo ages, the product of the factors after it among them.
func (c *Curve) survivalAfter(upTo int) []float64 {
	products := make([]float64, upTo)
	for i, t := range c.tallies() {
		if i == upTo {
			break
		}
		products[i] = (t.censored + c.later[i]) / (t.failed + t.censored + c.later[i])
	}
	product := 1.0
	for i := upTo - 1; i >= 0; i-- {
		products[i], product = product, product*products[i]
	}
	return products
}

// greatestFirst orders the units by sizes, which is indexed by rank and is
// overwritten. Sizes equal to 12 digits stay in order of age.
func (t *timeline) greatestFirst(sizes []float64) []int32 {
	const noise = 1<<12 - 1
	for rank, size := range sizes {
		rounded := (math.Float64bits(size) + noise/2) &^ noise
		sizes[rank] = math.Float64frombits(math.Float64bits(math.MaxFloat64) - rounded)
	}
	_, tags := radix.Sort(sizes, nil)
	units := make([]int32, len(tags))
	for at, tag := range tags {
		units[at] = int32(t.ByAge(tag.Index()))
	}
	return units
}
