package picker

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/scene"
)

// fields holds every control of the form; shown says which apply.
type fields struct {
	// byFlag has a field for each setting. --event and --censor share status, and coding tells them apart.
	byFlag                                  map[string]*dialog.Field
	layout, status, coding, endpoint, where *dialog.Field
	// several marks the fields that may list columns.
	several map[*dialog.Field]bool
}

const (
	unset = "-"
	on    = "yes"

	undecided  = "not chosen"
	oneFailed  = "1, true = failed"
	oneCensors = "1, true = censored"
)

func (f *form) fill(o input.Options) {
	f.fields = fields{byFlag: map[string]*dialog.Field{}, several: map[*dialog.Field]bool{}}
	for _, s := range input.Settings() {
		field := f.newField(s, s.Get(o))
		f.byFlag[s.Flag] = field
		f.several[field] = s.Several
	}
	f.status = f.byFlag["event"]
	f.byFlag["censor"] = f.status
	f.status.Choose(cmp.Or(o.Event, o.Censor, f.preview.Status))
	f.coding = dialog.ChoiceField("Coding", undecided, undecided, oneFailed, oneCensors)
	if o.Event != "" {
		f.coding.Choose(oneFailed)
	} else if o.Censor != "" {
		f.coding.Choose(oneCensors)
	}
	f.layout = layoutField(o)
	f.fillConditions(o.Where)
}

// layoutField opens on the last layout that has all it needs.
func layoutField(o input.Options) *dialog.Field {
	isLacking := map[string]bool{}
	for _, s := range input.Settings() {
		isLacking[s.Flag] = s.Get(o) == "" || s.Get(o) == input.None
	}
	field := &dialog.Field{Label: "Layout"}
	for i, layout := range input.Layouts() {
		field.Choices = append(field.Choices, layout.Name)
		if !slices.ContainsFunc(layout.Needs, func(flag string) bool { return isLacking[flag] }) {
			field.Choice = i
		}
	}
	return field
}

// fillConditions gives the one that names an endpoint a field of its own.
func (f *form) fillConditions(where []string) {
	endpoints := f.preview.Endpoints
	endpoint := ""
	others := slices.Clone(where)
	at := slices.IndexFunc(where, func(condition string) bool { return slices.Contains(endpoints, condition) })
	if at >= 0 && len(endpoints) > 1 {
		endpoint = where[at]
		others = slices.Delete(others, at, at+1)
	}
	f.endpoint = optionalField("Endpoint", endpoint, endpoints...)
	f.where = dialog.TextField("Where", scene.JoinConditions(others))
}

func optionalField(label, chosen string, choices ...string) *dialog.Field {
	return dialog.ChoiceField(label, chosen, append([]string{unset}, choices...)...)
}

func (f *form) newField(s input.Setting, value string) *dialog.Field {
	switch {
	case s.Flag == "sheet" && f.preview.Sheets != nil:
		return dialog.ChoiceField(s.Label, value, f.preview.Sheets...)
	case s.Flag == "encoding":
		return optionalField(s.Label, value,
			"utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk", "big5", "euc-kr")
	case s.Switch && value != "":
		return optionalField(s.Label, on, on)
	case s.Switch:
		return optionalField(s.Label, unset, on)
	case s.Words != nil:
		return optionalField(s.Label, value, s.Words...)
	case s.Optional:
		return optionalField(s.Label, value, slices.Concat(f.preview.Columns, []string{input.None})...)
	case s.Column:
		return optionalField(s.Label, value, f.preview.Columns...)
	}
	return dialog.TextField(s.Label, value)
}

func (f *form) shown() []*dialog.Field {
	var shown []*dialog.Field
	if len(f.preview.Sheets) > 1 {
		shown = append(shown, f.byFlag["sheet"])
	}
	if len(f.preview.Endpoints) > 1 {
		shown = append(shown, f.endpoint)
	}
	shown = append(shown, f.layout)
	layout := input.Layouts()[f.layout.Choice]
	for _, flag := range slices.Concat(layout.Needs, layout.Takes) {
		switch flag {
		case "sheet":
		case "censor":
			shown = append(shown, f.coding)
		case "group":
			shown = append(shown, f.byFlag[flag], f.where)
		default:
			shown = append(shown, f.byFlag[flag])
		}
	}
	return shown
}

func (f *form) options() input.Options {
	inUse := append(f.shown(), f.byFlag["sheet"])
	get := func(field *dialog.Field) string {
		value := strings.TrimSpace(field.Value())
		if value == unset || !slices.Contains(inUse, field) {
			return ""
		}
		return value
	}
	var o input.Options
	for _, s := range input.Settings() {
		value := get(f.byFlag[s.Flag])
		if s.Switch {
			value = strconv.FormatBool(value == on)
		}
		s.Set(&o, value)
	}
	o.AsOf = f.spellToday(o.AsOf)
	o.Cutoff = f.spellToday(o.Cutoff)
	o.Event = ""
	o.Censor = ""
	status := get(f.status)
	switch {
	case f.coding.Value() == oneCensors && status != input.None:
		o.Censor = status
	case f.coding.Value() == oneFailed, o.EventValue != "", status == input.None:
		o.Event = status
	}
	o.Where = slices.Concat(scene.SplitConditions(get(f.where)), scene.SplitConditions(get(f.endpoint)))
	return o
}

// spellToday writes the date out, so that the command shown means the same tomorrow.
func (f *form) spellToday(date string) string {
	if strings.EqualFold(date, "today") {
		return f.needs.Now().Format(time.DateOnly)
	}
	return date
}

// standingCause is the error that opened the form, while the flag at fault has the value that was typed.
// A wrong flag leaves the other fields unguessed, and they are not to blame.
func (f *form) standingCause(o input.Options) error {
	for _, s := range input.Settings() {
		typed := s.Get(f.request.Settings.Input)
		if s.Flag == f.asked && typed != "" && typed == s.Get(o) {
			return f.cause
		}
	}
	return nil
}

// incomplete says what is still to be chosen, where reading now would fall back on a guess.
func (f *form) incomplete(o input.Options) error {
	for _, flag := range input.Layouts()[f.layout.Choice].Needs {
		field := f.byFlag[flag]
		if field.Value() == unset {
			return cmp.Or(f.standingCause(o), errors.New("choose a column for "+field.Label))
		}
	}
	if slices.Contains(f.shown(), f.status) && f.status.Value() != unset && o.Event+o.Censor == "" {
		return errors.New("the column " + f.status.Value() + " could mean either. " +
			"Press f for 1 = failed, and again for 1 = censored; compare the counts with what you know")
	}
	return nil
}
