package cohort

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
)

// explain chooses the prediction to go by, and gives the forecast and its predictions their caveats.
func (f *Forecast) explain() {
	c := f.Cohort
	if f.Running == 0 {
		f.Caveats = append(f.Caveats, c.about("No unit is still running, so there is nothing to forecast."))
	}
	own := &f.Predictions[0]
	if why := LacksCurve(c); why != "" {
		own.Caveats = []string{"Kaplan-Meier gives no forecast: " + why + "."}
	} else if left := own.last().NotCovered; left > 0 {
		which := "that would pass the last age"
		if c.IsRanged() {
			which = "whose risk the intervals leave open"
		}
		own.Caveats = []string{c.about(fmt.Sprintf("%s leaves out of its sum %s %s.",
			own.Title, display.Counted(left, "running unit"), which))}
	}
	for i := 1; i < len(f.Predictions); i++ {
		p := &f.Predictions[i]
		switch {
		case p.Fit.Err != nil:
			p.Misfits = nil
			p.Caveats = []string{"There is " + p.Fit.Err.Error() + "."}
		case f.Beyond > 0:
			p.Caveats = append(p.Caveats, c.about(f.Extrapolation()))
		}
		if !p.Model.Fitted {
			p.Title = "given " + p.Title
		}
	}
	f.chooseBest()
}

// last is the forecast for the longest time.
func (m Prediction) last() estimator.Forecast { return m.Forecasts[len(m.Forecasts)-1] }

// Show writes the failures to expect within the longest time, and their limits. The prediction must have Forecasts.
func (m Prediction) Show() (expected, limits string) {
	return ShowExpected(m.last().Expected), ShowLimits(m.last())
}

func (f *Forecast) chooseBest() {
	// A model gives way only where chance is no likely cause of its misfit.
	const beyondDoubt = 0.001
	models := f.Predictions[1:]
	given := slices.IndexFunc(models, func(p Prediction) bool { return !p.Model.Fitted })
	if given >= 0 {
		f.Best = 1 + given
		f.Reason = "with " + f.Cohort.parameters(models[given].Model.Model)
		return
	}
	var fits []Fit
	for _, p := range models {
		fits = append(fits, *p.Fit)
	}
	best, reason := BestFit(fits)
	own := &f.Predictions[0]
	coversMost := own.last().NotCovered <= f.Running/2 && !math.IsNaN(own.last().Expected)
	switch {
	case best < 0:
		f.Reason = "since no model could be fitted"
	case len(fits) > 1 && fits[best].Agreement.P < beyondDoubt && coversMost:
		f.Reason = "which assumes no model, since even the best one does not fit"
		own.Misfits = models[best].Misfits
		own.Caveats = slices.Concat(own.Misfits, own.Caveats)
	default:
		f.Best = 1 + best
		f.Reason = reason
	}
	// The first family is the usual choice, so a reader needs to know why it has no fit.
	if len(fits) > 1 && fits[0].Err != nil {
		f.Caveats = append(f.Caveats, models[0].Caveats...)
	}
}

// Extrapolation says how far the models go beyond the data, and is empty if they do not.
// It is among the Caveats of their predictions.
func (f *Forecast) Extrapolation() string {
	if f.Beyond == 0 {
		return ""
	}
	last := f.Cohort.LastAge()
	howFar := ""
	if reached := f.oldest + f.longest(); reached > farBeyond*last && last > 0 {
		howFar = ", to " + showMultiple(reached/last) + " times that age"
	}
	return fmt.Sprintf("%s will pass the last age seen, %s: there the models extrapolate%s.",
		display.Counted(f.Beyond, "unit"), f.Cohort.ages.Rounded(last, 5), howFar)
}

// Basis names one of the predictions, and says why it was taken.
func (f *Forecast) Basis(prediction int) (model, reason string) {
	p := f.Predictions[prediction]
	model = p.Title
	if len(p.causes) > 1 {
		model += " for each cause"
	}
	if prediction != f.Best {
		return model, AsChosen
	}
	return model, f.Reason
}

// Answer gives a prediction for the longest time in one sentence, and in a briefer one.
func (f *Forecast) Answer(prediction int) (full, brief string) {
	e := Expectation{Cause: ChosenCause(f.Cohort), Ahead: f.longest(), Running: f.Running}
	e.Expected = math.NaN()
	if p := f.Predictions[prediction]; p.Forecasts != nil {
		e.Forecast = p.last()
	}
	return e.Sentences(f.Cohort)
}

// An Expectation is one forecast with what it is about. Cause is empty for any.
type Expectation struct {
	estimator.Forecast
	Cause          string
	Ahead, Running float64
}

// Sentences are those of [Forecast.Answer], in the words of a cohort's data.
func (e Expectation) Sentences(c *Cohort) (full, brief string) {
	ages := cmp.Or(c.ages, display.PlainAges("time units"))
	ahead := ages.Duration(e.Ahead)
	if math.IsNaN(e.Expected) {
		none := "There is no forecast for the next " + ahead + "."
		return none, none
	}
	failures := ShowExpected(e.Expected) + c.words.Reword(" failures")
	if e.Cause != "" {
		failures += " from " + e.Cause
	}
	limits := ""
	if !math.IsNaN(e.Lower) {
		limits = " (" + ShowLimits(e.Forecast) + ")"
	}
	among := display.Counted(e.Running, "running unit")
	brief = fmt.Sprintf("Expect %s in the next %s%s.", failures, ahead, limits)
	if e.NotCovered > 0 {
		covered := display.Count(e.Running - e.NotCovered)
		among = covered + " of the " + among
		all := display.Counted(e.Running, "unit")
		brief = fmt.Sprintf("Expect %s%s among %s of the %s.", failures, limits, covered, all)
	}
	return fmt.Sprintf("Expect %s in the next %s%s among %s.", failures, ahead, limits, among), brief
}

// ShowExpected has three digits, or all those of a whole number.
func ShowExpected(failures float64) string {
	if failures >= 100 {
		return display.Count(math.Round(failures))
	}
	return Significant(failures, 3)
}

// ShowLimits writes those of a forecast.
func ShowLimits(f estimator.Forecast) string {
	if math.IsNaN(f.Lower) {
		return display.Undefined
	}
	return display.Count(f.Lower) + " to " + display.Count(f.Upper)
}
