package panel

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// EndCurves stops a cohort's lines and bands at its last age, and a dashed line at that of the original.
// It is for a page. On screen a curve that has reached 1 runs on, to fill a cell.
func EndCurves(f *chart.Figure, cohort, original *model.Cohort, owns func(theme.Color) bool) {
	end := func(series chart.Series, c *model.Cohort) {
		for i, age := range f.Ages {
			if age > c.LastAge() {
				series[i] = math.NaN()
			}
		}
	}
	for _, line := range f.Lines {
		switch {
		case !owns(line.Color):
		case line.Stroke == chart.Dashed:
			end(line.Values, original)
		default:
			end(line.Values, cohort)
		}
	}
	for _, band := range f.Bands {
		if owns(band.Color) {
			end(band.Lower, cohort)
			end(band.Upper, cohort)
		}
	}
}
