package estimator

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// A Batch is the weight of the units that are still running at one age.
type Batch struct{ Age, Weight float64 }

// A ForecastPlan asks how many of some running units will fail.
type ForecastPlan struct {
	// Running is in order of age. Ahead holds lengths of time.
	Running []Batch
	Ahead   []float64
	// Level is that of the prediction limits.
	Level float64
	Seed  uint64
}

// Outlook is another name for ForecastPlan.
//
// Deprecated: use [ForecastPlan].
type Outlook = ForecastPlan

// A Forecast is the failures to expect within one length of time.
type Forecast struct {
	// NotCovered is the weight for which the estimate does not reach so far, and which Expected leaves out.
	// Where no unit is covered, Expected and the limits are NaN.
	Expected, NotCovered float64
	// The prediction limits allow for chance and for the uncertainty of the estimate.
	Lower, Upper float64
}

const (
	forecastDraws = 1000
	// Beyond so many ages, the draws work on pooled ones, which hardly changes their spread.
	pooledAges = 256
)

// A riskFunction gives the chance of failing between two ages, or NaN.
type riskFunction func(from, to float64) float64

// A count is what is known of the number of failures under one risk function. Its variance is that of chance alone.
type count struct{ mean, variance, covered, notCovered float64 }

func expect(running []Batch, ahead float64, risk riskFunction) count {
	var c count
	for _, b := range running {
		p := risk(b.Age, b.Age+ahead)
		if math.IsNaN(p) {
			c.notCovered += b.Weight
			continue
		}
		c.covered += b.Weight
		c.mean += b.Weight * p
		c.variance += b.Weight * p * (1 - p)
	}
	return c
}

// pool merges runs of batches at their mean age.
func pool(batches []Batch) []Batch {
	var pooled []Batch
	for run := range slices.Chunk(batches, 1+len(batches)/pooledAges) {
		var sum Batch
		for _, b := range run {
			sum.Age, sum.Weight = sum.Age+b.Weight*(b.Age-run[0].Age), sum.Weight+b.Weight
		}
		pooled = append(pooled, Batch{run[0].Age + sum.Age/sum.Weight, sum.Weight})
	}
	return pooled
}

// forecast takes the estimate, the same from pooled ages, and a way to draw another such.
// redraw may be nil for no limits, and may return nil for a draw that fails.
func (plan ForecastPlan) forecast(
	ctx context.Context, exact, rough riskFunction, redraw func(*rand.Rand) riskFunction,
) ([]Forecast, error) {
	source := rand.New(rand.NewPCG(plan.Seed, 0x5eed))
	var draws []riskFunction
	for i := 0; redraw != nil && i < forecastDraws && ctx.Err() == nil; i++ {
		if risk := redraw(source); risk != nil {
			draws = append(draws, risk)
		}
	}
	pooled := plan
	pooled.Running = pool(plan.Running)
	forecasts := make([]Forecast, len(plan.Ahead))
	for k, ahead := range plan.Ahead {
		expected := expect(plan.Running, ahead, exact)
		f := Forecast{Expected: expected.mean, NotCovered: expected.notCovered, Lower: math.NaN(), Upper: math.NaN()}
		if expected.covered == 0 {
			f.Expected = math.NaN()
		} else if len(draws) >= forecastDraws/2 && ctx.Err() == nil {
			f.Lower, f.Upper = pooled.limits(ahead, expected.mean, rough, draws)
		}
		forecasts[k] = f
	}
	return forecasts, ctx.Err()
}

// limits draws a count under each risk function, scaled so that the rough one has the expected mean.
func (plan ForecastPlan) limits(
	ahead, expected float64, rough riskFunction, draws []riskFunction,
) (lower, upper float64) {
	correction := 1.0
	if mean := expect(plan.Running, ahead, rough).mean; mean > 0 {
		correction = expected / mean
	}
	// Each length of time has the same random numbers, so that its limits do not depend on the others.
	chance := rand.New(rand.NewPCG(plan.Seed, 0xd1ce))
	counts := make([]float64, len(draws))
	for i, risk := range draws {
		drawn := expect(plan.Running, ahead, risk)
		counts[i] = drawCount(chance, correction*drawn.mean, correction*drawn.variance)
	}
	slices.Sort(counts)
	tail := int((1 - plan.Level) / 2 * float64(len(counts)))
	return counts[tail], counts[len(counts)-1-tail]
}

// drawCount uses the binomial with the same mean and variance.
func drawCount(source *rand.Rand, mean, variance float64) float64 {
	const poissonFrom = 1e9
	trials := math.Ceil(mean*mean/(mean-variance) - 1e-9)
	switch {
	case mean == 0:
		return 0
	case !(trials < poissonFrom && trials > 0):
		return distuv.Poisson{Lambda: mean, Src: source}.Rand()
	case mean >= trials:
		return trials
	}
	return distuv.Binomial{N: trials, P: mean / trials, Src: source}.Rand()
}

// pooledUnits lists the failed and the censored apart, in order of age.
func (c *Curve) pooledUnits() (failed, censored []Batch) {
	for i, t := range c.tallies() {
		if t.failed > 0 {
			failed = append(failed, Batch{c.ages[i], t.failed})
		}
		if t.censored > 0 {
			censored = append(censored, Batch{c.ages[i], t.censored})
		}
	}
	return pool(failed), pool(censored)
}

// reweigh is a resampling that gives every unit a random weight of mean 1, so that no draw lacks failures. A nil source changes nothing.
func reweigh(source *rand.Rand, batches []Batch) []Batch {
	drawn := slices.Clone(batches)
	for i := 0; source != nil && i < len(drawn); i++ {
		drawn[i].Weight = distuv.Gamma{Alpha: drawn[i].Weight, Beta: 1, Src: source}.Rand()
	}
	return drawn
}

// Forecast has an entry for each length of time. Its limits come from resampling and fitting again or,
// with intervals or delayed entry, from the normal distribution of the parameters.
func (m ModelFit) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	if m.curve == nil {
		return plan.forecast(ctx, m.failBetween, m.failBetween, m.drawParameters)
	}
	failed, censored := m.curve.pooledUnits()
	refit := func(source *rand.Rand) riskFunction {
		l := m.scale
		for _, b := range reweigh(source, failed) {
			l.add(b.Age, tally{failed: b.Weight})
		}
		for _, b := range reweigh(source, censored) {
			l.add(b.Age, tally{censored: b.Weight})
		}
		top, err := l.maximise(ctx, m.peak.offset, m.peak.slope)
		if err != nil {
			return nil
		}
		return l.distribution(top.offset, top.slope).failBetween
	}
	rough := refit(nil)
	if rough == nil {
		rough = m.failBetween
	}
	return plan.forecast(ctx, m.failBetween, rough, refit)
}

func (m ModelFit) drawParameters(source *rand.Rand) riskFunction {
	oo, os, ss := m.covariance()
	first, second := source.NormFloat64(), source.NormFloat64()
	slope := m.peak.slope + os/math.Sqrt(oo)*first + math.Sqrt(max(0, ss-os*os/oo))*second
	if slope <= 0 {
		return nil
	}
	return m.scale.distribution(m.peak.offset+math.Sqrt(oo)*first, slope).failBetween
}

// stepRisk is the risk under a survival curve with some steps, which is defined up to an age.
func stepRisk(ages, survival []float64, last float64) riskFunction {
	at := func(age float64) float64 {
		if upTo := sort.Search(len(ages), func(i int) bool { return !atMost(ages[i], age) }); upTo > 0 {
			return survival[upTo-1]
		}
		return 1
	}
	return func(from, to float64) float64 {
		if !atMost(to, last) {
			return math.NaN()
		}
		return 1 - at(to)/at(from)
	}
}

// Forecast is [ModelFit.Forecast] under Kaplan-Meier, which covers no unit past the last age. With delayed entry it has no limits.
func (c *Curve) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	var ages, survival []float64
	for p := range c.Points() {
		if p.Failed > 0 {
			ages, survival = append(ages, p.Age), append(survival, p.Survival)
		}
	}
	exact := stepRisk(ages, survival, c.LastAge())
	if c.entries != nil {
		return plan.forecast(ctx, exact, nil, nil)
	}
	allFailed, allCensored := c.pooledUnits()
	refit := func(source *rand.Rand) riskFunction {
		failed, censored := reweigh(source, allFailed), reweigh(source, allCensored)
		ages, survival, atRisk := make([]float64, len(failed)), make([]float64, len(failed)), 0.0
		for i, b := range slices.Backward(failed) {
			for n := len(censored); n > 0 && censored[n-1].Age >= b.Age; n-- {
				atRisk, censored = atRisk+censored[n-1].Weight, censored[:n-1]
			}
			ages[i], survival[i], atRisk = b.Age, atRisk/(atRisk+b.Weight), atRisk+b.Weight
		}
		for i := 1; i < len(survival); i++ {
			survival[i] *= survival[i-1]
		}
		return stepRisk(ages, survival, c.LastAge())
	}
	return plan.forecast(ctx, exact, refit(nil), refit)
}
