package scene

import (
	"context"
	"slices"
	"testing"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
)

// The rows are not in order of age: by age they are 2, 4, 0, 3, 1.
const fiveUnits = "id,time,status,arm\nc,3,0,x\ne,10,0,y\na,1,0,x\nd,8,1,y\nb,2,1,x\n"

func open(t *testing.T) (*Scene, *job.Runner) {
	t.Helper()
	snapshot, err := model.Open(t.Context(), input.Bytes("f", []byte(fiveUnits)), input.Options{Group: "arm"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	runner := job.NewRunner(t.Context())
	runner.Inline = true
	return New(snapshot, model.DefaultAnalysis()), runner
}

func edit(t *testing.T, s *Scene, change model.Change) {
	t.Helper()
	next, err := s.Snapshot.With(t.Context(), model.History{}.Do(change).Edits())
	if err != nil {
		t.Fatal(err)
	}
	s.Show(next)
}

func noResults(*Scene) {}

func TestRowsIndexesAndPositions(t *testing.T) {
	s, runner := open(t)
	if s.Selected != 2 || s.Cursor != 8 {
		t.Errorf("it opens on row %d at age %v", s.Selected, s.Cursor)
	}
	s.SelectAt(3)
	s.Focus(1)
	if s.Selected != 3 || s.Index() != 1 || s.Position() != 0 {
		t.Errorf("in its group, unit d has the row %d, the index %d and the position %d", s.Selected, s.Index(), s.Position())
	}
	if s.Select(4); s.Group != 0 {
		t.Errorf("selecting a unit of x leaves the group %d", s.Group)
	}
	s.Focus(Off)
	s.SortBy(model.ByG, true)
	s.Refresh(runner, noResults)
	// At age 8, b and d have failed, a has 1 − 3/8 and c has 1/2.
	var rows []int
	for position := range 5 {
		rows = append(rows, s.UnitAt(position))
	}
	if !slices.Equal(rows, []int{4, 3, 2, 0, 1}) || s.Selected != 4 {
		t.Errorf("by G the rows are %v, and %d is selected", rows, s.Selected)
	}
}

func TestLeavingOutTheSelectedUnitSelectsItsNeighbour(t *testing.T) {
	s, _ := open(t)
	s.Select(4)
	if edit(t, s, model.Change{Action: model.Omit, Row: 4}); s.Selected != 0 {
		t.Errorf("row %d is selected", s.Selected)
	}
}

func TestZoomFollowsTheCursorAndStaysOnTheAxis(t *testing.T) {
	s, _ := open(t)
	s.Cursor = 1
	if s.ZoomBy(0.5); s.Window() != (chart.Range{From: 0, To: 5.2}) {
		t.Errorf("the window is %v", s.Window())
	}
	if s.MoveCursor(10); s.Window() != (chart.Range{From: 5.2, To: 10.4}) {
		t.Errorf("the window is %v", s.Window())
	}
	if s.ZoomBy(2); s.Zoom != (chart.Range{}) {
		t.Errorf("zoomed out it is %v", s.Zoom)
	}
}

func TestTheCursorStepsByObservedAges(t *testing.T) {
	s, _ := open(t)
	for _, c := range [][3]float64{{3, 1, 8}, {3, -1, 2}, {5, -1, 3}, {10, 1, 10}, {1, -1, 1}} {
		if got := NextAge(s.Cohort(), c[0], int(c[1]), chart.Frame{}); got != c[2] {
			t.Errorf("from %v by %v it goes to %v, want %v", c[0], c[1], got, c[2])
		}
	}
	if got := StepAges(chart.Range{From: 1.5, To: 9}, 100, s.Snapshot.Groups...); !slices.Equal(got, []float64{1.5, 2, 3, 8, 9}) {
		t.Errorf("the steps are %v", got)
	}
}

func TestResultsFollowEverythingThatTheyDependOn(t *testing.T) {
	s, runner := open(t)
	s.Round = 0
	s.Refresh(runner, (*Scene).WantIteration)
	first, p := s.Split().At(8).CDF, s.LogRank.Value.P
	if &s.LogRank.Value.Expected[0] != &s.LogRankBefore.Value.Expected[0] {
		t.Error("unedited data was tested twice")
	}
	s.Round = 60
	s.Refresh(runner, (*Scene).WantIteration)
	last := s.Split().At(8).CDF
	edit(t, s, model.Change{Action: model.Toggle, Row: 2})
	s.Refresh(runner, (*Scene).WantIteration)
	if toggled := s.Split().At(8).CDF; first != 0.4 || !near(last, 5./8) || !near(toggled, 0.7) || s.LogRank.Value.P == p || s.LogRankBefore.Value.P != p {
		t.Errorf("H(8) is %v, %v, and after a toggle %v; p goes from %v to %v", first, last, toggled, p, s.LogRank.Value.P)
	}
	s.Round = Off
	for mean, want := range map[string]float64{"exponential:1e-9": 0.8, "exponential:1e99": 0.6} {
		s.Analysis.Imputer, _ = model.ParseImputer(mean)
		if s.Refresh(runner, (*Scene).WantImputation); !near(s.Split().At(8).CDF, want) {
			t.Errorf("under %s F(8) is %v, want %v", mean, s.Split().At(8).CDF, want)
		}
	}
}

func near(a, b float64) bool { return a-b < 1e-9 && b-a < 1e-9 }

func TestAResultThatIsNoLongerWantedIsDropped(t *testing.T) {
	s, runner := open(t)
	s.Refresh(runner, func(s *Scene) {
		Want(s, Slot[int, string](s), 1, job.Now, func(context.Context, func(float64)) (string, error) { return "kept", nil })
	})
	if got := Slot[int, string](s).Value; got != "kept" || Slot[int, int](s).Finished() {
		t.Errorf("the slot holds %q", got)
	}
	if s.Refresh(runner, noResults); Slot[int, string](s).Finished() {
		t.Error("the result has outlived its view")
	}
}
