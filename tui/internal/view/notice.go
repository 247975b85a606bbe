package view

import (
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// Obstacle says why the view cannot be drawn yet, or at all; it is empty if it can.
func Obstacle(s *scene.Scene) string {
	why, _ := newPainter(s, nil).obstacle()
	return why
}

// obstacle also gives the share of the work that is done, where that is known.
func (p painter) obstacle() (why string, progress float64) {
	switch {
	case p.Refitting:
		return "Fitting the edited data…", 0
	case p.Imputation.Running():
		return fmt.Sprintf("Imputing with the %s…", p.Analysis.Imputer.Name()), 0
	case p.Iteration.Running():
		return fmt.Sprintf("Computing round %d…", p.Round), 0
	case p.Iteration.Err != nil:
		return Sentence(p.Iteration.Err), 0
	case !p.view.Suits(p.Scene):
		return Sentence(p.view.unsuited(p.Scene)), 0
	case p.view.obstacle != nil:
		return p.view.obstacle(p.Scene)
	}
	return "", 0
}

// awaiting is the obstacle of a view that needs one result.
func awaiting[K comparable, V any](result *job.Slot[K, V], doing string) (why string, progress float64) {
	switch {
	case result.OK():
		return "", 0
	case result.Err != nil:
		return Sentence(result.Err), 0
	}
	return doing + "…", result.Progress()
}

// needing is the unsuited of a view that needs a feature.
func needing(feature model.Feature) func(*scene.Scene) error {
	return func(s *scene.Scene) error { return s.Snapshot.All.Declines(feature) }
}

// Sentence makes an error's message into a sentence.
func Sentence(err error) string { return screen.Sentence(err.Error()) }

func drawNotice(area screen.Area, text string, progress float64) {
	width := min(area.Width, 56)
	lines := screen.Wrap(text, width)
	y := max(0, (area.Height-len(lines))/2-1)
	for i, line := range lines {
		area.Text((area.Width-screen.Width(line))/2, y+i, plain, line)
	}
	if progress > 0 {
		area.Sub((area.Width-min(width, 40))/2, y+2, min(width, 40), 1).Progress(progress, 0)
	}
}
