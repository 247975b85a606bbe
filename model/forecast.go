package model

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// A Prediction is the failures that one model expects within each of some lengths of time.
type Prediction struct {
	// Fit is nil for the cohort's own estimate. Forecasts is nil where the Fit has an error.
	Fit       *Fit
	Forecasts []estimator.Forecast
}

// A Prospect is the predictions for a cohort's running units, from any cause.
type Prospect struct {
	Cohort *Cohort
	Ahead  []float64
	// Running is the weight of those units. Beyond is that of the ones that outgrow the last age within the longest time.
	Running, Beyond float64
	Predictions     []Prediction

	// rows is nil where every censored unit is running.
	rows []int
}

// IsRunning reports whether the cohort's unit j counts.
func (p *Prospect) IsRunning(j int) bool {
	return !p.Cohort.Unit(j).Failed && (p.rows == nil || contains(p.rows, p.Cohort.Row(j)))
}

// Forecast takes ascending lengths of time, and the ascending rows that are in use, or nil for all.
// Its predictions are the cohort's own and one for each family.
func (c *Cohort) Forecast(ctx context.Context, a Analysis, ahead []float64, inUse []int, families ...estimator.Family) (*Prospect, error) {
	if c.Causes != nil {
		c = c.withCauses(c.Causes, Censored)
	}
	p := &Prospect{Cohort: c, Ahead: ahead, rows: inUse, Predictions: make([]Prediction, 1+len(families))}
	outlook := estimator.Outlook{Ahead: ahead, Level: a.Confidence.Level, Seed: a.Bootstrap.Seed}
	for rank := range c.Len() {
		j := c.ByAge(rank)
		u := c.Unit(j)
		if u.Failed || inUse != nil && !p.IsRunning(j) {
			continue
		}
		if n := len(outlook.Running); n == 0 || outlook.Running[n-1].Age != u.Age {
			outlook.Running = append(outlook.Running, estimator.Batch{Age: u.Age})
		}
		outlook.Running[len(outlook.Running)-1].Weight += u.Weight
		if p.Running += u.Weight; u.Age+slices.Max(ahead) > c.LastAge() {
			p.Beyond += u.Weight
		}
	}
	var work errgroup.Group
	work.Go(func() (err error) {
		p.Predictions[0].Forecasts, err = p.ownForecasts(ctx, outlook)
		return err
	})
	for i, family := range families {
		work.Go(func() error {
			fits, err := c.Fits(ctx, a, family)
			if err != nil {
				return err
			}
			prediction := &p.Predictions[1+i]
			if prediction.Fit = &fits[0]; fits[0].Err == nil {
				prediction.Forecasts, err = fits[0].Forecast(ctx, outlook)
			}
			return err
		})
	}
	return p, work.Wait()
}

func (p *Prospect) ownForecasts(ctx context.Context, outlook estimator.Outlook) ([]estimator.Forecast, error) {
	if !p.Cohort.IsRanged() {
		return p.Cohort.Curve.Forecast(ctx, outlook)
	}
	forecasts := make([]estimator.Forecast, len(p.Ahead))
	for k, ahead := range p.Ahead {
		f := &forecasts[k]
		f.Lower, f.Upper = math.NaN(), math.NaN()
		for j := range p.Cohort.Len() {
			if risk := p.Cohort.riskAhead(j, ahead); !p.IsRunning(j) {
				continue
			} else if weight := p.Cohort.Unit(j).Weight; math.IsNaN(risk) {
				f.NotCovered += weight
			} else {
				f.Expected += weight * risk
			}
		}
	}
	return forecasts, ctx.Err()
}

// riskAhead is a censored unit's chance of failing from any cause within some time, and NaN for a failed one.
func (c *Cohort) riskAhead(j int, ahead float64) float64 {
	switch u := c.Unit(j); {
	case u.Failed, u.Age+ahead > c.LastAge()*(1+1e-10):
		return math.NaN()
	case c.Causes != nil:
		return c.Curve.G(j, u.Age+ahead)
	default:
		return c.G(j, u.Age+ahead)
	}
}

// Risk is unit j's chance of failing within the longest time under a prediction. It is NaN for a unit that is not running, or not covered.
func (p *Prospect) Risk(under Prediction, j int) float64 {
	switch ahead := p.Ahead[len(p.Ahead)-1]; {
	case !p.IsRunning(j) || under.Forecasts == nil:
		return math.NaN()
	case under.Fit == nil:
		return p.Cohort.riskAhead(j, ahead)
	default:
		return under.Fit.Risk(p.Cohort.Unit(j).Age, ahead)
	}
}

// Riskiest lists the cohort's units, those with the greatest Risk first, and gives that for each row.
func (p *Prospect) Riskiest(under Prediction) (units []int32, byRow []float64) {
	byRow = make([]float64, p.Cohort.Row(p.Cohort.Len()-1)+1)
	for j := range p.Cohort.Len() {
		byRow[p.Cohort.Row(j)] = p.Risk(under, j)
	}
	return p.Cohort.BySize(byRow), byRow
}

// Name is the model's in a table.
func (p Prediction) Name() string {
	if p.Fit == nil {
		return "km"
	}
	return familyNames[p.Fit.Family]
}

// Extrapolation says how far the models go beyond the data, and is empty if they do not.
func (p *Prospect) Extrapolation() string {
	if p.Beyond == 0 {
		return ""
	}
	return fmt.Sprintf("%s will pass the last age seen, %s: there the models extrapolate.", display.Counted(p.Beyond, "unit"), display.Rounded(p.Cohort.LastAge(), 5))
}

// RiskTable lists the running units of a prospect, those with the greatest risk first.
func (s *Snapshot) RiskTable(p *Prospect, under Prediction) *Table {
	units, risks := p.Riskiest(under)
	return newTable([]field[int]{
		textField("id", func(j *int) string { return s.ID(p.Cohort.Row(*j)) }),
		textField("group", func(j *int) string { return s.cohorts()[s.GroupOf(p.Cohort.Row(*j))].Name }),
		numberField("time", display.Age, func(j *int) float64 { return p.Cohort.Unit(*j).Age }),
		numberField("weight", plainCount, func(j *int) float64 { return p.Cohort.Unit(*j).Weight }),
		textField("model", func(*int) string { return under.Name() }),
		numberField("ahead", display.Age, func(*int) float64 { return p.Ahead[len(p.Ahead)-1] }),
		numberField("risk_ahead", display.Probability, func(j *int) float64 { return risks[p.Cohort.Row(*j)] }),
	}, func(yield func(*int) bool) {
		for _, j := range units {
			if p.IsRunning(int(j)) && !yield(new(int(j))) {
				return
			}
		}
	})
}

type forecastRow struct {
	estimator.Forecast
	group, model   string
	ahead, running float64
}

// ForecastTable has a row for each group, model and length of time. running holds conditions for the censored units that are still in use.
func (s *Snapshot) ForecastTable(ctx context.Context, a Analysis, ahead []float64, running []string) (*Table, error) {
	families, err := a.families()
	if ahead = slices.Compact(slices.Sorted(slices.Values(ahead))); err == nil && len(ahead) == 0 {
		err = errors.New("say how far to look with --ahead, such as --ahead 500 or --ahead 1y")
	}
	if err != nil {
		return nil, err
	}
	var inUse []int
	notes := []string{"every censored unit counts as still running; if some were lost or retired, choose with --running COL=VALUE"}
	if running != nil {
		if inUse, err = s.Matching(ctx, running, nil); err != nil {
			return nil, fmt.Errorf("--running: %w", err)
		}
		notes = nil
	}
	var rows []*forecastRow
	var remarks []string
	for _, cohort := range s.cohorts() {
		p, err := cohort.Forecast(ctx, a, ahead, inUse, families...)
		if err != nil {
			return nil, err
		}
		for _, prediction := range p.Predictions[len(p.Predictions)-len(families)-min(1, len(families)-1):] {
			if prediction.Forecasts == nil {
				notes = append(notes, cohort.Name+": "+prediction.Fit.Err.Error())
			}
			for k, h := range ahead {
				nan := math.NaN()
				r := &forecastRow{estimator.Forecast{Expected: nan, NotCovered: nan, Lower: nan, Upper: nan}, cohort.Name, prediction.Name(), h, p.Running}
				if rows = append(rows, r); prediction.Forecasts != nil {
					r.Forecast = prediction.Forecasts[k]
				}
			}
		}
		if remark := p.Extrapolation(); remark != "" && s.Groups != nil {
			remarks = append(remarks, cohort.Name+": "+remark)
		} else if remark != "" {
			remarks = append(remarks, remark)
		}
	}
	if remarks != nil && len(families) > 1 {
		remarks = append(remarks, "km does not cover such units, and leaves them out of its sum.")
	}
	table := newTable([]field[forecastRow]{
		textField("group", func(r *forecastRow) string { return r.group }).detailIf(s.Groups == nil),
		textField("model", func(r *forecastRow) string { return r.model }),
		numberField("ahead", plainCount, func(r *forecastRow) float64 { return r.ahead }),
		numberField("running", plainCount, func(r *forecastRow) float64 { return r.running }),
		numberField("not_covered", plainCount, func(r *forecastRow) float64 { return r.NotCovered }),
		numberField("expected_failures", func(n float64) string { return display.Rounded(n, 4) }, func(r *forecastRow) float64 { return r.Expected }),
		numberField("failures_lower", plainCount, func(r *forecastRow) float64 { return r.Lower }),
		numberField("failures_upper", plainCount, func(r *forecastRow) float64 { return r.Upper }),
	}, slices.Values(rows))
	table.Notes = slices.Concat(notes, remarks)
	table.endWith("The " + a.Level() + " prediction limits allow for chance and for the fit, but not for a wrong model.")
	return table, nil
}
