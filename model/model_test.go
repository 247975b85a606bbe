package model_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/examples"
	"github.com/kmscope/kmscope/model/input"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "4721") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(1)
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(file string, options input.Options) *model.Snapshot {
	return must(model.Open(context.Background(), input.Bytes("f.csv", []byte(file)), options, nil))
}

func example(name string, options input.Options) *model.Snapshot {
	return open(string(must(examples.Named(name)).CSV()), options)
}

func csvOf(table *model.Table) string {
	var out bytes.Buffer
	must(0, table.WriteCSV(&out))
	return out.String()
}

func lifeTable(s *model.Snapshot) string {
	return csvOf(must(s.LifeTable(context.Background(), model.DefaultAnalysis(), nil)))
}

func near(t rapid.TB, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-12) {
		t.Fatalf("%s = %v, want %v", what, got, want)
	}
}

// The written data is read and fitted afresh, so this also compares every edit with a refit.
func TestEditedDataReadsBackAndUndoRestoresTheStart(t *testing.T) {
	starts := []*model.Snapshot{
		example("paper", input.Options{}), example("leukemia", input.Options{Group: "arm"}),
		example("channing", input.Options{From: "900"}), example("cosmesis", input.Options{Group: "therapy"}),
		open("id,time,status,qty,site\n#1,1.5,1,2,\n=A1,2,0,3,\"a,b\"\n#3,2,1,1,\"a,b\"\n#4,1.234,0,5,\n", input.Options{Group: "site"}),
	}
	rapid.Check(t, func(t *rapid.T) {
		start := starts[rapid.IntRange(0, len(starts)-1).Draw(t, "data")]
		s, history := start, model.History{}
		for range rapid.IntRange(1, 6).Draw(t, "edits") {
			next := history.Do(model.Change{
				Action:   model.Action(rapid.IntRange(0, 3).Draw(t, "action")),
				Row:      s.All.Row(rapid.IntRange(0, s.All.Len()-1).Draw(t, "unit")),
				Addition: model.Addition{Count: 2, Age: start.All.LastAge(), Failed: rapid.Bool().Draw(t, "failed")},
			})
			if edited, err := s.With(t.Context(), next.Edits()); err == nil {
				s, history = edited, next
			}
		}
		options := input.Options{}
		if s.Groups != nil {
			options.Group = "group"
		}
		if got, want := lifeTable(open(csvOf(s.DataTable()), options)), lifeTable(s); got != want {
			t.Fatalf("read back:\n%s\nedited:\n%s", got, want)
		}
		edits := history.Edits()
		for earlier, _, ok := history.Undo(); ok; earlier, _, ok = history.Undo() {
			s, history = must(s.With(t.Context(), earlier.Edits())), earlier
		}
		if lifeTable(s) != lifeTable(start) {
			t.Fatal("undoing everything did not restore the start")
		}
		for later, _, ok := history.Redo(); ok; later, _, ok = history.Redo() {
			history = later
		}
		if !history.Edits().Equal(edits) {
			t.Fatal("redoing everything did not restore the edits")
		}
	})
}

func TestTwentyNewUnitsLeaveTheCurveAndTurnItBlue(t *testing.T) {
	added := model.History{}.Do(model.Change{Action: model.Add, Addition: model.Addition{Count: 20}})
	s := must(example("paper", input.Options{}).With(t.Context(), added.Edits()))
	near(t, "F(5)", s.All.At(5).CDF, 11./15)
	near(t, "from failed", s.All.At(5).FromFailed, 3./26)
	if got := s.All.MostlyImputed(); !slices.Equal(got, []model.Stretch{{From: 2, To: 6}}) || s.ID(25) != "new20" {
		t.Errorf("mostly imputed at %v; the last unit is %s", got, s.ID(25))
	}
}

func TestMostlyImputedMatchesAScan(t *testing.T) {
	for seed := range uint64(30) {
		simulation := examples.Study()[seed%2*2]
		simulation.Seed = seed
		cohort := must(model.Open(t.Context(), simulation.Source("s"), input.Options{}, nil)).All
		stretches := cohort.MostlyImputed()
		for p := range cohort.Points() {
			inside := slices.ContainsFunc(stretches, func(s model.Stretch) bool { return s.From <= p.Age && p.Age <= s.To })
			if inside != (p.ImputationFraction() > 0.5+1e-12) {
				t.Fatalf("seed %d: the fraction at %v is %v, and the stretches are %v", seed, p.Age, p.ImputationFraction(), stretches)
			}
		}
	}
}

func TestMassFlowsToTheRight(t *testing.T) {
	paper := example("paper", input.Options{}).All
	show := func(f model.Flow) string {
		text := fmt.Sprintf("own %.0f", 90*f.Own)
		for _, part := range f.Parts {
			text += fmt.Sprintf(", %.0f at %v", 90*part.Mass, part.Stretch)
		}
		return text + fmt.Sprintf(", rest %.0f", 90*f.Rest)
	}
	// In ninetieths: unit 1 spreads 15 as 3, 4, 4 and 4; unit 3 as 5, 5 and 5.
	for j, want := range map[int]string{0: "own 15, 3 at {2 2}, 4 at {4 4}, 4 at {5 5}, rest 4", 4: "own 15, 4 at {1 1}, 5 at {3 3}, rest 0", 5: "own 15, rest 15"} {
		if got := show(paper.Flow(j)); got != want {
			t.Errorf("unit %d: got %s, want %s", j+1, got, want)
		}
	}
	channing, carried := example("channing", input.Options{}).All, 0.0
	for j := range channing.Len() {
		if flow := channing.Flow(j); channing.Unit(j).Failed {
			carried += flow.Own + flow.Rest
			for _, part := range flow.Parts {
				carried += part.Mass
			}
		}
	}
	if want := channing.At(channing.LastAge()).CDF; math.Abs(carried-want) > 1e-6 {
		t.Errorf("the failures carry %v, want F = %v", carried, want)
	}
}

func TestFindAndSortByID(t *testing.T) {
	s := open("id,time,status\nA10,1,1\na1,2,1\nA2,3,0\nb1,4,1\n", input.Options{})
	for query, want := range map[string]int{"A1": 1, "2": 2, "1": 3} {
		if got := must(s.Find(t.Context(), s.All, query, 2)); got != want {
			t.Errorf("%q finds row %d, want %d", query, got, want)
		}
	}
	if got := must(s.Sort(t.Context(), s.All, model.ByID, 0)); !slices.Equal(got, []int32{2, 0, 1, 3}) {
		t.Errorf("by id: %v", got)
	}
}

func TestWrittenTextIsNoFormula(t *testing.T) {
	s := open("id,time,status\n=1+1,1,1\n@x,2,1\n-3,3,1\n\"a\"\"b\",4,1\n", input.Options{})
	if got, want := csvOf(s.DataTable()), "id,time,failed\n'=1+1,1,1\n'@x,2,1\n-3,3,1\n\"a\"\"b\",4,1\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSaveIsWholeOrNothingAndSparesTheSource(t *testing.T) {
	folder := t.TempDir()
	source, link, target := filepath.Join(folder, "in.csv"), filepath.Join(folder, "link.csv"), filepath.Join(folder, "out.csv")
	must(0, os.WriteFile(source, []byte("time,status\n1,1\n"), 0o600))
	must(0, os.Link(source, link))
	s := must(model.Open(t.Context(), input.File(source), input.Options{}, nil))
	writing := func(text string, err error) func(io.Writer) error {
		return func(w io.Writer) error {
			must(io.WriteString(w, text))
			return err
		}
	}
	if err := s.Save(t.Context(), link, true, writing("x", nil)); err == nil || !strings.Contains(err.Error(), "source") {
		t.Errorf("writing to a link to the source gave %v", err)
	}
	must(0, s.Save(t.Context(), target, false, writing("first", nil)))
	if err := s.Save(t.Context(), target, false, writing("second", nil)); !errors.Is(err, fs.ErrExist) {
		t.Errorf("writing over a file gave %v", err)
	}
	if err := s.Save(t.Context(), target, true, writing("half", errors.New("disk full"))); err == nil || !strings.Contains(err.Error(), "disk full") {
		t.Errorf("a failed write gave %v", err)
	}
	if got, files := string(must(os.ReadFile(target))), must(os.ReadDir(folder)); got != "first" || len(files) != 3 {
		t.Errorf("the target holds %q, and the folder %v", got, files)
	}
}

func TestTheBootstrapFollowsTheConfidenceLevel(t *testing.T) {
	// Of 40 units 20 fail, so the failed part is binomial: its quartiles are 18 and 22, and its 2.5% points 14 and 26.
	s := open("time,status,count\n1,1,20\n2,0,20\n", input.Options{})
	for level, want := range map[float64][2]float64{0.5: {18, 22}, 0.95: {14, 26}} {
		a := model.DefaultAnalysis()
		a.Confidence.Level, a.Bootstrap.Replicates = level, 20_000
		limits := must(a.PartLimits(t.Context(), s.All, []float64{1}))[0]
		near(t, fmt.Sprint("the lower limit at ", level), 40*limits.FailedLower, want[0])
		near(t, fmt.Sprint("the upper limit at ", level), 40*limits.FailedUpper, want[1])
	}
}

func TestTheDefaultHorizonIsTheSmallestLastAge(t *testing.T) {
	s := open("time,status,arm\n9,1,a\n2,1,b\n4,0,b\n7,0,c\n1,0,\n", input.Options{Group: "arm"})
	summary := s.Summarize(s.Groups[1], model.DefaultAnalysis())
	near(t, "the horizon", summary.Horizon, 4)
	near(t, "the restricted mean", summary.Mean, 3)
	near(t, "the horizon of all units", s.Horizon(s.All, model.DefaultAnalysis()), 9)
}

func TestAUnitsShareFollowsItsWeightAndItsInterval(t *testing.T) {
	// Of 4 units, the 3 censored at 1 take over the one failure at 2.
	s := open("time,status,count\n1,0,3\n2,1,1\n", input.Options{})
	if got := csvOf(must(s.UnitTable(t.Context(), model.DefaultAnalysis(), nil, []int{0}))); !strings.Contains(got, "\n1,all,1,0,3,2,1,0.75,") {
		t.Errorf("the contribution is not 3/4:\n%s", got)
	}
	// Turnbull puts all mass in (1, 2]. At 2.5 the second unit has surely failed, but was not yet seen to.
	all := open("lower,upper\n0,2\n1,3\n", input.Options{}).All
	if open, closed := all.SharesOf(all, 1, 2.5), all.SharesOf(all, 1, 3); !slices.Equal(open, []float64{0, 0.5}) || !slices.Equal(closed, []float64{0.5, 0}) {
		t.Errorf("its shares are %v and then %v", open, closed)
	}
}
