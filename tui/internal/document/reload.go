package document

import (
	"context"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// reloading takes three steps in the background, while the keys go on working on the old data: it reads the
// source, takes the edits along, and computes what the view will need. Only then does the screen change.
type reloading struct {
	read  job.Slot[readKey, reloaded]
	carry job.Slot[model.History, carried]
	next  *scene.Scene
	// round counts the readings that have ended. isAsked says that the user wants one now.
	round   int
	isAsked bool
	// The data is stale for one of two reasons: the file is gone, or it is there and cannot be read.
	// In the second case, unreadable is that state of it, which is not tried again.
	unreadable *input.Source
}

// A readKey holds all that a reading must agree with.
type readKey struct {
	original *model.Snapshot
	column   *input.Column
	round    int
	isAsked  bool
}

type carried struct {
	history  model.History
	snapshot *model.Snapshot
}

// A Reload is what the user may want to know of one that is on the screen now.
type Reload struct {
	WasAsked bool
	// DroppedEdits counts those that the new data has overtaken.
	DroppedEdits int
	// HasEnded says that the source was followed, and will not grow any more.
	HasEnded bool
}

// AskReload has the source read again, from its start.
func (d *Document) AskReload() { d.reloading.isAsked = true }

// Follow starts or stops reading the source again whenever it changes.
func (d *Document) Follow(follows bool) {
	d.Following = follows
	d.Stale = nil
	d.reloading.unreadable = nil
}

// KeepUp moves a reload on, if one is due. refresh starts the work that a scene needs. Unless mayShow, the
// last step waits. The result is nil until there is new data on the screen.
func (d *Document) KeepUp(runner *job.Runner, refresh func(*scene.Scene), mayShow bool) *Reload {
	r := &d.reloading
	if !d.Following && !r.isAsked {
		r.drop()
		return nil
	}
	d.wantReading(runner)
	if !r.read.OK() {
		r.dropCarried()
	}
	if !r.read.Finished() {
		return nil
	}
	if r.read.Err != nil {
		d.Stale = r.read.Err
		r.unreadable = r.read.Value.source
		if d.Following && r.unreadable != nil {
			// After the last state of a closed pipe there is none to wait for.
			d.Following = r.unreadable.IsFollowed()
		}
		d.nextRound(runner)
		return nil
	}
	if d.pending != nil || !d.prepare(runner, refresh) || !mayShow {
		return nil
	}
	done := d.showReloaded()
	d.nextRound(runner)
	return done
}

func (d *Document) nextRound(runner *job.Runner) {
	d.reloading.drop()
	d.reloading.round++
	d.reloading.isAsked = false
	if d.Following {
		d.wantReading(runner)
	}
}

func (d *Document) wantReading(runner *job.Runner) {
	r := &d.reloading
	key := readKey{original: d.Scene.Snapshot.Original, column: d.Scene.Column, round: r.round, isAsked: r.isAsked}
	pace := job.Watching
	if r.isAsked {
		pace = job.Alone
	}
	r.read.Want(runner, key, pace, d.rereading().run)
}

// prepare reports whether the next scene has all that it needs.
func (d *Document) prepare(runner *job.Runner, refresh func(*scene.Scene)) bool {
	r := &d.reloading
	read := r.read.Value
	history := d.history
	carry := func(ctx context.Context, _ func(float64)) (carried, error) { return read.carry(ctx, history), nil }
	r.carry.Want(runner, history, job.NowIf(history == model.History{} || read.snapshot.Small()), carry)
	if r.next != nil && (!r.carry.OK() || r.next.Snapshot != r.carry.Value.snapshot) {
		r.dropScene()
	}
	if !r.carry.OK() {
		return false
	}
	if r.next == nil {
		r.next = scene.New(r.carry.Value.snapshot, d.Scene.Analysis)
		r.next.Column = read.column
	}
	r.next.Continue(d.Scene, read.match)
	refresh(r.next)
	return !r.next.IsBusy()
}

func (d *Document) showReloaded() *Reload {
	r := &d.reloading
	history := r.carry.Value.history
	done := &Reload{WasAsked: r.isAsked, DroppedEdits: d.history.Edits().Count() - history.Edits().Count()}
	done.HasEnded = d.Following && !r.read.Value.source.IsFollowed()
	isWritten := !d.HasUnwrittenEdits()
	d.askedOrder = d.orderOfAllGroups()
	d.Scene.Close()
	d.Scene = r.next
	options := d.Scene.Snapshot.Data.Reading.Options
	d.Opened.AsOf = options.AsOf
	if d.isAnswer {
		d.Opened.EventValue = options.EventValue
		d.Opened.CensorValue = options.CensorValue
	}
	r.next = nil
	d.restart(history)
	d.toggledTogether = nil
	d.Written = model.Edits{}
	if isWritten {
		d.Written = history.Edits()
	}
	d.Follow(d.Following && !done.HasEnded)
	return done
}

func (r *reloading) drop() {
	r.read.Drop()
	r.dropCarried()
}

func (r *reloading) dropCarried() {
	r.carry.Drop()
	r.dropScene()
}

func (r *reloading) dropScene() {
	if r.next != nil {
		r.next.Close()
	}
	r.next = nil
}
