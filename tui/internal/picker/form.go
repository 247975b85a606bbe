package picker

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/document"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// A form lets the user choose columns and coding. Each change reads the whole
// source again in the background, so the counts that it shows are the real ones.
type form struct {
	needs   Needs
	request document.Request
	// asked is the flag that the form opens on, and cause what was wrong with it.
	asked   string
	cause   error
	preview *input.Preview

	inspection job.Slot[inspectionKey, *input.Preview]
	// trial is keyed by all the flags.
	trial job.Slot[string, document.Loaded]

	fields
	at int
	// search is open over the form while the user looks for a value of the field.
	search *dialog.Menu[string]
	// accepted says that enter was pressed, and waits for the trial.
	accepted bool
}

type inspectionKey struct{ sheet, encoding string }

// catchUp fails where no choice of columns could help.
func (f *form) catchUp() error {
	source := f.request.Source
	asked := f.request.Settings.Input
	inspect := func(ctx context.Context, _ func(float64)) (*input.Preview, error) {
		return input.Inspect(ctx, source, asked)
	}
	f.inspection.Want(f.needs.Runner, inspectionKey{asked.Sheet, asked.Encoding}, job.Alone, inspect)
	if !f.inspection.OK() {
		return f.inspection.Err
	}
	if f.preview != f.inspection.Value {
		isFirst := f.preview == nil
		f.preview = f.inspection.Value
		f.fill(f.preview.Guess)
		if isFirst {
			f.at = f.fieldInDoubt()
		}
	}
	f.at = min(f.at, len(f.shown())-1)
	f.tryOptions()
	return nil
}

func (f *form) chosen() document.Request {
	r := f.request
	r.Settings.Input = f.options()
	return r
}

func (f *form) tryOptions() {
	r := f.chosen()
	incomplete := f.incomplete(r.Settings.Input)
	key := strings.Join(append(r.Settings.Input.Flags(), f.layout.Value(), f.status.Value()), "\x00")
	try := func(ctx context.Context, report func(float64)) (document.Loaded, error) {
		if incomplete != nil {
			return document.Loaded{}, incomplete
		}
		return r.Load(ctx, report)
	}
	f.trial.Want(f.needs.Runner, key, job.Queued, try)
}

// fieldInDoubt finds the field of the flag that was asked for.
func (f *form) fieldInDoubt() int {
	asked := f.byFlag[f.asked]
	switch {
	case f.asked == "where" && len(f.preview.Endpoints) > 1:
		asked = f.endpoint
	case f.asked == "where":
		asked = f.where
	case asked == f.status && f.status.Value() != unset:
		asked = f.coding
	}
	return max(0, slices.Index(f.shown(), asked))
}

// focused is nil until the columns are known.
func (f *form) focused() *dialog.Field {
	if f.preview == nil {
		return nil
	}
	return f.shown()[f.at]
}

func (f *form) isTyping() bool { return f.preview != nil && f.focused().Entry != nil }

func (f *form) hints() []dialog.Hint {
	if f.search != nil {
		return f.search.Hints()
	}
	extra := dialog.Hint{Key: "f", Word: "flip coding"}
	if f.several[f.focused()] {
		extra = dialog.Hint{Key: "+", Word: "add a column"}
	}
	return []dialog.Hint{
		{Key: "↑↓", Word: "field"},
		{Key: "←→", Word: "choose"},
		{Key: "/", Word: "search"},
		extra,
		{Key: "enter", Word: "open"},
		{Key: "esc", Word: "back"},
	}
}

func (f *form) close() {
	f.inspection.Drop()
	f.trial.Drop()
}

func (f *form) poll() move {
	if err := f.catchUp(); err != nil {
		return move{answer: &Answer{Err: err}}
	}
	if !f.accepted || !f.trial.Finished() {
		return move{}
	}
	f.accepted = false
	loaded := f.trial.Value
	if f.trial.Err == nil {
		return move{answer: &Answer{Request: loaded.Request, Loaded: &loaded}}
	}
	question, isQuestion := errors.AsType[*input.Question](f.trial.Err)
	if isQuestion && len(question.Offers) > 0 {
		return move{next: newOfferPage(inquiry{f.needs, f.chosen(), f.preview}, question, nil)}
	}
	return move{}
}

func (f *form) key(msg tea.KeyMsg) move {
	switch {
	case f.search != nil:
		f.searchKey(msg)
	case msg.Type == tea.KeyEsc, msg.String() == "q" && !f.isTyping():
		return move{back: true}
	default:
		f.fieldKey(msg)
	}
	return move{}
}

func (f *form) fieldKey(msg tea.KeyMsg) {
	field := f.focused()
	if field == nil {
		return
	}
	count := len(f.shown())
	f.accepted = msg.Type == tea.KeyEnter
	switch {
	case f.accepted:
	case dialog.FieldStep(msg) != 0:
		f.at = (f.at + dialog.FieldStep(msg) + count) % count
	case msg.String() == "f" && !f.isTyping():
		f.flip()
	case msg.String() == "/" && !f.isTyping():
		f.search = dialog.NewWords(field.Label, field.Choices, field.Value())
	case msg.String() == "+" && f.several[field]:
		f.search = furtherColumns(field, f.preview.Columns)
	default:
		field.Key(msg)
		f.changed(field)
	}
}

// furtherColumns answers with a field's list, and one more column in it.
func furtherColumns(field *dialog.Field, columns []string) *dialog.Menu[string] {
	var items []dialog.Item[string]
	for _, column := range columns {
		list := strings.TrimPrefix(field.Value()+","+column, unset+",")
		items = append(items, dialog.Item[string]{Label: column, Answer: list})
	}
	return dialog.NewMenu(field.Label, items, slices.Index(columns, field.Value()))
}

func (f *form) searchKey(msg tea.KeyMsg) {
	value, status := f.search.Key(msg)
	if status != dialog.Open {
		f.search = nil
	}
	if status == dialog.Answered {
		field := f.focused()
		field.Choose(value)
		f.changed(field)
	}
}

// changed starts afresh where the columns may now be others.
func (f *form) changed(field *dialog.Field) {
	if field == f.byFlag["sheet"] || field == f.byFlag["encoding"] {
		o := f.options()
		f.request.Settings.Input = input.Options{Sheet: o.Sheet, Encoding: o.Encoding}
	}
}

func (f *form) flip() {
	if f.trial.OK() {
		flipped := f.trial.Value.Snapshot.Data.Reading.Flipped
		if flipped != nil {
			f.fill(*flipped)
			return
		}
	}
	f.byFlag["event-value"].Entry.SetValue("")
	if f.coding.Value() == oneFailed {
		f.coding.Choose(oneCensors)
	} else {
		f.coding.Choose(oneFailed)
	}
}
