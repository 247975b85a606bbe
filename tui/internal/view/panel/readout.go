package panel

import (
	"fmt"
	"math"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A Wording is one statement, from its fullest form to its shortest.
type Wording []screen.Line

func Say(style theme.Style, forms ...string) Wording {
	var w Wording
	for _, form := range forms {
		w = append(w, screen.Styled(style, form))
	}
	return w
}

// Shown returns a value of F as the scene shows it, with its symbol and age: "F(5)" and "0.7333".
func Shown(s *scene.Scene, age, cdf float64) (name, value string) {
	if s.Survival {
		cdf = 1 - cdf
	}
	return fmt.Sprintf("%s(%s)", Painter{Scene: s}.Symbol(), s.AgeText(age)), display.Probability(cdf)
}

// Between shows two values of F as a range, in the order that the scene's curve gives them.
func (p Painter) Between(least, greatest float64) string {
	if p.Survival {
		least, greatest = 1-greatest, 1-least
	}
	return display.Probability(least) + " to " + display.Probability(greatest)
}

// Sum writes F as the sum of its parts.
func (p Painter) Sum(cohort *model.Cohort, point estimator.Point) Wording {
	name, value := Shown(p.Scene, point.Age, point.CDF)
	if math.IsNaN(point.CDF) && cohort.IsRanged() {
		open := name + " is undetermined: " + p.Between(cohort.Range(point.Age))
		return Say(theme.Strong, open+", inside an interval that carries mass", open)
	}
	if math.IsNaN(point.CDF) {
		return Say(theme.Strong, name+" is undefined: the last observed age is "+p.AgeText(cohort.LastAge()), name+" undefined")
	}
	head := screen.Styled(theme.Strong, name+" = "+value)
	named, bare, values := head, head, cohort.PartsAt(point)
	for i, part := range cohort.Parts() {
		sign, style := p.signBefore(i), TextColor(part).Plain()
		named = named.Add(theme.Normal, sign).Add(style, display.Probability(values[i])+" "+part.Name)
		bare = bare.Add(theme.Normal, sign).Add(style, display.Probability(values[i]))
	}
	forms := Wording{named, bare, head, screen.Styled(theme.Strong, name+"="+value)}
	if fraction := point.ImputationFraction(); !math.IsNaN(fraction) {
		forms = append(Wording{named.Add(theme.Normal, "   "+display.Percent(fraction)+" imputed")}, forms...)
	}
	return forms
}

// signBefore joins a term to the sum for F, or for S = 1 - F.
func (p Painter) signBefore(term int) string {
	switch {
	case p.Survival && term == 0:
		return " = 1 - "
	case p.Survival:
		return " - "
	case term == 0:
		return " = "
	}
	return " + "
}

func (p Painter) Uncertainty(point estimator.Point) Wording {
	lower, upper := p.Analysis.Confidence.Limits(point)
	switch {
	case !p.Cohort().Has(model.ConfidenceLimits):
		return Say(theme.Normal, Sentence(p.Cohort().Declines(model.ConfidenceLimits))+" B runs a bootstrap.")
	case p.Altered():
		return Say(theme.Normal, "Greenwood's band holds for Kaplan-Meier only.")
	case math.IsNaN(lower):
		return Say(theme.Normal, "The limits are undefined here: no unit is left.")
	}
	limits := p.Analysis.Level() + " limits " + p.Between(1-upper, 1-lower)
	stdErr, share := display.Probability(point.StdErr), ""
	if !math.IsNaN(point.CensoringVarianceShare) {
		share = " · " + display.Percent(point.CensoringVarianceShare) + " of variance from censoring"
	}
	return Say(theme.Normal, limits+" ("+model.TransformName(p.Analysis.Confidence.Transform)+") · standard error "+stdErr+share,
		limits+" · SE "+stdErr+share, limits+share, limits)
}

func (p Painter) BoundsRow(point estimator.Point) Wording {
	if err := p.Cohort().Declines(model.Bounds); err != nil {
		return Say(theme.Normal, Sentence(err))
	}
	bounds := p.Between(point.FromFailed, point.Ceiling)
	return Say(theme.Normal, "With no assumption about the censored units: "+bounds, "No assumption: "+bounds)
}
