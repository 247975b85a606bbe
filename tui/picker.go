package tui

import (
	"cmp"
	"context"
	"errors"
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
	preview *input.Preview
	// inspection is keyed by the sheet, and trial by all the flags.
	inspection job.Slot[string, *input.Preview]
	trial      job.Slot[string, outcome]

	fields
	at int
	// accepted says that enter was pressed before the trial had finished.
	accepted bool
}

// fields holds every control of the picker; shown says which apply.
type fields struct {
	sheet, layout, time, start, end, asOf, order, lower, upper *field
	status, coding, values, id, weight, group, entry, from     *field
	where, decimal, invalid                                    *field
}

const (
	unset = "-"

	oneColumn = "one column"
	twoDates  = "two dates"
	interval  = "an interval"

	undecided  = "not chosen"
	oneFailed  = "1, true = failed"
	oneCensors = "1, true = censored"

	conditionSeparator = " & "
)

func newPicker(r request) *picker { return &picker{request: r} }

func (a *app) pickColumns() {
	r := a.scene.Snapshot.Data.Reading
	a.push(newPicker(request{source: r.Source, options: r.Options}))
}

// choiceField offers the chosen value even if it is not among the choices.
func choiceField(label, chosen string, choices ...string) *field {
	f := &field{label: label, choices: choices}
	f.choose(chosen)
	return f
}

func (f *field) choose(value string) {
	value = cmp.Or(value, f.choices[0])
	if f.choice = slices.Index(f.choices, value); f.choice < 0 {
		f.choice, f.choices = len(f.choices), append(slices.Clip(f.choices), value)
	}
}

func (p *picker) fill(o input.Options) {
	column := func(label, chosen string, more ...string) *field {
		return choiceField(label, chosen, slices.Concat([]string{unset}, p.preview.Columns, more)...)
	}
	layout, coding, invalid := oneColumn, undecided, ""
	if o.Start != "" {
		layout = twoDates
	} else if o.Lower != "" {
		layout = interval
	}
	if o.Event != "" {
		coding = oneFailed
	} else if o.Censor != "" {
		coding = oneCensors
	}
	if o.SkipInvalid {
		invalid = "leave out"
	}
	p.fields = fields{
		sheet:  choiceField("Sheet", o.Sheet, append(slices.Clone(p.preview.Sheets), "")[:max(1, len(p.preview.Sheets))]...),
		layout: choiceField("Age is", layout, oneColumn, twoDates, interval),
		time:   column("Age", o.Time), start: column("Start", o.Start), end: column("End", o.End),
		asOf: textField("As of", o.AsOf), order: choiceField("Date order", o.DateOrder, unset, "dmy", "mdy"),
		lower: column("Lower", o.Lower), upper: column("Upper", o.Upper),
		status: column("Status", cmp.Or(o.Event, o.Censor, p.preview.Status), input.None),
		coding: choiceField("Coding", coding, undecided, oneFailed, oneCensors), values: textField("or failed is", o.EventValue),
		id: column("Id", o.ID, input.None), weight: column("Quantity", o.Weight, input.None), group: column("Group", o.Group),
		entry: column("Entry age", o.Entry, input.None), from: textField("From age", o.From),
		where:   textField("Where", strings.Join(o.Where, conditionSeparator)),
		decimal: choiceField("Decimal mark", o.Decimal, unset, "point", "comma"), invalid: choiceField("Bad rows", invalid, "refuse", "leave out"),
	}
}

func (p *picker) shown() []*field {
	var shown []*field
	if len(p.preview.Sheets) > 1 {
		shown = append(shown, p.sheet)
	}
	status := []*field{p.status, p.coding, p.values}
	switch p.layout.value() {
	case twoDates:
		shown = slices.Concat(shown, []*field{p.layout, p.start, p.end, p.asOf, p.order}, status)
	case interval:
		return append(shown, p.layout, p.lower, p.upper, p.id, p.weight, p.group, p.where, p.decimal, p.invalid)
	default:
		shown = slices.Concat(shown, []*field{p.layout, p.time}, status)
	}
	return append(shown, p.id, p.weight, p.group, p.entry, p.from, p.where, p.decimal, p.invalid)
}

func (p *picker) options() input.Options {
	shown := p.shown()
	get := func(f *field) string {
		if value := strings.TrimSpace(f.value()); slices.Contains(shown, f) && value != unset {
			return value
		}
		return ""
	}
	o := input.Options{
		Sheet: p.sheet.value(), Time: get(p.time), Start: get(p.start), End: get(p.end), AsOf: get(p.asOf), DateOrder: get(p.order),
		Lower: get(p.lower), Upper: get(p.upper), EventValue: get(p.values), ID: get(p.id), Weight: get(p.weight), Group: get(p.group),
		Entry: get(p.entry), From: get(p.from), Decimal: get(p.decimal), SkipInvalid: p.invalid.choice > 0,
	}
	switch status := get(p.status); {
	case p.coding.value() == oneCensors && status != input.None:
		o.Censor = status
	case p.coding.value() == oneFailed, o.EventValue != "", status == input.None:
		o.Event = status
	}
	if where := get(p.where); where != "" {
		o.Where = strings.Split(where, conditionSeparator)
	}
	return o
}

// incomplete says what is still to be chosen, where reading now would fall back on a guess.
func (p *picker) incomplete(o input.Options) error {
	switch {
	case p.layout.value() == twoDates && (o.Start == "" || o.End == ""):
		return errors.New("choose the columns of the start and the end")
	case p.layout.value() == interval && (o.Lower == "" || o.Upper == ""):
		return errors.New("choose the columns of the lower and the upper end")
	case p.layout.value() != interval && p.status.value() != unset && o.Event+o.Censor == "":
		return errors.New("the column " + p.status.value() + " could mean either. Press f for 1 = failed, and again for 1 = censored; compare the counts with what you know")
	}
	return nil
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
			p.at = p.firstOpen()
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

// firstOpen is the field that most likely needs the user.
func (p *picker) firstOpen() int {
	shown := p.shown()
	for _, f := range []*field{p.time, p.status, p.coding} {
		if at := slices.Index(shown, f); at >= 0 && f.choice == 0 && len(p.preview.Sheets) < 2 {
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
