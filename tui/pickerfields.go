package tui

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// fields holds every control of the picker; shown says which apply.
type fields struct {
	// byFlag has a field for each setting. --event and --censor share status, and coding tells them apart.
	byFlag                                  map[string]*field
	layout, status, coding, endpoint, where *field
	// several marks the fields that may list columns.
	several map[*field]bool
}

const (
	unset = "-"
	on    = "yes"

	undecided  = "not chosen"
	oneFailed  = "1, true = failed"
	oneCensors = "1, true = censored"
)

var usualEncodings = []string{unset, "utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk", "big5", "euc-kr"}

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
	p.fields = fields{byFlag: map[string]*field{}, several: map[*field]bool{}}
	values := map[string]string{}
	for _, s := range input.Settings() {
		f := p.newField(s, s.Get(o))
		p.byFlag[s.Flag], p.several[f], values[s.Flag] = f, s.Several, s.Get(o)
	}
	p.status, p.byFlag["censor"] = p.byFlag["event"], p.byFlag["event"]
	p.status.choose(cmp.Or(o.Event, o.Censor, p.preview.Status))
	p.coding = choiceField("Coding", undecided, undecided, oneFailed, oneCensors)
	if o.Event != "" {
		p.coding.choose(oneFailed)
	} else if o.Censor != "" {
		p.coding.choose(oneCensors)
	}
	p.layout = &field{label: "Layout"}
	for i, layout := range input.Layouts() {
		p.layout.choices = append(p.layout.choices, layout.Name)
		if !slices.ContainsFunc(layout.Needs, func(flag string) bool { return values[flag] == "" || values[flag] == input.None }) {
			p.layout.choice = i
		}
	}
	endpoint, conditions := "", slices.Clone(o.Where)
	if at := slices.IndexFunc(conditions, func(c string) bool { return slices.Contains(p.preview.Endpoints, c) }); at >= 0 && len(p.preview.Endpoints) > 1 {
		endpoint = conditions[at]
		conditions = slices.Delete(conditions, at, at+1)
	}
	p.endpoint = choiceField("Endpoint", endpoint, append([]string{unset}, p.preview.Endpoints...)...)
	p.where = textField("Where", strings.Join(conditions, view.ConditionSeparator))
}

func (p *picker) newField(s input.Setting, value string) *field {
	switch {
	case s.Flag == "sheet" && p.preview.Sheets != nil:
		return choiceField(s.Label, value, p.preview.Sheets...)
	case s.Flag == "encoding":
		return choiceField(s.Label, value, usualEncodings...)
	case s.Switch && value != "":
		return choiceField(s.Label, on, unset, on)
	case s.Switch:
		return choiceField(s.Label, unset, unset, on)
	case s.Words != nil:
		return choiceField(s.Label, value, append([]string{unset}, s.Words...)...)
	case s.Optional:
		return choiceField(s.Label, value, slices.Concat([]string{unset}, p.preview.Columns, []string{input.None})...)
	case s.Column:
		return choiceField(s.Label, value, append([]string{unset}, p.preview.Columns...)...)
	}
	return textField(s.Label, value)
}

func (p *picker) shown() []*field {
	var shown []*field
	if len(p.preview.Sheets) > 1 {
		shown = append(shown, p.byFlag["sheet"])
	}
	if len(p.preview.Endpoints) > 1 {
		shown = append(shown, p.endpoint)
	}
	shown = append(shown, p.layout)
	layout := input.Layouts()[p.layout.choice]
	for _, flag := range slices.Concat(layout.Needs, layout.Takes) {
		switch flag {
		case "sheet":
		case "censor":
			shown = append(shown, p.coding)
		case "group":
			shown = append(shown, p.byFlag[flag], p.where)
		default:
			shown = append(shown, p.byFlag[flag])
		}
	}
	return shown
}

func (p *picker) options() input.Options {
	shown := p.shown()
	get := func(f *field) string {
		if value := strings.TrimSpace(f.value()); value != unset && (slices.Contains(shown, f) || f == p.byFlag["sheet"]) {
			return value
		}
		return ""
	}
	var o input.Options
	for _, s := range input.Settings() {
		if value := get(p.byFlag[s.Flag]); s.Switch {
			s.Set(&o, strconv.FormatBool(value == on))
		} else {
			s.Set(&o, value)
		}
	}
	o.AsOf, o.Cutoff = spellToday(o.AsOf), spellToday(o.Cutoff)
	o.Event, o.Censor = "", ""
	switch status := get(p.status); {
	case p.coding.value() == oneCensors && status != input.None:
		o.Censor = status
	case p.coding.value() == oneFailed, o.EventValue != "", status == input.None:
		o.Event = status
	}
	conditions := append(strings.Split(get(p.where), view.ConditionSeparator), get(p.endpoint))
	o.Where = slices.DeleteFunc(conditions, func(c string) bool { return c == "" })
	return o
}

// spellToday writes the date out, so that the command shown means the same tomorrow.
func spellToday(date string) string {
	if strings.EqualFold(date, "today") {
		return time.Now().Format(time.DateOnly)
	}
	return date
}

// standingCause is the error that opened the form, while the flag at fault has the value that was typed.
// A wrong flag leaves the other fields unguessed, and they are not to blame.
func (p *picker) standingCause(o input.Options) error {
	for _, s := range input.Settings() {
		typed := s.Get(p.request.settings.Input)
		if s.Flag == p.asked && typed != "" && typed == s.Get(o) {
			return p.cause
		}
	}
	return nil
}

// incomplete says what is still to be chosen, where reading now would fall back on a guess.
func (p *picker) incomplete(o input.Options) error {
	for _, flag := range input.Layouts()[p.layout.choice].Needs {
		if f := p.byFlag[flag]; f.value() == unset {
			return cmp.Or(p.standingCause(o), errors.New("choose a column for "+f.label))
		}
	}
	if slices.Contains(p.shown(), p.status) && p.status.value() != unset && o.Event+o.Censor == "" {
		return errors.New("the column " + p.status.value() + " could mean either. " +
			"Press f for 1 = failed, and again for 1 = censored; compare the counts with what you know")
	}
	return nil
}

// columnsIn lists the columns that some options name.
func columnsIn(o input.Options) []string {
	var columns []string
	for _, s := range input.Settings() {
		if value := s.Get(o); s.Column && value != "" {
			columns = append(columns, strings.Split(value, ",")...)
		}
	}
	return columns
}
