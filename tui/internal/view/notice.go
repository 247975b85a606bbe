package view

import (
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// Obstacle says why the view cannot be drawn yet, or at all; it is empty if it can.
func Obstacle(s *scene.Scene) string {
	why, _ := newPainter(s, nil).Obstacle()
	return why
}

func drawNotice(area screen.Area, text string, progress float64) {
	width := min(area.Width, 56)
	lines := screen.Wrap(text, width)
	y := max(0, (area.Height-len(lines))/2-1)
	for i, line := range lines {
		area.Text((area.Width-screen.Width(line))/2, y+i, theme.Normal, line)
	}
	if progress > 0 {
		area.Sub((area.Width-min(width, 40))/2, y+2, min(width, 40), 1).Progress(progress, 0)
	}
}
