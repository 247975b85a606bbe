package explorer

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// askCommand finds a view or a command by name. Both come from their tables, so a new one needs no key.
func (e *explorer) askCommand() {
	items := slices.Concat(e.viewItems(), e.commandItems())
	askAction(e, dialog.NewSearch("Commands and views", "type a word, such as band or write", func(typed string) []action {
		found := dialog.Matching(items, typed)
		for _, i := range items {
			describes := strings.Contains(strings.ToLower(i.Detail), strings.ToLower(typed))
			if describes && !slices.ContainsFunc(found, func(f action) bool { return f.Label == i.Label }) {
				found = append(found, i)
			}
		}
		return found
	}))
}

func (e *explorer) viewItems() []action {
	var items []action
	for _, v := range view.Forms() {
		items = append(items, action{Label: v.Title + " view", Detail: screen.Pad(view.Digit(v), 2) + v.About, Answer: func() { view.Show(e.scene(), v.Name) }})
	}
	return items
}

func (e *explorer) commandItems() []action {
	var items []action
	for _, k := range view.Of(e.scene()).Keys {
		if k.Help != "" && (k.When == nil || k.When(e.scene())) {
			items = append(items, action{Label: k.Help, Detail: k.Presses[0], Answer: func() { k.Do(e, e.scene(), k.Presses[0]) }})
		}
	}
	for _, section := range keymap {
		for _, b := range section.bindings {
			commands := b.commands
			if commands == nil && len(b.Keys()) <= 1 {
				commands = []command{{b.Help().Key, b.Help().Desc}}
			}
			for _, c := range commands {
				if b.do != nil && c.key != ":" && (section.title != lessonSection || e.lesson != nil) {
					items = append(items, action{Label: c.name, Detail: c.key, Answer: func() { b.do(e, c.key) }})
				}
			}
		}
	}
	return items
}
