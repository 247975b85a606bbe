package report

import (
	"image/color"

	"gonum.org/v1/plot/vg"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A riskBlock is one kind of number, with a row for each group.
type riskBlock struct {
	heading string
	rows    []chart.Risk
}

func (p Page) riskRows() []chart.Risk {
	if p.RiskTable == NoTable {
		return nil
	}
	return p.Panels[len(p.Panels)-1].Risk
}

func (p Page) riskBlocks() []riskBlock {
	rows := p.riskRows()
	if len(rows) == 0 {
		return nil
	}
	blocks := []riskBlock{{"Number at risk", rows}}
	if p.RiskTable != Full {
		return blocks
	}
	failed := riskBlock{heading: p.Panels[0].Vocabulary.Reword("Failed so far")}
	censored := riskBlock{heading: "Censored so far"}
	for _, row := range rows {
		failed.rows = append(failed.rows, chart.Risk{Name: row.Name, Color: row.Color, At: row.Failed})
		censored.rows = append(censored.rows, chart.Risk{Name: row.Name, Color: row.Color, At: row.Censored})
	}
	return append(blocks, failed, censored)
}

// riskNames returns the width of the rows' names. Long ones give way to a sample
// of each line, which the legend names in full; cut short, they might all read the same.
func (s *sheet) riskNames() (width vg.Length, spelled bool) {
	for _, row := range s.riskRows() {
		width = max(width, widthOf(row.Name, s.em))
	}
	if width > 0.22*vg.Length(s.Width) {
		return swatchWidth * s.em, false
	}
	return width, true
}

func (s *sheet) riskGutter() vg.Length {
	if len(s.riskRows()) < 2 {
		return 0
	}
	width, _ := s.riskNames()
	return width + 0.8*s.em
}

func (s *sheet) placeRiskTable(across columns) {
	blocks := s.riskBlocks()
	if blocks == nil {
		return
	}
	line, gap := linesHigh(1, s.em), 0.35*s.em
	s.free.Min.Y += vg.Length(len(blocks))*(linesHigh(1+len(blocks[0].rows), s.em)+gap) - gap
	y, left := s.free.Min.Y-ascent*s.em, s.free.Min.X
	_, spelled := s.riskNames()
	for _, block := range blocks {
		s.write(block.heading, left, y, s.em, flushLeft, color.Black)
		for _, row := range block.rows {
			switch y -= line; {
			case len(block.rows) == 1:
			case spelled:
				s.write(row.Name, left, y, s.em, flushLeft, inkColor(row.Color))
			default:
				s.swatches = append(s.swatches, swatch{s.keyOf(row.Color), vg.Point{X: left, Y: y}})
			}
			for _, tick := range across.ticks {
				s.write(across.number(row.At(tick.Value)), across.left+across.offset(tick.Value), y, s.em, centred, inkColor(row.Color))
			}
		}
		y -= line + gap
	}
	s.free.Min.Y += 0.2 * s.em
}

// inkColor darkens a line's colour, since small text needs more contrast.
func inkColor(c theme.Color) color.Color {
	r, g, b, _ := theme.Print(c).RGBA()
	darker := func(v uint32) uint8 { return uint8(v >> 8 * 3 / 4) }
	return color.NRGBA{R: darker(r), G: darker(g), B: darker(b), A: 255}
}
