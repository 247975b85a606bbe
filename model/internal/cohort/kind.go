package cohort

import (
	"context"
	"errors"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
	"github.com/kmscope/kmscope/model/internal/edit"
)

// A Feature is something that not every estimate defines.
type Feature int

// The features.
const (
	NumbersAtRisk Feature = iota
	ConfidenceLimits
	// Bounds are those that assume nothing about the censored units.
	Bounds
	ToggleEffects
	MassFlow
	Models
	Iteration
	Hazard
	Tests
	// Means are the restricted mean and the median follow-up.
	Means
)

// A kind is one way to estimate F.
type kind struct {
	method string
	parts  []Part
	// declines gives the reason for each feature that the kind lacks, and caveats sums them up.
	declines map[Feature]string
	caveats  string
	// Up to quickUnits, a whole fit takes less time than a frame.
	quickUnits int
	// togglesInPlace says that a toggle needs no new fit, and togglesAtOnce that it takes O(log n).
	togglesInPlace, togglesAtOnce bool
	// partsOnlyGrow is false where a part can fall with age.
	partsOnlyGrow bool
	fit           func(ctx context.Context, c *Cohort, units sample) error
}

// A sample is the units of a cohort, ready to be fitted.
type sample struct {
	estimator.Sample
	upper []float64
	// riskSetsOnly accepts units that enter after S has reached 0.
	riskSetsOnly bool
}

func kindOf(data *input.Data) *kind {
	switch {
	case data.Upper != nil:
		return &intervalKind
	case data.Entries != nil:
		return &delayedKind
	}
	return &plainKind
}

func (c *Cohort) kind() *kind {
	switch {
	case c.Intervals != nil:
		return &intervalKind
	case c.Incidence != nil:
		return &oneCauseKind
	case c.Delayed:
		return &delayedKind
	}
	return &plainKind
}

var (
	failedPart   = Part{Name: "failed", Role: Observed, Outcome: edit.Failed}
	censoredPart = Part{Name: "censored", Role: Imputed, Outcome: edit.Failed}
)

var plainKind = kind{
	method: "Kaplan-Meier", parts: []Part{failedPart, censoredPart},
	quickUnits: quickUnits, togglesInPlace: true, togglesAtOnce: true, partsOnlyGrow: true, fit: fitCurve,
}

const notForOneCause = " is not defined here for one cause of several"

var oneCauseKind = kind{
	method: "Aalen-Johansen", parts: []Part{failedPart, censoredPart},
	declines: map[Feature]string{
		MassFlow:  "the flow of mass" + notForOneCause,
		Models:    "imputing with a model" + notForOneCause,
		Iteration: "the paper's iteration" + notForOneCause,
		Hazard:    "the split of the hazard" + notForOneCause,
		Means:     "the restricted mean" + notForOneCause,
	},
	quickUnits: quickUnits, togglesInPlace: true, togglesAtOnce: true, partsOnlyGrow: true,
}

const fromNew = " only for right-censored units observed from new"

var delayedKind = kind{
	method: "Kaplan-Meier",
	parts:  []Part{failedPart, censoredPart, {Name: "unseen", Role: Unseen, Outcome: edit.Failed}},
	declines: map[Feature]string{
		Bounds:    "the no-assumption bounds are defined" + fromNew,
		Models:    "imputing with a model is defined here" + fromNew,
		Iteration: "the paper's iteration is defined" + fromNew,
	},
	caveats:    "With delayed entry, the share of the variance due to censoring and the no-assumption bounds are not defined here.",
	quickUnits: quickUnits, togglesInPlace: true, partsOnlyGrow: true, fit: fitCurve,
}

const notForIntervals = " is not defined here for interval-censored data"

var intervalKind = kind{
	// The second part includes units whose interval is still open, so it is not only the censored.
	method: "Turnbull", parts: []Part{failedPart, {Name: "imputed", Role: Imputed, Outcome: edit.Failed}},
	declines: map[Feature]string{
		NumbersAtRisk:    "the number at risk" + notForIntervals,
		ConfidenceLimits: "Greenwood's band is not defined for intervals",
		Bounds:           "the no-assumption bounds are defined" + fromNew,
		ToggleEffects:    "a toggle needs a new fit, so its effect" + notForIntervals,
		MassFlow:         "the flow of mass" + notForIntervals,
		Models:           "imputing with a model" + notForIntervals,
		Iteration:        "the paper's iteration is defined" + fromNew,
		Hazard:           "the Nelson-Aalen hazard needs numbers at risk, so it" + notForIntervals,
		Tests:            "the log-rank test needs numbers at risk, so it" + notForIntervals,
		Means:            "the restricted mean" + notForIntervals,
	},
	caveats: "For intervals, numbers at risk, Greenwood's limits, the hazard, the restricted mean, follow-up and toggle effects " +
		"are not defined here; a quantile is the age by which it is surely reached.",
	quickUnits: 500, fit: fitIntervals,
}

func fitCurve(_ context.Context, c *Cohort, units sample) (err error) {
	fit := estimator.Fit
	if units.riskSetsOnly {
		fit = estimator.FitRiskSets
	}
	c.Curve, err = fit(units.Sample)
	c.Estimate = c.Curve
	c.Delayed = units.Entries != nil
	return err
}

func fitIntervals(ctx context.Context, c *Cohort, units sample) (err error) {
	intervals := estimator.Intervals{Lower: units.Ages, Upper: units.upper, Weights: units.Weights}
	c.Intervals, err = estimator.FitIntervals(ctx, intervals)
	c.Estimate = c.Intervals
	return err
}

// Method names the estimator, such as "Kaplan-Meier".
func (c *Cohort) Method() string { return c.kind().method }

// Declines says why the estimate lacks a feature, or returns nil.
func (c *Cohort) Declines(feature Feature) error {
	if reason, declined := c.kind().declines[feature]; declined {
		return errors.New(reason)
	}
	return nil
}

// Has reports whether the estimate defines a feature.
func (c *Cohort) Has(feature Feature) bool {
	_, declined := c.kind().declines[feature]
	return !declined
}

// Caveat says what is not computed for a cohort's kind of data, or is empty.
func Caveat(c *Cohort) string { return c.kind().caveats }

// LacksCurve says why a cohort has only numbers at risk, or is empty. That takes delayed entry, and Set.RiskSetsOnly.
func LacksCurve(c *Cohort) string {
	if !c.Delayed || !math.IsNaN(c.Population()) {
		return ""
	}
	var extinct estimator.ExtinctError
	for p := range c.Points() {
		if p.Age < c.LastAge() && p.Failed > 0 && p.Failed >= p.AtRisk*(1-1e-12) {
			extinct.Age = p.Age
		}
	}
	return explain(c.Name, &extinct).Error()
}
