package report

import (
	"bytes"
	"testing"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/report/svgtest"
)

func TestTheSelectedUnitHasALineAndAName(t *testing.T) {
	const selectedLine = "stroke:#8A6400"
	for age, shown := range map[float64]bool{0: true, 10: true, 11: false} {
		f := testFigure()
		f.Selected = chart.Marker{Name: "unit with a long name", Age: age}
		svg := written(t, f, "svg")
		if picture(t, f).Says("unit with a long name") != shown || bytes.Contains(svg, []byte(selectedLine)) != shown {
			t.Errorf("at age %v on an axis to 10, the name and the line are not both shown = %v", age, shown)
		}
		if err := svgtest.Legible(svg); err != nil {
			t.Errorf("at age %v, %v", age, err)
		}
	}
}
