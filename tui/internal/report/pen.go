package report

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A pen draws lines whose weight follows the size of the text.
type pen struct {
	draw.Canvas
	em vg.Length
	// patterned gives each group its own dashes.
	patterned bool
}

// groupDashes, in em, tell the groups apart in grey.
var groupDashes = [theme.GroupColors][]vg.Length{
	nil, {0.7, 0.2}, {0.15, 0.17}, {0.8, 0.2, 0.15, 0.2}, {0.35, 0.25}, {1.4, 0.25}, {0.6, 0.17, 0.15, 0.17, 0.15, 0.17}, {0.15, 0.4},
}

// patterned is false where dashes already mean something else, such as the curve before an edit.
func (p Page) patterned() bool {
	return !slices.ContainsFunc(p.Panels[0].Lines, func(l chart.Line) bool { return l.Stroke != chart.Solid })
}

func translucent(c color.Color, alpha uint8) color.Color {
	r, g, b, _ := c.RGBA()
	return color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8), A: alpha}
}

func fillColor(c theme.Color) color.Color {
	switch c {
	case theme.Ghost, theme.Default:
		return translucent(color.Black, 40)
	case theme.Undetermined:
		return theme.Print(theme.Faint)
	}
	return theme.Print(c)
}

func (p pen) line(c theme.Color, stroke chart.Stroke, tag rune) draw.LineStyle {
	dashes := map[chart.Stroke][]vg.Length{chart.Dashed: {0.45, 0.3}, chart.Dotted: {0.15, 0.2}}[stroke]
	if p.patterned && tag >= 'A' {
		dashes = groupDashes[int(tag-'A')%len(groupDashes)]
	}
	style := draw.LineStyle{Color: theme.Print(c), Width: 0.14 * p.em}
	for _, dash := range dashes {
		style.Dashes = append(style.Dashes, dash*p.em)
	}
	return style
}

func (p pen) hairline(c theme.Color) draw.LineStyle {
	return draw.LineStyle{Color: theme.Print(c), Width: max(0.5, 0.07*p.em)}
}

// mark is the tick at a censored unit.
func (p pen) mark(c theme.Color, at vg.Point) {
	p.StrokeLine2(p.hairline(c), at.X, at.Y-0.3*p.em, at.X, at.Y+0.3*p.em)
}

func (p pen) axes(in panel, ages []chart.Tick) {
	style, corner := p.hairline(theme.Default), in.Min
	p.StrokeLine2(style, corner.X-style.Width/2, corner.Y, in.Max.X, corner.Y)
	p.StrokeLine2(style, corner.X, corner.Y, corner.X, in.Max.Y)
	for _, tick := range ages {
		p.StrokeLine2(style, in.x(tick.Value), corner.Y, in.x(tick.Value), corner.Y-tickLength*p.em)
	}
	for _, y := range in.tickHeights {
		p.StrokeLine2(style, corner.X-tickLength*p.em, y, corner.X, y)
	}
}

func (p pen) swatch(s swatch) {
	width, y := s.width(p.em), s.at.Y+midline*p.em
	switch {
	case s.mark:
		p.StrokeLine2(p.hairline(s.Color), s.at.X, y, s.at.X+width, y)
		p.mark(s.Color, vg.Point{X: s.at.X + width/2, Y: y})
	case s.Filled:
		p.SetColor(fillColor(s.Color))
		p.Fill(vg.Rectangle{Min: vg.Point{X: s.at.X, Y: y - 0.4*p.em}, Max: vg.Point{X: s.at.X + width, Y: y + 0.4*p.em}}.Path())
	default:
		p.StrokeLine2(p.line(s.Color, s.Stroke, s.Tag), s.at.X, y, s.at.X+width, y)
	}
}
