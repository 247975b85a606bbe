package model

import "github.com/kmscope/kmscope/model/internal/cohort"

// A Cohort is all units, or one group, with its Name and its [Estimate], whose methods it has: At gives the
// curve and its parts at an age, and G a unit's own curve. Row and Index convert between its units and rows.
// Has and Declines tell which [Feature] its kind of data defines. Fits gives lifetime models.
type Cohort = cohort.Cohort

// AllUnits is the name of the cohort that holds every unit.
const AllUnits = cohort.AllUnits

// An Estimate is what the estimator's Curve and IntervalCurve have in common.
type Estimate = cohort.Estimate

// A Split is a curve that is a sum over units. It has At and G.
type Split = cohort.Split

// A Feature is something that not every estimate defines.
type Feature = cohort.Feature

// The features. Bounds are those that assume nothing about the censored units, Models is imputing
// with one, and Means are the restricted mean and the median follow-up.
const (
	NumbersAtRisk    = cohort.NumbersAtRisk
	ConfidenceLimits = cohort.ConfidenceLimits
	Bounds           = cohort.Bounds
	ToggleEffects    = cohort.ToggleEffects
	MassFlow         = cohort.MassFlow
	Models           = cohort.Models
	Iteration        = cohort.Iteration
	Hazard           = cohort.Hazard
	Tests            = cohort.Tests
	Means            = cohort.Means
)

// A Part is one of the terms that add up to F, with its Name and [Role]. Cohort.Parts lists them.
type Part = cohort.Part

// A Role says what the failures in a [Part] rest on.
type Role = cohort.Role

// The roles. Unseen units failed before they could enter.
const (
	Observed = cohort.Observed
	Imputed  = cohort.Imputed
	Unseen   = cohort.Unseen
)

// A Flow is the redistribution to the right, seen from one unit. Cohort.Flow makes it.
type Flow = cohort.Flow

// A FlowPart is the Mass that goes to, or comes from, a Stretch of ages.
type FlowPart = cohort.FlowPart

// A Stretch is a run of distinct ages From one To another, both included.
type Stretch = cohort.Stretch
