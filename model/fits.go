package model

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// A Fit is a lifetime model fitted to a cohort, or in Err the reason why there is none.
type Fit struct {
	estimator.ModelFit
	Err               error
	Shape, Scale, B10 Limited
	// Cohort is the one fitted: for one cause, that with the others censored.
	Cohort *Cohort
}

// Families lists the lifetime models.
func Families() []estimator.Family {
	return []estimator.Family{estimator.Weibull, estimator.Exponential, estimator.LogNormal}
}

// Fits returns a fit for each of some families. Its error is only that of a cancelled context.
func (c *Cohort) Fits(ctx context.Context, a Analysis, families ...estimator.Family) ([]Fit, error) {
	c, err := c.specific()
	if err != nil {
		return nil, err
	}
	fits := make([]Fit, len(families))
	for i, family := range families {
		f, nan := &fits[i], math.NaN()
		if f.Cohort = c; c.Intervals != nil {
			f.ModelFit, f.Err = c.Intervals.FitModel(ctx, family)
		} else {
			f.ModelFit, f.Err = c.Curve.FitModel(ctx, family)
		}
		if f.Family = family; f.Err != nil {
			f.Err = fmt.Errorf("no %v fit: %w", family, f.Err)
			f.Shape, f.LogLikelihood, f.AIC = Limited{nan, nan, nan}, nan, nan
			f.Scale, f.B10 = f.Shape, f.Shape
			continue
		}
		level := a.Confidence.Level
		f.Shape, f.Scale, f.B10 = limited(f.LogShape(), level, math.Exp), limited(f.LogScale(), level, math.Exp), limited(f.LogQuantile(0.1), level, math.Exp)
	}
	return fits, ctx.Err()
}

// families is the one that the imputer names, or else all.
func (a Analysis) families() ([]estimator.Family, error) {
	switch {
	case !a.Imputer.IsModel():
		return Families(), nil
	case a.Imputer.Fitted:
		return []estimator.Family{a.Imputer.Model.Family}, nil
	}
	return nil, errors.New("here --impute chooses a model to fit: weibull, exponential or lognormal")
}

type fitRow struct {
	Fit
	cause string
}

func (r *fitRow) ifFitted(get func() float64) float64 {
	if r.Err != nil {
		return math.NaN()
	}
	return get()
}

// FitTable has a row for each group, cause and model. A fit that cannot be made has no numbers, and a note.
func (s *Snapshot) FitTable(ctx context.Context, a Analysis) (*Table, error) {
	families, err := a.families()
	if err != nil {
		return nil, err
	}
	causes := s.listedCauses()
	if causes == nil {
		causes = []Outcome{Censored}
	}
	var rows []*fitRow
	var notes []string
	for g := range s.cohorts() {
		for _, cause := range causes {
			fits, err := s.Only(cause).cohorts()[g].Fits(ctx, a, families...)
			if err != nil {
				return nil, err
			}
			for _, fit := range fits {
				if rows = append(rows, &fitRow{fit, s.CauseName(cause)}); fit.Err != nil {
					notes = append(notes, strings.TrimSpace(fit.Cohort.Name+" "+s.CauseName(cause))+": "+fit.Err.Error())
				}
			}
		}
	}
	fields := []field[fitRow]{textField("group", func(r *fitRow) string { return r.Cohort.Name })}
	if s.Data.Cause != nil {
		fields = append(fields, textField("cause", func(r *fitRow) string { return r.cause }))
		notes = append(notes, "each cause is fitted with the others censored")
	}
	table := newTable(slices.Concat(fields,
		[]field[fitRow]{textField("model", func(r *fitRow) string { return familyNames[r.Family] })},
		limitedFields("shape", func(r *fitRow) Limited { return r.Shape }),
		limitedFields("scale", func(r *fitRow) Limited { return r.Scale }),
		limitedFields("b10", func(r *fitRow) Limited { return r.B10 }),
		[]field[fitRow]{
			numberField("median", plainCount, func(r *fitRow) float64 {
				return r.ifFitted(func() float64 { return math.Exp(r.LogQuantile(0.5).Value) })
			}),
			numberField("mean", plainCount, func(r *fitRow) float64 { return r.ifFitted(r.Mean) }),
			numberField("log_likelihood", plainCount, func(r *fitRow) float64 { return r.LogLikelihood }),
			numberField("aic", plainCount, func(r *fitRow) float64 { return r.AIC }),
		},
	), slices.Values(rows))
	table.Notes, table.prose = notes, func(out *bufio.Writer) {
		// A bufio.Writer keeps its error for Flush.
		_ = newTable([]field[fitRow]{
			textField("group", func(r *fitRow) string { return r.Cohort.Name }).detailIf(s.Groups == nil),
			textField("cause", func(r *fitRow) string { return r.cause }).detailIf(s.Data.Cause == nil),
			textField("model", func(r *fitRow) string { return familyNames[r.Family] }),
			textField("shape", func(r *fitRow) string { return r.Shape.Show(3) }),
			textField("scale", func(r *fitRow) string { return r.Scale.Show(3) }),
			textField("b10", func(r *fitRow) string { return r.B10.Show(3) }),
			numberField("aic", func(aic float64) string { return display.Rounded(aic, 5) }, func(r *fitRow) float64 { return r.AIC }),
		}, slices.Values(rows)).writeAligned(out)
		_, _ = out.WriteString("\nIn brackets are " + a.Level() + " limits. Of the models for the same units, that with the least AIC fits best.\n")
	}
	return table, nil
}

// limitedFields are the columns of an estimate and its limits.
func limitedFields[R any](name string, get func(*R) Limited) []field[R] {
	return []field[R]{
		numberField(name, plainCount, func(r *R) float64 { return get(r).Value }),
		numberField(name+"_lower", plainCount, func(r *R) float64 { return get(r).Lower }),
		numberField(name+"_upper", plainCount, func(r *R) float64 { return get(r).Upper }),
	}
}
