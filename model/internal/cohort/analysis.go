package cohort

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// An Analysis holds the choices that shape results without changing the data.
type Analysis struct {
	Confidence estimator.Confidence
	// Horizon ends the restricted mean; 0 means the smallest last age among the groups.
	Horizon float64
	Imputer Imputer
	// Ahead, if above 0, is the time within which a running unit's risk is wanted.
	Ahead float64
	// BLife, if above 0, is the percent failed at which a fit's age is wanted, beside B10.
	BLife float64
	// ByCause has tables of forecasts and of units give each cause its own fit.
	ByCause bool
	// AllModels has the text of fits and forecasts show every model, and not only the best.
	AllModels bool
	// Bootstrap is off while its Replicates is 0. Its Level is taken from Confidence.
	Bootstrap estimator.Bootstrap
}

// DefaultAnalysis has 95% log-log limits and Kaplan-Meier's own imputation.
func DefaultAnalysis() Analysis {
	return Analysis{Confidence: estimator.Confidence{Level: 0.95}, Bootstrap: estimator.Bootstrap{Seed: 1}}
}

// TransformName is the word for a transform in flags and on screen.
func TransformName(t estimator.Transform) string { return [...]string{"log-log", "log", "plain"}[t] }

// ResampleName is the word for a kind of bootstrap in flags and on screen.
func ResampleName(r estimator.Resample) string { return [...]string{"all", "failed", "censored"}[r] }

// Level shows the confidence level, such as "95%".
func (a Analysis) Level() string {
	return strconv.FormatFloat(100*a.Confidence.Level, 'g', 6, 64) + "%"
}

// LifePercent is that of BLife, or else 10.
func (a Analysis) LifePercent() string { return display.Rounded(cmp.Or(a.BLife, 10), 8) }

// DescribeBootstrap says what the bootstrap's bands are, and are not.
func (a Analysis) DescribeBootstrap() string {
	b := a.Bootstrap
	if b.Resample == estimator.ResampleAll {
		return fmt.Sprintf("%s confidence bands: %d resamples of all units, seed %d", a.Level(), b.Replicates, b.Seed)
	}
	return fmt.Sprintf("sensitivity, not confidence: %d resamples of the %s units alone, seed %d",
		b.Replicates, ResampleName(b.Resample), b.Seed)
}

// PartLimits runs the bootstrap on a cohort.
func (a Analysis) PartLimits(ctx context.Context, c *Cohort, ages []float64) ([]estimator.PartLimits, error) {
	a.Bootstrap.Level = a.Confidence.Level
	return c.Bootstrap(ctx, a.Bootstrap, ages)
}
