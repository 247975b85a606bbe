package document

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

// followPause is the time from one look at a followed source to the next.
const followPause = time.Second

// A rereading is the background work of reading the source as it stands later.
type rereading struct {
	old *model.Snapshot
	// request is for the state of the source that is on the screen.
	request Request
	// column names the one in the list, or is empty.
	column           string
	isAsked, follows bool
	// isAnswer, stale and unreadable are those of the document.
	isAnswer   bool
	stale      error
	unreadable *input.Source
}

// reloaded is the new data without edits. After an error it has at most the source.
type reloaded struct {
	source   *input.Source
	snapshot *model.Snapshot
	match    model.Match
	column   *input.Column
}

func (d *Document) rereading() rereading {
	r := rereading{
		old:        d.Scene.Snapshot.Original,
		request:    d.sameReading(),
		isAsked:    d.reloading.isAsked,
		isAnswer:   d.isAnswer,
		follows:    d.Following,
		stale:      d.Stale,
		unreadable: d.reloading.unreadable,
	}
	if d.Scene.Column != nil {
		r.column = d.Scene.Column.Name()
	}
	return r
}

func (r rereading) run(ctx context.Context, report func(float64)) (reloaded, error) {
	source, err := r.nextState(ctx)
	read := reloaded{source: source}
	if err != nil {
		return read, err
	}
	request := r.request
	request.Source = source
	// A status that nobody has given a meaning is then one more bad line.
	request.Settings.Input.SkipInvalid = request.Settings.Input.SkipInvalid || r.follows
	loaded, err := r.load(ctx, request, report)
	if err != nil {
		return read, err
	}
	read.snapshot, err = inUnitOf(ctx, loaded.Snapshot, r.old)
	if err != nil {
		return read, err
	}
	read.match = read.snapshot.Match(r.old)
	if r.column != "" {
		// The list can do without a column that is gone.
		read.column, _ = read.snapshot.Column(ctx, r.column, nil)
	}
	return read, nil
}

// load answers what nobody could be asked when the source was opened, since no row had raised it.
func (r rereading) load(ctx context.Context, request Request, report func(float64)) (Loaded, error) {
	loaded, err := request.loadLike(ctx, report, r.old)
	question, isQuestion := errors.AsType[*input.Question](err)
	if isQuestion && question.Flag == "as-of" && len(question.Offers) > 0 {
		request.Settings.Input.AsOf = question.Offers[0].Options.AsOf
		loaded, err = request.loadLike(ctx, report, r.old)
	}
	if err != nil || !r.isAnswer || loaded.Snapshot.Data.Reading.Widened == nil {
		return loaded, err
	}
	widened := loaded.Snapshot.Data.Reading.Widened
	request.Settings.Input.EventValue = widened.EventValue
	request.Settings.Input.CensorValue = widened.CensorValue
	return request.loadLike(ctx, report, r.old)
}

// nextState waits, unless the user has asked, until there is something new to read or to say.
func (r rereading) nextState(ctx context.Context) (*input.Source, error) {
	known := cmp.Or(r.unreadable, r.request.Source)
	if r.isAsked {
		known.Forget()
		return r.stateAfter(ctx, known)
	}
	// Even a state that is no new one is read if the file was gone and is back, or if its units have aged.
	wasGone := r.stale != nil && r.unreadable == nil
	hasAged := r.stale == nil && r.old.Data.Reading.AgesRun
	pause := followPause
	if !known.IsFollowed() && r.stale == nil {
		// The user has just asked to follow.
		pause = 0
	}
	for {
		err := wait(ctx, pause)
		if err != nil {
			return nil, err
		}
		latest, err := r.stateAfter(ctx, known)
		isNewError := err != nil && (r.stale == nil || err.Error() != r.stale.Error())
		if isNewError || err == nil && (latest != known || wasGone || hasAged) {
			return latest, err
		}
	}
}

// Grown waits until a followed source has changed, and asks for it as it stands then.
func (r Request) Grown(ctx context.Context) (Request, error) {
	for {
		err := wait(ctx, followPause)
		if err != nil {
			return r, err
		}
		// A file that is gone may be back soon.
		latest, err := r.Source.Latest()
		if err == nil && latest != r.Source {
			r.Source = latest
			return r, nil
		}
	}
}

func wait(ctx context.Context, pause time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(pause):
		return nil
	}
}

func (r rereading) stateAfter(ctx context.Context, known *input.Source) (*input.Source, error) {
	if r.follows && !known.IsFollowed() {
		return input.Follow(ctx, known)
	}
	return known.Latest()
}

// inUnitOf keeps the unit of time where further rows would have changed it, as 3 days does among 12:00:00.
func inUnitOf(ctx context.Context, s, old *model.Snapshot) (*model.Snapshot, error) {
	unit := old.Data.Reading.Unit
	if unit == "" || s.Data.Reading.Unit == unit {
		return s, nil
	}
	converted, _, _, err := s.InUnit(ctx, "", unit, model.History{})
	return converted, err
}

// carry drops all edits if they no longer give a curve, as when they leave out every unit.
func (r reloaded) carry(ctx context.Context, history model.History) carried {
	later := r.match.History(history)
	edited, err := r.snapshot.With(ctx, later.Edits())
	if err != nil {
		return carried{snapshot: r.snapshot}
	}
	return carried{later, edited}
}
