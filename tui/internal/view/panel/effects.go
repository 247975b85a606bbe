package panel

import (
	"math"
	"strconv"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// editEffects shows the median and the restricted mean before and after the edits.
func (p Painter) editEffects(area screen.Area) {
	area.Sub(0, 0, area.Width, 1).Fill('─', theme.Faint.Plain())
	before, after, analysis := p.Original(), p.Cohort(), p.CommonHorizon()
	title := " with the edits "
	if p.Open.ByGroup && p.Snapshot.Groups != nil {
		before, after = p.Snapshot.Original.Groups[p.Snapshot.GroupOf(p.Selected)], p.OwnGroup()
		analysis.Horizon = min(p.Snapshot.Horizon(after, p.Analysis), p.Snapshot.Original.Horizon(before, p.Analysis))
		title = " " + screen.Clip(after.Name, area.Width-12) + ", edited "
	}
	if p.Altered() {
		title = " K-M with the edits "
	}
	area.Text(1, 0, theme.Muted, title)
	change := func(y int, label string, from, to float64) {
		var lines []screen.Line
		for digits := 5; digits >= 2; digits-- {
			lines = append(lines, screen.Styled(theme.Muted, label).Add(theme.Normal, shortNumber(from, digits)+" → ").Add(theme.Accent, shortNumber(to, digits)))
		}
		area.PrintBest(1, y, lines...)
	}
	change(1, "median ", before.Quantile(0.5), after.Quantile(0.5))
	if after.Has(model.Means) {
		from, _ := before.Curve.RestrictedMean(analysis.Horizon)
		to, _ := after.Curve.RestrictedMean(analysis.Horizon)
		change(2, "r.mean ", from, to)
	}
	if p.LogRank.OK() && p.LogRankBefore.OK() {
		change(3, "p ", p.LogRankBefore.Value.P, p.LogRank.Value.P)
	}
}

// CommonHorizon returns the analysis with a horizon that the data reaches both with and without the edits.
func (p Painter) CommonHorizon() model.Analysis {
	analysis := p.Analysis
	analysis.Horizon = min(p.Snapshot.Horizon(p.Cohort(), analysis), p.Snapshot.Original.Horizon(p.Original(), analysis))
	return analysis
}

func shortNumber(age float64, digits int) string {
	if math.IsNaN(age) {
		return "none"
	}
	if age < 1e-3 {
		return strconv.FormatFloat(age, 'g', digits, 64)
	}
	return display.Rounded(age, digits)
}
