package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model/display"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

// A paper turns a share failed into a height from 0 to 1, on which a family's curves are straight.
type paper struct {
	family    estimator.Family
	low, high float64
}

// paperFor has room for every dot.
func paperFor(family estimator.Family, cohorts []plotted) paper {
	least, greatest := 0.1, 0.0
	for _, c := range cohorts {
		if c.dots != nil {
			least = min(least, c.dots[0].Value)
			greatest = max(greatest, c.dots[len(c.dots)-1].Value)
		}
	}
	return paper{family: family, low: family.Paper(least / 2), high: family.Paper(min(2*greatest, (1+greatest)/2))}
}

func (p paper) heightOf(cdf float64) float64 { return (p.family.Paper(cdf) - p.low) / (p.high - p.low) }

// place takes a value on the family's own scale, and is NaN off the paper.
func (p paper) place(z float64) float64 {
	height := (z - p.low) / (p.high - p.low)
	if height < 0 || height > 1 {
		return math.NaN()
	}
	return height
}

// clamped is place for the edge of a fill, which runs along the border of the paper.
func (p paper) clamped(z float64) float64 { return p.place(max(p.low, min(z, p.high))) }

func paperFigure(p panel.Painter, g chart.Grid, _ int) *chart.Figure {
	cohorts := fitsOf(p.Scene).Value.cohorts
	sheet := paperFor(paperFamily(p.Scene), cohorts)
	f := g.Figure(p.Reword("the share failed") + p.FromCause())
	f.LongTitle = p.Reword("Failed") + p.FromCause() + " (" + sheet.family.String() + " scale)"
	f.AgeName = p.AgeName()
	f.Fit = 1
	f.Paper = &chart.Paper{AgeTicks: logTicks(g.X, p.AgeFormat()), ValueTicks: percentTicks(sheet)}
	for i, c := range cohorts {
		isLeading := true
		tag := rune(0)
		if panel.ShowsEveryGroup(p.Scene) {
			isLeading = !p.Static && c.fits[0].Cohort.Name == p.OwnGroup().Name
			tag = panel.GroupTag(i)
		}
		for _, dot := range c.dots {
			dot.Value = sheet.heightOf(dot.Value)
			dot.Tag = tag
			dot.Lesser = !isLeading
			f.Paper.Dots = append(f.Paper.Dots, dot)
		}
		if c.fits[0].Err != nil {
			continue
		}
		line := c.lineOn(sheet, g, tag)
		line.Leading = isLeading
		f.Lines = append(f.Lines, line)
		if !c.isConditional && (len(cohorts) == 1 || p.Band) {
			f.Bands = append(f.Bands, c.bandOn(p, sheet, g))
		}
	}
	return f
}

func (c plotted) onPaper(age float64) float64 {
	fit := c.fits[0]
	switch {
	case !c.isConditional:
		return fit.OnPaper(age).Value
	case age <= fit.Cohort.ObservedFrom():
		return math.Inf(-1)
	}
	return fit.Family.Paper(fit.Cohort.ModelCDF(fit.Distribution, age))
}

// lineOn takes a tag for the line of a group, and else 0.
func (c plotted) lineOn(sheet paper, g chart.Grid, tag rune) chart.Line {
	fit := c.fits[0]
	values := g.Sample(func(_ int, logAge float64) float64 { return sheet.place(c.onPaper(math.Exp(logAge))) })
	if tag == 0 {
		return chart.Line{Name: "fit", Color: theme.Model, Stroke: chart.Dotted, Values: values}
	}
	return chart.Line{Name: fit.Cohort.Name, Tag: tag, Color: c.color, Stroke: chart.Dotted, Values: values}
}

// bandOn leaves out on screen an edge that is off the paper, where dots along the border would claim a limit.
func (c plotted) bandOn(p panel.Painter, sheet paper, g chart.Grid) chart.Band {
	band := chart.Band{Name: p.Analysis.Level() + " limits"}
	if panel.ShowsEveryGroup(p.Scene) {
		band = chart.Band{Color: c.color}
	}
	place := sheet.place
	if p.Printing {
		place = sheet.clamped
	}
	for _, logAge := range g.Ages {
		lower, upper := c.band.at(logAge)
		band.Lower = append(band.Lower, place(lower))
		band.Upper = append(band.Upper, place(upper))
	}
	return band
}

// logTicks gives from two to six round ages, each at its logarithm.
func logTicks(x chart.Range, format display.AgeFormat) []chart.Tick {
	const most = 6
	ages := chart.Range{From: math.Exp(x.From), To: math.Exp(x.To), Log: true}
	for _, ticks := range chart.LogTicks(ages, format) {
		if len(ticks) > most {
			continue
		}
		for i, tick := range ticks {
			ticks[i].Value = math.Log(tick.Value)
		}
		return ticks
	}
	return nil
}

// percentTicks takes the roundest shares first, and then those that have room between them.
func percentTicks(sheet paper) []chart.Tick {
	const leastGap = 0.11
	shares := []float64{
		0.1, 0.5, 0.01, 0.9, 0.99, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0.9999, 0.2, 0.05, 0.02, 0.3, 0.7, 3e-3, 3e-4, 3e-5,
	}
	var ticks []chart.Tick
	for _, cdf := range shares {
		at := sheet.heightOf(cdf)
		isCrowded := slices.ContainsFunc(ticks, func(t chart.Tick) bool { return math.Abs(t.Value-at) < leastGap })
		if at >= 0 && at <= 1 && !isCrowded {
			ticks = append(ticks, chart.Tick{Value: at, Label: display.Rounded(100*cdf, 4) + "%"})
		}
	}
	slices.SortFunc(ticks, func(a, b chart.Tick) int { return cmp.Compare(a.Value, b.Value) })
	return ticks
}
