package cohort

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kmscope/kmscope/estimator"
)

// An Imputer chooses the imputation function. The zero value is Kaplan-Meier itself.
type Imputer struct {
	// Fitted asks for the best member of Model's family; otherwise Model is used as given.
	Fitted bool
	Model  estimator.Distribution
	// Tilted has censored units fail Gamma times as fast as Kaplan-Meier says, in place of a model.
	Tilted bool
	Gamma  float64
}

var familyNames = []string{estimator.Weibull: "weibull", estimator.Exponential: "exponential", estimator.LogNormal: "lognormal"}

// ParseImputer reads km, km:GAMMA, a family to fit, or a distribution as [ParseDistribution] does.
func ParseImputer(s string) (Imputer, error) {
	s = strings.ReplaceAll(strings.ToLower(strings.TrimSpace(s)), "log-normal", "lognormal")
	if family := slices.Index(familyNames, s); family >= 0 {
		return Imputer{Fitted: true, Model: estimator.Distribution{Family: estimator.Family(family)}}, nil
	}
	if s == "km" {
		return Imputer{}, nil
	}
	if typed, isTilt := strings.CutPrefix(s, "km:"); isTilt {
		gamma, err := strconv.ParseFloat(typed, 64)
		if err != nil || !(gamma >= 0) || math.IsInf(gamma, 1) {
			return Imputer{}, errors.New("write km:GAMMA with a number from 0, such as km:2 for censored units that fail twice as fast")
		}
		return Imputer{Tilted: true, Gamma: gamma}, nil
	}
	if !strings.Contains(s, ":") {
		return Imputer{}, errors.New("choose km, km:GAMMA, weibull, exponential, lognormal or weibull:SHAPE,SCALE")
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

// Given is the model that needs no fit, or nil.
func (m Imputer) Given() *estimator.Distribution {
	if !m.IsModel() || m.Fitted || m.Tilted {
		return nil
	}
	return &m.Model
}

// String returns what ParseImputer reads.
func (m Imputer) String() string {
	name, d := familyNames[m.Model.Family], m.Model
	switch {
	case !m.IsModel():
		return "km"
	case m.Tilted:
		return fmt.Sprintf("km:%v", m.Gamma)
	case m.Fitted:
		return name
	case d.Family == estimator.Exponential:
		return fmt.Sprintf("%s:%v", name, d.Scale)
	case d.Family == estimator.LogNormal:
		return fmt.Sprintf("%s:%v,%v", name, math.Log(d.Scale), d.Shape)
	}
	return fmt.Sprintf("%s:%v,%v", name, d.Shape, d.Scale)
}

// Name is that of the kind of imputation, such as "Weibull model".
func (m Imputer) Name() string {
	if m.Tilted {
		return "tilt"
	}
	return m.Model.Family.String() + " model"
}

// DescribeImputation says what the censored units are taken to do.
func DescribeImputation(m *estimator.Imputation) string { return DescribeImputationOf(&Cohort{}, m) }

// DescribeImputationOf is DescribeImputation in the words of a cohort's data.
func DescribeImputationOf(c *Cohort, m *estimator.Imputation) string {
	gamma, isTilted := m.Tilted()
	if isTilted {
		return fmt.Sprintf(c.words.Reword("censored units failing %v times as fast"), gamma)
	}
	return c.DescribeModel(m.Model())
}

// Families is the one that the imputer asks to fit, or for Kaplan-Meier all.
func Families(m Imputer) ([]estimator.Family, error) {
	switch {
	case !m.IsModel():
		return []estimator.Family{estimator.Weibull, estimator.Exponential, estimator.LogNormal}, nil
	case m.Fitted:
		return []estimator.Family{m.Model.Family}, nil
	}
	return nil, errors.New("here --impute chooses a model to fit: weibull, exponential or lognormal")
}

// FamilyName is the word for a family in flags and tables.
func FamilyName(family estimator.Family) string { return familyNames[family] }

// Impute completes a cohort's censored units with the model. The error says why it cannot.
func (m Imputer) Impute(ctx context.Context, cohort *Cohort) (*estimator.Imputation, error) {
	if err := cohort.Declines(Models); err != nil {
		return nil, err
	}
	if m.Tilted {
		return cohort.Curve.Tilt(m.Gamma)
	}
	model, err := m.Model, error(nil)
	if m.Fitted {
		var fit estimator.ModelFit
		fit, err = cohort.fitModel(ctx, m.Model.Family)
		model = fit.Distribution
	}
	var imputation *estimator.Imputation
	if err == nil {
		imputation, err = cohort.Curve.Impute(model)
	}
	if err != nil {
		return nil, fmt.Errorf("no %v model: %w", m.Model.Family, rewordedError{err, cohort.words})
	}
	return imputation, nil
}
