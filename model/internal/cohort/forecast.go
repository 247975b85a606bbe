package cohort

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/internal/edit"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// A Forecast is the failures to expect among a cohort's running units, under each of some models.
// They are those from the cohort's chosen cause, or else from any.
type Forecast struct {
	Cohort *Cohort
	Ahead  []float64
	// Running is the weight of those units. Beyond is that of the ones that pass the last age within the longest time.
	Running, Beyond float64
	// Predictions starts with that of the cohort's own estimate.
	Predictions []Prediction
	// Best indexes the prediction to go by. Reason says why, and can follow its Title and a comma.
	Best   int
	Reason string
	// Caveats are sentences that belong wherever the figures are shown. Each prediction has more of its own.
	Caveats []string

	// inUse is nil where every censored unit is running.
	inUse []int
	// oldest is the age of the oldest running unit.
	oldest float64
}

// A Prediction is the failures that one model expects within each length of time.
type Prediction struct {
	// Fit is nil for the cohort's own estimate. Where each cause has its own fit, it has no parameters, and the sum
	// of their AICs. Forecasts is nil where the Fit has an error.
	Fit       *Fit
	Forecasts []estimator.Forecast
	// Model is what --impute would call it.
	Model Imputer
	// Title names it for people.
	Title string
	// Caveats are sentences that belong wherever its figures are shown. They begin with the Misfits.
	Caveats, Misfits []string
	// Doubt is a sentence to stand beside the answer, if a misfit is in the very failures that are counted.
	Doubt string

	causes estimator.CompetingFits
}

// Name is the model's in a table.
func (m Prediction) Name() string {
	if m.Fit != nil && !m.Model.IsModel() {
		return FamilyName(m.Fit.Family)
	}
	return m.Model.String()
}

// A Request says what to forecast.
type Request struct {
	// Ahead holds ascending lengths of time.
	Ahead []float64
	// Running is nil where every censored unit is running.
	Running *Running
	// Families are fitted. Given, unless nil, is a further model, and the one to go by.
	Families []estimator.Family
	Given    *estimator.Distribution
	// OwnFits gives each cause its own fit. A forecast for one cause always does.
	OwnFits bool
	// SameUnits has the cohort's own estimate count, at every time, only the units that it covers for the longest.
	// Its forecasts then rise with the time, as a chart of them should.
	SameUnits bool
}

// Forecasts has one for each of some causes of one of the set's cohorts, with 0 for any.
func (s Set) Forecasts(
	ctx context.Context, c *Cohort, a Analysis, r Request, causes ...edit.Outcome,
) ([]*Forecast, error) {
	forecasts, err := c.forecasts(ctx, a, r, causes)
	if err != nil || r.Running == nil {
		return forecasts, err
	}
	for _, f := range forecasts {
		for _, warning := range r.Running.Warnings {
			f.Caveats = append(f.Caveats, "Mind "+warning+".")
		}
		if s.Edits.Added() > 0 {
			f.Caveats = append(f.Caveats, "Added units meet no condition, so they do not count as running.")
		}
	}
	return forecasts, nil
}

// Forecast takes ascending lengths of time, and the ascending rows that are in use, or nil for all. Its predictions
// are the cohort's own and one for each family. Unless a cause is chosen, a family has one fit for all causes.
func (c *Cohort) Forecast(
	ctx context.Context, a Analysis, ahead []float64, inUse []int, families ...estimator.Family,
) (*Forecast, error) {
	request := Request{Ahead: ahead, Running: &Running{Rows: inUse}, Families: families}
	forecasts, err := c.forecasts(ctx, a, request, []edit.Outcome{c.cause})
	if err != nil {
		return nil, err
	}
	return forecasts[0], nil
}

func (c *Cohort) forecasts(ctx context.Context, a Analysis, r Request, causes []edit.Outcome) ([]*Forecast, error) {
	isByCause := slices.Max(causes) != edit.Censored
	switch {
	case len(r.Ahead) == 0:
		return nil, errors.New("say how far to look with --ahead, such as --ahead 500 or --ahead 1y")
	case isByCause && r.Given != nil:
		return nil, errGivenByCause
	}
	models, err := c.fittedModels(ctx, a, r.Families, r.OwnFits || isByCause)
	if err != nil {
		return nil, err
	}
	if r.Given != nil {
		models = append(models, c.givenModel(*r.Given))
	}
	shared, plan := c.planForecast(a, r)
	var forecasts []*Forecast
	for _, cause := range causes {
		f := shared
		if cause != c.cause {
			f.Cohort = c.withCauses(c.Causes, cause)
		}
		if err := f.predict(ctx, plan, models, r.SameUnits); err != nil {
			return nil, err
		}
		f.explain()
		forecasts = append(forecasts, &f)
	}
	return forecasts, nil
}

// planForecast returns a forecast that lacks its predictions, and the plan for those.
func (c *Cohort) planForecast(a Analysis, r Request) (Forecast, estimator.ForecastPlan) {
	f := Forecast{Cohort: c, Ahead: r.Ahead}
	if r.Running != nil {
		f.inUse = r.Running.Rows
	}
	batches := f.batches()
	for _, batch := range batches {
		f.Running += batch.Weight
		f.oldest = batch.Age
		if !c.reaches(batch.Age + f.longest()) {
			f.Beyond += batch.Weight
		}
	}
	return f, estimator.ForecastPlan{
		Running: batches,
		Ahead:   r.Ahead,
		Level:   a.Confidence.Level,
		Seed:    a.Bootstrap.Seed,
	}
}

func (f *Forecast) predict(
	ctx context.Context, plan estimator.ForecastPlan, models []fleetModel, sameUnits bool,
) error {
	c := f.Cohort
	f.Predictions = make([]Prediction, 1+len(models))
	f.Predictions[0].Title = c.Method()
	var work parallel.Group
	work.Go(func() (err error) {
		f.Predictions[0].Forecasts, err = f.ownForecasts(ctx, plan, sameUnits)
		return err
	})
	for i, m := range models {
		p := &f.Predictions[1+i]
		*p = Prediction{
			Fit:     m.fitFor(c.cause),
			Model:   m.imputer,
			Title:   m.whole.Family.String(),
			Misfits: m.misfits,
			Doubt:   m.doubt(ChosenCause(c)),
			Caveats: slices.Concat(m.misfits, m.caveats),
			causes:  m.causes,
		}
		if p.Fit.Err != nil {
			continue
		}
		work.Go(func() (err error) {
			p.Forecasts, err = m.causes.Forecast(ctx, plan, int(c.cause))
			return err
		})
	}
	return work.Wait()
}

func (f *Forecast) ownForecasts(
	ctx context.Context, plan estimator.ForecastPlan, sameUnits bool,
) ([]estimator.Forecast, error) {
	c := f.Cohort
	if c.IsRanged() || LacksCurve(c) != "" {
		return f.sumsOfRisks(sameUnits), ctx.Err()
	}
	leftOut := 0.0
	if sameUnits {
		leftOut = f.Beyond
		isBeyond := func(b estimator.Batch) bool { return !c.reaches(b.Age + f.longest()) }
		plan.Running = slices.DeleteFunc(slices.Clone(plan.Running), isBeyond)
	}
	forecast := c.Curve.Forecast
	if c.Incidence != nil {
		forecast = c.Incidence.Forecast
	}
	forecasts, err := forecast(ctx, plan)
	for k := range forecasts {
		forecasts[k].NotCovered += leftOut
	}
	return forecasts, err
}

// sumsOfRisks has no limits.
func (f *Forecast) sumsOfRisks(sameUnits bool) []estimator.Forecast {
	c := f.Cohort
	forecasts := make([]estimator.Forecast, len(f.Ahead))
	for k, ahead := range f.Ahead {
		sum := estimator.Forecast{Lower: math.NaN(), Upper: math.NaN()}
		anyCovered := false
		for j := range c.Len() {
			if !f.IsRunning(j) {
				continue
			}
			weight := c.Unit(j).Weight
			risk := Risk(c, j, ahead)
			if math.IsNaN(risk) || sameUnits && math.IsNaN(Risk(c, j, f.longest())) {
				sum.NotCovered += weight
				continue
			}
			sum.Expected += weight * risk
			anyCovered = true
		}
		if !anyCovered {
			sum.Expected = math.NaN()
		}
		forecasts[k] = sum
	}
	return forecasts
}
