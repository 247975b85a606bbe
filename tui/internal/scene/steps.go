package scene

import (
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
)

// StepAges returns a window's ends and the cohorts' observed ages inside it. A
// cohort with more than most of them gives that many, evenly spread.
func StepAges(window chart.Range, most int, cohorts ...*model.Cohort) []float64 {
	ages := []float64{window.From, window.To}
	for _, c := range cohorts {
		from, to := c.AgesUpTo(window.From), c.AgesUpTo(window.To)
		for k := range min(most, to-from) {
			i := from + k
			if to-from > most {
				i = max(from, c.AgesUpTo(window.AgeAt(window.Span()*float64(k+1)/float64(most)))-1)
			}
			ages = append(ages, c.Age(i))
		}
	}
	slices.Sort(ages)
	return slices.Compact(ages)
}
