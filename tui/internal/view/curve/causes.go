package curve

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// causesView is the Curve view of data with causes: each cause's observed part under its imputed one.
var causesView = panel.View{
	Name: panel.Curve, Title: "Curve", Figure: causesFigure, Plots: panel.Painter.CurveQuantity,
	Under: func(p panel.Painter, area *screen.Area) func() {
		// Where rows are short, the table's last column has to do.
		const leastRows = 16
		below := area.CutBottom(min(1, area.Height/leastRows) * (3 + area.Height/20))
		return func() { p.UnitPanel(below, nil) }
	},
	Foot: causeTable, Readout: func(panel.Painter) []panel.Wording { return nil }, Remark: netSum,
	Uses: slices.Concat(panel.ChartUses, []panel.Use{panel.Honours(panel.SurvivalFlag), panel.HonoursUnless(panel.AtFlag, panel.InFigure)}),
}

// A drawnCause is one cause, or the rare ones pooled.
type drawnCause struct {
	name   string
	causes []int
}

// drawnCauses keeps the causes that are commonest in the data as read, so that no edit changes their colours.
func drawnCauses(p panel.Painter, most int) []drawnCause {
	all, names := p.Snapshot.Original.All, p.Snapshot.Data.CauseNames
	totals, order := all.Causes.At(all.LastAge()), make([]int, len(names))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(totals[b].FailedSoFar, totals[a].FailedSoFar) })
	var drawn []drawnCause
	for i, k := range order {
		d := drawnCause{name: names[k], causes: []int{k}}
		if i == most-1 && len(order) > most {
			d.name, d.causes = fmt.Sprintf("%d rarer, pooled", len(order)-i), order[i:]
			return append(drawn, d)
		}
		drawn = append(drawn, d)
	}
	return drawn
}

// mostCauses is how many causes have room, each with a row of the table and a band that can be seen.
func mostCauses(p panel.Painter) int {
	if p.Printing {
		return 6
	}
	return max(3, min(6, p.Layout.Height/5))
}

func (d drawnCause) sum(values []float64) (total float64) {
	for _, k := range d.causes {
		total += values[k]
	}
	return total
}

func (d drawnCause) incidence(all []estimator.Incidence) estimator.Incidence {
	in := all[d.causes[0]]
	for _, k := range d.causes[1:] {
		in.CDF, in.FromFailed, in.FromCensored = in.CDF+all[k].CDF, in.FromFailed+all[k].FromFailed, in.FromCensored+all[k].FromCensored
		in.FailedSoFar, in.Net = in.FailedSoFar+all[k].FailedSoFar, math.NaN()
	}
	return in
}

func causesFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	s := panel.Sample(g, p.Cohort(), p.Cohort())
	f, drawn := p.ProbabilityFigure(s), drawnCauses(p, mostCauses(p))
	incidences := make([][]estimator.Incidence, len(s.Ages))
	for i, age := range s.Ages {
		incidences[i] = s.Cohort.Causes.At(age)
	}
	for _, d := range drawn {
		observed := s.Within(func(i int) float64 { return d.incidence(incidences[i]).FromFailed })
		imputed := s.Within(func(i int) float64 { return d.incidence(incidences[i]).FromCensored })
		areas := panel.PartLayers(s.Cohort, []chart.Series{observed, imputed})
		f.Strips = append(f.Strips, chart.Strip{Name: d.name, Areas: areas})
	}
	f.Fit = 0
	if p.Printing {
		for _, strip := range f.Strips {
			f.Lines = append(f.Lines, chart.Line{Name: strip.Name, Color: theme.Group(len(f.Lines)), Values: (&chart.Figure{Ages: f.Ages, Areas: strip.Areas}).Top()})
		}
		f.Strips = nil
	}
	if !p.Printing {
		f.Title += " by cause"
		f.Risk = f.Risk[:min(len(f.Risk), p.Layout.Height/26)]
	}
	return f
}

func causeTable(p panel.Painter, area *screen.Area) {
	drawn := drawnCauses(p, mostCauses(p))
	if area.Height < len(drawn)+6 {
		return
	}
	table := area.CutBottom(1 + len(drawn))
	incidences, g := p.Cohort().Causes.At(p.Cursor), p.Cohort().Causes.G(p.Index(), p.Cursor)
	titles := []string{"failed", "F(" + p.AgeText(p.Cursor) + ")", "observed", "imputed", "net", "G of " + p.UnitName()}
	rows, widths, nameWidth := [][]string{titles}, make([]int, len(titles)), len("cause")
	for _, d := range drawn {
		in := d.incidence(incidences)
		rows = append(rows, []string{
			display.Count(in.FailedSoFar), display.Probability(in.CDF), display.Probability(in.FromFailed), display.Probability(in.FromCensored),
			display.Probability(in.Net), display.Probability(d.sum(g)),
		})
		nameWidth = min(max(nameWidth, screen.Width(d.name)), table.Width/4)
	}
	for _, row := range rows {
		for c, cell := range row {
			widths[c] = max(widths[c], screen.Width(cell))
		}
	}
	ranks := []int{5, 0, 1, 2, 3, 4}
	if p.Anonymous {
		ranks = ranks[:len(ranks)-1]
	}
	kept, gap := panel.FitColumns(ranks, widths, table.Width-nameWidth)
	table.Text(0, 0, theme.Muted, "cause")
	for y, row := range rows {
		end, style := nameWidth, theme.Muted
		if y > 0 {
			style = theme.Normal
			table.Text(0, y, theme.Strong, screen.Clip(drawn[y-1].name, nameWidth))
		}
		for _, c := range kept {
			end += gap + widths[c]
			table.Right(end, y, style, row[c])
		}
	}
}

// NetSum is what the net curves add up to at the cursor.
func NetSum(s *scene.Scene) (total float64) {
	for _, in := range s.Cohort().Causes.At(s.Cursor) {
		total += in.Net
	}
	return total
}

func netSum(p panel.Painter) panel.Wording {
	cdf := p.Cohort().At(p.Cursor).CDF
	if math.IsNaN(cdf) {
		return p.Sum(p.Cohort(), p.Cohort().At(p.Cursor))
	}
	head := screen.Styled(theme.Strong, "F("+p.AgeText(p.Cursor)+") = "+display.Probability(cdf))
	net := display.Probability(NetSum(p.Scene))
	return panel.Wording{
		head.Add(theme.Muted, " from any cause. The net curves, each as if its cause were alone, add up to "+net+"."),
		head.Add(theme.Muted, " from any cause; the net curves add up to "+net+"."), head,
	}
}

func NetGap(p panel.Painter) panel.Wording {
	in := p.Cohort().Incidence.Incidence(p.Cursor)
	net, gap := display.Probability(in.Net), display.Probability(in.Net-in.CDF)
	switch {
	case math.IsNaN(in.Net):
		return nil
	case in.Net-in.CDF < 1e-12:
		return panel.Say(theme.Normal, "The net curve is the same so far: no other cause has come before this one.")
	}
	return panel.Say(theme.Normal, fmt.Sprintf("With the other causes taken for censoring, the net curve has %s. The %s more is imputed to units that had already failed.", net, gap),
		fmt.Sprintf("The net curve has %s: it imputes %s to units that had already failed.", net, gap))
}
