// Package units is the Units tab, which draws each unit.
package units

import (
	"math"
	"slices"

	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

var StackView = panel.View{
	Name: panel.Stack, Title: "Stack", About: "a band for each unit, and where its mass goes", Other: &multiplesView,
	ShowsModel: true, ShowsIteration: true, Hints: []string{"v"}, Figure: stackFigure, Under: flowUnder, Plots: panel.Painter.CurveQuantity,
	Uses: panel.CurveUses,
}

// maxBands is the most units that get a band each; more are pooled.
const maxBands = 30

// A stack is the bands of the two families, each youngest first.
type stack struct {
	failed, censored []chart.Area
	secondPart       string
}

func (k *stack) add(failed bool, area chart.Area) {
	family, shades, name := &k.censored, [2]theme.Color{theme.Censored, theme.CensoredAlt}, k.secondPart
	if failed {
		family, shades, name = &k.failed, [2]theme.Color{theme.Failed, theme.FailedAlt}, "failed"
	}
	if area.Color != theme.Selected {
		own := 0
		for _, other := range *family {
			if other.Color != theme.Selected {
				own++
			}
		}
		if area.Color = shades[own%2]; own == 0 {
			area.Name = name
		}
	}
	*family = append(*family, area)
}

func stackFigure(p panel.Painter, g chart.Grid, rows int) *chart.Figure {
	pools := max(3, min(rows/4, 8))
	s := panel.Sample(g, p.Cohort(), p.Split())
	f := p.ProbabilityFigure(s)
	if !p.Printing {
		f.Risk = nil
	}
	selected := chart.Area{Name: p.UnitName(), Label: p.Snapshot.ID(p.Selected), Color: theme.Selected, Thickness: s.Contribution(p.Index())}
	k := stack{secondPart: s.Cohort.Parts()[1].Name}
	if n := s.Cohort.Len(); n <= maxBands {
		for rank := range n {
			j, area := s.Cohort.ByAge(rank), selected
			if j != p.Index() || p.Anonymous {
				area = chart.Area{Label: p.Snapshot.ID(s.Cohort.Row(j)), Thickness: s.Contribution(j)}
			}
			k.add(s.Cohort.Unit(j).Failed, area)
		}
	} else {
		k = pooledStack(p, s, selected, pools)
		f.Title += " pooled"
		f.Caption = display.Count(float64(n)) + " units; neighbours in age share a band"
	}
	// The parts after the first two belong to no unit in the data.
	f.Areas = slices.Concat(k.failed, k.censored, panel.PartLayers(s.Cohort, s.Parts())[2:], s.OpenLayer())
	p.Overlay(f, s)
	return f
}

func pooledStack(p panel.Painter, s panel.Sampling, selected chart.Area, pools int) stack {
	k := stack{secondPart: s.Cohort.Parts()[1].Name}
	c, u := s.Cohort, p.Unit()
	below := [2]chart.Series{make(chart.Series, len(s.Ages)), make(chart.Series, len(s.Ages))}
	censored := s.Total(s.Parts(), model.Imputed)
	for pool, first := 1, 0; first < c.NumAges(); pool++ {
		end := c.NumAges()
		if pool < pools {
			end = max(first+1, c.AgesUpTo(c.Unit(c.ByAge(c.Len()*pool/pools-1)).Age))
		}
		from, to := c.Age(first), c.Age(end-1)
		cut, label := s.Split.At(to), display.Rounded(from, 3)
		if first == 0 {
			label = "to " + display.Rounded(to, 3)
		} else if to > from {
			label += "-" + display.Rounded(to, 3)
		}
		areas := [2]chart.Area{{Label: label}, {Label: label}}
		for i, point := range s.Points {
			var upTo [2]float64
			upTo[0], upTo[1] = point.FromUnitsUpTo(cut)
			if s.Past(i) {
				upTo = [2]float64{math.NaN(), math.NaN()}
			} else if math.IsNaN(upTo[1]) {
				// The censored part cannot be told apart by age, so the first pool holds it all.
				upTo[1], areas[1].Label = censored[i], ""
			}
			for family, total := range upTo {
				areas[family].Thickness = append(areas[family].Thickness, total-below[family][i])
				below[family][i] = total
			}
		}
		k.add(true, areas[0])
		k.add(false, areas[1])
		if from <= u.Age && u.Age <= to && !p.Anonymous {
			k.add(u.Failed, selected)
		}
		first = end
	}
	if !p.Anonymous {
		k.carve(selected.Thickness, func(i int) bool { return u.Failed && s.Ages[i] >= u.Age }, u.Failed)
	}
	return k
}

// carve takes the selected unit's share out of the pools, starting with its own, which lies just below it.
func (k *stack) carve(share chart.Series, holdsAsFailed func(i int) bool, failed bool) {
	for i, rest := range share {
		pools := k.censored
		if holdsAsFailed(i) {
			pools = k.failed
		}
		if holdsAsFailed(i) == failed {
			pools = pools[:slices.IndexFunc(pools, func(a chart.Area) bool { return a.Color == theme.Selected })]
		}
		for _, pool := range slices.Backward(pools) {
			taken := min(rest, pool.Thickness[i])
			pool.Thickness[i], rest = pool.Thickness[i]-taken, rest-taken
		}
	}
}
