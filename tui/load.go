package tui

import (
	"context"
	"errors"
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A request is a data set to open. Nothing that is open changes until it has succeeded.
type request struct {
	source              *input.Source
	options             input.Options
	toggle, toggleWhere []string
	show                Show
	// regrouping is the open data when only its groups are to change; history is then kept.
	regrouping *model.Snapshot
	history    model.History
}

var errSourceChanged = errors.New("the file has changed since it was opened; open it again with o")

// An outcome is a loaded data set, with the history of the edits that it starts with.
type outcome struct {
	snapshot *model.Snapshot
	history  model.History
	// forgotSteps says that a new grouping has cut the history short.
	forgotSteps bool
}

// progressOf reports a fraction of the file or, where its size is unknown, minus the bytes read.
func progressOf(report func(float64)) input.Progress {
	return func(done, total int64) {
		if total > 0 {
			report(float64(done) / float64(total))
		} else {
			report(-float64(done))
		}
	}
}

// load reads and fits. Where only a toggle failed, the outcome still has the snapshot.
func (r request) load(ctx context.Context, report func(float64)) (outcome, error) {
	snapshot, err := model.Open(ctx, r.source, r.options, progressOf(report))
	var o outcome
	switch {
	case err != nil:
	case r.regrouping == nil:
		if snapshot, err = r.show.choose(ctx, snapshot); err != nil {
			return outcome{snapshot: snapshot}, err
		}
		if o.snapshot, o.history, err = snapshot.ToggleIDs(ctx, r.toggle); err != nil {
			return outcome{snapshot: snapshot}, fmt.Errorf("--toggle: %w", err)
		}
		if o.snapshot, o.history, err = o.snapshot.ToggleWhere(ctx, o.history, r.toggleWhere); err != nil {
			return outcome{snapshot: snapshot}, fmt.Errorf("--toggle-where: %w", err)
		}
	case r.source.Changed():
		err = errSourceChanged
	case snapshot.Data.Len() != r.regrouping.Data.Len():
		err = errors.New("the rows of one id differ in that column, so it would change the units; choose it under d instead")
	default:
		o.history, o.forgotSteps = r.history.WithoutAdditions()
		if snapshot, err = snapshot.Under(ctx, r.regrouping.Test); err == nil {
			o.snapshot, err = snapshot.With(ctx, r.history.Edits())
		}
	}
	return o, err
}

func (a *app) open(r request) {
	a.startTask("Opening "+r.source.Name(), func(ctx context.Context, report func(float64)) (func(), error) {
		o, err := r.load(ctx, report)
		// Other options may cure a source that was not read, if its first rows can be.
		var preview *input.Preview
		if err != nil && o.snapshot == nil && r.regrouping == nil {
			preview, _ = input.Inspect(ctx, r.source, r.options)
		}
		return func() {
			switch {
			case err == nil:
				a.adopt(r, o)
			case preview != nil:
				a.typedAhead = nil
				a.askHowToRead(r, preview, err)
			default:
				a.giveUp(&OpenError{err})
			}
		}, nil
	})
}

// giveUp leaves the open data as it was, or with none ends the program.
func (a *app) giveUp(err error) {
	a.typedAhead = nil
	switch {
	case a.scene == nil:
		a.failure = err
		a.quit()
	case errors.Is(err, ErrInterrupted):
		a.tell("Cancelled. The open data is as it was.")
	default:
		a.complain(err)
	}
}

// adopt makes a loaded data set the open one.
func (a *app) adopt(r request, o outcome) {
	next := a.scene
	if r.regrouping != nil {
		next.Snapshot, next.Group, next.Reference = o.snapshot.Only(next.Snapshot.Cause), scene.Off, 0
		if next.Order == model.ByTest {
			next.SortBy(model.ByAge, false)
		}
		if o.snapshot.Groups != nil {
			next.View = view.Compare
		} else if !view.Tab(next).Suits(next) {
			next.View = view.Curve
		}
		next.Show(o.snapshot)
	} else {
		next = scene.New(o.snapshot, a.analysis())
		if err := r.show.apply(context.Background(), next); err != nil {
			a.giveUp(&OpenError{err})
			return
		}
		if a.scene != nil {
			a.scene.Close()
			next.Study.Panels, next.Study.Focus = a.scene.Study.Panels, a.scene.Study.Focus
			next.Analysis.Ahead = 0
			next.Analysis.Imputer, next.Analysis.Bootstrap.Replicates, next.Analysis.Horizon = model.Imputer{}, 0, 0
		}
		a.written, a.layout, a.toggledTogether = o.history.Edits(), view.Layout{}, nil
		if before, change, _ := o.history.Undo(); change.Action == model.ToggleMany {
			a.toggledTogether = &scene.Marked{Conditions: r.toggleWhere, Rows: before.ToggleAll(o.history.Edits().ToggledRows()).Edits().ToggledRows()}
		}
	}
	a.refit.Drop()
	a.finding.Drop()
	next.Refitting = false
	a.scene, a.opened, a.history, a.pending, a.note = next, r.options, o.history, nil, nil
	if reading := o.snapshot.Data.Reading; o.forgotSteps {
		a.tell("Added units belong to the old groups, so undo and redo no longer reach them.")
	} else if len(reading.Warnings) > 0 {
		a.note = screen.Styled(theme.FailedText.Bold(), view.Sentence(errors.New(reading.Warnings[0])))
	} else if len(reading.Notes) > 0 && r.regrouping == nil {
		a.tell("Note: " + reading.Notes[0] + ".")
	}
}
