package estimator

import (
	"context"
	"math"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// Forecast is [ModelFit.Forecast] under Kaplan-Meier, which covers no unit past the last age.
//
// The share of the covered units that will fail is drawn from a beta distribution with Greenwood's variance. As in
// Clopper and Pearson's limits, the upper limit allows for one more failure than was seen, and the lower for one
// more survivor. Without that, ages at which nothing has failed yet would seem safe.
func (c *Curve) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	return newStaircase(c, func(_ int, t tally) float64 { return t.failed }).forecast(ctx, plan)
}

// Forecast is [Curve.Forecast] for the failures from this cause: the sum of the running units' own G.
func (c *IncidenceCurve) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	own := func(i int, _ tally) float64 { return c.causes.weightsAt(i)[c.cause] }
	return newStaircase(c.causes.all, own).forecast(ctx, plan)
}

// A stair is an age with failures, with the hazards there of the counted cause and of the others.
// survival and incidence are those after it.
type stair struct {
	age, atRisk, own, other float64
	survival, incidence     float64
}

type staircase struct {
	curve *Curve
	// stairs begins with one before all ages, at which nothing fails.
	stairs []stair
}

func newStaircase(c *Curve, counted func(i int, t tally) float64) staircase {
	s := stair{age: -1, survival: 1}
	stairs := []stair{s}
	for i, t := range c.tallies() {
		if t.failed == 0 {
			continue
		}
		own := counted(i, t)
		s.age = c.ages[i]
		s.atRisk = t.failed + t.censored + c.later[i]
		s.own = own / s.atRisk
		s.other = max(0, t.failed-own) / s.atRisk
		s.incidence += s.survival * s.own
		s.survival *= (t.censored + c.later[i]) / s.atRisk
		stairs = append(stairs, s)
	}
	return staircase{curve: c, stairs: stairs}
}

// climb goes on from a stair to the last one up to an age.
func (s staircase) climb(from int, age float64) int {
	for from+1 < len(s.stairs) && atMost(s.stairs[from+1].age, age) {
		from++
	}
	return from
}

func (s staircase) forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	forecasts := make([]Forecast, len(plan.Ahead))
	for k, ahead := range plan.Ahead {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		covered := plan.Running[:sort.Search(len(plan.Running), func(i int) bool {
			age := plan.Running[i].Age
			return !atMost(age+ahead, s.curve.LastAge()) || s.isExtinctAt(age)
		})]
		forecasts[k] = uncovered(weightOf(plan.Running[len(covered):]))
		if len(covered) == 0 {
			continue
		}
		if ahead == 0 {
			forecasts[k] = Forecast{NotCovered: forecasts[k].NotCovered}
			continue
		}
		units := weightOf(covered)
		expected, variance := s.expect(covered, ahead)
		evidence := s.evidence(covered, ahead)
		fewer, more := plan.drawShares(expected/units, variance/(units*units), evidence, units)
		forecasts[k].Expected = expected
		forecasts[k].Lower = plan.lower(fewer)
		forecasts[k].Upper = plan.upper(more)
	}
	return forecasts, ctx.Err()
}

// isExtinctAt can hold for a running unit only after [FitRiskSets].
func (s staircase) isExtinctAt(age float64) bool {
	after := sort.Search(len(s.stairs), func(i int) bool { return !atMost(s.stairs[i].age, age) })
	return s.stairs[after-1].survival == 0
}

func weightOf(batches []Batch) float64 {
	total := 0.0
	for _, b := range batches {
		total += b.Weight
	}
	return total
}

// expect returns the sum of the risks, and its variance by the delta method.
//
// A unit that runs from the age a to b has the risk (F(b) − F(a))/S(a). For a stair between the two, let P be the
// unit's chance to reach it, and R its risk after it. Then the risk rises with the stair's own hazard by P (1 − R), and
// falls with the other by P R. The two hazards are shares of a multinomial.
func (s staircase) expect(running []Batch, ahead float64) (expected, variance float64) {
	// These are the changes, at each stair, of Σ w/S(a) and Σ w F(b)/S(a) over the units that pass it.
	type sums struct{ plain, timesIncidence float64 }
	changes := make([]sums, len(s.stairs)+1)
	from, to := 0, 0
	for _, b := range running {
		from = s.climb(from, b.Age)
		to = s.climb(to, b.Age+ahead)
		start, end := s.stairs[from], s.stairs[to]
		expected += b.Weight * min(1, (end.incidence-start.incidence)/start.survival)
		inflated := b.Weight / start.survival
		changes[from+1].plain += inflated
		changes[from+1].timesIncidence += inflated * end.incidence
		changes[to+1].plain -= inflated
		changes[to+1].timesIncidence -= inflated * end.incidence
	}
	var passing sums
	for i := 1; i <= to; i++ {
		passing.plain += changes[i].plain
		passing.timesIncidence += changes[i].timesIncidence
		step := s.stairs[i]
		before := s.stairs[i-1].survival
		byOther := -before * ratio(passing.timesIncidence-step.incidence*passing.plain, step.survival)
		byOwn := before*passing.plain + byOther
		shift := step.own*byOwn + step.other*byOther
		variance += (step.own*byOwn*byOwn + step.other*byOther*byOther - shift*shift) / step.atRisk
	}
	return expected, variance
}

// evidence is the size of a plain test that would say as much about the running units as the data do.
//
// One more failure in the data at the age t would add A(t)/n(t) to the forecast, where A is the running weight
// that passes t within the time ahead, and n the weight at risk in the data. Take the mean of that over the ages that
// the running units will reach. In a test of m units it is their weight over m, which gives m.
func (s staircase) evidence(running []Batch, ahead float64) float64 {
	const probes = 32
	// younger[i] is the weight of the batches before the i-th.
	younger := make([]float64, len(running)+1)
	for i, b := range running {
		younger[i+1] = younger[i] + b.Weight
	}
	units := younger[len(running)]
	added := 0.0
	for k := range probes {
		own := sort.SearchFloat64s(younger[1:], units*(float64(k)+0.5)/probes)
		end := running[own].Age + ahead
		older := sort.Search(len(running), func(i int) bool { return running[i].Age >= end })
		passing := younger[max(older, own+1)] - younger[own]
		added += passing / max(1, s.curve.At(end).AtRisk) / probes
	}
	return units / added
}

// drawShares gives counts of failures among some units, for the lower limit and for the upper one.
func (plan ForecastPlan) drawShares(share, variance, evidence, units float64) (fewer, more []float64) {
	source := plan.chance()
	// A variance may not reach that of all or nothing.
	const leastSize = 0.01
	size := max(leastSize, share*(1-share)/variance-1)
	isUncertain := variance > 0 && share > 0 && share < 1 && size < 1e15
	count := func(risk float64) float64 { return min(units, drawCount(source, units*risk, units*risk*(1-risk))) }
	for range plan.draws() {
		risk := share
		if isUncertain {
			risk = distuv.Beta{Alpha: share * size, Beta: (1 - share) * size, Src: source}.Rand()
		}
		if math.IsNaN(risk) {
			// Both gammas behind the beta have underflowed.
			risk = share
		}
		// This is one more unit's share of the evidence, which is Beta(1, evidence).
		extra := -math.Expm1(-source.ExpFloat64() / evidence)
		fewer = append(fewer, count(risk*(1-extra)))
		more = append(more, count(risk+(1-risk)*extra))
	}
	return fewer, more
}
