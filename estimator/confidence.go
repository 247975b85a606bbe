package estimator

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// A Transform is the scale on which confidence limits are symmetric.
type Transform int

// The transforms. LogLog is kmscope's default, Log that of R.
const (
	LogLog Transform = iota
	Log
	Plain
)

// Confidence describes pointwise confidence limits.
type Confidence struct {
	// Level lies strictly between 0 and 1.
	Level     float64
	Transform Transform
}

// Limits returns the limits of S at p from Greenwood's standard error, clipped
// to [0, 1]. They are [1, 1] at S = 1 and undefined at S = 0. For a point of an
// [IncidenceCurve] they are 1 less the limits of the incidence.
func (c Confidence) Limits(p Point) (lower, upper float64) {
	if p.ofOneCause {
		least, greatest := c.IncidenceLimits(Incidence{CDF: p.CDF, StdErr: p.StdErr})
		return 1 - greatest, 1 - least
	}
	return c.limits(p.Survival, p.StdErr/p.Survival)
}

// IncidenceLimits applies the transform to a cause's incidence itself. They are [0, 0] where that is 0.
func (c Confidence) IncidenceLimits(in Incidence) (lower, upper float64) {
	if in.CDF == 0 {
		return 0, 0
	}
	return c.limits(in.CDF, in.StdErr/in.CDF)
}

func (c Confidence) limits(survival, relativeErr float64) (lower, upper float64) {
	switch {
	case !(survival > 0) || math.IsNaN(relativeErr):
		return math.NaN(), math.NaN()
	case survival == 1:
		return 1, 1
	}
	reach := mathext.NormalQuantile(0.5+c.Level/2) * relativeErr
	switch c.Transform {
	case Log:
		lower, upper = survival*math.Exp(-reach), survival*math.Exp(reach)
	case Plain:
		lower, upper = survival*(1-reach), survival*(1+reach)
	default:
		logSurvival := math.Log(survival)
		stretch := math.Exp(-reach / logSurvival)
		lower, upper = math.Exp(logSurvival*stretch), math.Exp(logSurvival/stretch)
	}
	return max(0, lower), min(1, upper)
}

func (c *Curve) addUncertainty(p *Point, s *span) {
	p.StdErr, p.CensoringVarianceShare, p.Ceiling = math.NaN(), math.NaN(), math.NaN()
	if s.survive > 0 {
		p.StdErr = s.survive * math.Sqrt(s.greenwood)
	}
	if c.entries != nil {
		return
	}
	p.Ceiling = min(1, (s.failed+s.censored)/c.population)
	switch {
	case !(p.StdErr > 0):
	case s.imputed == 0:
		p.CensoringVarianceShare = 0
	default:
		p.CensoringVarianceShare = max(0, 1-p.CDF/(c.population*s.survive*s.greenwood))
	}
}
