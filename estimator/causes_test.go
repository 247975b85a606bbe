package estimator_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kmscope/kmscope/estimator"
)

// risks is the textbook Aalen-Johansen estimator in exact fractions.
type risks []riskUnit

type riskUnit struct {
	age, weight float64
	cause       int
}

const drawnCauses = 3

func drawRisks(t *rapid.T) risks {
	// Some samples have more distinct ages than one leaf holds.
	ages := rapid.SampledFrom([]int{4, 200}).Draw(t, "ages")
	units := make(risks, rapid.IntRange(1, ages/2+10).Draw(t, "units"))
	for j := range units {
		units[j] = riskUnit{
			float64(rapid.Uint64().Draw(t, "age")%uint64(ages) + uint64(j*7%ages)), rapid.SampledFrom([]float64{1, 1, 2, 1.5}).Draw(t, "weight"),
			rapid.IntRange(0, drawnCauses).Draw(t, "cause"),
		}
	}
	return units
}

func (r risks) fit(t rapid.TB) *estimator.CauseCurve {
	var sample estimator.Sample
	var causes []uint8
	for _, u := range r {
		sample.Ages, sample.Failed, sample.Weights = append(sample.Ages, u.age), append(sample.Failed, u.cause > 0), append(sample.Weights, u.weight)
		causes = append(causes, uint8(u.cause))
	}
	curve, err := estimator.Fit(sample)
	if err != nil {
		t.Fatal(err)
	}
	split, err := curve.SplitCauses(causes, drawnCauses)
	if err != nil {
		t.Fatal(err)
	}
	return split
}

func (r risks) weight(keep func(riskUnit) bool) *big.Rat {
	total := 0.0
	for _, u := range r {
		if keep(u) {
			total += u.weight
		}
	}
	return exact(total)
}

// incidence is that among the units older than after. A cause of 0 stands for any.
func (r risks) incidence(cause int, after, upTo float64) *big.Rat {
	var ages []float64
	for _, u := range r {
		if u.age > after && u.age <= upTo && u.cause > 0 {
			ages = append(ages, u.age)
		}
	}
	slices.Sort(ages)
	survival, total := exact(1), exact(0)
	for _, age := range slices.Compact(ages) {
		atRisk := r.weight(func(u riskUnit) bool { return u.age >= age })
		total.Add(total, times(survival, over(r.weight(func(u riskUnit) bool { return u.age == age && u.cause == cause }), atRisk)))
		survival = times(survival, oneMinus(over(r.weight(func(u riskUnit) bool { return u.age == age && u.cause > 0 }), atRisk)))
	}
	if cause == 0 {
		return oneMinus(survival)
	}
	return total
}

func (r risks) g(j, cause int, age float64) *big.Rat {
	if u := r[j]; u.cause == 0 {
		return r.incidence(cause, u.age, age)
	} else if u.cause == cause && u.age <= age {
		return exact(1)
	}
	return exact(0)
}

func closeTo(t rapid.TB, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-12) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func TestEachIncidenceIsTheMeanOfTheUnitsCurvesAndTheyAddUpToF(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRisks(t)
		curve, age, sum := r.fit(t), r[rapid.IntRange(0, len(r)-1).Draw(t, "at")].age, exact(0)
		for cause := 1; cause <= drawnCauses; cause++ {
			want, mean := r.incidence(cause, -1, age), exact(0)
			for j, u := range r {
				g := r.g(j, cause, age)
				closeTo(t, "G", curve.G(j, age)[cause-1], float(g))
				mean.Add(mean, times(g, exact(u.weight)))
			}
			total := r.weight(func(riskUnit) bool { return true })
			if over(mean, total).Cmp(want) != 0 {
				t.Fatalf("the mean of the G is not the incidence %v", want)
			}
			closeTo(t, "the incidence", curve.At(age)[cause-1].CDF, float(want))
			closeTo(t, "its observed part", curve.Of(cause).At(age).FromFailed, float(over(r.weight(func(u riskUnit) bool { return u.cause == cause && u.age <= age }), total)))
			sum.Add(sum, want)
		}
		if sum.Cmp(r.incidence(0, -1, age)) != 0 {
			t.Fatal("the incidences do not add up to F")
		}
		closeTo(t, "F", curve.All().At(age).CDF, float(sum))
	})
}

func TestOneCauseIsKaplanMeierAndSoIsTheNetCurve(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRisks(t)
		alone := slices.Clone(r)
		for j := range alone {
			if r[j].cause != 1 {
				alone[j].cause = 0
			}
		}
		curve, age := alone.fit(t), r[0].age
		want := float(alone.incidence(0, -1, age))
		closeTo(t, "the incidence", curve.At(age)[0].CDF, want)
		closeTo(t, "the net curve", r.fit(t).At(age)[0].Net, want)
		if greenwood := curve.All().At(age).StdErr; !math.IsNaN(greenwood) {
			closeTo(t, "the variance", math.Pow(curve.At(age)[0].StdErr, 2), greenwood*greenwood)
		}
	})
}

func TestAnySequenceOfChangesEqualsARefit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRisks(t)
		curve, age := r.fit(t), r[0].age
		for range rapid.IntRange(1, 8).Draw(t, "changes") {
			j, cause := rapid.IntRange(0, len(r)-1).Draw(t, "unit"), rapid.IntRange(0, drawnCauses).Draw(t, "to")
			toggled := slices.Clone(r)
			toggled[j].cause = 1 - min(1, r[j].cause)
			closeTo(t, "the toggle effect", curve.Of(1).ToggleEffect(j, age), float(toggled.incidence(1, -1, age))-float(r.incidence(1, -1, age)))
			curve, r[j].cause = curve.Change(j, cause), cause
		}
		for k, want := range r.fit(t).At(age) {
			closeTo(t, "the incidence", curve.At(age)[k].CDF, float(r.incidence(k+1, -1, age)))
			closeTo(t, "the imputed part", curve.At(age)[k].FromCensored, want.FromCensored)
			closeTo(t, "the standard error", curve.At(age)[k].StdErr, want.StdErr)
		}
		one, size := curve.Of(1), math.Inf(1)
		for _, j := range one.ByToggleEffect(age) {
			next := math.Abs(one.ToggleEffect(int(j), age))
			if next > size+1e-9 {
				t.Fatal("the effects are not in order")
			}
			size = next
		}
	})
}

// The figures are those of R's survfit and cmprsk::cuminc.
func TestVarianceAndGrayAgreeWithR(t *testing.T) {
	var groups [2]risks
	for j, age := range []float64{1, 1, 2, 3, 3, 3, 4, 5, 6, 6, 7, 9, 9, 10, 11, 11} {
		groups[j%2] = append(groups[j%2], riskUnit{age, 1, []int{1, 2, 0, 1, 1, 2, 1, 0, 2, 2, 1, 2, 0, 1, 1, 0}[j]})
	}
	closeTo(t, "the standard error", slices.Concat(groups[0], groups[1]).fit(t).At(9)[0].StdErr, 0.124485350679221)
	test, err := estimator.Gray(t.Context(), []*estimator.CauseCurve{groups[0].fit(t), groups[1].fit(t)}, 1)
	if err != nil {
		t.Fatal(err)
	}
	closeTo(t, "chi-square", test.ChiSquare, 3.28215548843471)
}

func BenchmarkGrayOfManyGroups(b *testing.B) {
	var groups []*estimator.CauseCurve
	for g := range uint64(100) {
		source := rand.New(rand.NewPCG(g, 1))
		var sample estimator.Sample
		var causes []uint8
		for range 1000 {
			cause := uint8(source.IntN(3))
			causes = append(causes, cause)
			sample.Ages = append(sample.Ages, source.ExpFloat64())
			sample.Failed = append(sample.Failed, cause > 0)
		}
		groups = append(groups, must(fit(b, sample).SplitCauses(causes, 2)))
	}
	for b.Loop() {
		must(estimator.Gray(b.Context(), groups, 1))
	}
}
