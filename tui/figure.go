package tui

import (
	"io"
	"slices"

	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/writing"
)

// PlotOptions adapt a plot, in the words of the flags of the same names. The zero value changes nothing.
type PlotOptions struct {
	// Width and Height are in points for a figure, where one that is 0 follows from the other.
	// For text they are in characters.
	Width, Height int
	// Title, XLabel and YLabel replace the usual text unless they are nil. An empty one removes it.
	Title, XLabel, YLabel *string
	// Tick is the step between the age ticks, which the numbers at risk follow.
	Tick float64
	// RiskTable is "none", "risk", or "full", which adds the failed and the censored so far.
	RiskTable string
	// Notes and Marks are "all" or "none": the footnotes, and the ticks at censored units.
	Notes, Marks string
}

// Figure returns what writes the view in the format that a file name ends with:
// .svg, .png or .pdf. Width and height are in points; 0 picks one that suits the view.
func (p *Plot) Figure(name string, width, height int) (func(io.Writer) error, error) {
	write, _, err := p.FigureWith(name, PlotOptions{Width: width, Height: height})
	return write, err
}

// FigureWith is Figure with options. The warnings name what the figure will not show.
// If it cannot fit, the error names a size or a step that works.
func (p *Plot) FigureWith(name string, o PlotOptions) (write func(io.Writer) error, warnings []string, err error) {
	shown := *p.scene
	// A figure singles out no unit unless one was asked for.
	shown.Anonymous = p.asked.Show.Unit == ""
	write, warnings, err = writing.Figure(&shown, name, writing.FigureOptions(o))
	if err != nil {
		return nil, nil, err
	}
	return write, slices.Concat(warnings, p.asked.Idle(&shown, view.Figure)), nil
}
