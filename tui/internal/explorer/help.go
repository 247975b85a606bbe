package explorer

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/dialog"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

func (e *explorer) hints() []dialog.Hint {
	if e.doc == nil {
		return nil
	}
	if e.guided() {
		return []dialog.Hint{{Key: "enter", Word: "go on"}, {Key: "p", Word: "back"}, {Key: "q", Word: "quit"}}
	}
	var hints []dialog.Hint
	v := view.Of(e.scene())
	for i, section := range keymap {
		if i == len(keymap)-1 && e.lesson == nil {
			hints = append(hints, ownHints(v)...)
		}
		for _, b := range section.bindings {
			if word := e.hintFor(b, v); word != "" {
				label, _, _ := strings.Cut(b.Help().Key, " ")
				hints = append(hints, dialog.Hint{Key: label, Word: word})
			}
		}
	}
	return hints
}

// hintFor is empty for a binding that is not in the bar.
func (e *explorer) hintFor(b binding, v *panel.View) string {
	if b.hinted == nil {
		return ""
	}
	if own := v.KeyFor(e.scene(), b.Keys()[0]); own != nil && (e.lesson == nil || b.Keys()[0] != "enter") {
		return own.Hint
	}
	if b.hinted(e) || slices.Contains(v.Hints, b.Keys()[0]) {
		return b.hint
	}
	return ""
}

func ownHints(v *panel.View) []dialog.Hint {
	var hints []dialog.Hint
	for _, k := range v.Keys {
		if k.Help != "" && k.Hint != "" {
			hints = append(hints, dialog.Hint{Key: k.Presses[0], Word: k.Hint})
		}
	}
	return hints
}

// sections is the keymap with a view's own keys before its last section.
func sections(v *panel.View) []section {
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
func drawHints(bar screen.Area, hints []dialog.Hint) {
	width := func() (total int) {
		for _, h := range hints {
			total += screen.Width(h.Key) + screen.Width(h.Word) + 3
		}
		return total
	}
	for _, familiar := range []string{"tab", "u", "q", "enter row", "←→", "↑↓", "space"} {
		if width() > bar.Width {
			hints = slices.DeleteFunc(hints, func(h dialog.Hint) bool { return h.Key == familiar || h.Key+" "+h.Word == familiar })
		}
	}
	for width() > bar.Width && len(hints) > 1 {
		hints = hints[1:]
	}
	x := min(1, bar.Width/40)
	for _, h := range hints {
		x = bar.Print(x, 0, screen.Styled(theme.Default.Bold(), h.Key).Add(theme.Dim.Plain(), " "+h.Word)) + 2
	}
}

const (
	helpKeyWidth    = 10
	helpColumnWidth = 37
)

func (e *explorer) showHelp() {
	ask(e, &dialog.Pager{Title: "Keys", Width: 2 * helpColumnWidth, Lines: func(width int) []screen.Line {
		var blocks [][]screen.Line
		for _, section := range sections(view.Of(e.scene())) {
			if section.title == lessonSection && e.lesson == nil {
				continue
			}
			block := []screen.Line{screen.Styled(theme.CensoredText.Bold(), section.title)}
			for _, b := range section.bindings {
				if b.Help().Key != "" {
					block = append(block, screen.Styled(theme.Default.Bold(), screen.Pad(b.Help().Key, helpKeyWidth)).Add(theme.Style{}, b.Help().Desc))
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
			lines[i] = append(lines[i].Add(theme.Style{}, screen.Pad("", helpColumnWidth-lines[i].Width())), line...)
		}
		return lines
	}}, func(string) {})
}
