package report

import (
	"image/color"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Table stands under a page's panels. Each row starts with a name.
type Table struct {
	Titles []string
	Rows   []Row
	// NeedsNames says that no legend has them, so that they cannot give way.
	NeedsNames bool
}

// A Row has the Color of the line that it is about.
type Row struct {
	Cells []string
	Color theme.Color
}

func (s *sheet) tableWidths() []vg.Length {
	widths := make([]vg.Length, len(s.Table.Titles))
	for _, row := range append([]Row{{Cells: s.Table.Titles}}, s.Table.Rows...) {
		for c, cell := range row.Cells {
			widths[c] = max(widths[c], widthOf(cell, s.small()))
		}
	}
	return widths
}

// placeTable reports whether it fits. Long names give way to a sample of each line, which the legend names in full.
func (s *sheet) placeTable() bool {
	if s.Table.Rows == nil {
		return true
	}
	widths := s.tableWidths()
	gaps := vg.Length(len(widths) - 1)
	spare := s.free.Size().X
	for _, width := range widths {
		spare -= width
	}
	leastGap := 0.6 * s.em
	isSpelled := spare >= gaps*leastGap || s.Table.NeedsNames
	if !isSpelled {
		spare += widths[0] - swatchWidth*s.em
		widths[0] = swatchWidth * s.em
	}
	if spare < gaps*leastGap {
		return false
	}
	gap := min(2.5*s.em, spare/gaps)
	s.free.Min.Y += linesHigh(1+len(s.Table.Rows), s.small())
	y := s.free.Min.Y - ascent*s.small()
	left := s.free.Min.X
	for i, row := range append([]Row{{Cells: s.Table.Titles}}, s.Table.Rows...) {
		if isSpelled {
			s.write(row.Cells[0], left, y, s.small(), flushLeft, inkColor(row.Color))
		} else if i > 0 {
			s.swatches = append(s.swatches, swatch{s.keyOf(row.Color), vg.Point{X: left, Y: y}})
		}
		end := left + widths[0]
		for c, cell := range row.Cells[1:] {
			end += gap + widths[c+1]
			s.write(cell, end, y, s.small(), flushRight, color.Black)
		}
		y -= linesHigh(1, s.small())
	}
	s.free.Min.Y += 0.7 * s.em
	return true
}
