package view

import (
	"slices"

	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view/curve"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A Medium is where a view is shown.
type Medium int

// Plain text is the screen without the list, and a Figure has no readout either.
const (
	Screen Medium = iota
	Plain
	Figure
)

// Idle returns notes on those of some given settings that the open view does not honour.
func Idle(s *scene.Scene, medium Medium, given []setting.Flag) []string {
	p := newPainter(s)
	p.Static = medium != Screen
	p.Printing = medium == Figure
	return idle(p, given)
}

func idle(p panel.Painter, given []setting.Flag) []string {
	name := p.ViewName()
	if curve.IsBootstrap(p.Open) {
		name += " with --bootstrap"
	}
	return setting.Idle(given, slices.Concat(p.Open.Uses, panel.ListUses), p, name)
}
