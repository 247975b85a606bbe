package input

import (
	"slices"

	"github.com/kmscope/kmscope/model/input/internal/layout"
	"github.com/kmscope/kmscope/model/input/internal/request"
)

// A Setting describes a field of [Options] other than Where, so that flags and forms need no list of their own.
type Setting struct {
	// Label names the setting in a form. In Usage, the word in back quotes stands for the value.
	Flag, Label, Usage string
	// Column says that the value names a column, Several that it may list more, and Optional that it may be [None].
	Column, Several, Optional bool
	// Words lists the values of a setting that takes no others. A Switch is "true" or empty.
	Words  []string
	Switch bool

	index request.Setting
}

// Settings lists the settings in the order of the help.
func Settings() []Setting {
	settings := make([]Setting, request.Count)
	for s, spec := range request.All {
		settings[s] = Setting{
			Flag: spec.Flag, Label: spec.Label, Usage: spec.Usage, Words: slices.Clone(spec.Words), Switch: spec.Switch,
			Column: spec.Holds != request.NoColumn, Several: spec.Several, Optional: spec.Optional, index: request.Setting(s),
		}
	}
	return settings
}

// Get returns the setting's text in some options.
func (s Setting) Get(o Options) string {
	switch {
	case !s.Switch:
		return *o.texts()[s.index]
	case *o.switches()[s.index]:
		return request.On
	}
	return ""
}

// Set changes it.
func (s Setting) Set(o *Options, value string) {
	if s.Switch {
		*o.switches()[s.index] = value == request.On
	} else {
		*o.texts()[s.index] = value
	}
}

// A Layout is one way in which a table can describe units.
type Layout struct {
	Name string
	// Needs holds the flags that make a reading of this layout, and Takes the others that it has a use for.
	Needs, Takes []string
}

// Layouts lists them, the most usual first.
func Layouts() []Layout {
	layouts := make([]Layout, len(layout.All))
	for i, l := range layout.All {
		layouts[i].Name = l.Name
		for _, s := range l.Needs {
			layouts[i].Needs = append(layouts[i].Needs, request.All[s].Flag)
		}
		for s := range request.Count {
			if l.Has(s) && !slices.Contains(l.Needs, s) {
				layouts[i].Takes = append(layouts[i].Takes, request.All[s].Flag)
			}
		}
	}
	return layouts
}
