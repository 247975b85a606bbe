package cohort

import (
	"context"
	"errors"
	"slices"

	"github.com/kmscope/kmscope/estimator"
)

// A CauseImputation completes a cohort's censored units with a fit for each cause.
type CauseImputation struct {
	cohort *Cohort
	fits   estimator.CompetingFits
	// Caveats are sentences that belong wherever its figures are shown.
	Caveats []string
}

// ImputeByCause fits the imputer's family to each of a cohort's causes.
func ImputeByCause(ctx context.Context, c *Cohort, a Analysis) (*CauseImputation, error) {
	if !a.Imputer.Fitted {
		return nil, errors.New("by cause, only a fitted model imputes: weibull, exponential or lognormal")
	}
	models, err := c.fittedModels(ctx, a, []estimator.Family{a.Imputer.Model.Family}, true)
	if err != nil {
		return nil, err
	}
	m := models[0]
	imputation := &CauseImputation{cohort: c, fits: m.causes, Caveats: slices.Concat(m.misfits, m.caveats)}
	return imputation, m.fitFor(c.cause).Err
}

// G is unit j's chance of having failed by an age, from the cohort's chosen cause or else from any.
func (m *CauseImputation) G(j int, age float64) float64 {
	u := m.cohort.Unit(j)
	if u.Failed {
		return m.cohort.G(j, age)
	}
	return m.fits.Risk(int(m.cohort.cause), u.Age, max(0, age-u.Age))
}
