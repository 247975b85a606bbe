package cohort

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/display"
)

// Horizon returns where a cohort's restricted mean ends. Groups share one, so that they compare.
func (s Set) Horizon(c *Cohort, a Analysis) float64 {
	if a.Horizon > 0 {
		return a.Horizon
	}
	if c == s.All {
		return c.LastAge()
	}
	return s.firstToEnd().LastAge()
}

func (s Set) firstToEnd() *Cohort {
	return slices.MinFunc(s.Compared(), func(a, b *Cohort) int { return cmp.Compare(a.LastAge(), b.LastAge()) })
}

func (c *Cohort) weight() float64 {
	failed, censored := c.Counts()
	return failed + censored
}

// ShortHorizon names a small group that cuts the default horizon short for all. It is empty if none does.
func (s Set) ShortHorizon(a Analysis) string {
	// A group is small below this share of the largest, and cuts short below this share of what the rest would allow.
	const smallShare, shortShare = 0.2, 0.8
	if a.Horizon > 0 {
		return ""
	}
	largest := 0.0
	for _, group := range s.Compared() {
		largest = max(largest, group.weight())
	}
	allowed := math.Inf(1)
	for _, group := range s.Compared() {
		if group.weight() >= smallShare*largest {
			allowed = min(allowed, group.LastAge())
		}
	}
	first := s.firstToEnd()
	if first.LastAge() >= shortShare*allowed {
		return ""
	}
	return fmt.Sprintf("Group %s, of %s, cuts the horizon to %s for all; the larger groups would allow --horizon %s.",
		first.Name, display.Counted(first.weight(), "unit"), first.ages.Rounded(first.LastAge(), 6),
		first.ages.Typed(allowed))
}
