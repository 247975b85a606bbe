package tui

import (
	"context"
	"errors"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// A picker lets the user choose columns and coding. Each change reads the whole
// source again in the background, so the counts that it shows are the real ones.
type picker struct {
	request request
	// asked is the flag that the picker opens on, and back the readings that esc returns to.
	asked string
	back  *offers
	// cause is what was wrong with the flag asked for.
	cause   error
	preview *input.Preview
	// inspection is keyed by the sheet and the encoding, and trial by all the flags.
	inspection job.Slot[[2]string, *input.Preview]
	trial      job.Slot[string, outcome]

	fields
	at int
	// accepted says that enter was pressed before the trial had finished.
	accepted bool
}

func (a *app) pickColumns() {
	r := a.scene.Snapshot.Data.Reading
	a.push(&picker{request: request{source: r.Source, settings: model.Settings{Input: r.Options}}})
}

// askHowToRead leads with the readings on offer, where there are any.
func (a *app) askHowToRead(r request, preview *input.Preview, cause error) {
	switch question, isQuestion := errors.AsType[*input.Question](cause); {
	case !isQuestion:
		a.push(&picker{request: r})
	case len(question.Offers) == 0:
		a.push(&picker{request: r, asked: question.Flag, cause: cause})
	default:
		a.push(&offers{request: r, question: question, cause: cause, preview: preview})
	}
}

func (p *picker) poll(a *app) {
	source, asked := p.request.source, p.request.settings.Input
	p.inspection.Want(a.runner, [2]string{asked.Sheet, asked.Encoding}, job.Alone, func(ctx context.Context, _ func(float64)) (*input.Preview, error) {
		return input.Inspect(ctx, source, asked)
	})
	if err := p.inspection.Err; err != nil {
		p.dismiss(a)
		a.giveUp(&OpenError{err})
		return
	}
	if p.inspection.OK() && p.preview != p.inspection.Value {
		first := p.preview == nil
		p.preview = p.inspection.Value
		if p.fill(p.preview.Guess); first {
			p.at = p.fieldInDoubt()
		}
	}
	if p.preview == nil || p.inspection.Running() {
		return
	}
	p.at = min(p.at, len(p.shown())-1)
	p.tryOptions(a)
}

func (p *picker) tryOptions(a *app) {
	r := p.request
	r.settings.Input = p.options()
	incomplete := p.incomplete(r.settings.Input)
	key := strings.Join(append(r.settings.Input.Flags(), p.layout.value(), p.status.value()), "\x00")
	p.trial.Want(a.runner, key, job.Queued, func(ctx context.Context, report func(float64)) (outcome, error) {
		if incomplete != nil {
			return outcome{}, incomplete
		}
		return r.load(ctx, report)
	})
	if !p.accepted || !p.trial.Finished() {
		return
	}
	p.accepted = false
	o, err := p.trial.Value, p.trial.Err
	if question, isQuestion := errors.AsType[*input.Question](err); isQuestion && len(question.Offers) > 0 {
		p.dismiss(a)
		a.askHowToRead(r, p.preview, err)
	} else if err == nil {
		p.dismiss(a)
		a.ifEditsMayGo(func() { a.adopt(r, o) })
	}
}

// fieldInDoubt finds the field of the flag that was asked for.
func (p *picker) fieldInDoubt() int {
	asked := p.byFlag[p.asked]
	switch {
	case p.asked == "where" && len(p.preview.Endpoints) > 1:
		asked = p.endpoint
	case p.asked == "where":
		asked = p.where
	case asked == p.status && p.status.value() != unset:
		asked = p.coding
	}
	return max(0, slices.Index(p.shown(), asked))
}

func (p *picker) dismiss(a *app) {
	p.inspection.Drop()
	p.trial.Drop()
	a.close(p)
}

func (p *picker) hints() []hint {
	hints := []hint{{"↑↓", "field"}, {"←→", "choose"}, {"/", "search"}, {"f", "flip coding"}}
	if p.preview != nil && p.several[p.shown()[p.at]] {
		hints[3] = hint{"+", "add a column"}
	}
	return append(hints, hint{"enter", "open"}, hint{"esc", "back"})
}

func (p *picker) leave(a *app) {
	if p.back != nil {
		p.dismiss(a)
		a.push(p.back)
		return
	}
	a.leaveUnread(p.request.source, p.trial.Err, func() { p.dismiss(a) })
}

// leaveUnread closes the choice of a reading. Where that ends the program, it asks first.
func (a *app) leaveUnread(source *input.Source, cause error, dismiss func()) {
	if a.scene != nil {
		dismiss()
		a.giveUp(ErrInterrupted)
		return
	}
	err := ErrInterrupted
	if cause != nil {
		err = &OpenError{cause}
	}
	a.push(&question{title: "Quit", text: "Quit without opening " + source.Name() + "?", agree: "q", word: "quit", yes: func() {
		dismiss()
		a.giveUp(err)
	}})
}

func (p *picker) key(a *app, msg tea.KeyMsg) {
	typing := p.preview != nil && p.shown()[p.at].entry != nil
	if msg.Type == tea.KeyEsc || msg.String() == "q" && !typing {
		p.leave(a)
		return
	}
	if p.preview == nil {
		return
	}
	shown := p.shown()
	p.accepted = msg.Type == tea.KeyEnter
	switch f := shown[p.at]; {
	case p.accepted:
	case fieldStep(msg) != 0:
		p.at = (p.at + fieldStep(msg) + len(shown)) % len(shown)
	case msg.String() == "f" && !typing:
		p.flip()
	case msg.String() == "/" && !typing:
		p.search(a, f, f.choices, func(choice string) string { return choice })
	case msg.String() == "+" && p.several[f]:
		p.search(a, f, p.preview.Columns, func(column string) string { return strings.TrimPrefix(f.value()+","+column, unset+",") })
	default:
		f.key(msg)
		p.changed(f)
	}
}

// search offers some choices in a menu, and sets a field to the value made of the one taken.
func (p *picker) search(a *app, f *field, choices []string, value func(choice string) string) {
	var items []item
	for _, choice := range choices {
		items = append(items, item{label: choice, action: func() {
			f.choose(value(choice))
			p.changed(f)
		}})
	}
	a.push(fixedMenu(f.label, items, slices.Index(choices, f.value())))
}

// changed starts afresh where the columns may now be others.
func (p *picker) changed(f *field) {
	if f == p.byFlag["sheet"] || f == p.byFlag["encoding"] {
		o := p.options()
		p.request.settings.Input = input.Options{Sheet: o.Sheet, Encoding: o.Encoding}
	}
}

func (p *picker) flip() {
	if p.trial.OK() {
		if flipped := p.trial.Value.snapshot.Data.Reading.Flipped; flipped != nil {
			p.fill(*flipped)
			return
		}
	}
	p.byFlag["event-value"].entry.SetValue("")
	if p.coding.value() == oneFailed {
		p.coding.choose(oneCensors)
	} else {
		p.coding.choose(oneFailed)
	}
}
