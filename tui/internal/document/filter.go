package document

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// Filtered is the open data under other conditions.
type Filtered struct {
	Loaded
	// DropsEdits says that not all could go along.
	DropsEdits bool
	// selected is the row of the unit that was selected, or scene.Off.
	selected int
}

func (d *Document) conditions() []string { return d.Scene.Snapshot.Data.Reading.Options.Where }

// IsFiltered reports whether there are conditions beyond those of Unfiltered.
func (d *Document) IsFiltered() bool { return !slices.Equal(d.conditions(), d.Unfiltered) }

// orderOfAllGroups is the groups' order as it was asked for, with those that a filter has taken out.
func (d *Document) orderOfAllGroups() string {
	return cmp.Or(d.askedOrder, d.Scene.Snapshot.Data.Reading.Options.Order)
}

// sameReading asks for the open data again. What was guessed holds, where a new guess from other rows might differ.
func (d *Document) sameReading() Request {
	reading := &d.Scene.Snapshot.Data.Reading
	r := Request{Source: reading.Source, Settings: model.Settings{Input: reading.Options}}
	r.Settings.Input.Order = d.orderOfAllGroups()
	return r
}

// Filtering returns the work of reading the source under other conditions.
func (d *Document) Filtering(conditions []string) job.Work[Filtered] {
	old := d.Scene.Snapshot
	selected := d.Scene.Selected
	r := d.sameReading()
	r.Settings.Input.Where = conditions
	return func(ctx context.Context, report func(float64)) (Filtered, error) {
		if r.Source.Changed() {
			return Filtered{}, ErrSourceChanged
		}
		loaded, err := r.loadLike(ctx, report, old)
		if err != nil {
			return Filtered{}, err
		}
		f := Filtered{Loaded: loaded, selected: scene.Off}
		if rows := counterparts(ctx, old, loaded.Snapshot, []int{selected}); rows != nil {
			f.selected = rows[0]
		}
		return f.withTogglesOf(ctx, old), ctx.Err()
	}
}

// loadLike loads other units of the same source, with the choices of an old snapshot as far as they still apply.
func (r Request) loadLike(ctx context.Context, report func(float64), old *model.Snapshot) (Loaded, error) {
	loaded, err := r.Load(ctx, report)
	question, isQuestion := errors.AsType[*input.Question](err)
	if isQuestion && (question.Flag == "order" || question.Flag == "group") {
		loaded, err = r.loadInOrderOf(ctx, report, old.Data.GroupNames)
	}
	if err != nil {
		return Loaded{}, err
	}
	loaded.Snapshot, err = chooseAlike(ctx, loaded.Snapshot, old.Choices())
	if err != nil {
		return Loaded{}, fmt.Errorf("among those units, %w", err)
	}
	return loaded, nil
}

// loadInOrderOf names in the order only the groups that are there, which takes a first reading to learn.
func (r Request) loadInOrderOf(ctx context.Context, report func(float64), groups []string) (Loaded, error) {
	r.Settings.Input.Order = ""
	unordered, err := r.Load(ctx, report)
	if err != nil {
		return Loaded{}, err
	}
	isGone := func(name string) bool {
		return name == input.MissingGroup || !slices.Contains(unordered.Snapshot.Data.GroupNames, name)
	}
	r.Settings.Input.Order = strings.Join(slices.DeleteFunc(slices.Clone(groups), isGone), ",")
	return r.Load(ctx, report)
}

// chooseAlike lets go of a reference or a cause that the filter has left no unit of.
func chooseAlike(ctx context.Context, s *model.Snapshot, choices model.Choices) (*model.Snapshot, error) {
	if _, err := s.GroupNamed(choices.Reference); err != nil {
		choices.Reference = ""
	}
	if !slices.Contains(s.Data.CauseNames, choices.Cause) {
		choices.Cause = ""
	}
	return s.Choose(ctx, choices)
}

// Refiltered closes the document, and returns one of the filtered data on the same screen.
func (d *Document) Refiltered(f Filtered) *Document {
	next := New(f.Loaded, d.Scene.Alike(f.Snapshot))
	next.Following = d.Following
	next.isAnswer = d.isAnswer
	next.askedOrder = d.orderOfAllGroups()
	isGivenUp := func(condition string) bool { return !slices.Contains(next.conditions(), condition) }
	next.Unfiltered = slices.DeleteFunc(slices.Clone(d.Unfiltered), isGivenUp)
	// The command on quitting spells out a file's reading, but an example's name says it all.
	if f.Snapshot.Data.Reading.Source.BuiltIn() {
		next.Opened = d.Opened
		next.Opened.Where = f.Request.Settings.Input.Where
		next.Opened.Order = f.Request.Settings.Input.Order
	}
	if d.HasUnwrittenEdits() {
		next.Written = model.Edits{}
	}
	if f.selected != scene.Off {
		next.Scene.Select(f.selected)
	}
	d.Close()
	return next
}
