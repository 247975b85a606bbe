package estimator

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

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
	// The draws work on so many pooled ages, which hardly changes their spread.
	drawnAges = 24
	// One cause's risk is an integral. Beyond so many ages, its sum is taken over pooled ones.
	integratedAges = 4096
)

// Forecast has an entry for each length of time. Its limits come from draws of the fit's parameters.
func (m ModelFit) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	return CompetingFits{m}.Forecast(ctx, plan, AnyCause)
}

// Forecast takes the model to be true, so its limits allow for chance alone.
func (d Distribution) Forecast(ctx context.Context, plan ForecastPlan) ([]Forecast, error) {
	return ModelFit{Distribution: d}.Forecast(ctx, plan)
}

// drawLine draws from the normal distribution of offset and slope, given that the slope is positive.
// A model that was not fitted has only its own line.
func (m ModelFit) drawLine(source *rand.Rand) paperLine {
	if m.data == nil {
		return m.line()
	}
	if m.isBent {
		return m.drawAlongRidge(source)
	}
	oo, os, ss := m.covariance()
	for {
		first := source.NormFloat64()
		second := source.NormFloat64()
		offset := m.peak.offset + math.Sqrt(oo)*first
		slope := m.peak.slope + os/math.Sqrt(oo)*first + math.Sqrt(max(0, ss-os*os/oo))*second
		if slope > 0 {
			return m.lineOf(offset, slope)
		}
	}
}

// lineOf takes an offset and a slope on the likelihood's own scale of ages.
func (m ModelFit) lineOf(offset, slope float64) paperLine {
	slope /= m.scale.spread
	return paperLine{family: m.Family, offset: offset + slope*m.scale.centre, slope: slope}
}

// hasBentRidge holds where units entered late and the slope is vague. The data then fix the hazard at their ages,
// and the models that have that hazard lie on a curve, which a normal distribution does not follow.
func (m ModelFit) hasBentRidge() bool {
	const vague = 0.2
	_, _, slopeVariance := m.covariance()
	isEntry := func(p likelyPoint) bool { return p.censored < 0 }
	return math.Sqrt(slopeVariance) > vague*m.peak.slope && slices.ContainsFunc(m.data.points, isEntry)
}

// drawAlongRidge draws the slope, and then an offset around the best one for that slope.
func (m ModelFit) drawAlongRidge(source *rand.Rand) paperLine {
	_, _, slopeVariance := m.covariance()
	p := m.profile()
	for {
		slope := m.peak.slope + math.Sqrt(slopeVariance)*source.NormFloat64()
		if slope <= 0 {
			continue
		}
		_, offset := p.withSlope(slope)
		curvature := p.at(offset, slope).oo
		if curvature > 0 {
			return m.lineOf(offset+source.NormFloat64()/math.Sqrt(curvature), slope)
		}
	}
}

// A window is a batch with the logarithms of its age now and after the time ahead.
type window struct{ from, to, weight float64 }

func (b Batch) window(ahead float64) window {
	return window{from: math.Log(b.Age), to: math.Log(b.Age + ahead), weight: b.Weight}
}

// A count is what is known of the number of failures under one model. Its variance is that of chance alone.
type count struct{ mean, variance, units float64 }

func (c *count) add(weight, risk float64) {
	c.units += weight
	c.mean += weight * risk
	c.variance += weight * risk * (1 - risk)
}

func (h hazards) roughCount(windows []window) count {
	var c count
	for _, w := range windows {
		c.add(w.weight, h.risk(w.from, w.to, roughly))
	}
	return c
}

// pool merges runs of batches at their mean age, to leave at most so many.
func pool(batches []Batch, most int) []Batch {
	if len(batches) <= most {
		return batches
	}
	var pooled []Batch
	for run := range slices.Chunk(batches, 1+len(batches)/most) {
		var age mean
		for _, b := range run {
			age.add(b.Age, b.Weight)
		}
		pooled = append(pooled, Batch{Age: age.value(), Weight: age.weight})
	}
	return pooled
}

// Forecast is [ModelFit.Forecast] for a cause, or for [AnyCause].
func (c CompetingFits) Forecast(ctx context.Context, plan ForecastPlan, cause int) ([]Forecast, error) {
	estimate := c.hazards(cause, ModelFit.line)
	source := rand.New(rand.NewPCG(plan.Seed, 0x5eed))
	draws := make([]hazards, plan.draws())
	for i := range draws {
		draws[i] = c.hazards(cause, func(m ModelFit) paperLine { return m.drawLine(source) })
	}
	running := plan.Running
	if estimate.others != nil {
		running = pool(running, integratedAges)
	}
	few := pool(running, drawnAges)
	forecasts := make([]Forecast, len(plan.Ahead))
	for k, ahead := range plan.Ahead {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var expected count
		for _, b := range running {
			w := b.window(ahead)
			expected.add(w.weight, estimate.risk(w.from, w.to, exactly))
		}
		if expected.units == 0 {
			forecasts[k] = uncovered(0)
			continue
		}
		var windows []window
		for _, b := range few {
			windows = append(windows, b.window(ahead))
		}
		counts := plan.drawCounts(expected, estimate.roughCount(windows), windows, draws)
		forecasts[k] = Forecast{Expected: expected.mean, Lower: plan.lower(counts), Upper: plan.upper(counts)}
	}
	return forecasts, ctx.Err()
}

func uncovered(weight float64) Forecast {
	return Forecast{Expected: math.NaN(), NotCovered: weight, Lower: math.NaN(), Upper: math.NaN()}
}

// chance has the same random numbers for each length of time, so that its limits do not depend on the others.
func (plan ForecastPlan) chance() *rand.Rand { return rand.New(rand.NewPCG(plan.Seed, 0xd1ce)) }

// drawCounts gives a number of failures under each model. It corrects the odds of failing in each
// by as much as pooling has changed those of the estimate.
//
// Odds times c turn a share p into s p, with s = c / (c p + 1 − p), and the variance p (1 − p) into s²/c times that.
func (plan ForecastPlan) drawCounts(exact, rough count, windows []window, draws []hazards) []float64 {
	units := exact.units
	correction := exact.mean / (units - exact.mean) / (rough.mean / (units - rough.mean))
	if !(correction > 0) || math.IsInf(correction, 1) {
		correction = 1
	}
	source := plan.chance()
	counts := make([]float64, len(draws))
	for i, model := range draws {
		drawn := model.roughCount(windows)
		scale := correction * units / (correction*drawn.mean + max(0, units-drawn.mean))
		counts[i] = min(units, drawCount(source, scale*drawn.mean, scale*scale/correction*drawn.variance))
	}
	return counts
}

// draws leaves 25 beyond each limit, up to a level of 99.95%.
func (plan ForecastPlan) draws() int {
	const fewest, most, beyond = 1000, 100_000, 25
	return int(min(max(math.Round(2*beyond/(1-plan.Level)), fewest), most))
}

func (plan ForecastPlan) tail() int { return int((1 - plan.Level) / 2 * float64(plan.draws())) }

func (plan ForecastPlan) lower(counts []float64) float64 {
	slices.Sort(counts)
	return counts[plan.tail()]
}

func (plan ForecastPlan) upper(counts []float64) float64 {
	slices.Sort(counts)
	return counts[len(counts)-1-plan.tail()]
}

// drawCount uses the binomial with the same mean and variance.
func drawCount(source *rand.Rand, mean, variance float64) float64 {
	const poissonFrom = 1e9
	trials := math.Ceil(mean*mean/(mean-variance) - 1e-9)
	switch {
	case !(mean > 0):
		return 0
	case !(trials < poissonFrom && trials > 0):
		return distuv.Poisson{Lambda: mean, Src: source}.Rand()
	}
	chance := min(1, mean/trials)
	return share{chance: chance, logMiss: math.Log1p(-chance)}.binomial(source, trials)
}
