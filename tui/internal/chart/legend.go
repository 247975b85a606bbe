package chart

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Key is one entry of a legend.
type Key struct {
	Name  string
	Color theme.Color
	// Stroke and Tag matter unless Filled.
	Filled bool
	Stroke Stroke
	Tag    rune
	// ofLane says that the line is one of box characters on any screen.
	ofLane bool
}

// Legend lists the figure's named parts.
func (f *Figure) Legend() []Key {
	if f.Lanes != nil {
		return []Key{
			{Name: f.Vocabulary.Reword("intact"), ofLane: true},
			{Name: f.Vocabulary.Reword("failed"), Color: theme.Failed, Filled: true},
			{Name: "unknown", Color: theme.CensoredText, Stroke: Dashed, ofLane: true},
		}
	}
	var keys []Key
	for _, area := range f.Areas {
		keys = append(keys, Key{Name: area.Name, Color: area.Color, Filled: true})
	}
	for _, line := range f.Lines {
		keys = append(keys, Key{Name: line.Name, Color: line.Color, Stroke: line.Stroke, Tag: line.Tag})
	}
	for _, band := range f.Bands {
		keys = append(keys, Key{Name: band.Name, Color: theme.Ghost, Filled: true})
	}
	return slices.DeleteFunc(keys, func(k Key) bool { return k.Name == "" })
}

// Swatch is a small sample of what the key stands for.
func (k Key) Swatch(t *theme.Theme) screen.Span {
	var sample string
	switch {
	case k.Filled && t.ASCII:
		// One character alone would pass for punctuation.
		sample = strings.Repeat(string(t.Pattern(k.Color)), 2)
	case k.Filled:
		sample = string(cmp.Or(t.Pattern(k.Color), '▆'))
	case k.ofLane && k.Stroke == Dashed:
		sample = strings.Repeat(string(unknownGlyph(t)), 2)
	case k.ofLane, t.BoxLines && k.Stroke == Solid:
		sample = "──"
	case t.BoxLines && k.Stroke == Dotted:
		sample = "~~"
	case t.BoxLines:
		sample = string([]rune{k.Stroke.boxGlyph(), ' ', k.Stroke.boxGlyph()})
	default:
		sample = [...]string{Solid: "⠒⠒", Dashed: "⠂⠂⠂", Dotted: "⠤⠒", sparse: "⠂ ⠂"}[k.Stroke]
	}
	return screen.Span{Style: k.Color.Plain(), Text: sample}
}

// LegendLine sets keys side by side. Neighbours of one name share it.
func LegendLine(t *theme.Theme, keys []Key) screen.Line {
	var line screen.Line
	for i, key := range keys {
		if i > 0 && keys[i-1].Name != key.Name {
			line = line.Add(theme.Normal, "  ")
		}
		line = append(line, key.Swatch(t))
		if i == len(keys)-1 || keys[i+1].Name != key.Name {
			line = line.Add(theme.Normal, " "+key.Name)
		}
	}
	return line
}
