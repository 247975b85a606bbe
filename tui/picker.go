package tui

import (
	"context"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// A picker lets the user choose columns and coding. Each change reads the whole
// source again in the background, so the counts that it shows are the real ones.
type picker struct {
	request request
	// doubt is the message that made the picker open, if one did.
	doubt   string
	preview *input.Preview
	// inspection is keyed by the sheet, and trial by all the flags.
	inspection job.Slot[string, *input.Preview]
	trial      job.Slot[string, outcome]

	fields
	at int
	// accepted says that enter was pressed before the trial had finished.
	accepted bool
}

func (a *app) pickColumns() {
	r := a.scene.Snapshot.Data.Reading
	a.push(&picker{request: request{source: r.Source, options: r.Options}})
}

func (p *picker) poll(a *app) {
	source, asked := p.request.source, p.request.options
	p.inspection.Want(a.runner, asked.Sheet, job.Alone, func(ctx context.Context, _ func(float64)) (*input.Preview, error) {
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
	r := p.request
	r.options = p.options()
	incomplete := p.incomplete(r.options)
	p.trial.Want(a.runner, strings.Join(append(r.options.Flags(), p.layout.value(), p.status.value()), "\x00"), job.Queued, func(ctx context.Context, report func(float64)) (outcome, error) {
		if incomplete != nil {
			return outcome{}, incomplete
		}
		return r.load(ctx, report)
	})
	if p.accepted && p.trial.Finished() {
		if o := p.trial.Value; p.trial.Err == nil {
			p.dismiss(a)
			a.ifEditsMayGo(func() { a.adopt(r, o) })
		}
		p.accepted = false
	}
}

// fieldInDoubt finds the field of the flag that the doubt names as its cure.
func (p *picker) fieldInDoubt() int {
	coding := p.coding
	if p.status.choice == 0 {
		coding = p.status
	}
	shown := p.shown()
	if p.incomplete(p.options()) != nil && slices.Contains(shown, coding) {
		return slices.Index(shown, coding)
	}
	for _, cure := range []struct {
		flag  string
		field *field
	}{
		{"--sheet", p.sheet}, {"--skip-invalid", p.invalid}, {"--where", p.endpoint}, {"--where", p.where}, {"--time", p.time},
		{"--blank", p.blank}, {"--event-value", p.values}, {"--event", coding}, {"--as-of", p.asOf}, {"--date-order", p.order}, {"--decimal", p.decimal},
		{"--weight", p.weight}, {"--from", p.from}, {"--group", p.group}, {"", coding},
	} {
		if at := slices.Index(shown, cure.field); at >= 0 && strings.Contains(p.doubt, cure.flag) {
			return at
		}
	}
	return 0
}

func (p *picker) dismiss(a *app) {
	p.inspection.Drop()
	p.trial.Drop()
	a.close(p)
}

func (p *picker) hints() []hint {
	return []hint{{"↑↓", "field"}, {"←→", "choose"}, {"/", "search"}, {"f", "flip coding"}, {"enter", "open"}, {"esc", "cancel"}}
}

func (p *picker) key(a *app, msg tea.KeyMsg) {
	typing := p.preview != nil && p.shown()[p.at].entry != nil
	if msg.Type == tea.KeyEsc || msg.String() == "q" && !typing {
		err := ErrInterrupted
		if p.trial.Err != nil && a.scene == nil {
			err = &OpenError{p.trial.Err}
		}
		p.dismiss(a)
		a.giveUp(err)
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
		var items []item
		for _, choice := range f.choices {
			items = append(items, item{label: choice, action: func() { f.choose(choice); p.changed(f) }})
		}
		a.push(fixedMenu(f.label, items, f.choice))
	default:
		f.key(msg)
		p.changed(f)
	}
}

func (p *picker) changed(f *field) {
	if f == p.sheet {
		p.request.options = input.Options{Sheet: f.value()}
	}
}

func (p *picker) flip() {
	if p.trial.OK() {
		if flipped := p.trial.Value.snapshot.Data.Reading.Flipped; flipped != nil {
			p.fill(*flipped)
			return
		}
	}
	if p.values.entry.SetValue(""); p.coding.value() == oneFailed {
		p.coding.choose(oneCensors)
	} else {
		p.coding.choose(oneFailed)
	}
}
