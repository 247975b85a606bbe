package report

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"
	_ "gonum.org/v1/plot" // It fills the cache of fonts.
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// These are shares of a text's size.
const (
	leading = 1.25
	// ascent is from the top of a line to its baseline, and midline from there up to the middle of a digit.
	ascent  = 0.95
	midline = 0.35
)

func face(size vg.Length) font.Face {
	return font.DefaultCache.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, size)
}

func inFont(r rune) bool {
	if ' ' <= r && r <= '~' {
		return true
	}
	glyph, err := face(1).Face.GlyphIndex(&sfnt.Buffer{}, r)
	return err == nil && glyph != 0
}

// widthOf allows a full square for a glyph that an SVG's reader will take from another font.
func widthOf(text string, size vg.Length) vg.Length {
	f := face(size)
	width := f.Width(text)
	for _, r := range text {
		if !inFont(r) {
			width += size - f.Width(string(r))
		}
	}
	return width
}

// wrap breaks text into lines, between words where it can.
func wrap(text string, size, width vg.Length) []string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && widthOf(lines[last]+" "+word, size) <= width {
			lines[last] += " " + word
			continue
		}
		for rest := []rune(word); len(rest) > 0; {
			n := 1
			for n < len(rest) && widthOf(string(rest[:n+1]), size) <= width {
				n++
			}
			lines, rest = append(lines, string(rest[:n])), rest[n:]
		}
	}
	return lines
}

// wrapEvenly keeps the number of lines, but leaves no word stranded on the last.
func wrapEvenly(text string, size, width vg.Length) []string {
	lines := wrap(text, size, width)
	if len(lines) < 2 {
		return lines
	}
	longestWord := vg.Length(0)
	for word := range strings.FieldsSeq(text) {
		longestWord = max(longestWord, widthOf(word, size))
	}
	for narrower := max(longestWord, widthOf(text, size)/vg.Length(len(lines))); narrower < width; narrower += width / 10 {
		if even := wrap(text, size, narrower); len(even) == len(lines) {
			return even
		}
	}
	return lines
}

// shorten drops the start of an id, since ids tend to differ at the end.
func shorten(id string, size, width vg.Length) string {
	for rest := []rune(id); len(rest) > 1 && widthOf(id, size) > width; id = "…" + string(rest) {
		rest = rest[1:]
	}
	return id
}

// A label is a line of text that starts at a point on its baseline.
type label struct {
	text  string
	at    vg.Point
	size  vg.Length
	color color.Color
	// upward text reads from the bottom of the page to the top.
	upward bool
}

func (l label) draw(c vg.Canvas) {
	c.SetColor(l.color)
	if l.upward {
		c.Push()
		defer c.Pop()
		c.Rotate(math.Pi / 2)
		l.at = vg.Point{X: l.at.Y, Y: -l.at.X}
	}
	c.FillString(face(l.size), l.at, l.text)
}

// MissingGlyphs returns the characters on the page that the font of a PNG or a PDF lacks.
func (p Page) MissingGlyphs() []rune {
	s := p.arrange()
	if s == nil {
		return nil
	}
	var missing []rune
	for _, l := range s.labels {
		for _, r := range l.text {
			if !inFont(r) && !slices.Contains(missing, r) {
				missing = append(missing, r)
			}
		}
	}
	return missing
}
