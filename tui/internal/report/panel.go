package report

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// These are in em.
const (
	tickLength = 0.4
	// tickReach is from an axis to its labels.
	tickReach = 0.7
	lanePitch = 1.1
)

// A panel is a figure with the rectangle inside its axes.
type panel struct {
	*chart.Figure
	vg.Rectangle
	// top is the greatest value on the axis, and tickHeights are where that has marks.
	top         float64
	tickHeights []vg.Length
}

func (p panel) x(age float64) vg.Length {
	return p.Min.X + p.Size().X*vg.Length(p.X.Share(age))
}

func (p panel) y(value float64) vg.Length {
	share := min(1, max(0, value/p.top))
	if p.Flipped {
		share = 1 - share
	}
	return p.Min.Y + p.Size().Y*vg.Length(share)
}

func (p panel) laneHeight() vg.Length { return p.Size().Y / (vg.Length(len(p.Lanes)) + 0.2) }
func (p panel) laneY(i int) vg.Length { return p.Max.Y - (vg.Length(i)+0.5)*p.laneHeight() }

// mostSteps is the finest that a value axis is divided.
const mostSteps = 6

// shareValueAxis reports whether the labels of a row's first panel serve them all.
func (p Page) shareValueAxis() bool {
	return p.Columns == 1 || !slices.ContainsFunc(p.Panels, func(f *chart.Figure) bool { return f.Fit != 1 })
}

func (s *sheet) laneName(lane chart.Lane) string {
	return shorten(lane.Label, s.small(), 0.22*vg.Length(s.Width))
}

// valueGutter is the room that the labels of the value axes need, however finely they are divided.
func (s *sheet) valueGutter() vg.Length {
	if s.gutter > 0 {
		return s.gutter
	}
	for _, f := range s.Panels {
		for _, lane := range f.Lanes {
			s.gutter = max(s.gutter, widthOf(s.laneName(lane), s.small()))
		}
		for steps := 2; f.Lanes == nil && steps <= mostSteps; steps++ {
			for _, tick := range f.ValueTicks(f.PrintAxis(steps)) {
				s.gutter = max(s.gutter, widthOf(tick.Label, s.em))
			}
		}
	}
	s.gutter += tickReach * s.em
	return s.gutter
}

// placePanels gives the room that is left to panels of one size, and reports whether that is enough.
func (s *sheet) placePanels(across columns) bool {
	headings, headingLines := make([][]string, len(s.Panels)), 0
	for i := 0; len(s.Panels) > 1 && i < len(s.Panels); i++ {
		headings[i] = wrapEvenly(s.Panels[i].Title, s.em, across.width)
		headingLines = max(headingLines, len(headings[i]))
	}
	marker := vg.Length(0)
	if slices.ContainsFunc(s.Panels, showsSelected) {
		marker = linesHigh(1, s.small())
	}
	rows := vg.Length(s.rows())
	above, between, under := linesHigh(headingLines, s.em)+marker+0.5*s.em, 0.9*s.em, (tickReach+1.1)*s.em
	if len(s.Panels)%s.Columns != 0 {
		between = under
	}
	height := (s.free.Size().Y-under-(rows-1)*between)/rows - above
	if height < 2.6*s.em || height*rows < 8*s.em || height < 2*vg.Length(len(s.Panels[0].Lanes)) {
		return false
	}
	for i, f := range s.Panels {
		left, top := across.start(i%s.Columns), s.free.Max.Y-above-vg.Length(i/s.Columns)*(above+height+between)
		p := panel{Figure: f, Rectangle: vg.Rectangle{Min: vg.Point{X: left, Y: top - height}, Max: vg.Point{X: left + across.width, Y: top}}}
		s.writeLines(headings[i], left, top+marker+0.3*s.em+linesHigh(len(headings[i]), s.em), s.em, flushLeft, color.Black)
		if f.Lanes != nil {
			s.nameLanes(&p)
		} else {
			s.divideValues(&p, i%s.Columns == 0 || !s.shareValueAxis())
			s.nameAreas(p)
		}
		if i+s.Columns >= len(s.Panels) {
			for _, tick := range s.ageTicks {
				s.write(tick.Label, p.x(tick.Value), p.Min.Y-(tickReach+0.8)*s.em, s.em, centred, color.Black)
			}
		}
		s.nameSelected(p)
		s.panels = append(s.panels, p)
	}
	return true
}

func (s *sheet) divideValues(p *panel, labelled bool) {
	step, top := p.PrintAxis(max(2, min(mostSteps, int(p.Size().Y/(1.9*s.em)))))
	p.top = top
	for _, tick := range p.ValueTicks(step, top) {
		y := p.y(tick.Value)
		if p.tickHeights = append(p.tickHeights, y); labelled {
			s.write(tick.Label, p.Min.X-tickReach*s.em, y-midline*s.em, s.em, flushRight, color.Black)
		}
	}
}

// nameLanes names as many lanes as have room, the selected one among them.
func (s *sheet) nameLanes(p *panel) {
	every := int(math.Ceil(float64(0.99 * lanePitch * s.small() / p.laneHeight())))
	selected := max(0, slices.IndexFunc(p.Lanes, func(lane chart.Lane) bool { return lane.Selected }))
	for i := selected % every; i < len(p.Lanes); i += every {
		p.tickHeights = append(p.tickHeights, p.laneY(i))
		s.write(s.laneName(p.Lanes[i]), p.Min.X-tickReach*s.em, p.laneY(i)-midline*s.small(), s.small(), flushRight, color.Black)
	}
}

// nameAreas writes each label where its area ends, if it lies wholly inside the area there.
func (s *sheet) nameAreas(p panel) {
	size, lower := s.small(), make(chart.Series, len(p.Ages))
	for _, area := range p.Areas {
		upper := stacked(lower, area.Thickness)
		if runs := definedRuns(upper); area.Label != "" && len(runs) > 0 {
			run := runs[len(runs)-1]
			right := p.x(p.Ages[min(run[1], len(p.Ages)-1)]) - 0.3*size
			left := right - widthOf(area.Label, size)
			floor, ceiling, i := 0.0, math.Inf(1), run[1]
			for i > run[0] && (i == run[1] || p.x(p.Ages[i]) > left) {
				i--
				floor, ceiling = max(floor, lower[i]), min(ceiling, upper[i])
			}
			if p.x(p.Ages[i]) <= left && p.Size().Y*vg.Length((ceiling-floor)/p.top) >= 1.05*size {
				s.write(area.Label, right, p.y((floor+ceiling)/2)-midline*size, size, flushRight, color.Black)
			}
		}
		lower = upper
	}
}

func showsSelected(f *chart.Figure) bool {
	return f.Selected.Name != "" && f.X.Contains(f.Selected.Age)
}

// nameSelected writes over the axes, where no curve can cross the name.
func (s *sheet) nameSelected(p panel) {
	if showsSelected(p.Figure) {
		name := shorten(p.Selected.Name, s.small(), p.Size().X)
		half := widthOf(name, s.small()) / 2
		s.write(name, min(max(p.x(p.Selected.Age), p.Min.X+half), p.Max.X-half), p.Max.Y+0.5*s.small(), s.small(), centred, theme.Print(theme.SelectedText))
	}
}
