package panel

import (
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// netLine is the chosen cause's curve with the others taken for censoring.
func (s Sampling) netLine() chart.Line {
	return chart.Line{Name: "net", Color: theme.Model, Values: s.Within(func(i int) float64 { return s.Cohort.Incidence.Incidence(s.Ages[i]).Net })}
}
