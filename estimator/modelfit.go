package estimator

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/mathext"
)

var (
	errDelayedEntry = errors.New("it is defined here only for units observed from new, not for delayed entry")
	errNoFailures   = errors.New("there are no failures to fit it to")
	errFailedAtZero = errors.New("a unit failed at age 0, and the fit works with the logarithm of age")
)

// A ModelFit is the member of a family with the greatest likelihood, as R's survreg finds it.
type ModelFit struct {
	Distribution
	LogLikelihood, AIC float64

	// scale holds how ages were standardised, and none of the data.
	scale likelihood
	peak  peak
	// data is the condensed likelihood.
	data *likelihood
	// isBent holds hasBentRidge, which goes through the data, for the thousands of draws of a forecast.
	isBent bool
}

// FitDistribution is [Curve.FitModel] for units observed from new, and gives the distribution alone.
func (c *Curve) FitDistribution(ctx context.Context, family Family) (Distribution, error) {
	if c.entries != nil {
		return Distribution{}, errDelayedEntry
	}
	fit, err := c.FitModel(ctx, family)
	return fit.Distribution, err
}

// FitModel takes right censoring and delayed entry into account. The error says why there is no fit.
func (c *Curve) FitModel(ctx context.Context, family Family) (ModelFit, error) {
	return c.FitModelFrom(ctx, family, 0)
}

// FitModelFrom is [Curve.FitModel] for units that were kept because they outlived an age. The model is still
// that of life from new. With entry ages, those say as much, and from is not used.
func (c *Curve) FitModelFrom(ctx context.Context, family Family, from float64) (ModelFit, error) {
	switch {
	case c.root.failed == 0:
		return ModelFit{}, errNoFailures
	case c.ages[0] == 0 && c.tallyAt(0).failed > 0:
		return ModelFit{}, errFailedAtZero
	case family != Exponential && c.spanOf(0, len(c.ages)-1).failed == 0:
		return ModelFit{}, errors.New("it does not converge, because every failure is at the last age and the spread shrinks to 0")
	}
	l, exposure := c.likelihood(family, from)
	return l.fit(ctx, exposure/c.root.failed)
}

// likelihood also returns the total time for which units were watched.
func (c *Curve) likelihood(family Family, from float64) (l *likelihood, exposure float64) {
	l = newLikelihood(family, &c.timeline)
	l.points = make([]likelyPoint, 0, len(c.ages))
	for i, t := range c.tallies() {
		l.add(c.ages[i], t)
		exposure += c.ages[i] * (t.failed + t.censored)
	}
	for j, entry := range c.sample.Entries {
		l.add(entry, tally{censored: -c.weights.of(j)})
		exposure -= entry * c.weights.of(j)
	}
	if c.entries == nil {
		p := c.At(from)
		older := c.population - p.FailedSoFar - p.CensoredSoFar
		l.add(from, tally{censored: -older})
		exposure -= from * older
	}
	return l, exposure
}

// FitModel is [Curve.FitModel] for intervals.
func (c *IntervalCurve) FitModel(ctx context.Context, family Family) (ModelFit, error) {
	failed := c.soFar[len(c.ages)].failed
	switch {
	case c.LastAge() == 0:
		return ModelFit{}, errors.New("no age is above 0")
	case c.ages[0] == 0 && c.tallies[0].failed > 0:
		return ModelFit{}, errFailedAtZero
	case failed == 0:
		return ModelFit{}, errNoFailures
	}
	l, exposure := c.likelihood(family)
	return l.fit(ctx, exposure/failed)
}

// likelihood also returns about the total time for which units were watched.
func (c *IntervalCurve) likelihood(family Family) (l *likelihood, exposure float64) {
	l = newLikelihood(family, &c.timeline)
	for j := range c.Len() {
		u := c.Unit(j)
		exposure += u.Weight * (u.IntactUntil + u.Age) / 2
		switch {
		case !u.Failed:
			l.add(u.Age, tally{censored: u.Weight})
		case u.IntactUntil == u.Age:
			l.add(u.Age, tally{failed: u.Weight})
		default:
			l.stretches = append(l.stretches, likelyStretch{l.x(u.IntactUntil), l.x(u.Age), u.Weight})
		}
	}
	return l, exposure
}

// fit takes a rough mean life, which for an exponential without intervals is the answer.
func (l *likelihood) fit(ctx context.Context, mean float64) (ModelFit, error) {
	offset, slope, parameters := 0.0, 1.0, 2.0
	if l.family == Exponential {
		offset, slope, parameters = math.Log(mean)-l.centre, l.spread, 1
	}
	top, err := l.maximise(ctx, offset, slope)
	if err != nil {
		return ModelFit{}, err
	}
	fit := ModelFit{Distribution: l.distribution(top.offset, top.slope), LogLikelihood: top.value, peak: top}
	if l.family == Exponential && l.stretches == nil {
		fit.Scale = mean
	}
	// A likelihood that only levels off, as for intervals that all overlap, has no curvature left.
	if offsetVariance, _, _ := fit.covariance(); fit.Scale == 0 || math.IsInf(fit.Scale, 1) || !(offsetVariance < 1e12) {
		return ModelFit{}, errNoConvergence
	}
	for _, p := range l.points {
		fit.LogLikelihood -= p.failed * (math.Log(l.spread) + l.centre + l.spread*p.x)
	}
	fit.AIC = 2*parameters - 2*fit.LogLikelihood
	fit.scale = likelihood{family: l.family, centre: l.centre, spread: l.spread}
	fit.data = l.condensed(top.slope)
	fit.isBent = fit.hasBentRidge()
	return fit, nil
}

// covariance is that of offset and slope, from the observed information.
func (m ModelFit) covariance() (oo, os, ss float64) {
	q := m.peak
	if m.Family == Exponential {
		return 1 / q.oo, 0, 0
	}
	determinant := q.oo*q.ss - q.os*q.os
	return q.ss / determinant, -q.os / determinant, q.oo / determinant
}

// spreadAt is the standard error of z at a standardised log age.
func (m ModelFit) spreadAt(x float64) float64 {
	oo, os, ss := m.covariance()
	return math.Sqrt(oo - 2*x*os + x*x*ss)
}

// Paper maps F to the scale on which the family is a straight line against log age.
func (f Family) Paper(cdf float64) float64 {
	if f == LogNormal {
		return mathext.NormalQuantile(cdf)
	}
	return math.Log(-math.Log1p(-cdf))
}

// OnPaper is [Family.Paper] of the fitted F at an age.
func (m ModelFit) OnPaper(age float64) Difference {
	x := m.scale.x(age)
	return Difference{m.peak.slope*x - m.peak.offset, m.spreadAt(x)}
}

func (m ModelFit) logAgeAt(z float64) Difference {
	x := (m.peak.offset + z) / m.peak.slope
	return Difference{m.scale.centre + m.scale.spread*x, m.scale.spread / m.peak.slope * m.spreadAt(x)}
}

// LogScale is the logarithm of Scale.
func (m ModelFit) LogScale() Difference { return m.logAgeAt(0) }

// LogQuantile is the logarithm of the age by which a share has failed.
func (m ModelFit) LogQuantile(share float64) Difference { return m.logAgeAt(m.Family.Paper(share)) }

// LogShape is the logarithm of Shape. It is undefined for an exponential.
func (m ModelFit) LogShape() Difference {
	if _, _, ss := m.covariance(); m.Family != Exponential {
		return Difference{math.Log(m.Shape), math.Sqrt(ss) / m.peak.slope}
	}
	return Difference{math.NaN(), math.NaN()}
}

// Mean is the mean life.
func (d Distribution) Mean() float64 {
	if d.Family == LogNormal {
		return d.Scale * math.Exp(d.Shape*d.Shape/2)
	}
	return d.Scale * math.Gamma(1+1/d.Shape)
}

// Risk is the chance that a unit intact at an age fails within some time ahead.
func (d Distribution) Risk(age, ahead float64) float64 { return d.failBetween(age, age+ahead) }
