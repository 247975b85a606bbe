package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/model/setting"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// A wording is one statement, from its fullest form to its shortest.
type wording []screen.Line

func say(style theme.Style, forms ...string) wording {
	var w wording
	for _, form := range forms {
		w = append(w, screen.Styled(style, form))
	}
	return w
}

func (p painter) footer(area *screen.Area, note screen.Line, height int) {
	rows := p.readout()
	if p.ignoresImputer() {
		rows = append(rows, say(accent, fmt.Sprintf("The %s is not used here.", p.Analysis.Imputer.Name())))
	}
	remark := p.remark()
	if note != nil {
		remark = wording{note}
	}
	switch {
	case p.Hides(scene.Remark) && note == nil:
	case height < 8 && note != nil:
		rows = []wording{remark}
	case height < 8:
		rows = append(rows, remark)[:1]
	case height < 14:
		rows = append(rows[:min(1, len(rows))], remark)
	default:
		rows = append(rows, remark)
	}
	// A long sentence takes more rows rather than lose its end.
	if len(rows) > 0 && len(remark) > 0 && height >= 14 && remark[len(remark)-1].Width() > area.Width {
		rows = rows[:len(rows)-1]
		for _, line := range screen.Wrap(remark[0].String(), area.Width) {
			rows = append(rows, say(remark[0][0].Style, line))
		}
	}
	footer := area.CutBottom(len(rows))
	for y, row := range rows {
		footer.PrintBest(0, y, row...)
	}
	if height >= 30 {
		area.CutBottom(1)
	}
}

// ignoresImputer is for a reminder on screen. A view with models or data of its own needs none.
func (p painter) ignoresImputer() bool {
	if p.static || !p.Analysis.Imputer.IsModel() || p.view.ranks || p.view.header != nil {
		return false
	}
	return Idle(p.Scene, Screen, []setting.Flag{setting.Impute}) != nil
}

// Readout returns the figures at the cursor as plain text.
func Readout(s *scene.Scene) string {
	var lines []string
	p := newPainter(s, nil)
	if p.view.byGroup && Obstacle(s) == "" {
		lines = append(lines, p.groupReadout(), p.remark()[0].String())
	}
	for _, row := range p.readout() {
		if len(row) > 0 {
			lines = append(lines, row[0].String())
		}
	}
	return strings.Join(append(lines, Caveats(s)...), "\n")
}

func (p painter) readout() []wording {
	if Obstacle(p.Scene) != "" {
		return []wording{nil}
	}
	if p.Hides(scene.Readout) {
		return nil
	}
	if p.view.readout != nil {
		return p.view.readout(p)
	}
	point := p.Split().At(p.Cursor)
	rows := []wording{p.sum(p.Cohort(), point)}
	if p.Band {
		rows = append(rows, p.uncertainty(point))
	}
	if p.Bounds || p.Band && !math.IsNaN(point.Ceiling) {
		rows = append(rows, p.bounds(point))
	}
	return rows
}

// Shown returns a value of F as the scene shows it, with its symbol and age: "F(5)" and "0.7333".
func Shown(s *scene.Scene, age, cdf float64) (name, value string) {
	if s.Survival {
		cdf = 1 - cdf
	}
	return fmt.Sprintf("%s(%s)", painter{Scene: s}.symbol(), s.AgeText(age)), display.Probability(cdf)
}

// between shows two values of F as a range, in the order that the scene's curve gives them.
func (p painter) between(least, greatest float64) string {
	if p.Survival {
		least, greatest = 1-greatest, 1-least
	}
	return display.Probability(least) + " to " + display.Probability(greatest)
}

// sum writes F as the sum of its parts.
func (p painter) sum(cohort *model.Cohort, point estimator.Point) wording {
	name, value := Shown(p.Scene, point.Age, point.CDF)
	if math.IsNaN(point.CDF) && cohort.IsRanged() {
		open := name + " is undetermined: " + p.between(cohort.Range(point.Age))
		return say(bold, open+", inside an interval that carries mass", open)
	}
	if math.IsNaN(point.CDF) {
		return say(bold, name+" is undefined: the last observed age is "+p.AgeText(cohort.LastAge()), name+" undefined")
	}
	head := screen.Styled(bold, name+" = "+value)
	named, bare, values := head, head, cohort.PartsAt(point)
	for i, part := range cohort.Parts() {
		sign, style := p.signBefore(i), textColor(part).Plain()
		named = named.Add(plain, sign).Add(style, display.Probability(values[i])+" "+part.Name)
		bare = bare.Add(plain, sign).Add(style, display.Probability(values[i]))
	}
	forms := wording{named, bare, head, screen.Styled(bold, name+"="+value)}
	if fraction := point.ImputationFraction(); !math.IsNaN(fraction) {
		forms = append(wording{named.Add(plain, "   "+display.Percent(fraction)+" imputed")}, forms...)
	}
	return forms
}

// signBefore joins a term to the sum for F, or for S = 1 - F.
func (p painter) signBefore(term int) string {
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

func (p painter) uncertainty(point estimator.Point) wording {
	lower, upper := p.Analysis.Confidence.Limits(point)
	switch {
	case !p.Cohort().Has(model.ConfidenceLimits):
		return say(plain, Sentence(p.Cohort().Declines(model.ConfidenceLimits))+" B runs a bootstrap.")
	case p.Altered():
		return say(plain, "Greenwood's band holds for Kaplan-Meier only.")
	case math.IsNaN(lower):
		return say(plain, "The limits are undefined here: no unit is left.")
	}
	limits := p.Analysis.Level() + " limits " + p.between(1-upper, 1-lower)
	stdErr, share := display.Probability(point.StdErr), ""
	if !math.IsNaN(point.CensoringVarianceShare) {
		share = " · " + display.Percent(point.CensoringVarianceShare) + " of variance from censoring"
	}
	return say(plain, limits+" ("+model.TransformName(p.Analysis.Confidence.Transform)+") · standard error "+stdErr+share,
		limits+" · SE "+stdErr+share, limits+share, limits)
}

func (p painter) bounds(point estimator.Point) wording {
	if err := p.Cohort().Declines(model.Bounds); err != nil {
		return say(plain, Sentence(err))
	}
	bounds := p.between(point.FromFailed, point.Ceiling)
	return say(plain, "With no assumption about the censored units: "+bounds, "No assumption: "+bounds)
}
