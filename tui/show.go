package tui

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
)

// Show is the state of the screen, in the words of the flags of the same names.
// The zero value is the opening screen.
type Show struct {
	// View is one of Views.
	View string
	// Unit is an id, Only a group's name, and Sort one of Orders.
	Unit, Only, Sort string
	// At holds the cursor's age, and Zoom the two ends of the age axis; both may be empty.
	At, Zoom               []float64
	Survival, Band, Bounds bool
	// Round is the round of the iteration that the view "iteration" shows. Iterate shows it in any view that can.
	Round   int
	Iterate bool

	// Deprecated: use [model.Choices].
	Cause, Reference string
	// Deprecated: use [model.Choices].
	Test model.Test
	// Deprecated: use [model.Choices].
	Running []string
}

// iterationView is the Curve view at a round of the iteration.
const iterationView = "iteration"

// Views lists the names of the views.
func Views() []string {
	var names []string
	for _, v := range view.Forms() {
		names = append(names, v.Name)
	}
	return append(names, iterationView)
}

// Orders lists the ways to sort the units.
func Orders() []string { return []string{"age", "id", "g", "effect", "test"} }

// over puts the deprecated fields in place of some choices.
func (show Show) over(choices model.Choices) model.Choices {
	choices.Cause = cmp.Or(show.Cause, choices.Cause)
	choices.Test = cmp.Or(show.Test, choices.Test)
	choices.Reference = cmp.Or(show.Reference, choices.Reference)
	if show.Running != nil {
		choices.Running = show.Running
	}
	return choices
}

func (show Show) apply(ctx context.Context, s *scene.Scene) error {
	name := cmp.Or(show.View, openingView(s, show.Only != ""))
	if name == iterationView || show.Iterate {
		s.Round = max(0, show.Round)
	}
	if name == iterationView {
		name = view.Curve
	}
	s.Survival = show.Survival
	s.Band = show.Band
	s.Bounds = show.Bounds
	// The scene has two models, but the released --impute is the one flag for both. It goes to the view that opens.
	s.ForecastModel = forecastModelUnder(s.Analysis.Imputer)
	if s.ForecastModel.Given() != nil {
		s.GivenModel = s.ForecastModel
	}
	if name == view.Forecast && s.ForecastModel.IsModel() {
		s.Analysis.Imputer = model.Imputer{}
	}
	if err := cmp.Or(show.applyUnits(ctx, s), show.applyAges(s)); err != nil {
		return err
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
	if err := s.Snapshot.CanFlip(); s.Order == model.ByTest && err != nil {
		return fmt.Errorf("--sort test: %w", err)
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

// openingView is Compare for someone who has asked for groups, and not for one of them.
func openingView(s *scene.Scene, oneGroup bool) string {
	if s.Snapshot.Groups != nil && !oneGroup {
		return view.Compare
	}
	return view.Curve
}
