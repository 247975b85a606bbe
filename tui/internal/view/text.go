package view

import (
	"strings"

	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Text draws a scene without what only serves the keys. It returns the view's caveats if they did not all have room.
func Text(s *scene.Scene, t *theme.Theme, width, height int) (text string, caveats []string) {
	surface := screen.New(t)
	var layout panel.Layout
	Draw(surface.Reset(width, height), s, &layout, Chrome{Static: true})
	text = surface.String()
	for strings.Contains(text, "\n\n\n") && Of(s).IsText() {
		text = strings.ReplaceAll(text, "\n\n\n", "\n\n")
	}
	if layout.CaveatsCut {
		p := newPainter(s)
		p.Static = true
		caveats = caveatsOf(p)
	}
	return strings.TrimRight(text, "\n"), caveats
}
