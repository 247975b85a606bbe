package view

import (
	"slices"
	"strings"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// Caveats returns those of the results on show, each once.
func Caveats(s *scene.Scene) []string {
	p := newPainter(s, nil)
	if p.view.caveats == nil || Obstacle(s) != "" {
		return nil
	}
	var caveats []string
	for _, caveat := range p.view.caveats(p) {
		if !slices.Contains(caveats, caveat) {
			caveats = append(caveats, caveat)
		}
	}
	return caveats
}

// cutCaveats draws them as a paragraph at the foot of an area, in at most a sixth of the view's height.
func (p painter) cutCaveats(area *screen.Area) {
	caveats := Caveats(p.Scene)
	if caveats == nil {
		return
	}
	lines := screen.Wrap(strings.Join(caveats, " "), area.Width)
	foot := area.CutBottom(min(len(lines), p.layout.height/6))
	for y, line := range lines {
		foot.Text(0, y, accent, line)
	}
	p.layout.CaveatsCut = foot.Height < len(lines)
	if !p.layout.CaveatsCut {
		return
	}
	more := "… L: more"
	if p.static {
		more = "…"
	}
	foot.Right(foot.Width, foot.Height-1, bold, " "+more)
}
