package panel

import (
	"math"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Quantity is what a chart plots, for the panel of what the edits did to it.
type Quantity struct {
	Name        string
	Now, Before *model.Cohort
	Of          func(c *model.Cohort, age float64) float64
}

// CurveQuantity is F, or S where the chart shows that.
func (p Painter) CurveQuantity() Quantity {
	q := Quantity{"F", p.Cohort(), p.Original(), LeastCDF}
	if p.Survival {
		q.Name, q.Of = p.Symbol(), func(c *model.Cohort, age float64) float64 { return 1 - LeastCDF(c, age) }
	}
	if p.Altered() {
		q.Name = "Kaplan-Meier's " + q.Name
	}
	return q
}

func (q Quantity) change(age float64) float64 {
	const roundingNoise = 1e-13
	now := q.Of(q.Now, age)
	change := now - q.Of(q.Before, age)
	if math.Abs(change) < roundingNoise*now {
		return 0
	}
	return change
}

// changeSeries samples the change. A peak at the selected unit's age may be narrower than a column, so its column shows that.
func (p Painter) changeSeries(q Quantity, frame chart.Frame) chart.Series {
	last := min(q.Now.LastAge(), q.Before.LastAge())
	changes := chart.Columns(frame.X, frame.Plot.Width).EndingAt(last).Sample(func(_ int, age float64) float64 {
		if age > last {
			return math.NaN()
		}
		return q.change(age)
	})
	age := p.Unit().Age
	if x := frame.Column(age); x >= 0 && x < len(changes) && math.Abs(q.change(age)) > math.Abs(changes[x]) {
		changes[x] = q.change(age)
	}
	return changes
}

// ChangePanel draws what the edits did at each age, on a scale of its own.
func (p Painter) ChangePanel(area screen.Area, q Quantity) {
	if area.Height < 2 || p.Layout.Frame.Plot.Width < 2 {
		return
	}
	changes := p.changeSeries(q, p.Layout.Frame)
	rises, falls := make(chart.Series, len(changes)), make(chart.Series, len(changes))
	for x, change := range changes {
		rises[x], falls[x] = change, -change
	}
	rise, fall := rises.Max(), falls.Max()
	title := screen.Styled(theme.SelectedText.Bold(), "Change in "+q.Name)
	var extent string
	switch {
	case rise == 0 && fall == 0:
		area.PrintBest(0, 0, title.Add(theme.Muted, "  none at these ages"), title.Add(theme.Muted, "  none"))
		return
	case fall == 0:
		extent = "up to " + signed(rise)
	case rise == 0:
		extent = "down to " + signed(-fall)
	default:
		extent = signed(-fall) + " to " + signed(rise)
	}
	atCursor := "; " + signed(q.change(p.Cursor)) + " at " + p.AgeText(p.Cursor)
	area.CutTop(1).PrintBest(0, 0, title.Add(theme.Muted, "  on its own scale, "+extent+atCursor), title.Add(theme.Muted, "  on its own scale, "+extent), title.Add(theme.Muted, "  "+extent))

	// The rows above 0 and those below it share one scale.
	above := int(math.Round(float64(area.Height) * rise / (rise + fall)))
	if rise > 0 && fall > 0 {
		above = max(1, min(above, area.Height-1))
	}
	below := area.Height - above
	perRow := max(rise/float64(max(1, above)), fall/float64(max(1, below)))
	frame := p.alignedFrame(area, signOrZero(above, "+"), signOrZero(below, "-"))
	p.changeStrip(chart.Frame{Plot: frame.Plot.CutTop(above), X: frame.X}, rises, perRow, false)
	p.changeStrip(frame, falls, perRow, true)
}

func signOrZero(rows int, sign string) string {
	if rows == 0 {
		return "0"
	}
	return sign
}

func (p Painter) changeStrip(frame chart.Frame, sizes chart.Series, perRow float64, hanging bool) {
	f := chart.Columns(frame.X, frame.Plot.Width).Figure("")
	for x := range sizes {
		sizes[x] /= perRow * float64(frame.Plot.Height)
	}
	f.Cursor, f.Flipped, f.Areas = p.Cursor, hanging, []chart.Area{{Color: theme.Selected, Thickness: sizes}}
	if frame.Plot.Theme().Colorless() {
		// This one is drawn in solid blocks, which show heights within a row.
		f.Areas[0].Color = theme.Failed
	}
	chart.DrawStrip(frame, f, 1)
}
