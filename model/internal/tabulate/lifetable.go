package tabulate

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
	"github.com/kmscope/kmscope/model/setting"
)

var lifeTableCommand = Command{Uses: []use{
	honours(setting.OnlyCause),
	honours(setting.Order),
	honoursUnless(setting.ConfLevel, hasIntervals),
	honoursUnless(setting.ConfLevel, lacksBootstrap),
	honoursUnless(setting.ConfType, hasIntervals),
	honoursUnless(setting.Impute, hasCauses),
	honoursUnless(setting.Bootstrap, hasCauses),
	honoursUnless(setting.Seed, hasCauses, lacksBootstrap),
	honoursUnless(setting.Resample, hasCauses, lacksBootstrap),
}}

func lacksBootstrap(s Subject) string {
	if !s.bootstraps() {
		return "a table without --bootstrap"
	}
	return ""
}

func (s Subject) bootstraps() bool { return s.Analysis.Bootstrap.Replicates > 0 }

// hasUsualLimits is false for someone who has asked for other limits, and so wants to see them in the text too.
func (s Subject) hasUsualLimits() bool {
	return s.Analysis.Confidence == cohort.DefaultAnalysis().Confidence
}

type lifeRow struct {
	estimator.Point
	group                                string
	lower, upper                         float64
	hazardFromFailed, hazardFromCensored float64
	modelCDF, modelImputed               float64
	parts                                estimator.PartLimits
}

// A lifeSource holds what one cohort's rows are read from. All but the cohort may be nil.
type lifeSource struct {
	cohort     *cohort.Cohort
	hazard     *estimator.HazardSplit
	imputation *estimator.Imputation
	parts      []estimator.PartLimits
}

// LifeTable has a row for each group and distinct age, or for each of at if it
// is not empty. Then failed and censored count since the row before.
func LifeTable(ctx context.Context, s Subject, at []float64) (*table.Table, error) {
	at = ascending(at)
	if s.Data.Cause != nil {
		return causeLifeTable(s, at), nil
	}
	imputations, notes, err := s.imputations(ctx)
	if err != nil {
		return nil, err
	}
	var sources []lifeSource
	for g, c := range s.Listed() {
		source := lifeSource{cohort: c, imputation: imputations[g]}
		if c.Has(cohort.Hazard) {
			source.hazard = c.Curve.SplitHazard()
		}
		if s.bootstraps() {
			source.parts, err = s.Analysis.PartLimits(ctx, c, agesOf(c, at))
			if err != nil {
				return nil, fmt.Errorf("--bootstrap: %w", err)
			}
		}
		sources = append(sources, source)
	}
	t := table.New(s.lifeColumns(), func(yield func(*lifeRow) bool) {
		for _, source := range sources {
			for row := range source.rows(s.Analysis.Confidence, at) {
				if !yield(row) {
					return
				}
			}
		}
	})
	s.leadWith(t, s.answerAt(at))
	addNotes(t, notes...)
	if s.bootstraps() {
		addNotes(t, s.reword(s.Analysis.DescribeBootstrap()))
	}
	addNotes(t, cohort.Caveat(s.All))
	return t, nil
}

// agesOf returns at, or if that is empty the cohort's distinct ages.
func agesOf(c *cohort.Cohort, at []float64) []float64 {
	if len(at) > 0 {
		return at
	}
	ages := make([]float64, c.NumAges())
	for i := range ages {
		ages[i] = c.Age(i)
	}
	return ages
}

func points(estimate cohort.Estimate, at []float64) iter.Seq[estimator.Point] {
	if len(at) == 0 {
		return estimate.Points()
	}
	return func(yield func(estimator.Point) bool) {
		var before estimator.Point
		for _, age := range at {
			p := estimate.At(age)
			p.Age = age
			p.Failed = p.FailedSoFar - before.FailedSoFar
			p.Censored = p.CensoredSoFar - before.CensoredSoFar
			before = p
			if !yield(p) {
				return
			}
		}
	}
}

func (l lifeSource) rows(confidence estimator.Confidence, at []float64) iter.Seq[*lifeRow] {
	return func(yield func(*lifeRow) bool) {
		nan := math.NaN()
		row := lifeRow{group: l.cohort.Name, hazardFromFailed: nan, hazardFromCensored: nan, modelCDF: nan}
		parts := l.parts
		for row.Point = range points(l.cohort, at) {
			row.lower, row.upper = confidence.Limits(row.Point)
			if l.hazard != nil {
				row.hazardFromFailed, row.hazardFromCensored = l.hazard.At(row.Age)
			}
			if l.imputation != nil {
				row.modelImputed = l.imputation.At(row.Age).CDF
				if _, tilted := l.imputation.Tilted(); !tilted {
					row.modelCDF = l.cohort.ModelCDF(l.imputation.Model(), row.Age)
				}
			}
			if parts != nil {
				row.parts = parts[0]
				parts = parts[1:]
			}
			if !yield(&row) {
				return
			}
		}
	}
}

func (s Subject) lifeColumns() []table.Column[*lifeRow] {
	share := table.Probability[*lifeRow]
	imputer := s.Analysis.Imputer
	// With extra columns asked for, the text form makes room for them.
	crowded := imputer.IsModel() || s.bootstraps()
	lacksRiskSets := !s.All.Has(cohort.NumbersAtRisk)
	lacksLimits := !s.All.Has(cohort.ConfidenceLimits)
	hidesLimits := lacksLimits || s.hasUsualLimits()
	columns := []table.Column[*lifeRow]{
		table.Text("group", func(r *lifeRow) string { return r.group }).DetailIf(s.Groups == nil),
		table.Age("time", s.ages(), func(r *lifeRow) float64 { return r.Age }),
		table.Number("at_risk", func(r *lifeRow) float64 { return r.AtRisk }).DetailIf(lacksRiskSets),
		table.Number("failed", func(r *lifeRow) float64 { return r.Failed }).DetailIf(crowded),
		table.Number("censored", func(r *lifeRow) float64 { return r.Censored }).DetailIf(crowded),
		share("survival", func(r *lifeRow) float64 { return r.Survival }).DetailIf(crowded),
		share("cdf", func(r *lifeRow) float64 { return r.CDF }),
		share("from_failed", func(r *lifeRow) float64 { return r.FromFailed }),
		share("from_censored", func(r *lifeRow) float64 { return r.FromCensored }),
		share("imputation_fraction", (*lifeRow).ImputationFraction).Detail(),
		share("std_err", func(r *lifeRow) float64 { return r.StdErr }).DetailIf(crowded || lacksLimits),
		share("survival_lower", func(r *lifeRow) float64 { return r.lower }).DetailIf(hidesLimits),
		share("survival_upper", func(r *lifeRow) float64 { return r.upper }).DetailIf(hidesLimits),
		share("censoring_variance_share", func(r *lifeRow) float64 { return r.CensoringVarianceShare }).Detail(),
		share("cumulative_hazard", func(r *lifeRow) float64 { return r.Hazard }).Detail(),
		share("hazard_from_failed", func(r *lifeRow) float64 { return r.hazardFromFailed }).Detail(),
		share("hazard_from_censored", func(r *lifeRow) float64 { return r.hazardFromCensored }).Detail(),
	}
	if s.All.Delayed {
		columns = append(columns, share("from_unseen", func(r *lifeRow) float64 { return r.FromUnseen }))
	}
	if imputer.IsModel() {
		columns = append(columns,
			share("model_cdf", func(r *lifeRow) float64 { return r.modelCDF }).DetailIf(imputer.Tilted),
			share("model_imputed_cdf", func(r *lifeRow) float64 { return r.modelImputed }))
	}
	if s.bootstraps() {
		columns = append(columns,
			share("from_failed_lower", func(r *lifeRow) float64 { return r.parts.FailedLower }),
			share("from_failed_upper", func(r *lifeRow) float64 { return r.parts.FailedUpper }),
			share("from_censored_lower", func(r *lifeRow) float64 { return r.parts.CensoredLower }),
			share("from_censored_upper", func(r *lifeRow) float64 { return r.parts.CensoredUpper }))
	}
	return columns
}
