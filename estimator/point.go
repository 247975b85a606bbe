package estimator

import "math"

// A Point is an estimate at one age. Counts are sums of weights.
type Point struct {
	Age float64
	// AtRisk counts the units under observation just before Age; Failed and
	// Censored count those that leave at exactly Age.
	AtRisk, Failed, Censored float64
	// FailedSoFar and CensoredSoFar count up to and including Age.
	FailedSoFar, CensoredSoFar float64
	// Survival is S, and CDF is F = 1 − S.
	Survival, CDF float64
	// These parts add up to CDF: the failures observed, those imputed to
	// censored units, and those of units that failed before they could enter.
	FromFailed, FromCensored, FromUnseen float64
	// StdErr is Greenwood's standard error of S and of F.
	StdErr float64
	// CensoringVarianceShare is the part of StdErr² that uncensored data would
	// not have: 1 − F(1 − F)/(W·StdErr²).
	CensoringVarianceShare float64
	// Ceiling is F had every censored unit failed at once. With no assumption
	// about those units, F lies between FromFailed and Ceiling.
	Ceiling float64
	// Hazard is the Nelson-Aalen cumulative hazard, Σ d/n.
	Hazard float64

	// carried is the censored mass not yet imputed as failed, which decays as
	// exp(−survivalHazard), the survival of the imputation function.
	carried, survivalHazard float64
	// ofOneCause marks the incidence of one cause among several.
	ofOneCause bool
}

// ImputationFraction is the share of F borne by censored units. It is undefined while F is 0.
func (p Point) ImputationFraction() float64 { return p.FromCensored / p.CDF }

// FromUnitsUpTo returns what the failed and the censored units no older than
// cut.Age contribute to F at p. Both points must come from one estimate. Under
// interval censoring the censored part cannot be told apart by age and is NaN.
func (p Point) FromUnitsUpTo(cut Point) (failed, censored float64) {
	switch {
	case math.IsNaN(p.carried):
		return min(p.FromFailed, cut.FromFailed), math.NaN()
	case p.Age <= cut.Age || cut.carried == 0 && p.FromCensored == 0:
		return min(p.FromFailed, cut.FromFailed), p.FromCensored
	case cut.carried == 0:
		return cut.FromFailed, cut.FromCensored
	}
	return cut.FromFailed, cut.FromCensored - cut.carried*math.Expm1(cut.survivalHazard-p.survivalHazard)
}

func (p Point) countsOnly() Point {
	nan := math.NaN()
	p.Survival, p.CDF, p.FromFailed, p.FromCensored, p.FromUnseen = nan, nan, nan, nan, nan
	p.Ceiling, p.Hazard = nan, nan
	return p.withoutGreenwood()
}

func (p Point) withoutGreenwood() Point {
	p.StdErr, p.CensoringVarianceShare = math.NaN(), math.NaN()
	return p
}

// withImputed replaces the censored part with that of another imputation function.
func (p Point) withImputed(fromCensored float64) Point {
	p.FromCensored = fromCensored
	p.CDF = min(1, p.FromFailed+fromCensored)
	p.Survival = 1 - p.CDF
	return p.withoutGreenwood()
}
