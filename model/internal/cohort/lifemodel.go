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
	Err               error
	Shape, Scale, B10 Limited
	// Cohort is the one fitted: for one cause, that with the others censored.
	Cohort *Cohort
	// Caveats are sentences that belong wherever the figures are shown.
	Caveats []string
}

// Fits returns a fit for each of some families. Its error is only that of a cancelled context.
func (c *Cohort) Fits(ctx context.Context, a Analysis, families ...estimator.Family) ([]Fit, error) {
	fitted, err := CauseSpecific(c)
	if err != nil {
		return nil, err
	}
	fits := make([]Fit, len(families))
	for i, family := range families {
		fits[i] = fitted.fit(ctx, family, a.Confidence.Level)
		if c.Incidence != nil {
			fits[i].Caveats = append(fits[i].Caveats, "A cause is fitted with the others censored.")
		}
	}
	return fits, ctx.Err()
}

func (c *Cohort) fit(ctx context.Context, family estimator.Family, level float64) Fit {
	f := Fit{Cohort: c, Shape: Undefined(), Scale: Undefined(), B10: Undefined()}
	if c.Intervals != nil {
		f.ModelFit, f.Err = c.Intervals.FitModel(ctx, family)
	} else {
		f.ModelFit, f.Err = c.Curve.FitModel(ctx, family)
	}
	if f.Err != nil {
		f.Err = fmt.Errorf("no %v fit: %w", family, f.Err)
		f.Family = family
		f.LogLikelihood = math.NaN()
		f.AIC = math.NaN()
		return f
	}
	f.Shape = WaldOfLog(f.LogShape(), level)
	f.Scale = WaldOfLog(f.LogScale(), level)
	f.B10 = WaldOfLog(f.LogQuantile(0.1), level)
	return f
}
