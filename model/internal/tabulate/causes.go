package tabulate

import (
	"iter"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/table"
)

// A causeRow is one cause in one group at an age. It serves the life table and the summary of data with causes.
type causeRow struct {
	estimator.Incidence
	group, cause                 string
	age, units, failed, censored float64
	lower, upper                 float64
}

func (s Subject) causeRowAt(
	c *cohort.Cohort, cause edit.Outcome, curve *estimator.IncidenceCurve, age float64,
) *causeRow {
	r := &causeRow{Incidence: curve.Incidence(age), group: c.Name, cause: s.CauseName(cause), age: age}
	r.lower, r.upper = s.Analysis.Confidence.IncidenceLimits(r.Incidence)
	return r
}

func (r *causeRow) imputationFraction() float64 { return r.FromCensored / r.CDF }

func causeLifeTable(s Subject, at []float64) *table.Table {
	t := table.New([]table.Column[*causeRow]{
		table.Text("group", func(r *causeRow) string { return r.group }).DetailIf(s.Groups == nil),
		table.Text("cause", func(r *causeRow) string { return r.cause }),
		table.Age("time", s.ages(), func(r *causeRow) float64 { return r.age }),
		table.Number("at_risk", func(r *causeRow) float64 { return r.units }),
		table.Number("failed", func(r *causeRow) float64 { return r.failed }),
		table.Number("censored", func(r *causeRow) float64 { return r.censored }).Detail(),
		table.Probability("cdf", func(r *causeRow) float64 { return r.CDF }),
		table.Probability("from_failed", func(r *causeRow) float64 { return r.FromFailed }),
		table.Probability("from_censored", func(r *causeRow) float64 { return r.FromCensored }),
		table.Probability("imputation_fraction", (*causeRow).imputationFraction).Detail(),
		table.Probability("std_err", func(r *causeRow) float64 { return r.StdErr }),
		table.Probability("cdf_lower", func(r *causeRow) float64 { return r.lower }).DetailIf(s.hasUsualLimits()),
		table.Probability("cdf_upper", func(r *causeRow) float64 { return r.upper }).DetailIf(s.hasUsualLimits()),
		table.Probability("net_cdf", func(r *causeRow) float64 { return r.Net }),
	}, s.causeRows(at))
	s.leadWith(t, s.answerAt(at))
	addNotes(t, "cdf is the cause's cumulative incidence; net_cdf takes the other causes for censoring")
	return t
}

func (s Subject) causeRows(at []float64) iter.Seq[*causeRow] {
	return func(yield func(*causeRow) bool) {
		for _, c := range s.Listed() {
			for _, cause := range s.ListedCauses() {
				curve := c.Causes.Of(int(cause))
				failedBefore := 0.0
				for p := range points(c.Causes.All(), at) {
					r := s.causeRowAt(c, cause, curve, p.Age)
					r.units = p.AtRisk
					r.censored = p.Censored
					// The sums of fractional weights may differ in their last digit where nothing failed.
					r.failed = min(p.Failed, max(0, r.FailedSoFar-failedBefore))
					failedBefore = r.FailedSoFar
					if !yield(r) {
						return
					}
				}
			}
		}
	}
}

func causeSummary(s Subject) *table.Table {
	var rows []*causeRow
	for _, c := range s.Listed() {
		failed, censored := c.Counts()
		for _, cause := range s.ListedCauses() {
			curve := c.Causes.Of(int(cause))
			r := s.causeRowAt(c, cause, curve, s.Horizon(c, s.Analysis))
			r.units = failed + censored
			r.failed = curve.Incidence(c.LastAge()).FailedSoFar
			r.censored = censored
			rows = append(rows, r)
		}
	}
	t := table.New([]table.Column[*causeRow]{
		table.Text("group", func(r *causeRow) string { return r.group }).DetailIf(s.Groups == nil),
		table.Text("cause", func(r *causeRow) string { return r.cause }),
		table.Number("units", func(r *causeRow) float64 { return r.units }),
		table.Number("failed", func(r *causeRow) float64 { return r.failed }),
		table.Number("censored", func(r *causeRow) float64 { return r.censored }).Detail(),
		table.Age("horizon", s.ages(), func(r *causeRow) float64 { return r.age }),
		table.Probability("cdf", func(r *causeRow) float64 { return r.CDF }),
		table.Probability("std_err", func(r *causeRow) float64 { return r.StdErr }).Detail(),
		table.Probability("cdf_lower", func(r *causeRow) float64 { return r.lower }),
		table.Probability("cdf_upper", func(r *causeRow) float64 { return r.upper }),
		table.Probability("imputation_fraction", (*causeRow).imputationFraction).Detail(),
		table.Probability("net_cdf", func(r *causeRow) float64 { return r.Net }),
	}, slices.Values(rows))
	s.leadWith(t, s.answerAt([]float64{s.Horizon(s.All, s.Analysis)}))
	const footer = "cdf is the chance of failing from the cause by the horizon. net_cdf would be that chance\n" +
		"if the other causes were removed, and independent of it."
	table.EndWith(t, s.reword(footer))
	return t
}
