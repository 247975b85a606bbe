package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/input"
)

// An Analysis holds the choices that shape results without changing the data.
type Analysis struct {
	Confidence estimator.Confidence
	// Horizon ends the restricted mean; 0 means the smallest last age among the groups.
	Horizon float64
	Imputer Imputer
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

// DescribeBootstrap says what the bootstrap's bands are, and are not.
func (a Analysis) DescribeBootstrap() string {
	b := a.Bootstrap
	if b.Resample == estimator.ResampleAll {
		return fmt.Sprintf("%s confidence bands: %d resamples of all units, seed %d", a.Level(), b.Replicates, b.Seed)
	}
	return fmt.Sprintf("sensitivity, not confidence: %d resamples of the %s units alone, seed %d", b.Replicates, ResampleName(b.Resample), b.Seed)
}

// PartLimits runs the bootstrap on a cohort.
func (a Analysis) PartLimits(ctx context.Context, cohort *Cohort, ages []float64) ([]estimator.PartLimits, error) {
	a.Bootstrap.Level = a.Confidence.Level
	return cohort.Bootstrap(ctx, a.Bootstrap, ages)
}

// An Imputer chooses the imputation function. The zero value is Kaplan-Meier itself.
type Imputer struct {
	// Fitted asks for the best member of Model's family; otherwise Model is used as given.
	Fitted bool
	Model  estimator.Distribution
}

var familyNames = []string{estimator.Weibull: "weibull", estimator.Exponential: "exponential", estimator.LogNormal: "lognormal"}

// ParseImputer reads km, a family to fit, or a distribution as [ParseDistribution] does.
func ParseImputer(s string) (Imputer, error) {
	s = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(s)), "log-normal", "lognormal")
	if family := slices.Index(familyNames, s); family >= 0 {
		return Imputer{Fitted: true, Model: estimator.Distribution{Family: estimator.Family(family)}}, nil
	}
	if s == "km" {
		return Imputer{}, nil
	}
	if !strings.Contains(s, ":") {
		return Imputer{}, errors.New("choose km, weibull, exponential, lognormal or weibull:SHAPE,SCALE")
	}
	model, err := ParseDistribution(s)
	return Imputer{Model: model}, err
}

// ParseDistribution reads weibull:SHAPE,SCALE, exponential:MEAN or lognormal:MEANLOG,SDLOG.
func ParseDistribution(s string) (estimator.Distribution, error) {
	name, list, _ := strings.Cut(strings.ToLower(s), ":")
	var p []float64
	for item := range strings.SplitSeq(list, ",") {
		x, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil {
			x = math.NaN()
		}
		p = append(p, x)
	}
	d := estimator.Distribution{Family: estimator.Family(slices.Index(familyNames, name))}
	switch {
	case d.Family == estimator.Weibull && len(p) == 2:
		d.Shape, d.Scale = p[0], p[1]
	case d.Family == estimator.Exponential && len(p) == 1:
		d.Shape, d.Scale = 1, p[0]
	case d.Family == estimator.LogNormal && len(p) == 2:
		d.Shape, d.Scale = p[1], math.Exp(p[0])
	}
	if !(d.Shape > 0 && d.Scale > 0) || math.IsInf(d.Shape+d.Scale, 1) {
		return estimator.Distribution{}, errors.New("write weibull:SHAPE,SCALE, exponential:MEAN or lognormal:MEANLOG,SDLOG, with a positive shape, scale, mean or sdlog")
	}
	return d, nil
}

// IsModel is false for Kaplan-Meier's own imputation.
func (m Imputer) IsModel() bool { return m != Imputer{} }

// String returns what ParseImputer reads.
func (m Imputer) String() string {
	name, d := familyNames[m.Model.Family], m.Model
	switch {
	case !m.IsModel():
		return "km"
	case m.Fitted:
		return name
	case d.Family == estimator.Exponential:
		return fmt.Sprintf("%s:%v", name, d.Scale)
	case d.Family == estimator.LogNormal:
		return fmt.Sprintf("%s:%v,%v", name, math.Log(d.Scale), d.Shape)
	}
	return fmt.Sprintf("%s:%v,%v", name, d.Shape, d.Scale)
}

// Impute completes a cohort's censored units with the model. The error says why it cannot.
func (m Imputer) Impute(ctx context.Context, cohort *Cohort) (*estimator.Imputation, error) {
	if cohort.Curve == nil {
		return nil, notForIntervals("imputing with a model")
	}
	model, err := m.Model, error(nil)
	if m.Fitted {
		model, err = cohort.Curve.FitDistribution(ctx, m.Model.Family)
	}
	var imputation *estimator.Imputation
	if err == nil {
		imputation, err = cohort.Curve.Impute(model)
	}
	if err != nil {
		return nil, fmt.Errorf("no %v model: %w", m.Model.Family, err)
	}
	return imputation, nil
}

// Compared lists the groups that the log-rank test and the default horizon use:
// all but that of the units whose group is missing, which R leaves out.
func (s *Snapshot) Compared() []*Cohort {
	cohorts := s.Cohorts()
	if last := len(cohorts) - 1; last > 0 && cohorts[last].Name == input.MissingGroup {
		return cohorts[:last]
	}
	return cohorts
}

// LogRank tests the Compared groups.
func (s *Snapshot) LogRank(ctx context.Context) (estimator.LogRankTest, error) {
	var curves []*estimator.Curve
	for _, cohort := range s.Compared() {
		curves = append(curves, cohort.Curve)
	}
	switch {
	case s.Data.Upper != nil:
		return estimator.LogRankTest{}, notForIntervals("the log-rank test needs numbers at risk, so it")
	case s.Groups == nil:
		return estimator.LogRankTest{}, fmt.Errorf("the log-rank test compares groups; name their column with --group, one of: %s",
			strings.Join(s.Data.Reading.Columns[:min(20, len(s.Data.Reading.Columns))], ", "))
	case len(curves) < 2:
		return estimator.LogRankTest{}, fmt.Errorf("the log-rank test needs two groups, and %s has only %s; choose another column",
			s.Data.Reading.Options.Group, s.Groups[0].Name)
	}
	return estimator.LogRank(ctx, curves)
}
