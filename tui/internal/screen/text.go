package screen

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/rivo/uniseg"

	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Span is text in one style.
type Span struct {
	Style theme.Style
	Text  string
}

// A Line is spans side by side.
type Line []Span

// Styled starts a line.
func Styled(style theme.Style, text string) Line { return Line{{style, text}} }

// Add returns the line with more text, leaving l as it was.
func (l Line) Add(style theme.Style, text string) Line {
	return append(l[:len(l):len(l)], Span{style, text})
}

// Width counts cells.
func (l Line) Width() int {
	width := 0
	for _, span := range l {
		width += Width(span.Text)
	}
	return width
}

func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.Text)
	}
	return text.String()
}

// Width counts the cells that text takes.
func Width(s string) int {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return uniseg.StringWidth(s)
		}
	}
	return len(s)
}

// Clip shortens text to a width, ending it with an ellipsis.
func Clip(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	return ansi.Truncate(s, max(0, width), "…")
}

// ClipAmong is Clip for one of some names. Where another begins alike, it cuts the middle in place of the end.
func ClipAmong(name string, width int, names []string) string {
	clipped := Clip(name, width)
	start := strings.TrimSuffix(clipped, "…")
	beginsAlike := func(other string) bool { return other != name && strings.HasPrefix(other, start) }
	if clipped == name || !slices.ContainsFunc(names, beginsAlike) {
		return clipped
	}
	head := ansi.Truncate(name, (width-1)/3, "")
	return head + ClipStart(name, width-Width(head))
}

// ClipStart keeps the end of text, which is where ids and paths differ.
func ClipStart(s string, width int) string {
	if Width(s) <= width {
		return s
	}
	for s != "" && Width(s) >= width {
		_, s, _, _ = uniseg.FirstGraphemeClusterInString(s, -1)
	}
	return "…" + s
}

// Wrap breaks text into lines at spaces only, so that a flag stays whole.
func Wrap(s string, width int) []string {
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(s) {
		switch {
		case line == "":
			line = word
		case Width(line)+1+Width(word) <= width:
			line += " " + word
		default:
			lines, line = append(lines, line), word
		}
		if Width(line) > width && width > 1 {
			pieces := strings.Split(ansi.Hardwrap(line, width, false), "\n")
			lines, line = append(lines, pieces[:len(pieces)-1]...), pieces[len(pieces)-1]
		}
	}
	return append(lines, line)
}

// Pad fills text up to a width with spaces.
func Pad(s string, width int) string { return s + strings.Repeat(" ", max(0, width-Width(s))) }

// Capitalised takes the program's own words, which are ASCII and never empty.
func Capitalised(words string) string { return strings.ToUpper(words[:1]) + words[1:] }

// Sentence makes a message, such as an error's, into a sentence.
func Sentence(message string) string {
	// A message may start with a file's name, whose case matters.
	first, _, hasMore := strings.Cut(message, " ")
	isWord := first != "" && !strings.ContainsFunc(first, func(r rune) bool { return r < 'a' || r > 'z' })
	if hasMore && isWord {
		message = Capitalised(message)
	}
	return strings.TrimSuffix(message, ".") + "."
}

// Wrap breaks a line at spaces, and keeps its styles.
func (l Line) Wrap(width int) []Line {
	lines := []Line{nil}
	var word Line
	place := func() {
		last := len(lines) - 1
		if lines[last] != nil && lines[last].Width()+Width(strings.TrimRight(word.String(), " ")) > width {
			lines = append(lines, nil)
			last++
		}
		lines[last] = append(lines[last], word...)
		word = nil
	}
	for _, span := range l {
		for piece := range strings.SplitAfterSeq(span.Text, " ") {
			word = append(word, Span{span.Style, piece})
			if strings.HasSuffix(piece, " ") {
				place()
			}
		}
	}
	place()
	for _, line := range lines {
		line.trimEnd()
	}
	return lines
}

func (l Line) trimEnd() {
	for i := len(l) - 1; i >= 0; i-- {
		l[i].Text = strings.TrimRight(l[i].Text, " ")
		if l[i].Text != "" {
			return
		}
	}
}
