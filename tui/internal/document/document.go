// Package document holds the data set that is open: how it was loaded, its scene, and the history of its edits.
package document

import (
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// A Document takes a change into its history only once that has been fitted, so one that fails leaves no trace.
type Document struct {
	Scene *scene.Scene
	// Opened is how the data was asked for.
	Opened input.Options
	// Unfiltered holds the conditions that it was first read with, as far as they still apply.
	Unfiltered []string
	// Written is the state that the user last wrote to a file.
	Written model.Edits
	// Following says that the source is read again whenever it changes. Stale is why that, or a reload, has failed.
	Following bool
	Stale     error

	// askedOrder is that of the groups before any filter, or empty.
	askedOrder string

	history model.History
	pending *Move
	refit   job.Slot[*Move, *model.Snapshot]
	// isAnswer says that the reading was chosen on the screen, and not spelled out by flags.
	isAnswer bool
	// toggledTogether is the last selection that was toggled, so that the command on quitting can be short.
	toggledTogether *scene.Marked
	reloading       reloading
}

// New takes a scene of the loaded snapshot.
func New(loaded Loaded, s *scene.Scene) *Document {
	history := loaded.History
	settings := loaded.Request.Settings
	d := &Document{Scene: s, Opened: settings.Input, Written: history.Edits(), history: history}
	d.Unfiltered = loaded.Snapshot.Data.Reading.Options.Where
	d.isAnswer = loaded.Request.IsAnswer
	d.Following = loaded.Snapshot.Data.Reading.Source.IsFollowed()
	before, change, _ := history.Undo()
	if change.Action == model.ToggleMany {
		// The rows of that change are those toggled either before it or after it, and not both.
		rows := before.ToggleAll(history.Edits().ToggledRows()).Edits().ToggledRows()
		d.toggledTogether = &scene.Marked{Conditions: settings.ToggleWhere, Rows: rows}
	}
	return d
}

// Close cancels all work.
func (d *Document) Close() {
	d.refit.Drop()
	d.reloading.drop()
	d.Scene.Close()
}

// Regroup goes on with the same units in other groups.
func (d *Document) Regroup(loaded Loaded) {
	d.restart(loaded.History)
	d.Opened = loaded.Request.Settings.Input
	d.askedOrder = ""
	d.Scene.Regroup(loaded.Snapshot)
}

// Converted is the open data in another unit of time, in which every age is Factor times what it was.
type Converted struct {
	Snapshot *model.Snapshot
	History  model.History
	Factor   float64
}

// Convert goes on in that unit.
func (d *Document) Convert(c Converted) {
	if d.Latest().Edits().Equal(d.Written) {
		d.Written = c.History.Edits()
	}
	d.restart(c.History)
	d.Scene.Convert(c.Snapshot, c.Factor)
	d.Scene.Show(c.Snapshot)
	options := c.Snapshot.Data.Reading.Options
	d.Opened.TimeUnit = options.TimeUnit
	d.Opened.FileUnit = options.FileUnit
	d.Opened.From = options.From
}

func (d *Document) restart(history model.History) {
	d.refit.Drop()
	d.history = history
	d.pending = nil
	d.Scene.Refitting = false
}

// Latest includes a change that is still being fitted.
func (d *Document) Latest() model.History {
	if d.pending != nil {
		return d.pending.To
	}
	return d.history
}

// HasUnwrittenEdits is false for a nil Document.
func (d *Document) HasUnwrittenEdits() bool {
	if d == nil {
		return false
	}
	edits := d.Latest().Edits()
	return !edits.None() && !edits.Equal(d.Written)
}

// WouldLoseEdits is for asking before edits go, which those of built-in data are not worth.
func (d *Document) WouldLoseEdits() bool {
	return d.HasUnwrittenEdits() && !d.Scene.Snapshot.Data.Reading.Source.BuiltIn()
}

// ShortestToggles gives the toggled rows as a list, or as conditions and the rows that differ from them.
func (d *Document) ShortestToggles() (rows []int, conditions []string) {
	edits := d.Scene.Snapshot.Edits
	rows = edits.ToggledRows()
	together := d.toggledTogether
	// A condition passes over left-out units, and no flag leaves them out again.
	if together == nil || together.Conditions == nil || edits.Omitted() > 0 {
		return rows, nil
	}
	others := d.history.ToggleAll(together.Rows).Edits().ToggledRows()
	if len(others) < len(rows) {
		return others, together.Conditions
	}
	return rows, nil
}
