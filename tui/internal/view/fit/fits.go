package fit

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"github.com/kmscope/kmscope/estimator"
	"github.com/kmscope/kmscope/model"
	"github.com/kmscope/kmscope/tui/internal/chart"
	"github.com/kmscope/kmscope/tui/internal/job"
	"github.com/kmscope/kmscope/tui/internal/scene"
	"github.com/kmscope/kmscope/tui/internal/theme"
	"github.com/kmscope/kmscope/tui/internal/view/panel"
)

type fitsKey struct {
	snapshot    *model.Snapshot
	group, page int
	family      estimator.Family
}

// A plotted cohort has its failures as log ages against the middles of their steps.
// The first of its fits is that of the paper, and has the band.
type plotted struct {
	dots  []chart.Dot
	fits  []model.Fit
	band  paperBand
	color theme.Color
	// unseen is the share that the first fit has fail before any unit was seen.
	unseen float64
	// isConditional is set where that is nearly all. The line is then, like the dots, of those that lived to be seen.
	isConditional bool
}

type fitted struct {
	cohorts []plotted
	logAges chart.Range
}

var fitsOf = scene.Slot[fitsKey, fitted]

// quickFit is how many units take less than a frame to fit, with their limits.
const quickFit = 100

func wantFits(s *scene.Scene) {
	key := fitsKey{snapshot: s.Snapshot, group: s.Group, family: paperFamily(s)}
	analysis := s.Analysis
	cohorts := []*model.Cohort{s.Cohort()}
	colors := []theme.Color{theme.FailedText}
	families := []estimator.Family{key.family}
	if panel.ShowsEveryGroup(s) {
		from, to := panel.ShownGroups(s)
		key.page = from
		cohorts = s.Snapshot.Groups[from:to]
		colors = nil
		for i := from; i < to; i++ {
			colors = append(colors, theme.Group(i))
		}
	} else {
		isOnPaper := func(f estimator.Family) bool { return f == key.family }
		families = append(families, slices.DeleteFunc(model.Families(), isOnPaper)...)
	}
	pace := job.NowIf(s.Snapshot.All.Len() <= quickFit)
	scene.Want(s, fitsOf(s), key, pace, func(ctx context.Context, _ func(float64)) (fitted, error) {
		return fitAll(ctx, analysis, cohorts, colors, families)
	})
}

const nothingToPlot = "no unit failed at an age above 0, so there is nothing to plot"

func fitAll(
	ctx context.Context, a model.Analysis, cohorts []*model.Cohort, colors []theme.Color, families []estimator.Family,
) (fitted, error) {
	var f fitted
	youngest, oldest := math.Inf(1), math.Inf(-1)
	for i, cohort := range cohorts {
		fits, err := cohort.Fits(ctx, a, families...)
		if err != nil {
			return fitted{}, err
		}
		dots := stepMiddles(fits[0].Cohort, colors[i])
		if dots != nil {
			youngest = min(youngest, dots[0].Place)
			oldest = max(oldest, math.Log(cohort.LastAge()))
		}
		p := plotted{dots: dots, fits: fits, color: colors[i]}
		p.countUnseen(cohort.ObservedFrom())
		f.cohorts = append(f.cohorts, p)
	}
	if youngest > oldest {
		return fitted{}, errors.New(cohorts[0].Vocabulary().Reword(nothingToPlot))
	}
	margin := max(0.05*(oldest-youngest), (1.5-oldest+youngest)/2)
	f.logAges = chart.Range{From: youngest - margin, To: oldest + margin}
	for i, c := range f.cohorts {
		if c.fits[0].Err == nil && ctx.Err() == nil {
			f.cohorts[i].band = newPaperBand(c.fits[0], f.logAges, a.Confidence.Level)
		}
	}
	return f, ctx.Err()
}

// countUnseen moves the dots onto the scale of the line. They are for the units that outlive an age,
// and the line is for units from new.
func (p *plotted) countUnseen(from float64) {
	// Next to all, the dots would have no digits left. Next to none, they would not move.
	const most, least = 0.999, 0.01
	if p.fits[0].Err != nil || p.dots == nil {
		return
	}
	unseen := p.fits[0].CDF(from)
	p.isConditional = unseen > most
	if p.isConditional || unseen < least*p.dots[0].Value {
		return
	}
	p.unseen = unseen
	for i := range p.dots {
		p.dots[i].Value = unseen + (1-unseen)*p.dots[i].Value
	}
}

// A paperBand holds likelihood-ratio limits at evenly spaced log ages, since a frame has no time to find them.
type paperBand struct {
	logAges      chart.Range
	lower, upper []float64
}

func newPaperBand(fit model.Fit, logAges chart.Range, level float64) paperBand {
	// An open limit is drawn far off the paper.
	const steps, offPaper = 32, 1000
	band := paperBand{logAges: logAges}
	for k := range steps + 1 {
		logAge := logAges.From + (logAges.To-logAges.From)*float64(k)/steps
		lower, upper := fit.PaperLimits(math.Exp(logAge), level)
		band.lower = append(band.lower, max(lower, -offPaper))
		band.upper = append(band.upper, min(upper, offPaper))
	}
	return band
}

func (b paperBand) at(logAge float64) (lower, upper float64) {
	steps := len(b.lower) - 1
	place := float64(steps) * (logAge - b.logAges.From) / (b.logAges.To - b.logAges.From)
	k := min(max(int(place), 0), steps-1)
	between := func(limits []float64) float64 { return limits[k] + (place-float64(k))*(limits[k+1]-limits[k]) }
	return between(b.lower), between(b.upper)
}

// stepMiddles thins many ages out evenly in their logarithm, and so keeps the early failures that shape the plot.
func stepMiddles(c *model.Cohort, color theme.Color) []chart.Dot {
	const finest = 600
	var dots []chart.Dot
	first := c.AgesUpTo(0)
	for i := first; i < c.NumAges(); {
		age, before := c.Age(i), 0.0
		if i > 0 {
			before = panel.LeastCDF(c, c.Age(i-1))
		}
		after := panel.LeastCDF(c, age)
		if after-before > 1e-12 {
			dots = append(dots, chart.Dot{Place: math.Log(age), Value: (before + after) / 2, Color: color})
		}
		next := i + 1
		if c.NumAges() > finest {
			// Among many ages, go on to the next failure that is far enough away.
			next = max(next, c.AgesUpTo(age*math.Pow(c.LastAge()/c.Age(first), 1.0/finest)))
			if next < c.NumAges() {
				level := panel.LeastCDF(c, c.Age(next-1))
				hasRisen := func(k int) bool { return panel.LeastCDF(c, c.Age(next+k))-level > 1e-12 }
				next += sort.Search(c.NumAges()-next, hasRisen)
			}
		}
		i = next
	}
	return dots
}
