package tui

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/view"
)

// askCommand finds a view or a command by name. Both come from their tables, so a new one needs no key.
func (a *app) askCommand() {
	items := slices.Concat(a.viewItems(), a.commandItems())
	a.push(newMenu("Commands and views", "type a word, such as band or write", func(typed string) []item {
		found := matching(items, typed)
		for _, i := range items {
			describes := strings.Contains(strings.ToLower(i.detail), strings.ToLower(typed))
			if describes && !slices.ContainsFunc(found, func(f item) bool { return f.label == i.label }) {
				found = append(found, i)
			}
		}
		return found
	}))
}

func (a *app) viewItems() []item {
	var items []item
	for _, v := range view.Forms() {
		items = append(items, item{label: v.Title + " view", detail: pad(v.Digit(), 2) + v.About, action: func() { view.Show(a.scene, v.Name) }})
	}
	return items
}

func (a *app) commandItems() []item {
	var items []item
	for _, k := range view.Of(a.scene).Keys {
		if k.Help != "" && (k.When == nil || k.When(a.scene)) {
			items = append(items, item{label: k.Help, detail: k.Presses[0], action: func() { k.Do(a, a.scene, k.Presses[0]) }})
		}
	}
	for _, section := range keymap {
		for _, b := range section.bindings {
			commands := b.commands
			if commands == nil && len(b.Keys()) <= 1 {
				commands = []command{{b.Help().Key, b.Help().Desc}}
			}
			for _, c := range commands {
				if b.do != nil && c.key != ":" && (section.title != lessonSection || a.lesson != nil) {
					items = append(items, item{label: c.name, detail: c.key, action: func() { b.do(a, c.key) }})
				}
			}
		}
	}
	return items
}
