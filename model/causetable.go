package model

import (
	"fmt"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

type causeRow struct {
	estimator.Incidence
	group, cause                                string
	age, atRisk, failed, censored, lower, upper float64
}

// causeOf names a row's cause, if it has one.
func (s *Snapshot) causeOf(row int) string {
	if s.Data.Cause == nil {
		return ""
	}
	return s.CauseName(s.outcome(s.Edits, row))
}

// listedCauses is the chosen cause, or else all.
func (s *Snapshot) listedCauses() []Outcome {
	var causes []Outcome
	for k := range s.Data.CauseNames {
		if cause := Failed + Outcome(k); s.Cause == Censored || s.Cause == cause {
			causes = append(causes, cause)
		}
	}
	return causes
}

// causeTable is the life table of data with causes.
func (s *Snapshot) causeTable(a Analysis, at []float64) *Table {
	table := newTable([]field[causeRow]{
		textField("group", func(r *causeRow) string { return r.group }).detailIf(s.Groups == nil),
		textField("cause", func(r *causeRow) string { return r.cause }),
		numberField("time", display.Age, func(r *causeRow) float64 { return r.age }),
		numberField("at_risk", plainCount, func(r *causeRow) float64 { return r.atRisk }),
		numberField("failed", plainCount, func(r *causeRow) float64 { return r.failed }),
		numberField("censored", plainCount, func(r *causeRow) float64 { return r.censored }).detailIf(true),
		probabilityField("cdf", func(r *causeRow) float64 { return r.CDF }),
		probabilityField("from_failed", func(r *causeRow) float64 { return r.FromFailed }),
		probabilityField("from_censored", func(r *causeRow) float64 { return r.FromCensored }),
		probabilityField("imputation_fraction", func(r *causeRow) float64 { return r.FromCensored / r.CDF }).detailIf(true),
		probabilityField("std_err", func(r *causeRow) float64 { return r.StdErr }),
		probabilityField("cdf_lower", func(r *causeRow) float64 { return r.lower }).detailIf(true),
		probabilityField("cdf_upper", func(r *causeRow) float64 { return r.upper }).detailIf(true),
		probabilityField("net_cdf", func(r *causeRow) float64 { return r.Net }),
	}, func(yield func(*causeRow) bool) {
		for _, cohort := range s.cohorts() {
			for _, cause := range s.listedCauses() {
				curve, r := cohort.Causes.Of(int(cause)), causeRow{group: cohort.Name, cause: s.CauseName(cause)}
				for p := range (lifeSource{cohort: cohort.withCauses(cohort.Causes, Censored)}).points(at) {
					before := r.FailedSoFar
					r.Incidence = curve.Incidence(p.Age)
					// The sums of fractional weights may differ in their last digit where nothing failed.
					r.age, r.atRisk, r.censored, r.failed = p.Age, p.AtRisk, p.Censored, min(p.Failed, max(0, r.FailedSoFar-before))
					if r.lower, r.upper = a.Confidence.IncidenceLimits(r.Incidence); !yield(&r) {
						return
					}
				}
			}
		}
	})
	table.Notes = []string{"cdf is the cause's cumulative incidence; net_cdf takes the other causes for censoring"}
	if a.Imputer.IsModel() || a.Bootstrap.Replicates > 0 {
		table.Notes = append(table.Notes, "--impute and --bootstrap do not apply to a table of causes")
	}
	return table
}

// causeSummaryTable has a row for each group and cause.
func (s *Snapshot) causeSummaryTable(a Analysis) *Table {
	var rows []*causeRow
	for _, cohort := range s.cohorts() {
		failed, censored := cohort.Counts()
		horizon := s.Horizon(cohort, a)
		for _, cause := range s.listedCauses() {
			curve := cohort.Causes.Of(int(cause))
			r := &causeRow{Incidence: curve.Incidence(horizon), group: cohort.Name, cause: s.CauseName(cause), age: horizon, atRisk: failed + censored, censored: censored}
			r.failed = curve.Incidence(cohort.LastAge()).FailedSoFar
			r.lower, r.upper = a.Confidence.IncidenceLimits(r.Incidence)
			rows = append(rows, r)
		}
	}
	table := newTable([]field[causeRow]{
		textField("group", func(r *causeRow) string { return r.group }).detailIf(s.Groups == nil),
		textField("cause", func(r *causeRow) string { return r.cause }),
		numberField("units", plainCount, func(r *causeRow) float64 { return r.atRisk }),
		numberField("failed", plainCount, func(r *causeRow) float64 { return r.failed }),
		numberField("censored", plainCount, func(r *causeRow) float64 { return r.censored }).detailIf(true),
		numberField("horizon", display.Age, func(r *causeRow) float64 { return r.age }),
		probabilityField("cdf", func(r *causeRow) float64 { return r.CDF }),
		probabilityField("std_err", func(r *causeRow) float64 { return r.StdErr }).detailIf(true),
		probabilityField("cdf_lower", func(r *causeRow) float64 { return r.lower }),
		probabilityField("cdf_upper", func(r *causeRow) float64 { return r.upper }),
		probabilityField("imputation_fraction", func(r *causeRow) float64 { return r.FromCensored / r.CDF }).detailIf(true),
		probabilityField("net_cdf", func(r *causeRow) float64 { return r.Net }),
	}, slices.Values(rows))
	table.endWith("cdf is the chance of failing from the cause by the horizon. net_cdf would be that chance\nif the other causes were removed, and independent of it.")
	return table
}

// DescribeGray gives a test's result in one line.
func DescribeGray(test estimator.GrayTest) string {
	if test.DF == 0 {
		return "Gray's test: no two groups are at risk at a failure from this cause"
	}
	return fmt.Sprintf("Gray's test: chi-square %s on %d df, p %s", display.Rounded(test.ChiSquare, 4), test.DF, display.P(test.P))
}
