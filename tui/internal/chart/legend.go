package chart

import (
	"slices"

	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// visibleKeys leaves out what is named on the plot or is not to be seen there, and adds the marker.
func (p plotter) visibleKeys(keys []Key, hidden []string) []Key {
	banded, marker := p.showsSelected(), p.figure.Selected
	keys = slices.DeleteFunc(keys, func(key Key) bool {
		return key.Tag != 0 || !key.Filled && slices.Contains(hidden, key.Name) || key.Color == theme.Selected && !banded
	})
	if marker.Name != "" && !banded {
		keys = append(keys, Key{Name: marker.Name, Color: theme.Selected})
	}
	return keys
}

func drawLegend(area screen.Area, f *Figure, keys []Key) {
	title := screen.Styled(theme.Default.Bold(), f.Title)
	if f.Focused {
		title = screen.Styled(area.Theme().Highlight(), "> "+f.Title+" ")
	}
	legend := func(keys []Key, gap string) screen.Line {
		line := title
		for _, key := range keys {
			if key.Color == theme.Selected && !key.Filled {
				line = line.Add(theme.SelectedText.Plain(), gap+string(markerGlyph)).Add(theme.Style{}, " "+key.Name)
				continue
			}
			line = line.Add(key.Color.Plain(), gap+key.swatch(area.Theme(), f.Lanes != nil)).Add(theme.Style{}, " "+key.Name)
		}
		return line
	}
	// The selected unit's key gives way first, since its own panel names it. The
	// last keys explain what has just been switched on, so they stay longest.
	choices := []screen.Line{legend(keys, "  "), legend(keys, " ")}
	keys = slices.DeleteFunc(keys, func(key Key) bool { return key.Color == theme.Selected })
	for dropped := range len(keys) + 1 {
		choices = append(choices, legend(keys[dropped:], " "))
		if at := slices.IndexFunc(keys, func(key Key) bool { return key.Name == "Kaplan-Meier" }); at >= 0 {
			keys[at].Name = "K-M"
			choices = append(choices, legend(keys, " "))
		}
	}
	area.PrintBest(0, 0, choices...)
}

func (k Key) swatch(t *theme.Theme, ofLanes bool) string {
	switch {
	case k.Color == theme.Band && !t.Shades():
		return "··"
	case k.Filled && t.Pattern(k.Color) != 0:
		return string(t.Pattern(k.Color))
	case k.Filled:
		return "▆"
	case ofLanes:
		return boxSwatches[k.Stroke]
	}
	return k.Stroke.Swatch(t)
}

var boxSwatches = [...]string{Solid: "──", Dashed: "╌╌", Dotted: "••"}

// Swatch is a short piece of such a line.
func (s Stroke) Swatch(t *theme.Theme) string {
	if t.BoxLines {
		return boxSwatches[s]
	}
	return [...]string{Solid: "⠒⠒", Dashed: "⠂⠂⠂", Dotted: "⠤⠒"}[s]
}
