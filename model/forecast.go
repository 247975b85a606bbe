package model

import (
	"context"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/tabulate"
)

// A Fit is a lifetime model from Cohort.Fits: an [estimator.ModelFit] with its Shape, Scale, B10, BLife and Caveats,
// or in Err the reason why there is none. Profile has those figures with likelihood-ratio limits, and Misfit says
// where the data reject the model.
type Fit = cohort.Fit

// Families lists the lifetime models.
func Families() []estimator.Family {
	// Kaplan-Meier's own imputer asks for all, and has no error.
	families, _ := cohort.Families(Imputer{})
	return families
}

// FitTable has a row for each group, cause and model. A fit that cannot be made has no numbers, and a note.
func (s *Snapshot) FitTable(ctx context.Context, a Analysis) (*Table, error) {
	return tabulate.Fit(ctx, s.subject(a))
}

// A CohortForecast is the failures to expect among a cohort's Running units, within each time Ahead. Its Predictions
// are that of the cohort's own estimate and one for each model, and Best indexes the one to go by.
// It has Caveats, and gives each unit's Risk.
type CohortForecast = cohort.Forecast

// A Prediction is one model's part of a [CohortForecast]: its Fit, its Forecasts for each time ahead, and its Caveats.
type Prediction = cohort.Prediction

// Prospect is another name for CohortForecast.
//
// Deprecated: use [CohortForecast].
type Prospect = CohortForecast

// Forecast is for those units of one of its cohorts that the snapshot's [Choices] call running, and for its chosen
// cause or else any. It takes ascending lengths of time. Each family is fitted to each cause, and a model that the
// analysis gives as its Imputer comes last. The cohort's own estimate counts the same units at every time: those
// that it covers for the longest.
func (s *Snapshot) Forecast(
	ctx context.Context, c *Cohort, a Analysis, ahead []float64, families ...estimator.Family,
) (*CohortForecast, error) {
	forecasts, err := s.set().Forecasts(ctx, c, a, s.forecastRequest(a, ahead, families), s.Cause)
	if err != nil {
		return nil, err
	}
	return forecasts[0], nil
}

// CauseForecasts is Forecast for each cause of data that has causes, in their order. It fits each family once.
func (s *Snapshot) CauseForecasts(
	ctx context.Context, c *Cohort, a Analysis, ahead []float64, families ...estimator.Family,
) ([]*CohortForecast, error) {
	if s.Data.Cause == nil {
		return nil, errNoCauses
	}
	var causes []Outcome
	for k := range s.Data.CauseNames {
		causes = append(causes, Failed+Outcome(k))
	}
	return s.set().Forecasts(ctx, c, a, s.forecastRequest(a, ahead, families), causes...)
}

func (s *Snapshot) forecastRequest(a Analysis, ahead []float64, families []estimator.Family) cohort.Request {
	return cohort.Request{
		Ahead:     ahead,
		Running:   s.running,
		Families:  families,
		Given:     a.Imputer.Given(),
		OwnFits:   true,
		SameUnits: true,
	}
}

// ForecastTable has a row for each group, model and length of time, and by cause for each of those.
// running, unless nil, replaces the conditions of the snapshot's [Choices].
func (s *Snapshot) ForecastTable(ctx context.Context, a Analysis, ahead []float64, running []string) (*Table, error) {
	if running != nil {
		choices := s.Choices()
		choices.Running = running
		chosen, err := s.Choose(ctx, choices)
		if err != nil {
			return nil, err
		}
		s = chosen
	}
	return tabulate.Forecast(ctx, s.subject(a), ahead)
}

// RiskTable lists the running units of a forecast, those with the greatest risk under a model first.
func (s *Snapshot) RiskTable(f *CohortForecast, under Prediction) *Table {
	return tabulate.Risks(s.subject(DefaultAnalysis()), f, under, nil)
}

// RiskTableWithColumns is RiskTable followed by the source's columns, which it reads again.
// If that fails, the table has a note in their place.
func (s *Snapshot) RiskTableWithColumns(ctx context.Context, f *CohortForecast, under Prediction) *Table {
	reading := &s.Data.Reading
	isListed := func(name string) bool { return name == reading.Options.ID }
	columns, err := s.Data.Columns(ctx, slices.DeleteFunc(slices.Clone(reading.Columns), isListed), nil)
	t := tabulate.Risks(s.subject(DefaultAnalysis()), f, under, columns)
	if err != nil {
		t.Notes = append(t.Notes, "The file's other columns are missing, for "+err.Error()+".")
	}
	return t
}
