package tabulate

import (
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/model/internal/cohort"
	"github.com/kmscope/kmscope/model/internal/table"
)

// describeForecasts takes the forecast that leads for each group, and the rows to show.
func (s Subject) describeForecasts(totals []*cohort.Forecast, rows []forecastRow) string {
	a := s.Analysis
	details := ""
	if len(rows) > 1 {
		allCovered := !slices.ContainsFunc(rows, func(r forecastRow) bool { return r.NotCovered > 0 })
		details = aligned(slices.Concat(s.forecastNames(), []table.Column[forecastRow]{
			table.Number("not_covered", func(r forecastRow) float64 { return r.NotCovered }).DetailIf(allCovered),
			table.Shown(s.reword("failures"), cohort.ShowExpected, func(r forecastRow) float64 { return r.Expected }),
			table.Text("limits", func(r forecastRow) string { return cohort.ShowLimits(r.Forecast) }),
		}), rows)
	}
	footer := "The " + a.Level() + " prediction limits allow for chance and for the fit, but not for a wrong model."
	if a.Imputer.Given() != nil {
		footer = "The " + a.Level() + " prediction limits allow for chance alone, and take the model to be true."
	}
	if !slices.ContainsFunc(rows, func(r forecastRow) bool { return !math.IsNaN(r.Lower) }) {
		footer = ""
	}
	if s.poolsCauses() {
		footer += " To see each cause, give --by-cause."
	}
	if !a.AllModels && !a.Imputer.IsModel() {
		footer += " To compare the models, give --all-models."
	}
	return paragraphs(s.leadOfGroups(totals), details, wrapped(footer))
}

// leading indexes the prediction that the text goes by. A model that was asked for has no stand-in.
func (s Subject) leading(f *cohort.Forecast) int {
	if s.Analysis.Imputer.IsModel() {
		return 1
	}
	return f.Best
}

func (s Subject) leadOfOne(f *cohort.Forecast) string {
	leading := s.leading(f)
	answer, _ := f.Answer(leading)
	p := f.Predictions[leading]
	if p.Forecasts == nil || f.Running == 0 {
		return wrapped(answer)
	}
	model, reason := f.Basis(leading)
	return wrapped(answer, "Model: "+model+", "+reason+".", p.Doubt, s.likeliest(f, p))
}

// likeliest is empty where no unit stands out.
func (s Subject) likeliest(f *cohort.Forecast, p cohort.Prediction) string {
	j, risk, standsOut := f.Likeliest(p)
	if !standsOut {
		return ""
	}
	c := f.Cohort
	return fmt.Sprintf("The risk is greatest for unit %s, of age %s: %s%%.",
		s.ID(c.Row(j)), s.ages().Rounded(c.Unit(j).Age, 5), cohort.Significant(100*risk, 2))
}

// leadOfGroups adds up the groups' forecasts. Their limits do not add.
func (s Subject) leadOfGroups(totals []*cohort.Forecast) string {
	if len(totals) == 1 {
		return s.leadOfOne(totals[0])
	}
	last := len(totals[0].Ahead) - 1
	sum := cohort.Expectation{Cause: s.CauseName(s.Cause), Ahead: totals[0].Ahead[last]}
	sum.Lower = math.NaN()
	var reasons []string
	anyForecast := false
	doubted := 0
	for _, f := range totals {
		p := f.Predictions[s.leading(f)]
		_, reason := f.Basis(s.leading(f))
		reasons = append(reasons, reason)
		sum.Running += f.Running
		if p.Forecasts == nil || math.IsNaN(p.Forecasts[last].Expected) {
			sum.NotCovered += f.Running
			continue
		}
		anyForecast = true
		sum.Expected += p.Forecasts[last].Expected
		sum.NotCovered += p.Forecasts[last].NotCovered
		if p.Doubt != "" {
			doubted++
		}
	}
	if !anyForecast {
		sum.Expected = math.NaN()
	}
	answer, _ := sum.Sentences(s.All)
	if s.Analysis.Imputer.IsModel() {
		reasons = nil
	}
	return wrapped(answer, basisOfSeveral(reasons), misfitsAmong(doubted, len(totals)))
}
