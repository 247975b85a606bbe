// Package chart describes a figure once, and draws that description as text.
package chart

import (
	"math"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Range is a stretch of ages.
type Range struct{ From, To float64 }

// Length is the range's extent.
func (r Range) Length() float64 { return r.To - r.From }

// Contains includes both ends.
func (r Range) Contains(age float64) bool { return r.From <= age && age <= r.To }

// A Series has a value for each of a figure's ages, and NaN where there is none.
// A value holds until the next age.
type Series []float64

// Max returns the greatest defined value, and at least 0.
func (s Series) Max() float64 {
	most := 0.0
	for _, value := range s {
		if value > most {
			most = value
		}
	}
	return most
}

// A Figure is one panel: values from 0 upwards against age.
type Figure struct {
	// Title names the values, and Caption says more in a few words. Without an
	// AgeName, text leaves the ages to the panel below.
	Title, Caption, AgeName string
	// LongTitle, if set, replaces Title in print.
	LongTitle string
	X         Range
	Ages      []float64
	// The y axis is made for Fit, and changes only if a value would leave it.
	// Unless Unbounded, it ends at 1.
	Fit       float64
	Unbounded bool
	// Flipped draws 1 − value, so that the areas hang from the top.
	Flipped bool
	// Areas are stacked in order, each by its thickness.
	Areas []Area
	Bands []Band
	Lines []Line
	// Paper is nil for linear axes.
	Paper *Paper
	// Lanes replace all the above with a row for each unit.
	Lanes []Lane
	// Marks is set at the ages by which a unit has been censored since the age before.
	Marks []bool
	Risk  []Risk
	// Cursor is NaN for none.
	Cursor float64
	// Focused marks the chosen one of several panels.
	Focused bool
	// Selected marks the selected unit's age.
	Selected Marker
}

// A Marker names an age. Name is empty for none.
type Marker struct {
	Name string
	Age  float64
}

// An Area is a filled layer. Name, if set, is in the legend; Label is written on it.
type Area struct {
	Name, Label string
	Color       theme.Color
	Thickness   Series
}

// A Band shades between two series.
type Band struct {
	Name         string
	Color        theme.Color
	Lower, Upper Series
}

// A Stroke is a kind of line.
type Stroke int

// Dotted suits a smooth curve, and the others steps.
const (
	Solid Stroke = iota
	Dashed
	Dotted
	// sparse is the edge of a band, where there are no tints.
	sparse
)

// A Line is a curve. One with a Tag is named at its end, and without colour the tag runs along it.
type Line struct {
	Name   string
	Tag    rune
	Color  theme.Color
	Stroke Stroke
	Values Series
	// Marks are as the figure's, and are drawn on the line in print.
	Marks []bool
}

// A Lane is one unit's life: unseen before Entry, intact to IntactUntil, unknown
// to FailedBy, and failed from then on. FailedBy is infinite for a censored unit.
type Lane struct {
	Label                        string
	Entry, IntactUntil, FailedBy float64
	Selected                     bool
}

// A Risk is a row of numbers under the age axis.
type Risk struct {
	Name  string
	Color theme.Color
	At    func(age float64) float64
	// Failed and Censored count up to and including an age.
	Failed, Censored func(age float64) float64
}

// Top returns the upper edge of the stacked areas.
func (f *Figure) Top() Series {
	top := make(Series, len(f.Ages))
	for _, area := range f.Areas {
		for i, thickness := range area.Thickness {
			top[i] += thickness
		}
	}
	return top
}

// Need is the greatest value to be drawn.
func (f *Figure) Need() float64 {
	need := f.Top().Max()
	for _, band := range f.Bands {
		need = max(need, band.Upper.Max())
	}
	for _, line := range f.Lines {
		need = max(need, line.Values.Max())
	}
	return need
}

// Reach is where the y axis should end to hold a value with some room above.
func (f *Figure) Reach(value float64) float64 {
	switch {
	case value <= 0:
		return 1
	case f.Unbounded:
		return value * 1.1
	}
	return min(1, value*1.15)
}

// A Key is one entry of a legend.
type Key struct {
	Name  string
	Color theme.Color
	// Stroke and Tag matter unless Filled.
	Filled bool
	Stroke Stroke
	Tag    rune
}

// Legend lists the figure's named parts.
func (f *Figure) Legend() []Key {
	if f.Lanes != nil {
		return []Key{{Name: "intact"}, {Name: "failed", Color: theme.Failed, Filled: true}, {Name: "unknown", Color: theme.CensoredText, Stroke: Dashed}}
	}
	var keys []Key
	add := func(key Key) {
		if key.Name != "" {
			keys = append(keys, key)
		}
	}
	for _, area := range f.Areas {
		add(Key{Name: area.Name, Color: area.Color, Filled: true})
	}
	for _, line := range f.Lines {
		add(Key{Name: line.Name, Color: line.Color, Stroke: line.Stroke, Tag: line.Tag})
	}
	for _, band := range f.Bands {
		add(Key{Name: band.Name, Color: theme.Band, Filled: true})
	}
	return keys
}

// A Grid is the ages at which a figure is sampled.
type Grid struct {
	X    Range
	Ages []float64
}

// Columns samples each of some columns just before the next begins, so that a
// step shows in the column of its age.
func Columns(x Range, columns int) Grid { return subColumns(x, columns, 1) }

// ColumnsFor is Columns with as many samples to a column as a theme's lines can show.
func ColumnsFor(t *theme.Theme, x Range, columns int) Grid {
	if t.BoxLines {
		return Columns(x, columns)
	}
	return subColumns(x, columns, dotsAcross)
}

func subColumns(x Range, columns, each int) Grid {
	g := Grid{X: x, Ages: make([]float64, max(1, columns)*each)}
	for i := range g.Ages {
		edge := x.From + (float64(i+1)/float64(each)-0.5)*x.Length()/float64(max(1, columns-1))
		g.Ages[i] = max(x.From, edge-max(2e-10*edge, 1e-9*x.Length()))
	}
	return g
}

// EndingAt returns the grid with the sample that first passes an age moved back
// to it, so that a curve that ends there is drawn to its end.
func (g Grid) EndingAt(last float64) Grid {
	for i, age := range g.Ages {
		if age >= last {
			if age > last && g.X.From <= last {
				g.Ages = append([]float64(nil), g.Ages...)
				g.Ages[i] = last
			}
			break
		}
	}
	return g
}

// Sample evaluates a function on the grid.
func (g Grid) Sample(value func(i int, age float64) float64) Series {
	series := make(Series, len(g.Ages))
	for i, age := range g.Ages {
		series[i] = value(i, age)
	}
	return series
}

// Figure starts a figure on the grid.
func (g Grid) Figure(title string) *Figure {
	return &Figure{Title: title, X: g.X, Ages: g.Ages, Cursor: math.NaN()}
}
