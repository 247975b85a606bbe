package tui

import (
	"cmp"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/flags"
)

// Show is the state of the screen, in the words of the flags of the same names.
// The zero value is the opening screen.
type Show struct {
	// View is one of Views.
	View string
	// Unit is an id, Only a group's name, and Sort one of Orders.
	Unit, Only, Sort string
	// At holds the cursor's age, and Zoom the two ends of the age axis; both may be empty.
	At, Zoom               []float64
	Survival, Band, Bounds bool
	// Round is the round of the iteration that the view "iteration" shows. Iterate shows it in any view that can.
	Round   int
	Iterate bool
	// LogTime spaces the age axis by logarithms.
	LogTime bool

	// Deprecated: use [model.Choices].
	Cause, Reference string
	// Deprecated: use [model.Choices].
	Test model.Test
	// Deprecated: use [model.Choices].
	Running []string
}

// Views lists the names of the views.
func Views() []string { return flags.Views() }

// Orders lists the ways to sort the units.
func Orders() []string { return flags.Orders() }

// over puts the deprecated fields in place of some choices.
func (show Show) over(choices model.Choices) model.Choices {
	choices.Cause = cmp.Or(show.Cause, choices.Cause)
	choices.Test = cmp.Or(show.Test, choices.Test)
	choices.Reference = cmp.Or(show.Reference, choices.Reference)
	if show.Running != nil {
		choices.Running = show.Running
	}
	return choices
}

// screen leaves out the deprecated fields.
func (show Show) screen() flags.Show {
	return flags.Show{
		View:     show.View,
		Unit:     show.Unit,
		Only:     show.Only,
		Sort:     show.Sort,
		At:       show.At,
		Zoom:     show.Zoom,
		Survival: show.Survival,
		Band:     show.Band,
		Bounds:   show.Bounds,
		Round:    show.Round,
		Iterate:  show.Iterate,
		LogTime:  show.LogTime,
	}
}
