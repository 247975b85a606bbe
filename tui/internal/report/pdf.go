package report

import (
	"image/color"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	plotfont "gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends two faults of gonum's PDF canvas.
type pdfCanvas struct{ *vgpdf.Canvas }

// SetColor undoes the multiplication by alpha, which would turn a translucent colour grey.
func (c pdfCanvas) SetColor(shade color.Color) {
	if straight, ok := shade.(color.NRGBA); ok {
		shade = color.RGBA(straight)
	}
	c.Canvas.SetColor(shade)
}

// FillString draws text beyond ASCII as outlines, since the canvas would write its UTF-8 bytes as Latin-1.
func (c pdfCanvas) FillString(face plotfont.Face, at vg.Point, text string) {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
		c.Canvas.FillString(face, at, text)
		return
	}
	var buffer sfnt.Buffer
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := face.Font.Size / vg.Length(em)
	for _, r := range text {
		// A glyph that the font lacks is drawn as its box, and a broken one not at all.
		glyph, _ := face.Face.GlyphIndex(&buffer, r)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var path vg.Path
		var pen vg.Point
		for _, segment := range segments {
			var p [3]vg.Point
			for i, point := range segment.Args {
				p[i] = at.Add(vg.Point{X: vg.Length(point.X) * scale, Y: -vg.Length(point.Y) * scale})
			}
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(p[0])
				pen = p[0]
			case sfnt.SegmentOpLineTo:
				path.Line(p[0])
				pen = p[0]
			case sfnt.SegmentOpQuadTo:
				path.CubeTo(pen.Add(p[0].Sub(pen).Scale(2.0/3)), p[1].Add(p[0].Sub(p[1]).Scale(2.0/3)), p[1])
				pen = p[1]
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(p[0], p[1], p[2])
				pen = p[2]
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, font.HintingNone)
		at.X += vg.Length(advance) * scale
	}
}
