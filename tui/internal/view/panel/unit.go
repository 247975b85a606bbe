package panel

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Fate says what is known of a unit, and where the rest of its curve comes from.
func (p Painter) Fate(j int) (known, imputed string) {
	cohort := p.Cohort()
	u := cohort.Unit(j)
	age := p.AgeText(u.Age)
	switch {
	case u.IntactUntil < u.Age:
		return fmt.Sprintf("failed between %s and %s", p.AgeText(u.IntactUntil), age), "spread as F is"
	case u.Failed && cohort.Causes != nil:
		return "failed at " + age + " from " + screen.Clip(p.Snapshot.CauseName(cohort.Outcome(j)), 20), "all observed"
	case u.Failed:
		return "failed at " + age, "all observed"
	case p.Imputation.OK():
		imputed = "imputed by the " + strings.TrimPrefix(p.Analysis.Imputer.Name(), p.Analysis.Imputer.Model.Family.String()+" ")
	case p.Iteration.OK():
		imputed = fmt.Sprintf("as of round %d", p.Round)
	case !cohort.Has(model.NumbersAtRisk):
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

func (p Painter) UnitFigure(s Sampling, j int, color theme.Color) *chart.Figure {
	f := s.Figure("")
	f.Fit, f.Cursor, f.AgeName = 1, p.Cursor, p.Snapshot.Data.Reading.AgeName
	f.Areas = []chart.Area{{Color: color, Thickness: s.G(j)}}
	if s.Cohort.IsRanged() {
		open := s.undetermined(func(age float64) (float64, float64) { return s.Cohort.GRange(s.Split, j, age) })
		open.Name = ""
		f.Areas = append(f.Areas, open)
	}
	return f
}

func CutUnitPanel(area *screen.Area) screen.Area {
	return area.CutBottom(1 + max(2, (area.Height-1)/6))
}

func (p Painter) UnitPanelUnder(area *screen.Area) func() {
	panel := CutUnitPanel(area)
	return func() { p.UnitPanel(panel, nil) }
}

// A UnitStrip is the selected unit's own curve, with the words around it.
type UnitStrip struct {
	Figure                 *chart.Figure
	Name, Top, known, Rest string
}

// UnitPanel draws the selected unit's G under the chart's age axis. adapt, unless nil, makes it something else.
func (p Painter) UnitPanel(area screen.Area, adapt func(Sampling, *UnitStrip)) {
	main, j := p.Layout.Frame, p.Index()
	if area.Height < 2 || main.Plot.Width < 2 {
		return
	}
	s := Sample(chart.ColumnsFor(area.Theme(), main.X, main.Plot.Width), p.Cohort(), p.Split())
	strip := UnitStrip{Figure: p.UnitFigure(s, j, theme.Selected), Name: "G(τ) of ", Top: "1"}
	strip.known, strip.Rest = p.Fate(j)
	if adapt != nil {
		adapt(s, &strip)
	} else {
		p.compareUnit(s, strip.Figure, area.Theme())
	}
	title := screen.Styled(theme.SelectedText.Bold(), strip.Name+p.UnitName())
	if p.Snapshot.Edits.Toggled(p.Selected) {
		strip.known = "now " + strip.known
	}
	known := title.Add(theme.Muted, "  "+strip.known)
	titles := []screen.Line{known.Add(theme.Muted, "; "+strip.Rest), known}
	if slices.ContainsFunc(strip.Figure.Lines, func(l chart.Line) bool { return l.Name == "before" }) {
		key := screen.Styled(theme.SelectedTint.Plain(), "  "+chart.Key{Color: theme.SelectedTint, Filled: true}.Swatch(area.Theme()).Text).Add(theme.Normal, " changed")
		titles = []screen.Line{slices.Concat(titles[0], key), slices.Concat(known, key), slices.Concat(title, key)}
	}
	area.CutTop(1).PrintBest(0, 0, titles...)
	p.Strip(p.alignedFrame(area, strip.Top, "0"), strip.Figure, j, true)
}

// compareUnit draws a step as a line, since filled it would be a bare block, and adds the curve that the unit had before the edits.
func (p Painter) compareUnit(s Sampling, f *chart.Figure, t *theme.Theme) {
	g := f.Areas[0].Thickness
	if u := p.Unit(); u.Failed && u.IntactUntil == u.Age && !t.BoxLines {
		f.Areas, f.Lines = nil, []chart.Line{{Color: theme.SelectedText, Values: g}}
	}
	if j, present := p.Original().Index(p.Selected); present && p.Edited() && !p.Altered() {
		const visible = 0.05
		before := Sample(s.Grid, p.Original(), p.Original()).G(j)
		if p.Snapshot.Edits.Toggled(p.Selected) || Differ(before, g, visible) {
			f.Lines = append(f.Lines, chart.Line{Name: "before", Color: theme.CensoredText, Stroke: chart.Dashed, Values: before})
		}
	}
}

func Differ(a, b chart.Series, by float64) bool {
	return !slices.EqualFunc(a, b, func(a, b float64) bool { return !(math.Abs(a-b) > by) })
}

// alignedFrame gives a panel the chart's columns, and labels the ends of its axis.
func (p Painter) alignedFrame(area screen.Area, top, bottom string) chart.Frame {
	main := p.Layout.Frame
	gutter := main.Plot.X - area.X
	area.Right(gutter-2, area.Height-1, theme.Muted, bottom)
	area.Right(gutter-2, 0, theme.Muted, top)
	area.Sub(gutter-1, 0, 1, area.Height).Fill('│', theme.Muted)
	return chart.Frame{Plot: area.Sub(gutter, 0, main.Plot.Width, area.Height), X: main.X}
}

// Strip draws a unit's curve on a baseline that is solid where the unit was seen and dotted where it is imputed.
func (p Painter) Strip(frame chart.Frame, f *chart.Figure, j int, captioned bool) {
	u, plot := p.Cohort().Unit(j), frame.Plot
	entry, until, end := frame.Column(u.Entry), frame.Column(u.IntactUntil), frame.Column(p.Cohort().LastAge())
	if f.Areas != nil {
		plot.Sub(entry, plot.Height-1, until-entry, 1).Fill('_', theme.Normal)
		plot.Sub(until, plot.Height-1, end+1-until, 1).Fill('.', theme.CensoredText.Plain())
	}
	if from := max(0, entry); captioned && plot.Height > 1 && f.Lines == nil {
		caption := func(from, to int, style theme.Style, text string) {
			if to-from > len(text)+1 {
				plot.Text((from+to-len(text))/2, plot.Height-2, style, text)
			}
		}
		caption(from, min(until, plot.Width), theme.Muted, "observed")
		if !u.Failed {
			// It stands before the curve has risen into its row, or not at all.
			rise, top := max(0, until), f.Top()
			for rise < min(end, plot.Width) && top[(rise+1)*len(f.Ages)/plot.Width-1] <= 1/float64(plot.Height) {
				rise++
			}
			if cursor := frame.Column(p.Cursor); cursor < rise && cursor-until > 9 {
				rise = cursor
			}
			caption(max(0, until), rise, theme.CensoredText.Plain(), "imputed")
		}
	}
	chart.DrawStrip(frame, f, 1)
}
