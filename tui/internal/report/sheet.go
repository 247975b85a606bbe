package report

import (
	"image/color"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A sheet is a page with a place for everything. Lengths are multiples of em, the size of its ordinary text.
type sheet struct {
	Page
	em vg.Length
	// free is the room that is left. Each part cuts its own from an edge, so none can overlap.
	free     vg.Rectangle
	labels   []label
	swatches []swatch
	panels   []panel
	step     float64
	ageTicks []chart.Tick
	// gutter holds the result of valueGutter.
	gutter vg.Length
}

// layOut returns nil if the page does not fit with text of this size.
func (p Page) layOut(em vg.Length) *sheet {
	if p.Width < leastWidth {
		return nil
	}
	// A label that turns out to need another line narrows the panels, which may change all the rest.
	const mostLabelLines = 4
	for lines := min(1, len(p.YLabel)); lines <= mostLabelLines; lines++ {
		s := &sheet{Page: p, em: em}
		if !s.place(lines) {
			return nil
		}
		if s.placeYLabel(lines) {
			return s
		}
	}
	return nil
}

func (s *sheet) place(yLabelLines int) bool {
	margin := s.margin()
	s.free = vg.Rectangle{Min: vg.Point{X: margin, Y: margin}, Max: vg.Point{X: vg.Length(s.Width) - margin, Y: vg.Length(s.Height) - margin}}
	s.placeTitle()
	s.placeNotes()
	if !s.placeTable() {
		return false
	}
	across, ok := s.chooseColumns(s.yLabelWidth(yLabelLines))
	if !ok {
		return false
	}
	s.step, s.ageTicks = across.step, across.ticks
	s.placeLegend(across.left)
	s.placeRiskTable(across)
	s.placeXLabel(across)
	return s.placePanels(across)
}

func (s *sheet) margin() vg.Length    { return 0.9 * s.em }
func (s *sheet) small() vg.Length     { return max(leastText, 0.86*s.em) }
func (s *sheet) labelSize() vg.Length { return 1.07 * s.em }

// An alignment is the share of a text that lies to the left of its place.
type alignment vg.Length

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

func (s *sheet) write(text string, x, baseline, size vg.Length, align alignment, c color.Color) {
	if text != "" {
		s.labels = append(s.labels, label{text: text, at: vg.Point{X: x - vg.Length(align)*widthOf(text, size), Y: baseline}, size: size, color: c})
	}
}

func (s *sheet) writeLines(lines []string, x, top, size vg.Length, align alignment, c color.Color) {
	for i, line := range lines {
		s.write(line, x, top-ascent*size-linesHigh(i, size), size, align, c)
	}
}

func linesHigh(lines int, size vg.Length) vg.Length { return vg.Length(lines) * leading * size }

func (s *sheet) placeTitle() {
	top := s.free.Max.Y
	place := func(text string, size vg.Length, c color.Color) {
		lines := wrapEvenly(text, size, s.free.Size().X)
		s.writeLines(lines, s.free.Min.X, s.free.Max.Y, size, flushLeft, c)
		s.free.Max.Y -= linesHigh(len(lines), size)
	}
	place(s.Title, 1.2*s.em, color.Black)
	place(s.Subtitle, s.em, theme.Print(theme.Dim))
	if s.free.Max.Y < top {
		s.free.Max.Y -= 0.5 * s.em
	}
}

func (s *sheet) placeNotes() {
	var lines []string
	for _, note := range s.Notes {
		lines = append(lines, wrap(note, s.small(), s.free.Size().X)...)
	}
	if lines != nil {
		s.free.Min.Y += linesHigh(len(lines), s.small())
		s.writeLines(lines, s.free.Min.X, s.free.Min.Y, s.small(), flushLeft, theme.Print(theme.Dim))
		s.free.Min.Y += 0.6 * s.em
	}
}

func (s *sheet) placeXLabel(across columns) {
	width := across.right() - across.left
	if lines := wrapEvenly(s.XLabel, s.labelSize(), width); lines != nil {
		s.free.Min.Y += linesHigh(len(lines), s.labelSize())
		s.writeLines(lines, across.left+width/2, s.free.Min.Y, s.labelSize(), centred, color.Black)
		s.free.Min.Y += 0.15 * s.em
	}
}

func (s *sheet) yLabelWidth(lines int) vg.Length {
	return linesHigh(lines, s.labelSize()) + vg.Length(min(1, lines))*0.4*s.em
}

// placeYLabel reports whether the label fits beside the panels in so many lines.
func (s *sheet) placeYLabel(most int) bool {
	size, top, bottom := s.labelSize(), s.panels[0].Max.Y, s.panels[len(s.panels)-1].Min.Y
	lines := wrapEvenly(s.YLabel, size, top-bottom+s.em)
	left := s.panels[0].Min.X - s.valueGutter() - s.yLabelWidth(len(lines))
	for i, line := range lines {
		at := vg.Point{X: left + ascent*size + linesHigh(i, size), Y: (top + bottom - widthOf(line, size)) / 2}
		s.labels = append(s.labels, label{text: line, at: at, size: size, color: color.Black, upward: true})
	}
	return len(lines) <= most
}

func (s *sheet) rows() int { return (len(s.Panels) + s.Columns - 1) / s.Columns }

// dataShare is the part of the page's height that is inside the axes.
func (s *sheet) dataShare() float64 {
	return float64(s.panels[0].Size().Y) * float64(s.rows()) / s.Height
}

// roomy reports whether every lane has its name, and no panel is a sliver.
func (s *sheet) roomy() bool {
	first := s.panels[0]
	return first.Size().Y >= max(4*s.em, vg.Length(len(first.Lanes))*lanePitch*s.small())
}
