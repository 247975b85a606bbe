package flags

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/view"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// Show is tui.Show without its deprecated fields.
type Show struct {
	View, Unit, Only, Sort string
	At, Zoom               []float64
	Survival, Band, Bounds bool
	Round                  int
	Iterate, LogTime       bool
}

// iterationView is the Curve view at a round of the iteration.
const iterationView = "iteration"

// Views lists the names of the views.
func Views() []string {
	var names []string
	for _, tab := range view.AllTabs() {
		for _, form := range tab.Forms {
			names = append(names, form.Name)
		}
	}
	return append(names, iterationView)
}

// Orders lists the ways to sort the units.
func Orders() []string { return []string{"age", "id", "g", "effect", "test"} }

// Scene opens a snapshot on the screen that the state asks for.
func (s State) Scene(ctx context.Context, snapshot *model.Snapshot) (*scene.Scene, error) {
	opened := scene.New(snapshot, s.Analysis)
	return opened, s.Show.apply(ctx, opened)
}

func (show Show) apply(ctx context.Context, s *scene.Scene) error {
	if err := cmp.Or(show.applyUnits(ctx, s), show.applyAges(s)); err != nil {
		return err
	}
	name := cmp.Or(show.View, view.Opening(s))
	if name == iterationView || show.Iterate {
		s.Round = max(0, show.Round)
	}
	if name == iterationView {
		name = panel.Curve
	}
	s.Survival = show.Survival
	s.Band = show.Band
	s.Bounds = show.Bounds
	s.LogTime = show.LogTime
	// The scene has two models, but the released --impute is the one flag for both. It goes to the view that opens.
	s.ForecastModel = forecastModelUnder(s.Analysis.Imputer)
	if s.ForecastModel.Given() != nil {
		s.GivenModel = s.ForecastModel
	}
	if name == panel.Forecast && s.ForecastModel.IsModel() {
		s.Analysis.Imputer = model.Imputer{}
	}
	// The view comes last, since it may be one of all units whatever --only says.
	if !view.Show(s, name) {
		return fmt.Errorf("--view is one of %s, not %q", strings.Join(Views(), ", "), show.View)
	}
	if show.Unit != "" {
		s.SelectFirst(false)
	}
	return nil
}

// forecastModelUnder is the model that Forecast starts with, given --impute.
func forecastModelUnder(imputer model.Imputer) model.Imputer {
	if imputer.Tilted {
		return model.Imputer{}
	}
	return imputer
}

func (show Show) applyUnits(ctx context.Context, s *scene.Scene) error {
	s.SortBy(model.Order(max(0, slices.Index(Orders(), show.Sort))), true)
	if s.Order == model.ByTest && s.Snapshot.CanFlip() != nil {
		return fmt.Errorf("--sort test: %w", s.Snapshot.CanFlip())
	}
	if show.Only != "" {
		group, err := groupNamed(s.Snapshot, show.Only)
		if err != nil {
			return err
		}
		s.Focus(group)
	}
	if show.Unit != "" {
		rows, err := s.Snapshot.Rows(ctx, []string{show.Unit})
		if err != nil {
			return fmt.Errorf("--unit: %w", err)
		}
		s.Select(rows[0][0])
	}
	return nil
}

// groupNamed also finds the group of missing values, which is never compared.
func groupNamed(snapshot *model.Snapshot, name string) (int, error) {
	names := snapshot.Data.GroupNames
	if names == nil {
		return 0, errors.New("--only names a group, and there are none; name their column with --group")
	}
	if group := slices.Index(names, name); group >= 0 {
		return group, nil
	}
	group, err := snapshot.GroupNamed(name)
	if err != nil {
		return 0, fmt.Errorf("--only takes one of the values of --group (%s), not %q", strings.Join(names, "; "), name)
	}
	return group, nil
}

func (show Show) applyAges(s *scene.Scene) error {
	if zoom := show.Zoom; len(zoom) > 0 {
		if len(zoom) != 2 || !(zoom[0] >= 0 && zoom[1]-zoom[0] > 1e-8*zoom[1]) {
			return errors.New("--zoom takes two ages, FROM,TO, with FROM below TO")
		}
		s.Zoom = chart.Range{From: zoom[0], To: zoom[1]}
	}
	if len(show.At) > 0 {
		s.Cursor = show.At[0]
		s.Study.Cursor = show.At[0]
	}
	return nil
}
