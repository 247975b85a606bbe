package cohort

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/internal/parallel"
)

// A Forecast is the failures to expect among a cohort's running units, from any cause, under each of some models.
type Forecast struct {
	Cohort *Cohort
	Ahead  []float64
	// Running is the weight of those units. Beyond is that of the ones that pass the last age within the longest time.
	Running, Beyond float64
	// Predictions starts with that of the cohort's own estimate.
	Predictions []Prediction
	// Caveats are sentences that belong wherever the figures are shown.
	Caveats []string

	// inUse is nil where every censored unit is running.
	inUse []int
}

// A Prediction is the failures that one model expects within each length of time.
type Prediction struct {
	// Fit is nil for the cohort's own estimate. Forecasts is nil where the Fit has an error.
	Fit       *Fit
	Forecasts []estimator.Forecast
}

// Name is the model's in a table.
func (m Prediction) Name() string {
	if m.Fit == nil {
		return "km"
	}
	return FamilyName(m.Fit.Family)
}

// Running are the rows that some conditions say are still in use.
type Running struct {
	Conditions []string
	Rows       []int
	// Warnings are on labels that resemble those of the conditions.
	Warnings []string
}

// Forecast is that of one of the set's cohorts. running may be nil for every censored unit.
func (s Set) Forecast(
	ctx context.Context, c *Cohort, a Analysis, ahead []float64, running *Running, families []estimator.Family,
) (*Forecast, error) {
	if running == nil {
		return c.Forecast(ctx, a, ahead, nil, families...)
	}
	f, err := c.Forecast(ctx, a, ahead, running.Rows, families...)
	if err != nil {
		return nil, err
	}
	for _, warning := range running.Warnings {
		f.Caveats = append(f.Caveats, "Mind "+warning+".")
	}
	if s.Edits.Added() > 0 {
		f.Caveats = append(f.Caveats, "Added units meet no condition, so they do not count as running.")
	}
	return f, nil
}

// Forecast takes ascending lengths of time, and the ascending rows that are in use, or nil for all.
// Its predictions are the cohort's own and one for each family.
func (c *Cohort) Forecast(
	ctx context.Context, a Analysis, ahead []float64, inUse []int, families ...estimator.Family,
) (*Forecast, error) {
	if err := c.Declines(forecasts); err != nil {
		return nil, err
	}
	if len(ahead) == 0 {
		return nil, errors.New("say how far to look with --ahead, such as --ahead 500 or --ahead 1y")
	}
	f := &Forecast{Cohort: c, Ahead: ahead, inUse: inUse, Predictions: make([]Prediction, 1+len(families))}
	plan := estimator.ForecastPlan{
		Running: f.batches(),
		Ahead:   ahead,
		Level:   a.Confidence.Level,
		Seed:    a.Bootstrap.Seed,
	}
	for _, batch := range plan.Running {
		f.Running += batch.Weight
		if !c.reaches(batch.Age + f.longest()) {
			f.Beyond += batch.Weight
		}
	}
	var work parallel.Group
	work.Go(func() (err error) {
		f.Predictions[0].Forecasts, err = f.ownForecasts(ctx, plan)
		return err
	})
	for i, family := range families {
		work.Go(func() (err error) {
			fit := c.fit(ctx, family, a.Confidence.Level)
			prediction := &f.Predictions[1+i]
			prediction.Fit = &fit
			if fit.Err == nil {
				prediction.Forecasts, err = fit.Forecast(ctx, plan)
			}
			return cmp.Or(err, ctx.Err())
		})
	}
	err := work.Wait()
	f.Caveats = f.caveats()
	return f, err
}

func (f *Forecast) longest() float64 { return slices.Max(f.Ahead) }

// reaches allows for rounding, as the estimator does in tying ages.
func (c *Cohort) reaches(age float64) bool { return age <= c.LastAge()*(1+1e-10) }

// IsRunning reports whether the cohort's unit j counts.
func (f *Forecast) IsRunning(j int) bool {
	if f.Cohort.Unit(j).Failed {
		return false
	}
	_, listed := slices.BinarySearch(f.inUse, f.Cohort.Row(j))
	return listed || f.inUse == nil
}

func (f *Forecast) batches() []estimator.Batch {
	var batches []estimator.Batch
	for rank := range f.Cohort.Len() {
		j := f.Cohort.ByAge(rank)
		u := f.Cohort.Unit(j)
		if u.Failed || f.inUse != nil && !f.IsRunning(j) {
			continue
		}
		if len(batches) == 0 || batches[len(batches)-1].Age != u.Age {
			batches = append(batches, estimator.Batch{Age: u.Age})
		}
		batches[len(batches)-1].Weight += u.Weight
	}
	return batches
}

func (f *Forecast) ownForecasts(ctx context.Context, plan estimator.ForecastPlan) ([]estimator.Forecast, error) {
	c := f.Cohort
	lacksCurve := LacksCurve(c) != ""
	if !c.IsRanged() && !lacksCurve {
		return c.Curve.Forecast(ctx, plan)
	}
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
			if math.IsNaN(risk) {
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
	return forecasts, ctx.Err()
}

// Risk is a censored unit's own G some time after its age.
// It is NaN for a failed unit, and where the curve does not reach.
func Risk(c *Cohort, j int, ahead float64) float64 {
	u := c.Unit(j)
	if u.Failed || !c.reaches(u.Age+ahead) || math.IsNaN(c.Population()) {
		return math.NaN()
	}
	return c.G(j, u.Age+ahead)
}

// Risk is unit j's chance of failing within the longest time under a model.
// It is NaN for a unit that is not running, or not covered.
func (f *Forecast) Risk(under Prediction, j int) float64 {
	switch {
	case !f.IsRunning(j) || under.Forecasts == nil:
		return math.NaN()
	case under.Fit == nil:
		return Risk(f.Cohort, j, f.longest())
	}
	return under.Fit.Risk(f.Cohort.Unit(j).Age, f.longest())
}

// Riskiest lists the cohort's units, those with the greatest Risk first, and gives that for each row.
func (f *Forecast) Riskiest(under Prediction) (units []int32, byRow []float64) {
	c := f.Cohort
	byRow = make([]float64, c.Row(c.Len()-1)+1)
	for j := range c.Len() {
		byRow[c.Row(j)] = f.Risk(under, j)
	}
	return c.BySize(byRow), byRow
}

// Extrapolation says how far the models go beyond the data, and is empty if they do not. It is among the Caveats.
func (f *Forecast) Extrapolation() string {
	if f.Beyond == 0 {
		return ""
	}
	return fmt.Sprintf("%s will pass the last age seen, %s: there the models extrapolate.",
		display.Counted(f.Beyond, "unit"), display.Rounded(f.Cohort.LastAge(), 5))
}

func (f *Forecast) caveats() []string {
	c := f.Cohort
	var caveats []string
	if f.Running == 0 {
		caveats = append(caveats, c.about("No unit is still running, so there is nothing to forecast."))
	}
	if f.Beyond > 0 {
		caveats = append(caveats, c.about(f.Extrapolation()))
	}
	if why := LacksCurve(c); why != "" {
		caveats = append(caveats, "Kaplan-Meier gives no forecast: "+why+".")
	}
	if c.Causes != nil && c.Causes.NumCauses() > 1 {
		caveats = append(caveats, "These are failures from any cause, under one fit for all causes.")
	}
	return caveats
}
