package view

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Caveats returns those of the results on show, each once.
func Caveats(s *scene.Scene) []string {
	p := newPainter(s, nil)
	if p.Open.Caveats == nil || Obstacle(s) != "" {
		return nil
	}
	var caveats []string
	for _, caveat := range p.Open.Caveats(p) {
		if !slices.Contains(caveats, caveat) {
			caveats = append(caveats, caveat)
		}
	}
	return caveats
}

// cutCaveats draws them as a paragraph at the foot of an area, in at most a sixth of the view's height.
func cutCaveats(p panel.Painter, area *screen.Area) {
	caveats := Caveats(p.Scene)
	if caveats == nil {
		return
	}
	lines := screen.Wrap(strings.Join(caveats, " "), area.Width)
	foot := area.CutBottom(min(len(lines), p.Layout.Height/6))
	for y, line := range lines {
		foot.Text(0, y, theme.Accent, line)
	}
	p.Layout.CaveatsCut = foot.Height < len(lines)
	if !p.Layout.CaveatsCut {
		return
	}
	more := "… L: more"
	if p.Static {
		more = "…"
	}
	foot.Right(foot.Width, foot.Height-1, theme.Strong, " "+more)
}
