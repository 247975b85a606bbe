package cohort

import (
	"context"
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
)

// A Fit is a lifetime model fitted to a cohort, or in Err the reason why there is none.
type Fit struct {
	estimator.ModelFit
	Err error
	// These have Wald's limits. BLife is undefined unless the analysis asks for one.
	Shape, Scale, B10, BLife Limited
	// Profile has the same figures with likelihood-ratio limits, which hold their level with few failures too.
	// An open limit is 0 or +Inf. A forecast's fits leave it undefined.
	Profile Figures
	// Agreement is the result of the model's check against the data. See [Fit.Misfit].
	Agreement estimator.ModelCheck
	// Cohort is the one fitted: for one cause, that with the others censored.
	Cohort *Cohort
	// Caveats are sentences that belong wherever the figures are shown.
	Caveats []string

	// cause is the name of the one fitted, or empty.
	cause string
}

// Figures are those of a lifetime model.
type Figures struct{ Shape, Scale, B10, BLife Limited }

// Fits returns a fit for each of some families. Its error is only that of a cancelled context.
func (c *Cohort) Fits(ctx context.Context, a Analysis, families ...estimator.Family) ([]Fit, error) {
	fitted, err := CauseSpecific(c)
	if err != nil {
		return nil, err
	}
	fits := make([]Fit, len(families))
	for i, family := range families {
		fit := fitted.fit(ctx, family, a, ChosenCause(c))
		if fit.Err == nil {
			fit.Profile = fit.profile(a)
			fit.Caveats = sentences(
				fit.Misfit(), fit.fewFailures(), fit.rounding(), fit.earlyLife(a), fit.farLives(a), fit.openLimits(a))
		}
		if c.Incidence != nil {
			fit.Caveats = append(fit.Caveats, OthersCensored)
		}
		fits[i] = fit
	}
	return fits, ctx.Err()
}

// OthersCensored is a caveat of every fit to one cause.
const OthersCensored = "A cause is fitted with the others censored, so its lives are as if they were removed."

// blankFit has no figures.
func blankFit(c *Cohort, family estimator.Family) Fit {
	none := Undefined()
	f := Fit{Cohort: c, Shape: none, Scale: none, B10: none, BLife: none}
	f.Profile = Figures{Shape: none, Scale: none, B10: none, BLife: none}
	f.Family = family
	f.LogLikelihood = math.NaN()
	f.AIC = math.NaN()
	f.Agreement.P = math.NaN()
	return f
}

func (c *Cohort) fitModel(ctx context.Context, family estimator.Family) (estimator.ModelFit, error) {
	if c.Intervals != nil {
		return c.Intervals.FitModel(ctx, family)
	}
	return c.Curve.FitModelFrom(ctx, family, c.from)
}

func (c *Cohort) fit(ctx context.Context, family estimator.Family, a Analysis, cause string) Fit {
	f := blankFit(c, family)
	f.cause = cause
	model, err := c.fitModel(ctx, family)
	if err != nil {
		cure := ""
		if c.At(0).FailedSoFar > 0 && !c.IsRanged() {
			cure = "; --from 0 leaves such units out"
		}
		f.Err = fmt.Errorf("no %v fit%s: %w%s", family, f.scope(), rewordedError{err, c.words}, cure)
		return f
	}
	level := a.Confidence.Level
	f.ModelFit = model
	f.Agreement = model.Check()
	f.Shape = WaldOfLog(f.LogShape(), level)
	f.Scale = WaldOfLog(f.LogScale(), level)
	f.B10 = WaldOfLog(f.LogQuantile(0.1), level)
	if a.BLife > 0 {
		f.BLife = WaldOfLog(f.LogQuantile(a.BLife/100), level)
	}
	return f
}

func (f Fit) profile(a Analysis) Figures {
	level := a.Confidence.Level
	p := Figures{Shape: f.Shape, Scale: f.Scale, B10: f.B10, BLife: f.BLife}
	p.Shape.Lower, p.Shape.Upper = f.ShapeLimits(level)
	p.Scale.Lower, p.Scale.Upper = f.ScaleLimits(level)
	p.B10.Lower, p.B10.Upper = f.QuantileLimits(0.1, level)
	if a.BLife > 0 {
		p.BLife.Lower, p.BLife.Upper = f.QuantileLimits(a.BLife/100, level)
	}
	return p
}

// MeanLife is NaN where there is no fit.
func (f Fit) MeanLife() float64 {
	if f.Err != nil {
		return math.NaN()
	}
	return f.Mean()
}

// AskedLife is the B-life that an analysis asks for, or else B10, with its likelihood-ratio limits.
func (f Fit) AskedLife(a Analysis) Limited {
	if a.BLife > 0 {
		return f.Profile.BLife
	}
	return f.Profile.B10
}

// ShowShape writes the shape with its likelihood-ratio limits, and marks the log-normal's as the σ that it is.
func (f Fit) ShowShape() string {
	if f.Family == estimator.LogNormal && f.Err == nil {
		return "σ " + f.Profile.Shape.ShowPositive(3)
	}
	return f.Profile.Shape.ShowPositive(3)
}
