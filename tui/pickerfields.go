package tui

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model/input"
)

// fields holds every control of the picker; shown says which apply.
type fields struct {
	sheet, layout, time, start, end, asOf, order, lower, upper *field
	status, coding, values, id, weight, group, entry, from     *field
	blank, endpoint, where, decimal, invalid                   *field
}

const (
	unset = "-"

	oneColumn = "a column of ages"
	twoDates  = "two dates"
	interval  = "two ends of a range"

	undecided  = "not chosen"
	oneFailed  = "1, true = failed"
	oneCensors = "1, true = censored"

	conditionSeparator = " & "
)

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
	endpoint, conditions := "", slices.Clone(o.Where)
	if at := slices.IndexFunc(conditions, func(c string) bool { return slices.Contains(p.preview.Endpoints, c) }); at >= 0 && len(p.preview.Endpoints) > 1 {
		endpoint = conditions[at]
		conditions = slices.Delete(conditions, at, at+1)
	}
	p.fields = fields{
		blank:    choiceField("Empty status", o.Blank, unset, "censored", "missing"),
		endpoint: choiceField("Endpoint", endpoint, append([]string{unset}, p.preview.Endpoints...)...),
		sheet:    choiceField("Sheet", o.Sheet, append(slices.Clone(p.preview.Sheets), "")[:max(1, len(p.preview.Sheets))]...),
		layout:   choiceField("Layout", layout, oneColumn, twoDates, interval),
		time:     column("Age", o.Time), start: column("Start", o.Start), end: column("End", o.End),
		asOf: textField("As of", o.AsOf), order: choiceField("Date order", o.DateOrder, unset, "dmy", "mdy", "ymd"),
		lower: column("Lower", o.Lower), upper: column("Upper", o.Upper),
		status: column("Status", cmp.Or(o.Event, o.Censor, p.preview.Status), input.None),
		coding: choiceField("Coding", coding, undecided, oneFailed, oneCensors), values: textField("Failed if", o.EventValue),
		id: column("Id", o.ID, input.None), weight: column("Quantity", o.Weight, input.None), group: column("Group", o.Group),
		entry: column("Entry age", o.Entry, input.None), from: textField("From age", o.From),
		where:   textField("Where", strings.Join(conditions, conditionSeparator)),
		decimal: choiceField("Decimal mark", o.Decimal, unset, "point", "comma"), invalid: choiceField("Bad rows", invalid, "refuse", "leave out"),
	}
}

func (p *picker) shown() []*field {
	var shown []*field
	if len(p.preview.Sheets) > 1 {
		shown = append(shown, p.sheet)
	}
	if len(p.preview.Endpoints) > 1 {
		shown = append(shown, p.endpoint)
	}
	status := []*field{p.status, p.coding, p.values, p.blank}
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
		Entry: get(p.entry), From: get(p.from), Decimal: get(p.decimal), Blank: get(p.blank), SkipInvalid: p.invalid.choice > 0,
	}
	switch status := get(p.status); {
	case p.coding.value() == oneCensors && status != input.None:
		o.Censor = status
	case p.coding.value() == oneFailed, o.EventValue != "", status == input.None:
		o.Event = status
	}
	o.Where = slices.DeleteFunc(append(strings.Split(get(p.where), conditionSeparator), get(p.endpoint)), func(c string) bool { return c == "" })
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
