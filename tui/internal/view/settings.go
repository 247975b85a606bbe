package view

import (
	"slices"

	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A Medium is where a view is shown.
type Medium int

// The media. Plain text is the screen without the list, and a Figure has no readout either.
const (
	Screen Medium = iota
	Plain
	Figure
)

// Idle returns notes on those of some given settings that the open view does not honour.
func Idle(s *scene.Scene, medium Medium, given []setting.Flag) []string {
	p := newPainter(s, nil)
	p.Static = medium != Screen
	p.Printing = medium == Figure
	name := p.ViewName()
	if Bootstrapping(s) {
		name += " with --bootstrap"
	}
	return setting.Idle(given, slices.Concat(p.Open.Uses, panel.ListUses), p, name)
}
