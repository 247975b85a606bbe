// Package svgtest reads a written figure back, by its own axes, so that tests can check its numbers.
package svgtest

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

type point struct{ x, y float64 }

type path struct {
	Data  string `xml:"d,attr"`
	Style string `xml:"style,attr"`
}

// A Text is a piece of text, with the place of its start in points from the lower left.
type Text struct {
	X     float64 `xml:"x,attr"`
	Y     float64 `xml:"y,attr"`
	Style string  `xml:"style,attr"`
	Words string  `xml:",chardata"`
}

// A Picture is a figure of one panel.
type Picture struct {
	Texts []Text `xml:"g>text"`
	Paths []path `xml:"g>path"`
	// Upward texts are turned a quarter to the left, and so are their X and Y.
	Upward []Text `xml:"g>g>text"`
	// These turn an age into a place, and a place into a value.
	place, value func(float64) float64
}

var coordinates = regexp.MustCompile(`(-?[\d.e+-]+),(-?[\d.e+-]+)`)

func (p path) points() []point {
	var points []point
	for _, m := range coordinates.FindAllStringSubmatch(p.Data, -1) {
		x, _ := strconv.ParseFloat(m[1], 64)
		y, _ := strconv.ParseFloat(m[2], 64)
		points = append(points, point{x, y})
	}
	return points
}

// Read finds the axes from the tick marks and the labels beside them.
func Read(svg []byte) (*Picture, error) { return read(svg, func(age float64) float64 { return age }) }

// ReadLog is Read for a logarithmic age axis.
func ReadLog(svg []byte) (*Picture, error) { return read(svg, math.Log) }

func read(svg []byte, scale func(age float64) float64) (*Picture, error) {
	p := &Picture{}
	if err := xml.Unmarshal(svg, p); err != nil {
		return nil, err
	}
	for i := range p.Texts {
		p.Texts[i].Y = -p.Texts[i].Y
	}
	// Each holds a tick's place in x, and its label's number in y.
	var ageTicks, valueTicks []point
	for _, mark := range p.Paths {
		const longestTick = 5
		ends := mark.points()
		if len(ends) != 2 || !strings.Contains(mark.Style, "stroke:#000000") || math.Hypot(ends[0].x-ends[1].x, ends[0].y-ends[1].y) > longestTick {
			continue
		}
		if ends[0].x == ends[1].x {
			ageTicks = append(ageTicks, point{ends[0].x, p.numberNear(ends[0].x-3, min(ends[0].y, ends[1].y)-8)})
		} else {
			valueTicks = append(valueTicks, point{ends[0].y, p.numberNear(min(ends[0].x, ends[1].x)-12, ends[0].y-3)})
		}
	}
	if len(ageTicks) < 2 || len(valueTicks) < 2 {
		return nil, errors.New("the figure lacks an axis")
	}
	first, last := ageTicks[0], ageTicks[len(ageTicks)-1]
	place := through(point{scale(first.y), first.x}, point{scale(last.y), last.x})
	p.place = func(age float64) float64 { return place(scale(age)) }
	p.value = through(valueTicks[0], valueTicks[len(valueTicks)-1])
	if p.value(1) <= p.value(0) {
		return nil, errors.New("the figure is upside down")
	}
	return p, nil
}

func through(a, b point) func(float64) float64 {
	return func(x float64) float64 { return a.y + (x-a.x)*(b.y-a.y)/(b.x-a.x) }
}

func (p *Picture) numberNear(x, y float64) float64 {
	nearest := slices.MinFunc(p.Texts, func(a, b Text) int { return cmp.Compare(math.Hypot(a.X-x, a.Y-y), math.Hypot(b.X-x, b.Y-y)) })
	number, err := strconv.ParseFloat(nearest.Words, 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

func hex(c theme.Color) string {
	r, g, b, _ := theme.Print(c).RGBA()
	return fmt.Sprintf("#%02X%02X%02X", r>>8, g>>8, b>>8)
}

// Fill returns the values, to three decimals and from below, at which the areas of a colour begin and end at an age.
func (p *Picture) Fill(c theme.Color, age float64) string {
	return p.crossings("fill:"+hex(c), age, true)
}

// Bands does the same for whatever is translucent.
func (p *Picture) Bands(age float64) string { return p.crossings("fill-opacity", age, true) }

// Line returns the values at which the lines of a colour pass an age.
func (p *Picture) Line(c theme.Color, age float64) string {
	return p.crossings("stroke:"+hex(c), age, false)
}

func (p *Picture) crossings(style string, age float64, closed bool) string {
	x := p.place(age)
	var values []float64
	for _, shape := range p.Paths {
		points := shape.points()
		// A legend's swatch and an axis have too few corners to be data.
		if !strings.Contains(shape.Style, style) || len(points) <= 2 || closed && len(points) <= 4 {
			continue
		}
		if closed {
			points = append(points, points[0])
		}
		for i, to := range points[1:] {
			if from := points[i]; min(from.x, to.x) <= x && x < max(from.x, to.x) {
				values = append(values, p.value(through(from, to)(x)))
			}
		}
	}
	slices.Sort(values)
	shown := make([]string, len(values))
	for i, value := range values {
		shown[i] = strconv.FormatFloat(math.Abs(value), 'f', 3, 64)
	}
	return strings.Join(shown, " ")
}

// Strokes counts the straight, level lines of a colour that pass an age. The age axis is a black one.
func (p *Picture) Strokes(c theme.Color, age float64) int {
	x, count := p.place(age), 0
	for _, shape := range p.Paths {
		if ends := shape.points(); len(ends) == 2 && strings.Contains(shape.Style, "stroke:"+hex(c)) && ends[0].x <= x && x < ends[1].x {
			count++
		}
	}
	return count
}

// Says reports whether some piece of text holds a phrase.
func (p *Picture) Says(phrase string) bool {
	return slices.ContainsFunc(p.Texts, func(t Text) bool { return strings.Contains(t.Words, phrase) })
}

// Row returns the text to the right of a label, on its line.
func (p *Picture) Row(label string) string {
	var row []string
	for _, start := range p.Texts {
		if start.Words != label {
			continue
		}
		row = nil
		for _, t := range p.Texts {
			if math.Abs(t.Y-start.Y) < 1 && t.X > start.X {
				row = append(row, t.Words)
			}
		}
	}
	return strings.Join(row, " ")
}
