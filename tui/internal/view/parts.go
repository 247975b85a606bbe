package view

import (
	"math"
	"sort"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// limitsAt returns the bootstrap's limits at the last of its ages that is not after age, with that age.
func (p painter) limitsAt(age float64) (estimator.PartLimits, float64) {
	parts := p.Parts.Value
	i := max(0, sort.Search(len(parts.Ages), func(i int) bool { return parts.Ages[i] > age })-1)
	return parts.Limits[i], parts.Ages[i]
}

// partPanels show each part from its own baseline, inside its bootstrap band.
func (p painter) partPanels() []chart.Builder {
	panel := func(failed bool) chart.Builder {
		return func(g chart.Grid) *chart.Figure {
			s := sample(g, p.Cohort(), p.Cohort())
			f, band := p.figure(s, "Censored part"), chart.Band{Name: p.Analysis.Level() + " confidence band"}
			if f.Areas = []chart.Area{{Color: theme.Censored, Thickness: s.censored()}}; failed {
				f.Title, f.Areas, f.Risk = "Failed part", []chart.Area{{Color: theme.Failed, Thickness: s.failed()}}, nil
			}
			if p.Analysis.Bootstrap.Resample != estimator.ResampleAll {
				band.Name = "sensitivity, not confidence"
			}
			for i, age := range s.Ages {
				l, _ := p.limitsAt(age)
				lower, upper := l.CensoredLower, l.CensoredUpper
				if s.past(i) {
					lower, upper = math.NaN(), math.NaN()
				} else if failed {
					lower, upper = l.FailedLower, l.FailedUpper
				}
				band.Lower, band.Upper = append(band.Lower, lower), append(band.Upper, upper)
			}
			f.Bands = []chart.Band{band}
			return f
		}
	}
	return []chart.Builder{panel(true), panel(false)}
}
