package cohort

import (
	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// A Role says what the failures in a [Part] rest on.
type Role int

// The roles.
const (
	Observed Role = iota
	Imputed
	// Unseen units failed before they could enter.
	Unseen
)

// A Part is one of the terms that add up to F.
type Part struct {
	Name string
	Role Role
	// Outcome is the way of failing that it counts.
	Outcome edit.Outcome
}

// Parts lists the terms of F, in the order in which they are stacked. The list must not be changed.
func (c *Cohort) Parts() []Part { return c.kind().parts }

// Outcome is that of unit j.
func (c *Cohort) Outcome(j int) edit.Outcome {
	if c.Causes != nil {
		return edit.Outcome(c.Causes.Cause(j))
	}
	if c.Unit(j).Failed {
		return edit.Failed
	}
	return edit.Censored
}

// A ranged estimate leaves F open at some ages.
type ranged interface {
	Range(age float64) (least, greatest float64)
	GRange(j int, age float64) (least, greatest float64)
}

// IsRanged reports whether the data may leave F open between two values.
func (c *Cohort) IsRanged() bool {
	_, is := c.Estimate.(ranged)
	return is
}

// Range returns the least and the greatest F at an age. They are the same unless the estimate IsRanged.
func (c *Cohort) Range(age float64) (least, greatest float64) {
	if r, is := c.Estimate.(ranged); is {
		return r.Range(age)
	}
	cdf := c.At(age).CDF
	return cdf, cdf
}

// GRange is Range for unit j's own curve under a split of this cohort.
func (c *Cohort) GRange(split Split, j int, age float64) (least, greatest float64) {
	if r, is := c.Estimate.(ranged); is {
		return r.GRange(j, age)
	}
	g := split.G(j, age)
	return g, g
}

// PartsAt returns the value of each part at a point of some split of this
// cohort. Where F is open, they add up to the least that it can be.
func (c *Cohort) PartsAt(p estimator.Point) []float64 {
	byRole := [...]float64{Observed: p.FromFailed, Imputed: p.FromCensored, Unseen: p.FromUnseen}
	if r, is := c.Estimate.(ranged); is {
		least, _ := r.Range(p.Age)
		byRole[Imputed] = max(0, least-p.FromFailed)
	}
	values := make([]float64, len(c.Parts()))
	for i, part := range c.Parts() {
		values[i] = byRole[part.Role]
	}
	return values
}

// SharesOf returns what unit j contributes to each part at an age, under a split of this cohort.
func (c *Cohort) SharesOf(split Split, j int, age float64) []float64 {
	u, role := c.Unit(j), Imputed
	if u.Failed && age >= u.Age {
		role = Observed
	}
	g, _ := c.GRange(split, j, age)
	shares := make([]float64, len(c.Parts()))
	for i, part := range c.Parts() {
		if part.Role == role {
			shares[i] = g * u.Weight / c.Population()
		}
	}
	return shares
}
