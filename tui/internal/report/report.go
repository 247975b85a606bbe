// Package report draws figures as SVG, PNG or PDF.
package report

import (
	"cmp"
	"fmt"
	"image/color"
	"io"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

const (
	margin     = 14
	lineHeight = 14
	pngDPI     = 200
)

// A Page is one or more panels under a title.
type Page struct {
	Title   string
	Notes   []string
	Panels  []*chart.Figure
	Columns int
	// Width and Height are in points.
	Width, Height float64
}

// Write draws the page in a format: "svg", "png" or "pdf".
func (p Page) Write(w io.Writer, format string) error {
	width, height := vg.Length(p.Width), vg.Length(p.Height)
	var canvas vg.CanvasWriterTo
	switch format {
	case "svg":
		canvas = vgsvg.New(width, height)
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(width, height)}
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	default:
		return fmt.Errorf("a figure is svg, png or pdf, not %q", format)
	}
	p.draw(draw.New(canvas))
	_, err := canvas.WriteTo(w)
	return err
}

func textStyle(size vg.Length, c color.Color) text.Style {
	return text.Style{Color: c, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

func (p Page) draw(c draw.Canvas) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	c = draw.Crop(c, margin, -margin, margin, -margin)
	c.FillText(textStyle(13, color.Black), vg.Point{X: c.Min.X, Y: c.Max.Y - 12}, p.Title)
	c.Max.Y -= 22
	for i, note := range p.Notes {
		c.FillText(textStyle(8, theme.Print(theme.Dim)), vg.Point{X: c.Min.X, Y: c.Min.Y + vg.Length(len(p.Notes)-1-i)*11}, note)
	}
	c.Min.Y += vg.Length(len(p.Notes))*11 + 6
	tiles := draw.Tiles{Cols: p.Columns, Rows: (len(p.Panels) + p.Columns - 1) / p.Columns, PadX: margin, PadY: margin / 2}
	for i, f := range p.Panels {
		drawPanel(tiles.At(c, i%p.Columns, i/p.Columns), f, len(p.Panels) > 1)
	}
}

func ticker(ticks []chart.Tick, place func(float64) float64) plot.ConstantTicks {
	marks := make(plot.ConstantTicks, len(ticks))
	for i, tick := range ticks {
		marks[i] = plot.Tick{Value: place(tick.Value), Label: tick.Label}
	}
	return marks
}

func drawPanel(c draw.Canvas, f *chart.Figure, oneOfMany bool) {
	p, layers := plot.New(), layers{figure: f}
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = textStyle(10, nil).Font, textStyle(9, nil).Font
		axis.Padding, axis.Tick.Length, axis.Label.Padding = 0, 4, 4
	}
	p.Add(layers)
	ageTicks := chart.AgeTicks(f.X, int((c.Max.X-c.Min.X)/7))
	p.X.Min, p.X.Max, p.X.Label.Text = f.X.From, f.X.To, f.AgeName
	p.X.Tick.Marker = ticker(ageTicks, func(age float64) float64 { return age })
	if f.Lanes != nil {
		lanes := make([]chart.Tick, len(f.Lanes))
		for i, lane := range f.Lanes {
			lanes[i] = chart.Tick{Value: float64(i), Label: lane.Label}
		}
		p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.4-float64(len(lanes)), 0.6, ticker(lanes, func(i float64) float64 { return -i })
	} else {
		step, top := f.PrintAxis()
		p.Y.Min, p.Y.Max = min(layers.height(0), layers.height(top)), max(layers.height(0), layers.height(top))
		p.Y.Tick.Marker = ticker(f.ValueTicks(step, top), layers.height)
	}
	heading := f.Title
	if !oneOfMany {
		p.Y.Label.Text, heading = cmp.Or(f.LongTitle, f.Title), ""
	}
	c.Max.Y = drawLegend(c, heading, f.Legend())
	table, widest := c, vg.Length(0)
	if len(f.Risk) > 0 {
		c.Min.Y += vg.Length(len(f.Risk)+1) * lineHeight
		for _, risk := range f.Risk[:len(f.Risk)*min(1, len(f.Risk)-1)] {
			widest = max(widest, textStyle(9, nil).Width(risk.Name))
		}
		c.Min.X += max(0, min(widest, 120)-24)
	}
	p.Draw(c)
	data := p.DataCanvas(c)
	x, _ := p.Transforms(&data)
	drawRisk(table, f.Risk, ageTicks, x)
}

func drawRisk(c draw.Canvas, rows []chart.Risk, ticks []chart.Tick, x func(float64) vg.Length) {
	for i, risk := range rows {
		y := c.Min.Y + vg.Length(len(rows)-1-i)*lineHeight
		style := textStyle(9, theme.Print(risk.Color))
		if i == 0 {
			c.FillText(textStyle(9, color.Black), vg.Point{X: c.Min.X, Y: y + lineHeight}, "Number at risk")
		}
		if len(rows) > 1 {
			c.FillText(style, vg.Point{X: c.Min.X, Y: y}, risk.Name)
		}
		style.XAlign = draw.XCenter
		for _, tick := range ticks {
			c.FillText(style, vg.Point{X: x(tick.Value), Y: y}, display.Short(risk.At(tick.Value)))
		}
	}
}

// drawLegend flows the keys along the top, and returns where it ends.
func drawLegend(c draw.Canvas, heading string, keys []chart.Key) vg.Length {
	const swatch = 16
	style, at := textStyle(9, color.Black), vg.Point{X: c.Min.X, Y: c.Max.Y - 9}
	if heading != "" {
		c.FillText(style, at, heading)
		at.X += style.Width(heading) + margin
	}
	for _, key := range keys {
		width := swatch + 4 + style.Width(key.Name)
		if at.X > c.Min.X && at.X+width > c.Max.X {
			at = vg.Point{X: c.Min.X, Y: at.Y - lineHeight}
		}
		if key.Filled {
			c.SetColor(fillColor(key.Color))
			c.Fill(vg.Rectangle{Min: at, Max: at.Add(vg.Point{X: swatch, Y: 8})}.Path())
		} else {
			c.StrokeLine2(lineStyle(key.Color, key.Stroke), at.X, at.Y+4, at.X+swatch, at.Y+4)
		}
		c.FillText(style, at.Add(vg.Point{X: swatch + 4}), key.Name)
		at.X += width + margin
	}
	return at.Y - 10
}
