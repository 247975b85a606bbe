package view

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/screen"
	"github.com/kmscope/kmscope/tui/internal/theme"
)

// causesView is the Curve view of data with causes: each cause's observed part under its imputed one.
var causesView = View{
	Name: Curve, Title: "Curve", figure: painter.causesFigure, plots: painter.curveQuantity,
	under: func(p painter, area *screen.Area) func() {
		// Where rows are short, the table's last column has to do.
		const leastRows = 16
		panel := area.CutBottom(min(1, area.Height/leastRows) * (3 + area.Height/20))
		return func() { p.unitPanel(panel, p.causeStrip) }
	},
	foot: painter.causeTable, readout: func(painter) []wording { return nil }, remark: painter.netSum,
	uses: slices.Concat(chartUses, overlayUses, []use{honoursUnless(AtFlag, inFigure)}),
}

// A drawnCause is one cause, or the rare ones pooled.
type drawnCause struct {
	name              string
	causes            []int
	observed, imputed theme.Color
}

// drawnCauses keeps the causes that are commonest in the data as read, so that no edit changes their colours.
func (p painter) drawnCauses(most int) []drawnCause {
	all, names := p.Snapshot.Original.All, p.Snapshot.Data.CauseNames
	totals, order := all.Causes.At(all.LastAge()), make([]int, len(names))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(totals[b].FailedSoFar, totals[a].FailedSoFar) })
	var drawn []drawnCause
	for i, k := range order {
		d := drawnCause{name: names[k], causes: []int{k}}
		if d.observed, d.imputed = theme.Cause(i); i == most-1 && len(order) > most {
			d.name, d.causes = fmt.Sprintf("%d rarer, pooled", len(order)-i), order[i:]
			d.observed, d.imputed = theme.Cause(theme.CauseColors - 1)
			return append(drawn, d)
		}
		drawn = append(drawn, d)
	}
	return drawn
}

// mostCauses is how many causes have room, each with a row of the table and a band that can be seen.
func (p painter) mostCauses() int {
	if p.printing {
		return theme.CauseColors
	}
	return max(3, min(theme.CauseColors, p.layout.height/5))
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

func (p painter) causesFigure(g chart.Grid, _ int) *chart.Figure {
	s := sample(g, p.Cohort(), p.Cohort())
	f, drawn := p.probabilityFigure(s), p.drawnCauses(p.mostCauses())
	incidences := make([][]estimator.Incidence, len(s.Ages))
	for i, age := range s.Ages {
		incidences[i] = s.cohort.Causes.At(age)
	}
	for _, d := range drawn {
		observed := chart.Area{Color: d.observed, Thickness: s.within(func(i int) float64 { return d.incidence(incidences[i]).FromFailed })}
		imputed := chart.Area{Color: d.imputed, Thickness: s.within(func(i int) float64 { return d.incidence(incidences[i]).FromCensored })}
		// On screen the table serves as the legend.
		if p.printing {
			observed.Name, imputed.Name = d.name+", observed", d.name+", imputed"
		}
		f.Areas = append(f.Areas, observed, imputed)
	}
	if !p.printing {
		f.Title += " by cause"
		f.Risk = f.Risk[:min(len(f.Risk), p.layout.height/26)]
	}
	p.overlay(f, s)
	return f
}

// causeStrip splits the selected unit's G by cause.
func (p painter) causeStrip(s sampling, strip *unitStrip) {
	g := make([][]float64, len(s.Ages))
	for i, age := range s.Ages {
		g[i] = s.cohort.Causes.G(p.Index(), age)
	}
	strip.figure.Areas = nil
	for _, d := range p.drawnCauses(p.mostCauses()) {
		area := chart.Area{Color: d.imputed, Thickness: s.within(func(i int) float64 { return d.sum(g[i]) })}
		if p.Unit().Failed {
			area.Color = d.observed
		}
		strip.figure.Areas = append(strip.figure.Areas, area)
	}
}

func (p painter) causeTable(area *screen.Area) {
	drawn := p.drawnCauses(p.mostCauses())
	if area.Height < len(drawn)+6 {
		return
	}
	table := area.CutBottom(1 + len(drawn))
	incidences, g := p.Cohort().Causes.At(p.Cursor), p.Cohort().Causes.G(p.Index(), p.Cursor)
	titles := []string{"failed", "F(" + p.AgeText(p.Cursor) + ")", "observed", "imputed", "net", "G of " + p.unitName()}
	rows, widths, nameWidth := [][]string{titles}, make([]int, len(titles)), len("cause")
	for _, d := range drawn {
		in := d.incidence(incidences)
		rows = append(rows, []string{
			display.Count(in.FailedSoFar), display.Probability(in.CDF), display.Probability(in.FromFailed), display.Probability(in.FromCensored),
			display.Probability(in.Net), display.Probability(d.sum(g)),
		})
		nameWidth = min(max(nameWidth, screen.Width(d.name)), table.Width/4)
	}
	const observed, imputed, swatchWidth = 2, 3, 2
	for _, row := range rows {
		for c, cell := range row {
			widths[c] = max(widths[c], screen.Width(cell))
		}
	}
	ranks := []int{5, 0, 1, 2, 3, 4}
	if p.Anonymous {
		ranks = ranks[:len(ranks)-1]
	}
	kept, gap := fitColumns(ranks, widths, table.Width-nameWidth-2*swatchWidth)
	table.Text(0, 0, dim, "cause")
	for y, row := range rows {
		end, style := nameWidth, dim
		if y > 0 {
			style = plain
			table.Text(0, y, bold, screen.Clip(drawn[y-1].name, nameWidth))
		}
		for _, c := range kept {
			end += gap + widths[c]
			if c == observed || c == imputed {
				if end += swatchWidth; y > 0 {
					color := map[int]theme.Color{observed: drawn[y-1].observed, imputed: drawn[y-1].imputed}[c]
					table.Set(end-widths[c]-swatchWidth, y, cmp.Or(table.Theme().Pattern(color), '▆'), color.Plain())
				}
			}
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

func (p painter) netSum() wording {
	cdf := p.Cohort().At(p.Cursor).CDF
	if math.IsNaN(cdf) {
		return p.sum(p.Cohort(), p.Cohort().At(p.Cursor))
	}
	head := screen.Styled(bold, "F("+p.AgeText(p.Cursor)+") = "+display.Probability(cdf))
	net := display.Probability(NetSum(p.Scene))
	return wording{
		head.Add(dim, " from any cause. The net curves, each as if its cause were alone, add up to "+net+"."),
		head.Add(dim, " from any cause; the net curves add up to "+net+"."), head,
	}
}

// netLine is the chosen cause's curve with the others taken for censoring.
func (s sampling) netLine() chart.Line {
	return chart.Line{Name: "net", Color: theme.Model, Values: s.within(func(i int) float64 { return s.cohort.Incidence.Incidence(s.Ages[i]).Net })}
}

func (p painter) netGap() wording {
	in := p.Cohort().Incidence.Incidence(p.Cursor)
	net, gap := display.Probability(in.Net), display.Probability(in.Net-in.CDF)
	switch {
	case math.IsNaN(in.Net):
		return nil
	case in.Net-in.CDF < 1e-12:
		return say(plain, "The net curve is the same so far: no other cause has come before this one.")
	}
	return say(plain, fmt.Sprintf("With the other causes taken for censoring, the net curve has %s. The %s more is imputed to units that had already failed.", net, gap),
		fmt.Sprintf("The net curve has %s: it imputes %s to units that had already failed.", net, gap))
}

// causeTests gives Gray's test of the incidences, and the log-rank test of the cause's hazards.
func (p painter) causeTests() wording {
	gray := grayOf(p.Scene)
	switch {
	case gray.Err != nil:
		return say(plain, Sentence(gray.Err))
	case !gray.OK():
		return say(accent, "Gray's test running…")
	}
	verdict := model.DescribeGray(gray.Value)
	if strata := p.Snapshot.Test.Strata; strata != "" {
		verdict += ", within " + display.Text(strata)
	}
	return say(plain, verdict+", for the incidences", verdict)
}

var grayOf = scene.Slot[*model.Snapshot, estimator.GrayTest]

func wantGray(s *scene.Scene) {
	snapshot := s.Snapshot
	if snapshot.Cause == model.Censored {
		return
	}
	test := func(ctx context.Context, _ func(float64)) (estimator.GrayTest, error) { return snapshot.Gray(ctx) }
	scene.Want(s, grayOf(s), snapshot, s.Pace(), test)
}
