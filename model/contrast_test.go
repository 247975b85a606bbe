package model_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/input"
)

var byArm = input.Options{Time: "time", Event: "failed", Group: "arm"}

func drawArms(t *rapid.T) *model.Snapshot {
	file := "time,failed,arm\n"
	for row := range rapid.IntRange(2, 30).Draw(t, "units") {
		file += fmt.Sprintf("%d,%d,%d\n", rapid.IntRange(1, 12).Draw(t, "age"), rapid.IntRange(0, 1).Draw(t, "failed"), row%2)
	}
	return open(file, byArm)
}

func tested(s *model.Snapshot, test model.Test) *model.Snapshot {
	return must(s.Choose(context.Background(), model.Choices{Test: test}))
}

func agree(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > tolerance*max(1, math.Abs(want)) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestTheDialRunsFromTheFailedPartThroughKaplanMeier(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		all := drawArms(t).All
		tilt := func(gamma float64) model.Split {
			return must(model.Imputer{Tilted: true, Gamma: gamma}.Impute(context.Background(), all))
		}
		for p := range all.Points() {
			agree(t, "the curve at 0", tilt(0).At(p.Age).CDF, p.FromFailed, 1e-12)
			agree(t, "the curve at 1", tilt(1).At(p.Age).CDF, p.CDF, 1e-12)
			mean, thrice := 0.0, tilt(3)
			for j := range all.Len() {
				mean += thrice.G(j, p.Age) / all.Population()
			}
			agree(t, "the mean of the G", mean, thrice.At(p.Age).CDF, 1e-12)
		}
	})
}

func TestExchangingTheGroupsInvertsTheContrast(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, a := drawArms(t), model.DefaultAnalysis()
		there, back := must(s.Contrast(context.Background(), a, 1, 0)), must(s.Contrast(context.Background(), a, 0, 1))
		agree(t, "the ratio", there.HazardRatio.Value, 1/back.HazardRatio.Value, 1e-8)
		agree(t, "its lower limit", there.HazardRatio.Lower, 1/back.HazardRatio.Upper, 1e-8)
		agree(t, "the mean", there.MeanDifference.Lower, -back.MeanDifference.Upper, 1e-12)
		agree(t, "survival", there.SurvivalDifference(3).Value, -back.SurvivalDifference(3).Value, 1e-12)
		agree(t, "p", there.Test.P, back.Test.P, 1e-7)
		if !math.IsNaN(there.Tipping) {
			// Ages are whole, so the mean is a sum.
			tilted, mean := must(there.Longer.Curve.Tilt(there.Tipping)), 0.0
			for age := 0.0; age < there.Horizon; age++ {
				mean += tilted.At(age).Survival
			}
			own, _ := there.Longer.Curve.RestrictedMean(there.Horizon)
			agree(t, "the tilted mean", mean, own-math.Abs(there.MeanDifference.Value), 1e-8)
		}
	})
}

func TestApplyingTheFragilityTogglesGivesTheTestReported(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, s := context.Background(), drawArms(t)
		f, before, effects := must(s.Fragility(ctx, model.DefaultAnalysis())), must(s.Compare(ctx)), must(s.TestEffects(ctx))
		for step, flip := range f.Flips {
			after := must(must(s.With(ctx, model.History{}.ToggleAll(f.Rows[:step+1]).Edits())).Compare(ctx))
			agree(t, "chi-square", after.ChiSquare, flip.ChiSquare, 1e-9)
			agree(t, "p", after.P, flip.P, 1e-6)
			if crosses := after.P < 0.05 != (before.P < 0.05); crosses != (f.Crossed && step == len(f.Flips)-1) {
				t.Fatalf("step %d of %d has p = %v", step+1, len(f.Flips), after.P)
			}
		}
		furthest := slices.Max(effects)
		if before.P < 0.05 {
			furthest = slices.Min(effects)
		}
		if change := f.Flips[0].ChiSquare - before.ChiSquare; !math.IsNaN(change) {
			agree(t, "the first step", change, furthest, 1e-9)
		}
	})
}

// The figures are those of R's coxph and survdiff on lung.
func TestContrastsAndTestsAgreeWithR(t *testing.T) {
	s := example("lung", input.Options{Group: "sex"})
	under := func(kind, strata string) *model.Snapshot {
		return tested(s, model.Test{Kind: kind, Strata: strata})
	}
	agree(t, "the ratio", must(s.Contrast(t.Context(), model.DefaultAnalysis(), 1, 0)).HazardRatio.Value, 1.700672124037, 1e-8)
	agree(t, "the stratified ratio's upper limit", must(under("", "ecog").Contrast(t.Context(), model.DefaultAnalysis(), 1, 0)).HazardRatio.Upper, 2.431978966573, 1e-8)
	agree(t, "rho = 1 within strata", must(under("fh:1,0", "ecog").Compare(t.Context())).ChiSquare, 13.85777275338, 1e-9)
	byScore := tested(example("lung", input.Options{Group: "ecog"}), model.Test{Kind: "trend"})
	agree(t, "the trend", must(byScore.Compare(t.Context())).ChiSquare, 17.87512076253, 1e-9)
	// With a failure at each of the ages 1 to 3, Gehan's score is 3 · 2/3 + 2 · 0 and its variance 9 · 2/9.
	gehan := tested(open("time,failed,arm\n1,1,a\n2,1,b\n3,1,b\n", byArm), model.Test{Kind: "gehan"})
	agree(t, "Gehan's test", must(gehan.Compare(t.Context())).ChiSquare, 2, 1e-12)
}

func TestWhatIsUndefinedGetsASentence(t *testing.T) {
	for file, want := range map[string]string{
		"1,1,a,x\n2,0,b,x\n3,0,b,x\n": "No hazard ratio", "1,1,a,x\n2,1,b,y\n": "2 of the 2 strata have one group only",
		strings.Repeat("1,1,a,x\n9,0,a,x\n5,1,b,x\n5,1,b,x\n", 20) + "9,0,b,x\n": "rises with age and the curves cross",
	} {
		s := tested(open("time,failed,arm,site\n"+file, byArm), model.Test{Strata: "site"})
		if notes := strings.Join(must(s.ContrastTable(t.Context(), model.DefaultAnalysis(), model.ContrastPlan{})).Notes, " "); !strings.Contains(notes, want) {
			t.Errorf("%.30q has the notes %q", file, notes)
		}
	}
}

func simulatedArms(units int) *input.Source {
	source, file := rand.New(rand.NewPCG(1, 2)), bytes.NewBufferString("time,failed,arm\n")
	for row := range units {
		life, watched, failed := source.ExpFloat64()*float64(1000+200*(row%2)), source.ExpFloat64()*1500, 0
		if life <= watched {
			failed = 1
		}
		fmt.Fprintf(file, "%.4f,%d,%d\n", min(life, watched), failed, row%2)
	}
	return input.Bytes("arms", file.Bytes())
}

// BenchmarkGroups times each command's work from the bytes of its file.
func BenchmarkGroups(b *testing.B) {
	large, small, a := simulatedArms(10_000_000), simulatedArms(100_000), model.DefaultAnalysis()
	b.Run("compare", func(b *testing.B) {
		for b.Loop() {
			must(must(model.Open(b.Context(), large, byArm, nil)).CompareTable(b.Context()))
		}
	})
	b.Run("contrast", func(b *testing.B) {
		for b.Loop() {
			must(must(model.Open(b.Context(), large, byArm, nil)).ContrastTable(b.Context(), a, model.ContrastPlan{}))
		}
	})
	b.Run("fragility", func(b *testing.B) {
		for b.Loop() {
			must(must(model.Open(b.Context(), small, byArm, nil)).FragilityTable(b.Context(), a))
		}
	})
}
