package units

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var stackView = panel.View{
	Name:       panel.Stack,
	Form:       "stack",
	About:      "a band for each unit, and where its mass goes",
	AlsoCalled: "bands contributions",
	Help: "Each unit's own curve, divided by the number of units, is one band. Stacked, the bands are the curve. " +
		"Where they would be too thin, neighbours in age share one. Under the chart is the selected unit's mass: " +
		"the failures that a censored unit passes its share on to, or the censored units that a failure speaks for.",
	Symbols:        panel.SplitSymbols,
	ShowsModel:     true,
	ShowsIteration: true,
	HasUnitBand:    true,
	Uses:           panel.CurveUses,
	Answer:         stackAnswer,
	Figure:         stackFigure,
	Under:          flowUnder,
	Changes:        panel.Changing(panel.CurveValue),
	Hints:          panel.CurveHints,
}

func stackAnswer(p panel.Painter) panel.Answer {
	answer := p.SplitAnswer()
	answer.Lead = ownLead(p)
	return answer
}

// A family is the bands of the failed units or of the censored, youngest first. Its two shades alternate.
type family struct {
	name   string
	shades [2]theme.Color
	bands  []chart.Area
	shaded int
}

func (f *family) add(band chart.Area) {
	if band.Color != theme.Selected {
		band.Color = f.shades[f.shaded%2]
		if f.shaded == 0 {
			band.Name = f.name
		}
		f.shaded++
	}
	f.bands = append(f.bands, band)
}

type stack struct{ failed, censored family }

func newStack(c *model.Cohort) *stack {
	return &stack{
		failed:   family{name: panel.PartName(c, c.Parts()[0]), shades: [2]theme.Color{theme.Failed, theme.FailedAlt}},
		censored: family{name: c.Parts()[1].Name, shades: [2]theme.Color{theme.Censored, theme.CensoredAlt}},
	}
}

func (k *stack) familyOf(u estimator.Unit) *family {
	if u.Failed {
		return &k.failed
	}
	return &k.censored
}

// stackFigure gives a unit a band of its own only where that has about a row.
func stackFigure(p panel.Painter, g chart.Grid, rows int) *chart.Figure {
	const fewUnits = 8
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.ProbabilityFigure(s)
	if !p.Printing {
		f.Risk = nil
	}
	k := newStack(s.Cohort)
	if s.Cohort.Len() <= max(fewUnits, rows-4) {
		k.addEachUnit(p, s)
	} else {
		k.addPools(p, s, max(3, min(rows/4, 8)))
		f.Caption = "units pooled by age"
	}
	// The parts after the first two belong to no unit in the data.
	f.Areas = slices.Concat(k.failed.bands, k.censored.bands, panel.PartLayers(s.Cohort, s.Parts())[2:], s.OpenLayer())
	p.Overlay(f, s)
	return f
}

func selectedBand(p panel.Painter, s panel.Sampling) chart.Area {
	return chart.Area{
		Name:      p.UnitName(),
		Label:     p.UnitID(),
		Color:     theme.Selected,
		Thickness: s.Contribution(p.Index()),
	}
}

func (k *stack) addEachUnit(p panel.Painter, s panel.Sampling) {
	for rank := range s.Cohort.Len() {
		j := s.Cohort.ByAge(rank)
		band := chart.Area{Label: p.Snapshot.ID(s.Cohort.Row(j)), Thickness: s.Contribution(j)}
		if j == p.Index() && p.HasOwnBand() {
			band = selectedBand(p, s)
		}
		k.familyOf(s.Cohort.Unit(j)).add(band)
	}
}

// poolEnds cuts the ages into stretches with about as many units each.
func poolEnds(c *model.Cohort, pools int) []float64 {
	var ends []float64
	for pool := 1; pool <= pools; pool++ {
		ends = append(ends, c.Unit(c.ByAge(max(0, c.Len()*pool/pools-1))).Age)
	}
	return slices.Compact(ends)
}

func poolLabel(ages display.AgeFormat, from, to float64, isFirst bool) string {
	switch {
	// On a clock, both ends would not fit on a band.
	case isFirst, ages.IsClock():
		return "to " + ages.Rounded(to, 3)
	case to > from:
		return ages.Rounded(from, 3) + "-" + ages.Rounded(to, 3)
	}
	return ages.Rounded(from, 3)
}

// upTo samples the two parts as far as they come from units no older than an age.
// Where the censored part cannot be told apart by age it is whole, and isWhole says so.
func upTo(s panel.Sampling, age float64) (failed, censored chart.Series, isWhole bool) {
	cut := s.Split.At(age)
	whole := s.Total(s.Parts(), model.Imputed)
	failed = s.Within(func(i int) float64 {
		own, _ := s.Points[i].FromUnitsUpTo(cut)
		return own
	})
	censored = s.Within(func(i int) float64 {
		_, own := s.Points[i].FromUnitsUpTo(cut)
		if math.IsNaN(own) {
			isWhole = true
			return whole[i]
		}
		return own
	})
	return failed, censored, isWhole
}

func minus(a, b chart.Series) chart.Series {
	difference := slices.Clone(a)
	for i := range b {
		difference[i] -= b[i]
	}
	return difference
}

func (k *stack) addPools(p panel.Painter, s panel.Sampling, pools int) {
	own := p.Unit()
	var failedBelow, censoredBelow chart.Series
	first := 0
	for _, to := range poolEnds(s.Cohort, pools) {
		from := s.Cohort.Age(first)
		label := poolLabel(p.AgeFormat(), from, to, first == 0)
		failed, censored, isWhole := upTo(s, to)
		k.failed.add(chart.Area{Label: label, Thickness: minus(failed, failedBelow)})
		if isWhole {
			label = ""
		}
		k.censored.add(chart.Area{Label: label, Thickness: minus(censored, censoredBelow)})
		if from <= own.Age && own.Age <= to && p.HasOwnBand() {
			k.familyOf(own).add(selectedBand(p, s))
		}
		failedBelow, censoredBelow = failed, censored
		first = s.Cohort.AgesUpTo(to)
	}
	if p.HasOwnBand() {
		k.carve(s, own, s.Contribution(p.Index()))
	}
}

// carve takes the selected unit's share out of the pools, starting with its own, which lies just below it.
// An interval that is still open counts among the censored.
func (k *stack) carve(s panel.Sampling, u estimator.Unit, share chart.Series) {
	isSelected := func(a chart.Area) bool { return a.Color == theme.Selected }
	for i, rest := range share {
		pools := k.censored.bands
		if u.Failed && s.Ages[i] >= u.Age {
			pools = k.failed.bands
		}
		if own := slices.IndexFunc(pools, isSelected); own >= 0 {
			pools = pools[:own]
		}
		for _, pool := range slices.Backward(pools) {
			taken := min(rest, pool.Thickness[i])
			pool.Thickness[i] -= taken
			rest -= taken
		}
	}
}
