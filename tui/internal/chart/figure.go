// Package chart describes a figure once, and draws that description as text.
package chart

import (
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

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
	// Title names the values, and Caption goes on in a few words. Without an
	// AgeName, text leaves the ages to the panel below.
	Title, Caption, AgeName string
	// AgeFormat labels the ticks of the age axis.
	AgeFormat display.AgeFormat
	// Vocabulary has the words for what the chart itself names.
	Vocabulary display.Vocabulary
	// LongTitle, if set, replaces Title in print.
	LongTitle string
	X         Range
	Ages      []float64
	// The y axis is made for Fit, and changes only if a value would leave it.
	// Unless Unbounded, it ends at 1.
	Fit       float64
	Unbounded bool
	// InDecimals keeps the screen from labelling shares in percent.
	InDecimals bool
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
	// Strips replace them with small plots on one scale, one above the other. Only the screen draws them.
	Strips []Strip
	// Marks is set at the ages by which a unit has been censored since the age before.
	Marks []bool
	Risk  []Risk
	// Cursor is NaN for none.
	Cursor float64
	// LeastGutter lines up the plots of several panels, whatever their labels.
	LeastGutter int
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
	// overName is the OverName of the line that it was made from.
	overName string
}

// A Stroke is a kind of line.
type Stroke int

// Dotted suits a smooth curve, and the others steps. Dashed is for a curve to compare with:
// over areas, a screen with enough colours shades from it to their top.
const (
	Solid Stroke = iota
	Dashed
	Dotted
	// sparse is the edge of a band.
	sparse
)

// A Line is a curve. One with a Tag is named at its end, and without colour the tag runs along it.
type Line struct {
	Name   string
	Tag    rune
	Color  theme.Color
	Stroke Stroke
	Values Series
	// OverName is that of the areas that reach over the line, where it is drawn as a shade.
	OverName string
	// Leading puts it on top of the others on screen. Without one, the first is.
	Leading bool
	// Marks are as the figure's, and are drawn on the line in print.
	Marks []bool
}

// A Strip is one of several small plots. Value stands under its name.
type Strip struct {
	Name, Value string
	Areas       []Area
	Lines       []Line
}

// A Paper gives a figure axes that are not linear.
// The figure's ages and values are then places on them, the values from 0 to 1.
type Paper struct {
	AgeTicks, ValueTicks []Tick
	Dots                 []Dot
}

// A Dot is one observation. Without colour, one with a Tag is drawn as that.
type Dot struct {
	Place, Value float64
	Color        theme.Color
	Tag          rune
	// Lesser ones are fine on screen, so that those of several groups do not merge into a bar.
	Lesser bool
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
