package tui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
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
	// Cause names the one cause of several to show.
	Cause string
	// Test and Reference, a group's name, say how groups are compared.
	Test      model.Test
	Reference string
	// Running holds conditions for the units that a forecast counts.
	Running []string
	// At holds the cursor's age, and Zoom the two ends of the age axis; both may be empty.
	At, Zoom               []float64
	Survival, Band, Bounds bool
	// Round is the round of the iteration that the view "iteration" shows. Iterate shows it in any view that can.
	Round   int
	Iterate bool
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

// choose gives a snapshot its cause and its test. With an error it returns the snapshot as it was.
func (show Show) choose(ctx context.Context, snapshot *model.Snapshot) (*model.Snapshot, error) {
	if show.Cause != "" {
		cause, err := snapshot.CauseNamed(show.Cause)
		if err != nil {
			return snapshot, fmt.Errorf("--only-cause: %w", err)
		}
		snapshot = snapshot.Only(cause)
	}
	tested, err := snapshot.Under(ctx, cmp.Or(show.Test, snapshot.Test))
	return cmp.Or(tested, snapshot), err
}

func (show Show) apply(ctx context.Context, s *scene.Scene) error {
	name := cmp.Or(show.View, openingView(s, show.Only != ""))
	if name == iterationView || show.Iterate {
		s.Round = max(0, show.Round)
	}
	if name == iterationView {
		name = view.Curve
	}
	s.Survival, s.Band, s.Bounds = show.Survival, show.Band, show.Bounds
	s.SortBy(model.Order(max(0, slices.Index(Orders(), show.Sort))), show.Unit == "")
	var err error
	if s.Reference, err = s.Snapshot.GroupNamed(show.Reference); err != nil {
		return err
	}
	if err := s.Snapshot.CanFlip(); s.Order == model.ByTest && err != nil {
		return fmt.Errorf("--sort test: %w", err)
	}
	if show.Only != "" {
		names := s.Snapshot.Data.GroupNames
		group := slices.Index(names, show.Only)
		if group < 0 {
			return fmt.Errorf("--only takes one of the values of --group (%s), not %q", strings.Join(names, ", "), show.Only)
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
	if len(show.Zoom) > 0 {
		if len(show.Zoom) != 2 || !(show.Zoom[0] >= 0 && show.Zoom[1]-show.Zoom[0] > 1e-8*show.Zoom[1]) {
			return fmt.Errorf("--zoom takes two ages, FROM,TO, with FROM below TO")
		}
		s.Zoom = chart.Range{From: show.Zoom[0], To: show.Zoom[1]}
	}
	if len(show.At) > 0 {
		s.Cursor, s.Study.Cursor = show.At[0], show.At[0]
	}
	// The view comes last, since it may be one of all units whatever --only says.
	if !view.Show(s, name) {
		return fmt.Errorf("--view is one of %s, not %q", strings.Join(Views(), ", "), show.View)
	}
	s.SelectRanked = s.SelectRanked && show.Unit == ""
	if show.Running != nil {
		rows, err := s.Snapshot.Matching(ctx, show.Running, nil)
		if err != nil {
			return fmt.Errorf("--running: %w", err)
		}
		s.Marked = &scene.Marked{Conditions: show.Running, Rows: rows}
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

func exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// showFlags returns the flags for whatever differs from the opening screen.
// unit is the selected unit's unique id, or empty if no flag can name it.
func showFlags(s *scene.Scene, unit string) []string {
	var flags []string
	add := func(differs bool, flag ...string) {
		if differs {
			flags = append(flags, flag...)
		}
	}
	name := view.Named(s).Name
	opening, a, usual := scene.New(s.Snapshot, s.Analysis), s.Analysis, model.DefaultAnalysis()
	if s.Group != scene.Off {
		opening.Focus(s.Group)
	}
	add(name != openingView(s, s.Group != scene.Off), "--view", name)
	add(s.Snapshot.Cause != model.Censored, "--only-cause", s.Snapshot.CauseName(s.Snapshot.Cause))
	add(s.Snapshot.Test.Kind != "", "--test", s.Snapshot.Test.Kind)
	add(s.Snapshot.Test.Strata != "", "--strata", s.Snapshot.Test.Strata)
	if s.Reference > 0 {
		add(true, "--reference", s.Snapshot.Groups[s.Reference].Name)
	}
	add(s.Round != scene.Off, "--round", strconv.Itoa(s.Round))
	add(s.Group != scene.Off, "--only", s.Cohort().Name)
	add(unit != "" && (s.Selected != opening.Selected || s.Order != model.ByAge), "--unit", unit)
	add(s.Cursor != opening.Cursor, "--at", exact(s.Cursor))
	add(s.Zoom != chart.Range{}, "--zoom", exact(s.Zoom.From)+","+exact(s.Zoom.To))
	add(s.Order != model.ByAge, "--sort", Orders()[s.Order])
	add(s.Survival, "--survival")
	add(s.Band, "--band")
	add(s.Bounds, "--bounds")
	add(a.Imputer.IsModel(), "--impute", a.Imputer.String())
	add(a.Confidence.Level != usual.Confidence.Level, "--conf-level", exact(a.Confidence.Level))
	add(a.Confidence.Transform != usual.Confidence.Transform, "--conf-type", model.TransformName(a.Confidence.Transform))
	add(a.Ahead > 0, "--ahead", exact(a.Ahead))
	add(a.Horizon > 0, "--horizon", exact(a.Horizon))
	b := a.Bootstrap
	add(b.Replicates > 0, "--bootstrap", strconv.Itoa(b.Replicates), "--seed", strconv.FormatUint(b.Seed, 10), "--resample", model.ResampleName(b.Resample))
	return flags
}
