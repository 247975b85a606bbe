package panel

import (
	"fmt"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
)

// Obstacle also gives the share of the work that is done, where that is known.
func (p Painter) Obstacle() (why string, progress float64) {
	switch {
	case p.Refitting:
		return "Fitting the edited data…", 0
	case p.Imputation.Running():
		return fmt.Sprintf("Imputing with the %s…", p.Analysis.Imputer.Name()), 0
	case p.Iteration.Running():
		return fmt.Sprintf("Computing round %d…", p.Round), 0
	case p.Iteration.Err != nil:
		return Sentence(p.Iteration.Err), 0
	case !p.Open.Suits(p.Scene):
		return Sentence(p.Open.Unsuited(p.Scene)), 0
	case p.Open.Obstacle != nil:
		return p.Open.Obstacle(p.Scene)
	}
	return "", 0
}

// Awaiting is the obstacle of a view that needs one result.
func Awaiting[K comparable, V any](result *job.Slot[K, V], doing string) (why string, progress float64) {
	switch {
	case result.OK():
		return "", 0
	case result.Err != nil:
		return Sentence(result.Err), 0
	}
	return doing + "…", result.Progress()
}

// Needing is the unsuited of a view that needs a feature.
func Needing(feature model.Feature) func(*scene.Scene) error {
	return func(s *scene.Scene) error { return s.Snapshot.All.Declines(feature) }
}

// Sentence makes an error's message into a sentence.
func Sentence(err error) string { return screen.Sentence(err.Error()) }
