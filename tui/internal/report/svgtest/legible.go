package svgtest

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strconv"

	_ "gonum.org/v1/plot" // It fills the cache of fonts.
	"gonum.org/v1/plot/font"
)

// A box is the ink of a text, in points from the lower left.
type box struct {
	words                    string
	size                     float64
	left, bottom, right, top float64
}

var fontSize = regexp.MustCompile(`font-size:([\d.]+)px`)

func (t Text) box() box {
	size, _ := strconv.ParseFloat(fontSize.FindStringSubmatch(t.Style)[1], 64)
	face := font.DefaultCache.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, font.Length(size))
	const descender, ascender = 0.21, 0.75
	return box{t.Words, size, t.X, -t.Y - descender*size, t.X + float64(face.Width(t.Words)), -t.Y + ascender*size}
}

// Legible says which text, if any, is below 6 points, leaves the page, or overlaps another. The figure may have many panels.
func Legible(svg []byte) error {
	var page struct {
		Picture
		Box string `xml:"viewBox,attr"`
	}
	if err := xml.Unmarshal(svg, &page); err != nil {
		return err
	}
	var width, height float64
	if _, err := fmt.Sscanf(page.Box, "0 0 %g %g", &width, &height); err != nil {
		return err
	}
	var boxes []box
	for _, t := range page.Texts {
		boxes = append(boxes, t.box())
	}
	for _, t := range page.Upward {
		b := t.box()
		boxes = append(boxes, box{b.words, b.size, -b.top, b.left, -b.bottom, b.right})
	}
	for i, a := range boxes {
		if a.size < 6 {
			return fmt.Errorf("%q is %g points high", a.words, a.size)
		}
		if a.left < 0 || a.bottom < 0 || a.right > width || a.top > height {
			return fmt.Errorf("%q leaves the page", a.words)
		}
		for _, b := range boxes[:i] {
			if a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top {
				return fmt.Errorf("%q overlaps %q", a.words, b.words)
			}
		}
	}
	return nil
}
