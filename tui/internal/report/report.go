// Package report draws figures as SVG, PNG or PDF.
package report

import (
	"bytes"
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/kmscope/kmscope/tui/internal/chart"
)

const pngDPI = 200

// A RiskTable says which numbers stand under the age axis.
type RiskTable int

// Full adds the failed and the censored so far to the numbers at risk.
const (
	AtRisk RiskTable = iota
	NoTable
	Full
)

// A Page is one or more panels with one age axis. Text that is empty takes no room.
type Page struct {
	Title, XLabel, YLabel, LegendTitle string
	// Subtitle says which data it is of.
	Subtitle string
	Table    Table
	Notes    []string
	// Unmarked leaves out the ticks at censored units.
	Unmarked bool
	// Panels have their titles as headings if there are several. The numbers at risk are the last one's.
	Panels  []*chart.Figure
	Columns int
	// Tick is the step between age ticks, or 0 for one that suits the width.
	Tick      float64
	RiskTable RiskTable
	// Width and Height are in points.
	Width, Height float64
}

// Write draws the page in a format: "svg", "png" or "pdf".
func (p Page) Write(w io.Writer, format string) error {
	if format != "svg" && format != "png" && format != "pdf" {
		return fmt.Errorf("a figure is svg, png or pdf, not %q", format)
	}
	s := p.arrange()
	if s == nil {
		return p.refusal()
	}
	width, height := vg.Length(p.Width), vg.Length(p.Height)
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = svgCanvas{vgsvg.New(width, height)}
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(width, height)}
	default:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	}
	s.draw(draw.New(canvas))
	_, err := canvas.WriteTo(w)
	return err
}

func (s *sheet) draw(c draw.Canvas) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	pen := pen{c, s.em, s.patterned()}
	for _, panel := range s.panels {
		layers{pen, panel, s.marked()}.draw()
		pen.axes(panel, s.ageTicks)
	}
	for _, swatch := range s.swatches {
		pen.swatch(swatch)
	}
	for _, l := range s.labels {
		l.draw(c)
	}
}

// svgCanvas names fonts with the same widths as ours, for a reader who lacks it.
type svgCanvas struct{ *vgsvg.Canvas }

// WriteTo implements io.WriterTo.
func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	const family = `style="font-family:Liberation Sans`
	var svg bytes.Buffer
	if _, err := c.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	n, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return int64(n), err
}
