package tui

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
)

// A hint is a key and a word for it, in the bar at the bottom.
type hint struct{ key, word string }

func (h hint) width() int { return screen.Width(h.key) + screen.Width(h.word) + 3 }

func (a *app) hints() []hint {
	if a.scene == nil {
		return nil
	}
	if a.guided() {
		return []hint{{"enter", "go on"}, {"p", "back"}, {"q", "quit"}}
	}
	var hints []hint
	v := view.Of(a.scene)
	for i, section := range keymap {
		if i == len(keymap)-1 && a.lesson == nil {
			hints = append(hints, ownHints(v)...)
		}
		for _, b := range section.bindings {
			if word := a.hintFor(b, v); word != "" {
				label, _, _ := strings.Cut(b.Help().Key, " ")
				hints = append(hints, hint{label, word})
			}
		}
	}
	return hints
}

// hintFor is empty for a binding that is not in the bar.
func (a *app) hintFor(b binding, v *view.View) string {
	if b.hinted == nil {
		return ""
	}
	if own := v.KeyFor(a.scene, b.Keys()[0]); own != nil && (a.lesson == nil || b.Keys()[0] != "enter") {
		return own.Hint
	}
	if b.hinted(a) || slices.Contains(v.Hints, b.Keys()[0]) {
		return b.hint
	}
	return ""
}

func ownHints(v *view.View) []hint {
	var hints []hint
	for _, k := range v.Keys {
		if k.Help != "" && k.Hint != "" {
			hints = append(hints, hint{k.Presses[0], k.Hint})
		}
	}
	return hints
}

// sections is the keymap with a view's own keys before its last section.
func sections(v *view.View) []section {
	own := section{title: v.Title}
	for _, k := range v.Keys {
		if k.Help != "" {
			own.bindings = append(own.bindings, bind(strings.Join(k.Presses, " "), k.Help, nil, k.Presses...))
		}
	}
	if own.bindings == nil {
		return keymap
	}
	return slices.Insert(slices.Clone(keymap), len(keymap)-1, own)
}

// drawHints drops the hints that everyone learns first until the rest fit.
func drawHints(bar screen.Area, hints []hint) {
	width := func() (total int) {
		for _, h := range hints {
			total += h.width()
		}
		return total
	}
	for _, familiar := range []string{"tab", "u", "q", "enter row", "←→", "↑↓", "space"} {
		if width() > bar.Width {
			hints = slices.DeleteFunc(hints, func(h hint) bool { return h.key == familiar || h.key+" "+h.word == familiar })
		}
	}
	for width() > bar.Width && len(hints) > 1 {
		hints = hints[1:]
	}
	x := min(1, bar.Width/40)
	for _, h := range hints {
		x = bar.Print(x, 0, screen.Styled(theme.Default.Bold(), h.key).Add(theme.Dim.Plain(), " "+h.word)) + 2
	}
}

const (
	helpKeyWidth    = 10
	helpColumnWidth = 37
)

func (a *app) showHelp() {
	a.push(&pager{title: "Keys", width: 2 * helpColumnWidth, lines: func(width int) []screen.Line {
		var blocks [][]screen.Line
		for _, section := range sections(view.Of(a.scene)) {
			if section.title == lessonSection && a.lesson == nil {
				continue
			}
			block := []screen.Line{screen.Styled(theme.CensoredText.Bold(), section.title)}
			for _, b := range section.bindings {
				if b.Help().Key != "" {
					block = append(block, screen.Styled(theme.Default.Bold(), pad(b.Help().Key, helpKeyWidth)).Add(theme.Style{}, b.Help().Desc))
				}
			}
			blocks = append(blocks, block)
		}
		if width < 2*helpColumnWidth {
			return slices.Concat(blocks...)
		}
		split := 1
		for len(slices.Concat(blocks[:split+1]...)) <= len(slices.Concat(blocks[split:]...)) {
			split++
		}
		left, right := slices.Concat(blocks[:split]...), slices.Concat(blocks[split:]...)
		lines := slices.Concat(left, make([]screen.Line, max(0, len(right)-len(left))))
		for i, line := range right {
			lines[i] = append(lines[i].Add(theme.Style{}, pad("", helpColumnWidth-lines[i].Width())), line...)
		}
		return lines
	}})
}

func pad(s string, width int) string { return s + strings.Repeat(" ", max(0, width-screen.Width(s))) }
