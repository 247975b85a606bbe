package tui

import (
	"context"
	"errors"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A request is a data set to open. Nothing that is open changes until it has succeeded.
type request struct {
	source   *input.Source
	settings model.Settings
	show     Show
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

// load reads and fits. Where only a later setting is at fault, the outcome still has a snapshot.
func (r request) load(ctx context.Context, report func(float64)) (outcome, error) {
	snapshot, history, err := model.Load(ctx, r.source, r.settings, progressOf(report))
	switch {
	case err != nil || r.regrouping == nil:
		return outcome{snapshot: snapshot, history: history}, err
	case r.source.Changed():
		return outcome{}, errSourceChanged
	case snapshot.Data.Len() != r.regrouping.Data.Len():
		return outcome{}, errors.New(
			"the rows of one id differ in that column, so it would change the units; choose it under d instead")
	}
	var o outcome
	o.history, o.forgotSteps = r.history.WithoutAdditions()
	o.snapshot, err = snapshot.With(ctx, r.history.Edits())
	return o, err
}

func (a *app) open(r request) {
	a.startTask("Opening "+r.source.Name(), func(ctx context.Context, report func(float64)) (func(), error) {
		o, err := r.load(ctx, report)
		// Other options may cure a source that was not read, if its first rows can be.
		var preview *input.Preview
		if err != nil && o.snapshot == nil && r.regrouping == nil {
			preview, _ = input.Inspect(ctx, r.source, r.settings.Input)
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
	isFirst := a.scene == nil
	if r.regrouping != nil {
		regroup(a.scene, o.snapshot)
	} else if err := a.replaceScene(r, o); err != nil {
		a.giveUp(&OpenError{err})
		return
	}
	a.refit.Drop()
	a.finding.Drop()
	a.scene.Refitting = false
	a.opened = r.settings.Input
	a.history = o.history
	a.pending = nil
	a.note = nil
	switch reading := o.snapshot.Data.Reading; {
	case o.forgotSteps:
		a.tell("Added units belong to the old groups, so undo and redo no longer reach them.")
	case len(reading.Warnings) > 0:
		a.note = screen.Styled(theme.FailedText.Bold(), view.Sentence(errors.New(reading.Warnings[0])))
	case len(reading.Notes) > 0 && r.regrouping == nil:
		a.tell("Note: " + reading.Notes[0] + ".")
	}
	if isFirst {
		a.tellIdleFlags(r.show)
	}
}

// tellIdleFlags names the flags of the command line that the opening view does not honour.
func (a *app) tellIdleFlags(show Show) {
	view.Refresh(a.scene, a.runner)
	asked := state{choices: a.scene.Snapshot.Choices(), analysis: a.options.Analysis, show: show}
	notes := asked.idle(a.scene, view.Screen)
	if notes == nil {
		return
	}
	a.tell(strings.TrimSpace(strings.Join(notes, "; ") + ". " + a.note.String()))
}

func regroup(s *scene.Scene, snapshot *model.Snapshot) {
	s.Snapshot = snapshot
	s.Group = scene.Off
	if s.Order == model.ByTest {
		s.SortBy(model.ByAge, false)
	}
	if snapshot.Groups != nil {
		s.View = view.Compare
	} else if !view.Tab(s).Suits(s) {
		s.View = view.Curve
	}
	s.Show(snapshot)
}

func (a *app) replaceScene(r request, o outcome) error {
	analysis := a.options.Analysis
	if a.scene != nil {
		// Models and ages were chosen for the old data.
		analysis = model.Analysis{Confidence: a.scene.Analysis.Confidence}
		analysis.Bootstrap.Seed = a.scene.Analysis.Bootstrap.Seed
	}
	next := scene.New(o.snapshot, analysis)
	if err := r.show.apply(context.Background(), next); err != nil {
		return err
	}
	if a.scene != nil {
		a.scene.Close()
		next.Study.Panels = a.scene.Study.Panels
		next.Study.Focus = a.scene.Study.Focus
	}
	a.scene = next
	a.layout = view.Layout{}
	a.written = o.history.Edits()
	a.toggledTogether = nil
	if before, change, _ := o.history.Undo(); change.Action == model.ToggleMany {
		// The rows of that change are those toggled either before it or after it, and not both.
		rows := before.ToggleAll(o.history.Edits().ToggledRows()).Edits().ToggledRows()
		a.toggledTogether = &scene.Marked{Conditions: r.settings.ToggleWhere, Rows: rows}
	}
	return nil
}
