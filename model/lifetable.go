package model

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

type lifeRow struct {
	estimator.Point
	group                                string
	lower, upper                         float64
	hazardFromFailed, hazardFromCensored float64
	modelCDF, modelImputed               float64
	parts                                estimator.PartLimits
}

// A lifeSource holds what one cohort's rows are read from. Its pointers may be nil.
type lifeSource struct {
	cohort     *Cohort
	hazard     *estimator.HazardSplit
	imputation *estimator.Imputation
	parts      []estimator.PartLimits
}

// LifeTable has a row for each group and distinct age, or for each of at if it
// is not empty. Then failed and censored count since the row before.
func (s *Snapshot) LifeTable(ctx context.Context, a Analysis, at []float64) (*Table, error) {
	at = slices.Compact(slices.Sorted(slices.Values(at)))
	if s.Data.Cause != nil {
		return s.causeTable(a, at), nil
	}
	imputations, notes, err := s.imputeAll(ctx, a.Imputer)
	if err != nil {
		return nil, err
	}
	var sources []lifeSource
	for g, cohort := range s.cohorts() {
		source := lifeSource{cohort: cohort, imputation: imputations[g]}
		if cohort.Has(Hazard) {
			source.hazard = cohort.Curve.SplitHazard()
		}
		if a.Bootstrap.Replicates > 0 {
			ages := at
			for i := 0; len(at) == 0 && i < cohort.NumAges(); i++ {
				ages = append(ages, cohort.Age(i))
			}
			if source.parts, err = a.PartLimits(ctx, cohort, ages); err != nil {
				return nil, fmt.Errorf("--bootstrap: %w", err)
			}
		}
		sources = append(sources, source)
	}
	table := newTable(s.lifeFields(a), func(yield func(*lifeRow) bool) {
		for _, source := range sources {
			for row := range source.rows(a.Confidence, at) {
				if !yield(row) {
					return
				}
			}
		}
	})
	if table.Notes = notes; a.Bootstrap.Replicates > 0 {
		table.Notes = append(table.Notes, a.DescribeBootstrap())
	}
	return table, nil
}

// imputeAll returns a nil for each cohort where the imputer is Kaplan-Meier.
func (s *Snapshot) imputeAll(ctx context.Context, imputer Imputer) (imputations []*estimator.Imputation, notes []string, err error) {
	imputations = make([]*estimator.Imputation, len(s.cohorts()))
	if !imputer.IsModel() {
		return imputations, nil, nil
	}
	for g, cohort := range s.cohorts() {
		prefix := ""
		if s.Groups != nil {
			prefix = "group " + cohort.Name + ": "
		}
		if imputations[g], err = imputer.Impute(ctx, cohort); err != nil {
			return nil, nil, fmt.Errorf("%s%w; choose another --impute, or km", prefix, err)
		}
		notes = append(notes, fmt.Sprintf("%simputing with %v, which is no longer Kaplan-Meier", prefix, DescribeImputation(imputations[g])))
	}
	return imputations, notes, nil
}

func (l lifeSource) points(at []float64) iter.Seq[estimator.Point] {
	if len(at) == 0 {
		return l.cohort.Points()
	}
	return func(yield func(estimator.Point) bool) {
		var before estimator.Point
		for _, age := range at {
			p := l.cohort.At(age)
			p.Age, p.Failed, p.Censored = age, p.FailedSoFar-before.FailedSoFar, p.CensoredSoFar-before.CensoredSoFar
			if before = p; !yield(p) {
				return
			}
		}
	}
}

func (l lifeSource) rows(confidence estimator.Confidence, at []float64) iter.Seq[*lifeRow] {
	return func(yield func(*lifeRow) bool) {
		row, i := lifeRow{group: l.cohort.Name, hazardFromFailed: math.NaN(), hazardFromCensored: math.NaN()}, 0
		for row.Point = range l.points(at) {
			row.lower, row.upper = confidence.Limits(row.Point)
			if l.hazard != nil {
				row.hazardFromFailed, row.hazardFromCensored = l.hazard.At(row.Age)
			}
			if l.imputation != nil {
				row.modelCDF, row.modelImputed = l.imputation.Model().CDF(row.Age), l.imputation.At(row.Age).CDF
				if _, tilted := l.imputation.Tilted(); tilted {
					row.modelCDF = math.NaN()
				}
			}
			if l.parts != nil {
				row.parts = l.parts[i]
			}
			if i++; !yield(&row) {
				return
			}
		}
	}
}

func (s *Snapshot) lifeFields(a Analysis) []field[lifeRow] {
	// With extra columns asked for, the text form makes room for them.
	crowded := a.Imputer.IsModel() || a.Bootstrap.Replicates > 0
	fields := []field[lifeRow]{
		textField("group", func(r *lifeRow) string { return r.group }).detailIf(s.Groups == nil),
		numberField("time", display.Age, func(r *lifeRow) float64 { return r.Age }),
		numberField("at_risk", plainCount, func(r *lifeRow) float64 { return r.AtRisk }).detailIf(!s.All.Has(NumbersAtRisk)),
		numberField("failed", plainCount, func(r *lifeRow) float64 { return r.Failed }).detailIf(crowded),
		numberField("censored", plainCount, func(r *lifeRow) float64 { return r.Censored }).detailIf(crowded),
		probabilityField("survival", func(r *lifeRow) float64 { return r.Survival }).detailIf(crowded),
		probabilityField("cdf", func(r *lifeRow) float64 { return r.CDF }),
		probabilityField("from_failed", func(r *lifeRow) float64 { return r.FromFailed }),
		probabilityField("from_censored", func(r *lifeRow) float64 { return r.FromCensored }),
		probabilityField("imputation_fraction", func(r *lifeRow) float64 { return r.ImputationFraction() }).detailIf(true),
		probabilityField("std_err", func(r *lifeRow) float64 { return r.StdErr }).detailIf(crowded || !s.All.Has(ConfidenceLimits)),
		probabilityField("survival_lower", func(r *lifeRow) float64 { return r.lower }).detailIf(a.Confidence == DefaultAnalysis().Confidence),
		probabilityField("survival_upper", func(r *lifeRow) float64 { return r.upper }).detailIf(a.Confidence == DefaultAnalysis().Confidence),
		probabilityField("censoring_variance_share", func(r *lifeRow) float64 { return r.CensoringVarianceShare }).detailIf(true),
		probabilityField("cumulative_hazard", func(r *lifeRow) float64 { return r.Hazard }).detailIf(true),
		probabilityField("hazard_from_failed", func(r *lifeRow) float64 { return r.hazardFromFailed }).detailIf(true),
		probabilityField("hazard_from_censored", func(r *lifeRow) float64 { return r.hazardFromCensored }).detailIf(true),
	}
	if slices.ContainsFunc(s.All.Parts(), func(part Part) bool { return part.Role == Unseen }) {
		fields = append(fields, probabilityField("from_unseen", func(r *lifeRow) float64 { return r.FromUnseen }))
	}
	if a.Imputer.IsModel() {
		fields = append(fields,
			probabilityField("model_cdf", func(r *lifeRow) float64 { return r.modelCDF }).detailIf(a.Imputer.Tilted),
			probabilityField("model_imputed_cdf", func(r *lifeRow) float64 { return r.modelImputed }))
	}
	if a.Bootstrap.Replicates > 0 {
		fields = append(fields,
			probabilityField("from_failed_lower", func(r *lifeRow) float64 { return r.parts.FailedLower }),
			probabilityField("from_failed_upper", func(r *lifeRow) float64 { return r.parts.FailedUpper }),
			probabilityField("from_censored_lower", func(r *lifeRow) float64 { return r.parts.CensoredLower }),
			probabilityField("from_censored_upper", func(r *lifeRow) float64 { return r.parts.CensoredUpper }))
	}
	return fields
}
