package panel

import (
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// UnitFigure is one unit's own curve.
func (p Painter) UnitFigure(s Sampling, j int, color theme.Color) *chart.Figure {
	f := s.Figure("")
	f.Fit = 1
	f.Cursor = p.Cursor
	f.AgeName = p.AgeName()
	f.Areas = []chart.Area{{Color: color, Thickness: s.G(j)}}
	if s.Cohort.IsRanged() {
		open := s.undetermined(func(age float64) (float64, float64) { return s.Cohort.GRange(s.Split, j, age) })
		open.Name = ""
		f.Areas = append(f.Areas, open)
	}
	return f
}

// A UnitStrip is a curve of the selected unit, with the words around it.
type UnitStrip struct {
	Figure *chart.Figure
	// The axis ends at Top, which TopLabel writes.
	Top      float64
	TopLabel string
	// What says what the curve is, from the fullest form on.
	What []string
}

// UnderChart cuts off the rows for a strip, and draws it once the chart has given it its columns.
func (p Painter) UnderChart(area *screen.Area, strip func(Painter, Sampling) UnitStrip) (draw func()) {
	rows := area.CutBottom(1 + max(2, (area.Height+2)/6))
	return func() { p.DrawUnitStrip(rows, strip) }
}

// GUnder is the Under of a view with the selected unit's G.
func GUnder(p Painter, area *screen.Area) (draw func()) { return p.UnderChart(area, OwnCurve) }

// OwnCurve is the selected unit's G, with what it was before the edits.
func OwnCurve(p Painter, s Sampling) UnitStrip {
	f := p.UnitFigure(s, p.Index(), theme.Selected)
	j, wasThere := p.Original().Index(p.Selected)
	if wasThere && p.Edited() && !p.Altered() {
		before := Sample(s.Grid, p.Original(), p.Original()).G(j)
		f.Lines = []chart.Line{BeforeLine(before)}
	}
	what := []string{"its own curve G, " + p.originOfG(), "its own curve, G", "its G"}
	return UnitStrip{Figure: f, Top: 1, TopLabel: "100%", What: what}
}

// originOfG says where the selected unit's curve comes from.
func (p Painter) originOfG() string {
	cohort := p.Cohort()
	u := p.Unit()
	switch {
	case u.IntactUntil < u.Age:
		return "spread as F is"
	case u.Failed:
		return "one step"
	case p.Imputation.OK():
		return "imputed by the " + p.Analysis.Imputer.Name()
	case p.Iteration.OK():
		return fmt.Sprintf("as of round %d", p.Round)
	case !cohort.Has(model.NumbersAtRisk):
		return "imputed from F"
	case u.Age == cohort.LastAge():
		return "with no older unit to go by"
	}
	failed, censored := cohort.Counts()
	at := cohort.At(u.Age)
	return "imputed from " + display.Counted(failed+censored-at.FailedSoFar-at.CensoredSoFar, "older unit")
}

// DrawUnitStrip draws under the chart, in its columns.
func (p Painter) DrawUnitStrip(area screen.Area, describe func(Painter, Sampling) UnitStrip) {
	main := p.Layout.Frame
	if area.Height < 2 || main.Plot.Width < 2 {
		return
	}
	grid := chart.ColumnsFor(area.Theme(), main.X, main.Plot.Width)
	strip := describe(p, Sample(grid, p.Cohort(), p.Split()))
	area.CutTop(1).PrintBest(0, 0, p.UnitTitle(strip.What...)...)
	gutter := main.Plot.X - area.X
	area.Right(gutter-2, area.Height-1, theme.Muted, "0")
	if len(strip.TopLabel) <= gutter-2 {
		area.Right(gutter-2, 0, theme.Muted, strip.TopLabel)
	}
	area.Sub(gutter-1, 0, 1, area.Height).Fill('│', theme.Muted)
	frame := chart.Frame{Plot: area.Sub(gutter, 0, main.Plot.Width, area.Height), X: main.X}
	p.DrawBaseline(frame, p.Index())
	keys := chart.DrawStrip(frame, strip.Figure, strip.Top)
	p.Layout.Frame.Keys = append(p.Layout.Frame.Keys, keys...)
}

// UnitTitle names the selected unit and its fate, and then says what is shown of it.
func (p Painter) UnitTitle(what ...string) Wording {
	name := screen.Styled(theme.SelectedText.Bold(), string(chart.SelectedMark)+" Unit "+p.UnitID())
	now := ""
	if p.Snapshot.Edits.Toggled(p.Selected) {
		now = "now "
	}
	known := name.Add(theme.Normal, ", "+now+p.Fate(p.Index()))
	var forms Wording
	for _, words := range what {
		forms = append(forms, known.Add(theme.Muted, ": "+words))
	}
	brief := name.Add(theme.Normal, ", "+now+p.BriefFate(p.Index()))
	return append(forms, brief.Add(theme.Muted, ": "+what[len(what)-1]), brief)
}

// DrawBaseline is solid where a unit was seen, and dotted where it is imputed.
func (p Painter) DrawBaseline(frame chart.Frame, j int) {
	u := p.Cohort().Unit(j)
	floor := frame.Plot.Row(frame.Plot.Height - 1)
	entry := frame.Column(u.Entry)
	until := frame.Column(u.IntactUntil)
	end := frame.Column(p.Cohort().LastAge())
	floor.Sub(entry, 0, until-entry, 1).Fill('_', theme.Normal)
	floor.Sub(until, 0, end+1-until, 1).Fill('.', theme.CensoredText.Plain())
}
