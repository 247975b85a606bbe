package model

import (
	"context"
	"errors"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/input"
)

// This file alone knows the kinds of data. All else asks a cohort what it is made of, and what it declines.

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
	// extent holds what a unit has in place of an age, or beside it. The reader knows these names.
	extent    []field[unitRow]
	hasOneAge bool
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
	failedPart   = Part{Name: "failed", Role: Observed, Outcome: Failed}
	censoredPart = Part{Name: "censored", Role: Imputed, Outcome: Failed}
)

var plainKind = kind{
	method: "Kaplan-Meier", parts: []Part{failedPart, censoredPart},
	quickUnits: quickUnits, togglesInPlace: true, togglesAtOnce: true, partsOnlyGrow: true, hasOneAge: true, fit: fitCurve,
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
	quickUnits: quickUnits, togglesInPlace: true, togglesAtOnce: true, partsOnlyGrow: true, hasOneAge: true,
}

const fromNew = " only for right-censored units observed from new"

var delayedKind = kind{
	method: "Kaplan-Meier", parts: []Part{failedPart, censoredPart, {Name: "unseen", Role: Unseen, Outcome: Failed}},
	declines: map[Feature]string{
		Bounds:    "the no-assumption bounds are defined" + fromNew,
		Models:    "models are defined here" + fromNew,
		Iteration: "the paper's iteration is defined" + fromNew,
	},
	caveats:    "With delayed entry, the share of the variance due to censoring and the no-assumption bounds are not defined here.",
	quickUnits: quickUnits, togglesInPlace: true, partsOnlyGrow: true, hasOneAge: true, fit: fitCurve,
	extent: []field[unitRow]{numberField("entry_age", display.Age, func(r *unitRow) float64 { return r.Entry })},
}

const notForIntervals = " is not defined here for interval-censored data"

var intervalKind = kind{
	// The second part includes units whose interval is still open, so it is not only the censored.
	method: "Turnbull", parts: []Part{failedPart, {Name: "imputed", Role: Imputed, Outcome: Failed}},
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
	extent: []field[unitRow]{
		numberField("lower", display.Age, func(r *unitRow) float64 { return r.IntactUntil }),
		numberField("upper", display.Age, (*unitRow).upper),
	},
}

func fitCurve(_ context.Context, c *Cohort, units sample) (err error) {
	fit := estimator.Fit
	if units.riskSetsOnly {
		fit = estimator.FitRiskSets
	}
	c.Curve, err = fit(units.Sample)
	c.Estimate, c.Delayed = c.Curve, units.Entries != nil
	return err
}

func fitIntervals(ctx context.Context, c *Cohort, units sample) (err error) {
	c.Intervals, err = estimator.FitIntervals(ctx, estimator.Intervals{Lower: units.Ages, Upper: units.upper, Weights: units.Weights})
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

// Caveats says what is not computed for this kind of data, or is empty.
func (s *Snapshot) Caveats() string { return s.All.kind().caveats }
