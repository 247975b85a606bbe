package view

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// fate says what is known of a unit, and where the rest of its curve comes from.
func (p painter) fate(j int) (known, imputed string) {
	cohort := p.Cohort()
	u := cohort.Unit(j)
	age := display.Age(u.Age)
	switch {
	case u.IntactUntil < u.Age:
		return fmt.Sprintf("failed between %s and %s", display.Age(u.IntactUntil), age), "spread as F is"
	case u.Failed:
		return "failed at " + age, "all observed"
	case p.Imputation.OK():
		imputed = "imputed by the model"
	case p.Iteration.OK():
		imputed = fmt.Sprintf("as of round %d", p.Round)
	case cohort.Curve == nil:
		imputed = "imputed from F"
	case u.Age == cohort.LastAge():
		imputed = "no unit is older"
	default:
		failed, censored := cohort.Counts()
		at := cohort.At(u.Age)
		imputed = "imputed from " + display.Counted(failed+censored-at.FailedSoFar-at.CensoredSoFar, "unit")
	}
	return "censored at " + age, imputed
}

func (p painter) unitFigure(s sampling, j int, color theme.Color) *chart.Figure {
	f := s.Figure("")
	f.Fit, f.Cursor, f.AgeName = 1, p.Cursor, p.Snapshot.Data.Reading.AgeName
	f.Areas = []chart.Area{{Color: color, Thickness: s.g(j)}}
	if c := s.cohort.Intervals; c != nil {
		open := s.undetermined(func(age float64) (float64, float64) { return c.GRange(j, age) })
		open.Name = ""
		f.Areas = append(f.Areas, open)
	}
	return f
}

// unitPanel draws the selected unit's own curve under the chart's age axis.
func (p painter) unitPanel(area screen.Area) {
	main, j := p.layout.Frame, p.Index()
	if area.Height < 2 || main.Plot.Width < 2 {
		return
	}
	name, top := "G(τ) of ", "1"
	s := sample(chart.Columns(main.X, main.Plot.Width), p.Cohort(), p.Split())
	f := p.unitFigure(s, j, theme.Selected)
	known, imputed := p.fate(j)
	if p.View == scene.Hazard {
		// A unit's hazard has no natural top, so it is scaled to its own.
		shares := p.hazardShares(s)
		most := shares.Max()
		for i := range shares {
			shares[i] /= max(most, math.SmallestNonzeroFloat64)
		}
		name, top, imputed, f.Areas[0].Thickness = "Share of ", "max", "adds up to "+display.Rounded(most, 3), shares
	}
	title := screen.Styled(theme.SelectedText.Bold(), name+p.unitName())
	area.CutTop(1).PrintBest(0, 0, title.Add(dim, "  "+known+"; "+imputed), title.Add(dim, "  "+known))
	gutter := main.Plot.X - area.X
	area.Right(gutter-2, area.Height-1, dim, "0")
	area.Right(gutter-2, 0, dim, top)
	area.Sub(gutter-1, 0, 1, area.Height).Fill('│', dim)
	p.strip(chart.Frame{Plot: area.Sub(gutter, 0, main.Plot.Width, area.Height), X: main.X}, f, j, true)
}

// strip draws a unit's curve on a baseline that is solid where the unit was seen and dotted where it is imputed.
func (p painter) strip(frame chart.Frame, f *chart.Figure, j int, captioned bool) {
	u, plot := p.Cohort().Unit(j), frame.Plot
	entry, until, end := frame.Column(u.Entry), frame.Column(u.IntactUntil), frame.Column(p.Cohort().LastAge())
	plot.Sub(entry, plot.Height-1, until-entry, 1).Fill('_', plain)
	plot.Sub(until, plot.Height-1, end+1-until, 1).Fill('.', theme.CensoredText.Plain())
	if from := max(0, entry); captioned && plot.Height > 1 {
		caption := func(from, to int, style theme.Style, text string) {
			if to-from > len(text)+1 {
				plot.Text((from+to-len(text))/2, plot.Height-2, style, text)
			}
		}
		caption(from, min(until, plot.Width), dim, "observed")
		if !u.Failed {
			// It stands before the curve has risen into its row, or not at all.
			rise := max(0, until)
			for rise < min(end, len(f.Ages)) && f.Areas[0].Thickness[rise] <= 1/float64(plot.Height) {
				rise++
			}
			if cursor := frame.Column(p.Cursor); cursor < rise && cursor-until > 9 {
				rise = cursor
			}
			caption(max(0, until), rise, theme.CensoredText.Plain(), "imputed")
		}
	}
	chart.Strip(frame, f)
}

// page returns the units on the selected one's page of the list.
func (p painter) page(size int) []int {
	var units []int
	first := p.Position() / size * size
	for position := first; position < min(first+size, p.Cohort().Len()); position++ {
		units = append(units, p.UnitAt(position))
	}
	return units
}

func (p painter) unitColor(j int) theme.Color {
	switch {
	case j == p.Index() && !p.Anonymous:
		return theme.Selected
	case p.Cohort().Unit(j).Failed:
		return theme.Failed
	}
	return theme.Censored
}

// multiples draws a small panel for each unit on one page of the list.
func (p painter) multiples(area screen.Area) {
	n, window := p.Cohort().Len(), p.Window()
	head := area.CutTop(min(1, area.Height/5))
	columns, rows := max(1, min(5, area.Width/26)), max(1, min(6, area.Height/5))
	for columns > 3 && (columns-1)*rows >= n {
		columns--
	}
	p.layout.Units = p.page(columns * rows)
	rows = min(rows, (n+columns-1)/columns)
	first := p.Position()/(columns*rows)*columns*rows + 1
	title := screen.Styled(bold, "G(τ) from 0 to 1").Add(dim, ", ages "+display.Rounded(window.From, 3)+" to "+display.Rounded(min(window.To, p.Cohort().LastAge()), 4))
	head.PrintBest(0, 0, title.Add(dim, fmt.Sprintf("; units %d to %d of %s", first, first+len(p.layout.Units)-1, display.Short(float64(n)))),
		title.Add(dim, fmt.Sprintf("; %d of %s", len(p.layout.Units), display.Short(float64(n)))), title)
	width, height := area.Width/columns, area.Height/rows
	if width < 5 {
		return
	}
	s := sample(chart.Columns(window, width-3), p.Cohort(), p.Split())
	for i, j := range p.layout.Units {
		cell := area.Sub(i%columns*width, i/columns*height, width-2, height-min(1, height/5))
		name, style := screen.ClipStart(p.Snapshot.ID(p.Cohort().Row(j)), width/2), bold
		if j == p.Index() {
			name, style = "> "+name, theme.SelectedText.Bold()
		}
		known, _ := p.fate(j)
		cell.CutTop(1).Print(0, 0, screen.Styled(style, name).Add(dim, " "+known))
		cell.Sub(0, 0, 1, cell.Height).Fill('│', dim)
		frame := chart.Frame{Plot: cell.Sub(1, 0, width-3, cell.Height), X: window}
		p.strip(frame, p.unitFigure(s, j, p.unitColor(j)), j, false)
		p.layout.Frame, p.layout.Panels = frame, append(p.layout.Panels, frame)
	}
}

func (p painter) unitPanels(size int) []chart.Builder {
	var panels []chart.Builder
	for _, j := range p.page(size) {
		panels = append(panels, func(g chart.Grid) *chart.Figure {
			f := p.unitFigure(sample(g, p.Cohort(), p.Split()), j, p.unitColor(j))
			known, _ := p.fate(j)
			f.Title = "Unit " + p.Snapshot.ID(p.Cohort().Row(j)) + ", " + known
			return f
		})
	}
	return panels
}
