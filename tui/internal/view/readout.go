package view

import (
	"fmt"
	"math"
	"strings"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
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
	if model := p.Analysis.Imputer; model.IsModel() && !p.Imputation.Finished() && !p.Imputation.Running() && p.View != scene.StudyView {
		rows = append(rows, say(accent, fmt.Sprintf("The %v model is not used here.", model.Model.Family)))
	}
	remark := p.remark()
	if note != nil {
		remark = wording{note}
	}
	switch {
	case height < 8 && note != nil:
		rows = []wording{remark}
	case height < 8:
		rows = rows[:1]
	case height < 14:
		rows = append(rows[:1], remark)
	default:
		rows = append(rows, remark)
	}
	// A long sentence takes more rows rather than lose its end.
	if len(remark) > 0 && height >= 14 && remark[len(remark)-1].Width() > area.Width {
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

// Readout returns the figures at the cursor as plain text.
func Readout(s *scene.Scene) string {
	var lines []string
	for _, row := range (painter{Scene: s}).readout() {
		if len(row) > 0 {
			lines = append(lines, row[0].String())
		}
	}
	return strings.Join(lines, "\n")
}

func (p painter) readout() []wording {
	if Obstacle(p.Scene) != "" {
		return []wording{nil}
	}
	switch p.View {
	case scene.StudyView:
		return []wording{p.sum(p.Panel(p.Study.Focus), p.Panel(p.Study.Focus).At(*p.StudyCursor()))}
	case scene.Hazard:
		return []wording{p.hazardSum()}
	case scene.Compare:
		return []wording{p.groupValues()}
	}
	point := p.Split().At(p.Cursor)
	rows := []wording{p.sum(p.Cohort(), point)}
	if p.Bootstrapping() {
		return append(rows, p.partLimits())
	}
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
	return fmt.Sprintf("%s(%s)", painter{Scene: s}.symbol(), display.Age(age)), display.Probability(cdf)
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
	if math.IsNaN(point.CDF) && cohort.Intervals != nil {
		open := name + " is undetermined: " + p.between(cohort.Intervals.Range(point.Age))
		return say(bold, open+", inside an interval that carries mass", open)
	}
	if math.IsNaN(point.CDF) {
		return say(bold, name+" is undefined: the last observed age is "+display.Age(cohort.LastAge()), name+" undefined")
	}
	head := screen.Styled(bold, name+" = "+value)
	type part struct {
		name  string
		color theme.Color
		value float64
	}
	parts := []part{{" failed", theme.FailedText, point.FromFailed}, {" " + p.secondPart(), theme.CensoredText, point.FromCensored}}
	if cohort.Delayed {
		parts = append(parts, part{" unseen", theme.UnseenText, point.FromUnseen})
	}
	named, bare := head, head
	for i, part := range parts {
		sign := map[[2]bool]string{{true, false}: " = ", {false, false}: " + ", {true, true}: " = 1 - ", {false, true}: " - "}[[2]bool{i == 0, p.Survival}]
		named = named.Add(plain, sign).Add(part.color.Plain(), display.Probability(part.value)+part.name)
		bare = bare.Add(plain, sign).Add(part.color.Plain(), display.Probability(part.value))
	}
	forms := wording{named, bare, head, screen.Styled(bold, name+"="+value)}
	if fraction := point.ImputationFraction(); !math.IsNaN(fraction) {
		forms = append(wording{named.Add(plain, "   "+display.Percent(fraction)+" imputed")}, forms...)
	}
	return forms
}

func (p painter) uncertainty(point estimator.Point) wording {
	lower, upper := p.Analysis.Confidence.Limits(point)
	switch {
	case p.Cohort().Curve == nil:
		return say(plain, "Greenwood's band needs numbers at risk, which intervals lack. B runs a bootstrap.", "Greenwood's band is not defined for intervals; B runs a bootstrap.")
	case p.Altered():
		return say(plain, "Greenwood's band holds for Kaplan-Meier only.")
	case math.IsNaN(lower):
		return say(plain, "Greenwood's limits are undefined here: no unit is left.")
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
	if math.IsNaN(point.Ceiling) {
		return say(plain, "The no-assumption bounds need right-censored units, observed from new.")
	}
	bounds := p.between(point.FromFailed, point.Ceiling)
	return say(plain, "With no assumption about the censored units: "+bounds, "No assumption: "+bounds)
}

func (p painter) partLimits() wording {
	l, age := p.limitsAt(p.Cursor)
	span := func(lower, upper float64) string {
		return display.Probability(lower) + " to " + display.Probability(upper)
	}
	return wording{screen.Styled(plain, "At "+display.Age(age)+": ").
		Add(theme.FailedText.Plain(), "failed "+span(l.FailedLower, l.FailedUpper)).Add(plain, " · ").
		Add(theme.CensoredText.Plain(), "censored "+span(l.CensoredLower, l.CensoredUpper))}
}

func (p painter) hazardSum() wording {
	failed, censored := p.HazardSplit.Value.At(p.Cursor)
	head := screen.Styled(bold, fmt.Sprintf("Hazard(%s) = %s", display.Age(p.Cursor), display.Probability(p.Cohort().At(p.Cursor).Hazard)))
	form := func(first, second string) screen.Line {
		return head.Add(plain, " = ").Add(theme.FailedText.Plain(), display.Probability(failed)+first).
			Add(plain, " + ").Add(theme.CensoredText.Plain(), display.Probability(censored)+second)
	}
	return wording{form(" failures alone", " added by censoring"), form(" failed", " censored"), form("", ""), head}
}

func (p painter) groupValues() wording {
	name, _ := Shown(p.Scene, p.Cursor, 0)
	named, tagged := screen.Styled(bold, name), screen.Styled(bold, name)
	from, to := p.shownGroups()
	for i, group := range p.Snapshot.Groups[from:to] {
		_, value := Shown(p.Scene, p.Cursor, group.At(p.Cursor).CDF)
		named = named.Add(theme.Group(i).Plain(), "   "+group.Name+" ").Add(plain, value)
		tagged = tagged.Add(theme.Group(i).Plain(), " "+string(groupTag(i))+" ").Add(plain, value)
	}
	return wording{named, tagged}
}
