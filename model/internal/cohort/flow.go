package cohort

import "sort"

// flowParts is how many ranges of age a Flow is told in.
const flowParts = 3

// A Flow is the redistribution to the right, seen from one unit. Masses are shares of the population.
type Flow struct {
	// Own is the unit's weight over the population.
	Own float64
	// Parts are the later failures that a censored unit's mass goes to, or the
	// earlier censored units that a failed unit inherits from.
	Parts []FlowPart
	// Rest is what a censored unit still holds at the last age, or what a failed
	// unit inherits from units that were never seen.
	Rest float64
}

// A FlowPart is the mass that goes to, or comes from, a stretch of ages.
type FlowPart struct {
	Stretch
	Mass float64
}

// Flow follows unit j's mass. It is defined for Kaplan-Meier, not for intervals.
func (c *Cohort) Flow(j int) Flow {
	u := c.Unit(j)
	own := c.AgesUpTo(u.Age) - 1
	f := Flow{Own: u.Weight / c.Population()}
	if !u.Failed {
		f.Parts = c.poolFlow(own+1, c.NumAges(), func(i int) float64 { return f.Own * c.G(j, c.Age(i)) })
		f.Rest = f.Own * (1 - c.G(j, c.LastAge()))
		return f
	}
	at, before := c.At(u.Age), c.At(-1)
	if own > 0 {
		before = c.At(c.Age(own - 1))
	}
	share := u.Weight / at.Failed
	f.Parts = c.poolFlow(0, own, func(i int) float64 {
		cut := c.At(c.Age(i))
		_, now := at.FromUnitsUpTo(cut)
		_, then := before.FromUnitsUpTo(cut)
		return share * (now - then)
	})
	f.Rest = share * (at.FromUnseen - before.FromUnseen)
	return f
}

// poolFlow cuts a rising total over the distinct ages from..to at each rise if
// there are few, and otherwise into parts of about equal mass.
func (c *Cohort) poolFlow(from, to int, upTo func(i int) float64) []FlowPart {
	if from >= to {
		return nil
	}
	total := upTo(to - 1)
	noise := 1e-7 * total
	passing := func(mass float64) int {
		return from + sort.Search(to-from-1, func(k int) bool { return upTo(from+k) > mass })
	}
	cut := func(evenly bool) (parts []FlowPart, complete bool) {
		done := 0.0
		for k := 1.0; k <= flowParts && done < total-noise; k++ {
			first := passing(done + noise)
			last := first
			if evenly {
				last = max(first, passing(total*k/flowParts-noise))
			}
			parts = append(parts, FlowPart{Stretch{c.Age(first), c.Age(last)}, upTo(last) - done})
			done = upTo(last)
		}
		return parts, done >= total-noise
	}
	parts, complete := cut(false)
	if !complete {
		parts, _ = cut(true)
	}
	return parts
}
